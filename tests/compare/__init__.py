"""Runs the tools that define each dialect, and compares livedeck with them."""
