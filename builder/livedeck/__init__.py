"""Markdown to reveal.js decks whose Python runs live in the browser.

The public interface is the `livedeck` command and `livedeck.live`; every other module is internal.
This file imports nothing, because it also loads in the browser.
"""
