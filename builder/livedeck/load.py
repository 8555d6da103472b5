"""The stages read, split and render in a row: a deck file in, a `Deck` out."""

import re
from html import escape
from pathlib import Path
from typing import Any

import markdown
import yaml

from livedeck.diagnostics import Location
from livedeck.model import Cell, Deck, Named, Settings, Slide
from livedeck.project import Project

_SPECIAL = re.compile(r"^```([^\n]*)\n(.*?)^```|\$\$(.+?)\$\$|\$([^$\n]+)\$", re.M | re.S)


def load_deck(path: Path, project: Project) -> Deck:
    project.report.inputs.add(path)
    text = path.read_text(encoding="utf-8-sig")
    front = re.match(r"---\n(.*?)\n---\n", text, re.S)
    values: dict[str, Any] = yaml.safe_load(front[1]) if front else {}
    at = Location(path)
    for key in values.keys() & {"theme", "image"}:
        values[key] = Named(values[key], at)
    for key in values.keys() & {"css", "scripts", "packages", "files"}:
        names = [values[key]] if isinstance(values[key], str) else values[key]
        values[key] = tuple(Named(name, at) for name in names)
    values["slide_numbers"] = values.pop("slideNumbers", False)
    columns = re.split(r"(?m)^H: *$", text[front.end() if front else 0 :])
    slides = (re.split(r"(?m)^V: *$", column) for column in columns if column.strip())
    return Deck(path, Settings(**values), tuple(tuple(_slide(s, at) for s in c) for c in slides))


def _slide(source: str, at: Location) -> Slide:
    from livedeck.render.cell_markup import cell_markup

    cells: list[Cell] = []
    kept: list[str] = []

    def keep(match: re.Match[str]) -> str:
        words = (match[1] or "").split()
        if match[2] is None:
            tex, kind = escape(match[3] or match[4]), "math display" if match[3] else "math"
            kept.append(f'<span class="{kind}" data-tex="{tex}" data-line="0">{tex}</span>')
        elif words[1:2] in (["live"], ["demo"], ["setup"]):
            mode: Any = words[1]
            cells.append(Cell(mode, "manual" in words, match[2], at))
            kept.append("" if mode == "setup" else cell_markup(cells[-1], escape(match[2]), 0))
        else:
            kept.append(f"<pre><code>{escape(match[2])}</code></pre>")
        return f"\ue000{len(kept) - 1}\ue001"

    def html(text: str) -> str:
        text = markdown.markdown(_SPECIAL.sub(keep, text), extensions=["tables"])
        return re.sub("\ue000(\\d+)\ue001", lambda match: kept[int(match[1])], text)

    body, *notes = re.split(r"(?m)^N: *$", source)
    shown, spoken = html(body), html("".join(notes))
    features: Any = frozenset(["math"] if "data-tex" in shown + spoken else [])
    lines = [at] * (source.count("\n") + 1)
    return Slide({}, shown, spoken, "", tuple(cells), features, source, lines)
