"""Text to columns of slides, each with its notes."""
