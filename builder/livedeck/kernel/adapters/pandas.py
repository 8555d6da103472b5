"""pandas's tables, and its options."""

import sys
import warnings
from html import escape
from typing import Any

from livedeck.kernel.mime import Bundle


def bundle_of(value: Any) -> Bundle | None:
    pandas = sys.modules["pandas"]
    if isinstance(value, pandas.Series) and not hasattr(type(value), "_repr_html_"):
        html = _table(value.to_frame("" if value.name is None else value.name), series=True)
    elif type(value) is pandas.DataFrame:
        html = _table(value, series=False)
    else:
        return None
    return {"text/html": html} if html else None


def settings() -> dict[str, Any]:
    """Read directly, since pandas warns of each deprecated option that is asked for."""
    config = sys.modules["pandas._config.config"]
    places = {name: config._get_root(name) for name in config._registered_options}
    return {name: group[key] for name, (group, key) in places.items()}


def set_settings(saved: dict[str, Any]) -> None:
    now = settings()
    with warnings.catch_warnings(action="ignore"):
        for name, value in saved.items():
            if now[name] is not value:
                sys.modules["pandas"].set_option(name, value)


def _table(frame: Any, *, series: bool) -> str | None:
    html: str | None = frame._repr_html_()
    if html is None:  # The author has turned HTML off.
        return None
    if series:
        length = f"Length: {len(frame)}, " if "</table>\n<p>" in html else ""
        about = escape(f"{length}dtype: {frame.dtypes.iloc[0]}")
        html = f"{html[: html.rindex('</table>')]}</table><p>{about}</p></div>"
    return html + _words_to_the_left(frame, html)


def _words_to_the_left(frame: Any, html: str) -> str:
    pandas = sys.modules["pandas"]
    # With columns left out or grouped, a cell's place does not tell its column.
    if frame.columns.nlevels > 1 or "<th>...</th>" in html.partition("</thead>")[0]:
        return ""
    places = [
        f":nth-last-child({frame.shape[1] - index})"
        for index in range(frame.shape[1])
        if pandas.api.types.infer_dtype(frame.iloc[:100, index]) in ("string", "categorical")
    ]
    cells = f".dataframe.dataframe :is(td, thead th):is({', '.join(places)})"
    return f"<style>{cells} {{ text-align: left }}</style>" if places else ""
