"""What the kernel knows of libraries with no adapter loaded: their figures and their settings."""
