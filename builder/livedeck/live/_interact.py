"""Ties controls to a function."""

from collections.abc import Callable
from typing import Any, TypeVar

from . import _bridge
from ._controls import Control
from ._drawing import View
from ._figures import close_figure, open_figures
from ._values import Data, brief
from ._views import to_view

_Function = TypeVar("_Function", bound=Callable[..., object])


def interact(*misplaced: object, **controls: Control) -> Callable[[_Function], _Function]:
    """Show the function's result with one control for each named argument.

    The function is called again whenever a control moves, and stays an ordinary function.
    """
    if misplaced:
        raise TypeError("name each control after its argument: @interact(t=Slider(0, 1))")
    for name, control in controls.items():
        if not isinstance(control, Control):
            kinds = "Slider, Choice, Toggle, Point or Orientation"
            raise TypeError(f"{name} must be a {kinds}, not {brief(control)}")

    def decorate(function: _Function) -> _Function:
        _check_arguments(function, controls)
        if _bridge.runner is not None:
            _bridge.runner.show(_Demo(function, controls, _bridge.runner))
        return function

    return decorate


def _check_arguments(function: Callable[..., object], controls: dict[str, Control]) -> None:
    import inspect

    if inspect.iscoroutinefunction(function):
        raise TypeError("interact needs a plain function, not an async one")
    try:
        signature = inspect.signature(function)
    except ValueError:
        return  # Some built-in functions have none.
    try:
        signature.bind_partial(**controls)
        signature.bind(**controls)
    except TypeError as error:
        name = getattr(function, "__name__", "the function")
        raise TypeError(f"the controls do not match {name}{signature}: {error}") from None


class _Demo(View):
    def __init__(
        self, function: Callable[..., object], controls: dict[str, Control], runner: _bridge.Runner
    ) -> None:
        self._function, self._controls = function, controls
        self._settings = [control._data(name) for name, control in controls.items()]
        self._first = to_view(self._frame({c["name"]: c["value"] for c in self._settings}))
        self._handle = runner.register(self._frame)

    def _frame(self, values: dict[str, Any]) -> object:
        arguments = {name: c._argument(values[name]) for name, c in self._controls.items()}
        earlier = open_figures()
        try:
            result = self._function(**arguments)
        finally:
            drawn = [figure for figure in open_figures() if figure not in earlier]
            for figure in drawn:
                close_figure(figure)
        # A function may draw with pyplot and return nothing.
        return drawn if result is None and drawn else result

    def _data(self) -> Data:
        return {
            "kind": "interact",
            "handle": self._handle,
            "controls": self._settings,
            "first": self._first,
        }
