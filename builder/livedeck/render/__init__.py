"""Resolved trees to HTML."""
