"""Steps through a generator, with play, step and reset."""

from collections.abc import Callable, Generator
from types import SimpleNamespace
from typing import Any, TypeVar, overload

from . import _bridge
from ._controls import Button, Control
from ._drawing import ToView, View
from ._interact import (
    Controlled,
    arguments_of,
    check_arguments,
    controls_for,
    decorator_or_result,
    settings_of,
)
from ._values import Data, brief, positive

_Function = TypeVar("_Function", bound=Callable[..., object])

# No argument can have this name.
_STEPPER = "the steps"
_STEPPER_SETTINGS: Data = {
    "type": "stepper",
    "name": _STEPPER,
    "label": "",
    "value": {"run": 0, "step": 0},
}
_MOST_FPS = 60
# As in `controls/stepper.ts`. A page that asks for more has steps of a Python that has since ended.
_MOST_AT_ONCE = 20


@overload
def simulate(
    function: _Function, /, *, fps: float = 30, play: bool = True, **controls: object
) -> _Function: ...
@overload
def simulate(
    *, fps: float = 30, play: bool = True, **controls: object
) -> Callable[[_Function], _Function]: ...
def simulate(*function: Any, fps: float = 30, play: bool = True, **controls: object) -> Any:
    """Show what the function yields, step by step, with buttons to play, step and reset.

    A control that is an argument of the function starts it afresh. Any other acts while it runs:
    `now = yield picture` gives the newest value of each, as `now.name`.
    """
    if positive(fps, "fps") > _MOST_FPS:
        raise ValueError(f"fps must be at most {_MOST_FPS}; do more work between yields instead")
    if play not in (True, False):
        raise TypeError(f"play must be True or False, not {brief(play)}")

    def decorate(steps: Callable[..., object]) -> object:
        import inspect

        if not inspect.isgeneratorfunction(steps):
            name = getattr(steps, "__name__", "the function")
            raise TypeError(f"simulate needs a function that yields each step, and {name} does not")
        made = controls_for(steps, controls, is_bare=bool(function) and not controls)
        parameters = inspect.signature(steps).parameters
        takes_all = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
        arguments = [name for name in made if takes_all or name in parameters]
        check_arguments(steps, {name: made[name] for name in arguments})
        if runner := _bridge.runner:
            stepper = {"fps": float(fps), "play": bool(play), "restartsOn": arguments}
            frame = _Simulation(steps, made, arguments, runner).frame
            runner.show(
                Controlled([_STEPPER_SETTINGS | stepper, *settings_of(made)], frame, runner)
            )
        return steps

    return decorator_or_result(decorate, "simulate", function)


class _Drawn(View):
    def __init__(self, data: Data) -> None:
        self._drawn = data

    def _data(self, to_view: ToView) -> Data:
        return self._drawn


class _Simulation:
    """The page asks for a step of a run, and each frame says which step it is."""

    def __init__(
        self,
        function: Callable[..., Any],
        controls: dict[str, Control],
        arguments: list[str],
        runner: _bridge.Runner,
    ) -> None:
        self._function, self._controls, self._arguments = function, controls, arguments
        self._steps: Generator[object, object, object] | None = None
        self._terms: object = None
        self._values: dict[str, Any] = {}
        self._step, self._ended = 0, False
        self._picture: Data = {"kind": "none"}
        self._step_handle = runner.register(self._next)

    def frame(self, values: dict[str, Any]) -> View:
        wanted = values[_STEPPER]["step"]
        terms = [values[_STEPPER]["run"], *(values[name] for name in self._arguments)]
        if terms != self._terms or not 0 <= wanted - self._step <= _MOST_AT_ONCE:
            self._steps, self._step, self._ended = None, -1, False
            self._picture = {"kind": "none"}
            wanted *= wanted <= _MOST_AT_ONCE
        # A step that fails ends the generator, so the frame after it must start afresh.
        self._terms = None
        while self._step < wanted and not self._ended:
            assert _bridge.runner is not None
            picture = _bridge.runner.first_frame(self._step_handle, values)
            if not (self._ended and picture["kind"] == "none"):
                self._step, self._picture = self._step + 1, picture
        self._terms = terms
        progress = {"step": max(0, self._step), "ended": self._ended}
        return _Drawn(self._picture | {"progress": progress})

    def _next(self, values: dict[str, Any]) -> object:
        now = arguments_of(self._controls, values)
        before, self._values = self._values, values
        try:
            if self._steps is None:
                self._steps = self._function(**{name: now[name] for name in self._arguments})
                return next(self._steps)
            for name, control in self._controls.items():
                if isinstance(control, Button):
                    now[name] = max(0, values[name] - before[name])
            _bridge.continues_a_simulation = True
            return self._steps.send(SimpleNamespace(**now))
        except StopIteration as end:
            self._ended = True
            return end.value
        finally:
            _bridge.continues_a_simulation = False
