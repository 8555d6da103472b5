"""Bytes to text: encodings, front matter, includes, and what in the text is not prose."""
