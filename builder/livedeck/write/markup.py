"""The tags of our pages. All text and values are escaped, unless a name says `html`.

A template engine would take a fifth of a short build to start.
"""

import json
from collections.abc import Iterable, Iterator, Mapping

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", "'": "&#39;"})
_IN_SCRIPT = str.maketrans({each: f"\\u{ord(each):04x}" for each in "<>&'"})
_ICON = (
    "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 32 32'%3E"
    "%3Crect y='4' width='32' height='24' rx='5' fill='%233457d5'/%3E"
    "%3Cpath d='m13 10 9 6-9 6z' fill='%23fff'/%3E%3C/svg%3E"
)


def attributes(said: Mapping[str, str]) -> str:
    return "".join(
        f' {name.translate(_ESCAPES)}="{value.translate(_ESCAPES)}"' for name, value in said.items()
    )


def start(tag: str, /, **said: str) -> str:
    """`class_` stands for `class`, and `data_theme` for `data-theme`."""
    names = (name.rstrip("_").replace("_", "-") for name in said)
    return f"<{tag}{attributes(dict(zip(names, said.values(), strict=True)))}>"


def element(tag: str, text: str = "", /, html: str = "", **said: str) -> str:
    return f"{start(tag, **said)}{text.translate(_ESCAPES)}{html}</{tag}>"


def script(url: str, manner: str = "") -> str:
    return f"<script{f' {manner}' if manner else ''}{attributes({'src': url})}></script>"


def data(name: str, value: object) -> str:
    html = json.dumps(value, sort_keys=True).translate(_IN_SCRIPT)
    return element("script", html=html, type="application/json", id=name)


def keep_offline(urls: object, script_url: str) -> list[str]:
    return [data("livedeck-offline", urls), script(script_url, "async")]


def about(title: str, description: str, url: str = "", image: str = "") -> Iterator[str]:
    """The start of every head, with what a link's preview shows."""
    yield '<meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield element("title", title)
    yield start("meta", name="generator", content="livedeck")
    yield start("meta", property="og:type", content="website")
    yield start("meta", property="og:title", content=title)
    if description:
        yield start("meta", name="description", content=description)
    for name, text in (("description", description), ("url", url), ("image", image)):
        if text:
            yield start("meta", property=f"og:{name}", content=text)
    yield start("meta", name="twitter:card", content="summary_large_image" if image else "summary")
    yield f'<link rel="icon" href="{_ICON}">'


def page(head: Iterable[str], body: Iterable[str], **of_root: str) -> bytes:
    opening = ["<!doctype html>", start("html", **of_root), "<head>", *head, "</head>"]
    return "\n".join([*opening, "<body>", *body, "</body>", "</html>\n"]).encode("utf-8", "replace")
