"""Text to tree, by markdown-it, and the plugins that several dialects share."""
