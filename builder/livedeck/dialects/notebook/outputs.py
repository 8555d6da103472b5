"""A cell's stored outputs, as the items that our kernel would have put out."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from livedeck.diagnostics import Location
from livedeck.dialects.notebook.file import Json, NotebookCell, part, text_of
from livedeck.kernel.mime import FIGURE, VIEW, Bundle, with_metadata
from livedeck.kernel.output import HEAD_CHARACTERS, MAX_VIEWS, final_state
from livedeck.kernel.views import view_of
from livedeck.model import Result

_OLD_NAMES = {
    "text": "text/plain",
    "html": "text/html",
    "latex": "text/latex",
    "svg": "image/svg+xml",
    "png": "image/png",
    "jpeg": "image/jpeg",
}
_PLOTLY = "application/vnd.plotly.v1+json"
# What is never closed runs to the end, as in a browser.
_UNSEEN = re.compile(
    r"<(script|style)\b.*?(?:</\1\s*+>|\Z)|</?div\b[^<>]*+>|<!--.*?(?:-->|\Z)", re.S | re.I
)
_SHORTEST_CUT = 2000


def stored_error(cell: NotebookCell) -> str:
    """The name of its exception, if it ended with one."""
    errors = (each for each in cell.outputs if each.get("output_type") in ("error", "pyerr"))
    return next((str(each.get("ename") or "Error") for each in errors), "")


def stored_result(cell: NotebookCell, *, is_live: bool, has_plotly: bool) -> Result:
    """Where a live result will follow, what cannot be drawn needs no notice meanwhile."""
    items = list(_items(cell, is_live, has_plotly))
    views = [index for index, item in enumerate(items) if item["type"] == "view"]
    if len(views) <= MAX_VIEWS:
        return tuple(items)
    notice = {"type": "stderr", "text": f"Only the first {MAX_VIEWS} results are shown.\n"}
    return (*items[: views[MAX_VIEWS]], notice)


def _items(cell: NotebookCell, is_live: bool, has_plotly: bool) -> Iterator[Json]:
    room = HEAD_CHARACTERS
    for stream, outputs in groupby(cell.outputs, _stream_of):
        if stream:
            text = "".join(text_of(each.get("text"), "text", cell.at) for each in outputs)
            text = _shortened(final_state(text), max(room, _SHORTEST_CUT))
            room -= len(text)
            yield {"type": stream, "text": text}
            continue
        for output in outputs:
            if output.get("output_type") in ("error", "pyerr"):
                said = (str(output.get(key) or "") for key in ("ename", "evalue"))
                yield {"type": "stderr", "text": ": ".join(filter(None, said)) + "\n"}
            elif view := _view(_bundle(output, cell.at), is_live, has_plotly):
                yield {"type": "view", "view": view}


def _stream_of(output: Json) -> str:
    if output.get("output_type") != "stream":
        return ""
    return "stderr" if output.get("name", output.get("stream")) == "stderr" else "stdout"


def _shortened(text: str, room: int) -> str:
    """Its end stays, where the outcome of a long job stands."""
    if len(text) <= room:
        return text
    end = text[-_SHORTEST_CUT // 4 :].partition("\n")[2]
    kept = room - len(end)
    return f"{text[:kept]}\n… ({len(text) - room:,} more characters)\n{end}"


def _bundle(output: Json, at: Location) -> Bundle:
    old = {kind: output[name] for name, kind in _OLD_NAMES.items() if name in output}
    bundle: Bundle = {}
    for kind, data in (old | part(output, "data", dict, at)).items():
        if kind not in (VIEW, FIGURE):
            bundle[kind] = data if kind.endswith("json") else text_of(data, kind, at)
    return with_metadata(bundle, output.get("metadata"))


def _view(bundle: Bundle, is_live: bool, has_plotly: bool) -> Any:
    undrawable = {}
    if _PLOTLY in bundle and not has_plotly:
        undrawable[_PLOTLY] = bundle.pop(_PLOTLY)
    # Scripts alone were meant for Jupyter's page, and would draw nothing here.
    if (
        "<script" in bundle.get("text/html", "")
        and not _UNSEEN.sub("", bundle["text/html"]).strip()
    ):
        undrawable["text/html"] = bundle.pop("text/html")
    view = view_of(bundle)
    is_drawn = view is not None and view["kind"] not in ("plain", "failure")
    if is_drawn or not (undrawable or (view and view["kind"] == "failure")):
        return view
    if is_live:
        return view_of({"text/plain": bundle["text/plain"]}) if "text/plain" in bundle else None
    reason = "it was stored in a form that only Jupyter can draw"
    return {"kind": "failure", "reason": reason, "text": view["text"] if view else ""}
