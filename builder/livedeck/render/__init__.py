"""The Markdown of slides to balanced HTML."""
