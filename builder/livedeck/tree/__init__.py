"""Slides as typed trees, which every dialect makes and every later stage reads."""
