"""Rewrites the URLs in CSS."""

import re

from livedeck.gather.assets.urls import Resolver

_STRING = r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'"""
_TOKEN = re.compile(
    rf"""/\*.*?(?:\*/|\Z)
    | @import\s*+(?P<imported>{_STRING})
    | \burl\(\s*+(?P<url>{_STRING}|[^()"'\n]*+)\s*+\)
    | {_STRING}""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_NOTHING = "data:text/css,"


def rewrite_css(css: str, resolve: Resolver) -> str:
    def rewrite(match: re.Match[str]) -> str:
        written = (match["imported"] or match["url"] or "").strip()
        url = written[1:-1] if written.startswith(('"', "'")) else written
        url = re.sub(r"\\([ ()'\"\\])", r"\1", url)
        resolved = resolve(url, "content") if url else url
        if resolved == url:
            return match[0]
        rewritten = f'url("{resolved or _NOTHING}")'
        return f"@import {rewritten}" if match["imported"] else rewritten

    return _TOKEN.sub(rewrite, css)
