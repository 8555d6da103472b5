"""Commits a site to a git branch and pushes it, without touching the work tree, index or HEAD."""
