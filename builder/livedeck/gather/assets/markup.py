"""Rewrites the URLs in HTML, and leaves every other byte as it is."""

import re
from html import escape

from livedeck.gather.assets.attributes import rewrite_attributes
from livedeck.gather.assets.css import rewrite_css
from livedeck.gather.assets.placeholder import placeholder
from livedeck.gather.assets.urls import Resolver
from livedeck.render.tree import attribute_text

# Every branch may run to the end of the text, so that nothing unclosed is scanned twice.
_INSIDE_TAG = r"""(?:[^>=]++|=\s*+(?:"[^"]*+"?|'[^']*+'?)?)*+"""
_TOKEN = re.compile(
    rf"""<!--.*?(?:-->|\Z)
    | <(?P<tag>(?P<raw>script|style|textarea)(?=[\s>])|[a-z][^\s/>]*+)
      (?P<attributes>{_INSIDE_TAG})(?:>|\Z)
      (?(raw)(?P<text>.*?)(?=</(?P=raw)|\Z))""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_ATTRIBUTE = re.compile(r"""([^\s=/]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_HINTS = ("src", "href", "poster", "<object", "data-background", "data-preview", "url(", "@import")


def rewrite_markup(html: str, resolve: Resolver, lazy: bool = False) -> str:
    if not _may_name_a_file(html):
        return html
    pieces: list[str] = []
    video = None
    done = 0
    for token in _TOKEN.finditer(html):
        if not token["tag"]:
            continue
        tag, written = token["tag"].lower(), _attributes(token["attributes"])
        attributes = rewrite_attributes(tag, written, resolve, lazy)
        pieces.append(html[done : token.start("attributes")])
        if tag in ("video", "audio", "picture"):
            video = len(pieces) if tag == "video" else None
        elif tag == "source" and video and "src" in written and len(attributes) < len(written):
            # A `<source>` cannot show that it is missing, but its video can.
            pieces[video] += f' poster="{placeholder(written["src"])}"'
            video = None
        closer = " /" if token["attributes"].endswith("/") else ""
        pieces.append(
            token["attributes"] if attributes == written else _joined(attributes) + closer
        )
        done = token.end("attributes")
        if tag == "style" and token["text"]:
            pieces += ">", rewrite_css(token["text"], resolve)
            done = token.end()
    return "".join(pieces) + html[done:]


def _may_name_a_file(html: str) -> bool:
    """Most slides do not, and links to other slides or to the web stay as they are."""
    text = html.lower().replace('<a href="#', "").replace('<a href="https://', "")
    return any(hint in text for hint in _HINTS)


def _attributes(text: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, *values in _ATTRIBUTE.findall(text):
        found.setdefault(name.lower(), attribute_text("".join(values)))
    return found


def _joined(attributes: dict[str, str]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())
