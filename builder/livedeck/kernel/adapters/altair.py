"""Altair's charts go to the page as Vega-Lite, whichever renderer is enabled."""

import sys
from typing import Any

from livedeck.kernel.mime import Bundle
from livedeck.live import _bridge


def adapt(altair: Any) -> None:
    chart = altair.TopLevelMixin
    # Its own would swallow the error of a wrong chart, and ask a CDN for scripts.
    chart._repr_mimebundle_ = lambda self, *_, **__: bundle_of(self)
    chart.show = chart.display = _show
    altair.JupyterChart = lambda chart, *_, **__: chart


def bundle_of(value: Any) -> Bundle | None:
    if not isinstance(value, sys.modules["altair"].TopLevelMixin):
        return None
    return {"application/vnd.vegalite.v6+json": value.to_dict()}


def settings() -> tuple[str, dict[str, Any]]:
    theme = sys.modules["altair"].theme
    return theme.active, dict(theme.options)


def set_settings(saved: tuple[str, dict[str, Any]]) -> None:
    sys.modules["altair"].theme.enable(saved[0], **saved[1])


def _show(chart: object, *_: object, **__: object) -> None:
    if _bridge.runner:
        _bridge.runner.show(chart)
