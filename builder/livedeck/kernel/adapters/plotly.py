"""Plotly's figures go to the page as JSON, with a template that stands for the theme."""

import json
from importlib import import_module
from typing import Any

from livedeck.kernel.mime import Bundle
from livedeck.live import _bridge

_TEMPLATE = "livedeck"
# Plotly Express copies these into its traces, where `plotly.ts` puts the theme's in their place.
# Each is one off a colour of Plotly's own, so it is no colour that an author would choose.
_STAND_INS = (
    *("#636efb", "#ef553c", "#00cc97", "#ab63fb", "#ffa15b"),
    *("#19d3f4", "#ff6693", "#b6e881", "#ff97fe", "#fecb53"),
)


def adapt(_library: object) -> None:
    io: Any = import_module("plotly.io")
    io.templates[_TEMPLATE] = {"layout": {"colorway": _STAND_INS, "meta": {"themed": _STAND_INS}}}
    io.templates.default = _TEMPLATE
    io.show = _show
    vars(import_module("plotly.offline")).update(iplot=_show, init_notebook_mode=_nothing)
    figure = import_module("plotly.basedatatypes").BaseFigure
    figure._repr_mimebundle_ = lambda self, *_, **__: _bundle(self)
    del figure._ipython_display_
    import_module("plotly.missing_anywidget").FigureWidget.__init__ = _refuse_widget


def bundle_of(value: object) -> Bundle | None:
    if isinstance(value, _Shown):
        return value.bundle
    is_figure = isinstance(value, import_module("plotly.basedatatypes").BaseFigure)
    return _bundle(value) if is_figure else None


def settings() -> object:
    return import_module("plotly.io").templates.default


def set_settings(saved: object) -> None:
    import_module("plotly.io").templates.default = saved


class _Shown:
    def __init__(self, bundle: Bundle) -> None:
        self.bundle = bundle


def _bundle(figure: object, config: object = None, validate: bool = True) -> Bundle:
    data = json.loads(import_module("plotly.io").to_json(figure, validate=validate))
    return {"application/vnd.plotly.v1+json": data | {"config": config or {}}}


def _show(fig: object, renderer: object = None, validate: bool = True, **options: object) -> None:
    if _bridge.runner:
        _bridge.runner.show(_Shown(_bundle(fig, options.get("config"), validate)))


def _nothing(*_: object, **__: object) -> None:
    pass


def _refuse_widget(*_: object, **__: object) -> None:
    raise NotImplementedError("a FigureWidget cannot be drawn on a slide; use go.Figure")
