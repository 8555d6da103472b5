"""Ties controls to a function."""

from collections.abc import Callable
from typing import Any, TypeVar, overload

from . import _bridge
from ._controls import Control
from ._drawing import ToView, View
from ._shorthands import control_for, is_shorthand
from ._values import Data

_Function = TypeVar("_Function", bound=Callable[..., object])


@overload
def interact(function: _Function, /, **controls: object) -> _Function: ...
@overload
def interact(**controls: object) -> Callable[[_Function], _Function]: ...
def interact(*misplaced: Any, **controls: object) -> Any:
    """Show the function's result with one control for each named argument.

    The function is called again whenever a control moves, and stays an ordinary function. A control
    may be one of ipywidgets' shorthands, and a bare `@interact` takes them from the defaults.
    """

    def decorate(function: _Function) -> _Function:
        import inspect

        if inspect.iscoroutinefunction(function):
            raise TypeError("interact needs a plain function, not an async one")
        if inspect.isgeneratorfunction(function):
            raise TypeError("a function that yields needs @simulate, not @interact")
        made = controls_for(function, controls, is_bare=bool(misplaced) and not controls)
        check_arguments(function, made)

        def frame(values: Data) -> object:
            return function(**arguments_of(made, values))

        if runner := _bridge.runner:
            runner.show(Controlled(settings_of(made), frame, runner))
        return function

    return decorator_or_result(decorate, "interact", misplaced)


def decorator_or_result(decorate: Callable[[Any], Any], name: str, given: tuple[Any, ...]) -> Any:
    if len(given) > 1 or not all(map(callable, given)):
        raise TypeError(f"name each control after its argument: @{name}(t=Slider(0, 1))")
    return decorate(given[0]) if given else decorate


def controls_for(
    function: Callable[..., object], given: dict[str, object], *, is_bare: bool
) -> dict[str, Control]:
    import inspect

    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        parameters = {}.values()  # Some built-in functions have none.
    defaults = {each.name: each.default for each in parameters if each.default is not each.empty}
    if is_bare:
        return {name: control_for(name, d) for name, d in defaults.items() if is_shorthand(d)}
    return {name: control_for(name, each, defaults.get(name)) for name, each in given.items()}


def check_arguments(function: Callable[..., object], controls: dict[str, Control]) -> None:
    import inspect

    try:
        signature = inspect.signature(function)
    except ValueError:
        return
    try:
        signature.bind_partial(**controls)
        signature.bind(**controls)
    except TypeError as error:
        name = getattr(function, "__name__", "the function")
        raise TypeError(f"the controls do not match {name}{signature}: {error}") from None


class Controlled(View):
    """Controls, and the view that `frame` gives for their values."""

    def __init__(
        self, settings: list[Data], frame: Callable[[Data], object], runner: _bridge.Runner
    ) -> None:
        self._settings, self._handle = settings, runner.register(frame)
        start = {control["name"]: control["value"] for control in settings}
        self._first = runner.first_frame(self._handle, start)

    def _data(self, to_view: ToView) -> Data:
        return {
            "kind": "interact",
            "handle": self._handle,
            "controls": self._settings,
            "first": self._first,
        }


def settings_of(controls: dict[str, Control]) -> list[Data]:
    return [control._data(name) for name, control in controls.items()]


def arguments_of(controls: dict[str, Control], values: Data) -> dict[str, Any]:
    return {name: control._argument(values[name]) for name, control in controls.items()}
