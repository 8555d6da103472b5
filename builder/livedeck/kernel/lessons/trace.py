"""Runs a cell line by line, and keeps each step for `web/views/trace/`."""

import builtins
import json
import re
import sys
from collections.abc import Callable
from types import FrameType, ModuleType
from typing import Any

from livedeck.kernel.asking import Unanswered
from livedeck.kernel.code import Code, evaluate
from livedeck.kernel.lessons.listing import listing
from livedeck.kernel.lessons.memory import Memory
from livedeck.kernel.runner import Runner, Sink
from livedeck.live._values import Data

MOST_STEPS = 1000
MOST_CALLS = 8
_MOST_PRINTED = 20_000


class _TooLong(BaseException):
    """Ends a program that has used up its steps."""


async def trace(code: Code, names: dict[str, Any], running: Runner) -> None:
    recorder = _Recorder(code, names, running.sink)
    ask, before, value = builtins.input, sys.gettrace(), None
    builtins.input = recorder.asking(ask)
    try:
        with running.redirected(recorder):
            sys.settrace(recorder.enter)
            try:
                value = await evaluate(code, names)
            finally:
                if sys.gettrace() in (recorder.enter, None):
                    sys.settrace(before)
                builtins.input = ask
                running.finish()  # A turtle's drawing belongs to the sink under which it began.
    except _TooLong:
        pass
    except SystemExit:
        recorder.finish("Ended by SystemExit")
        raise
    except Exception as error:
        if recorder.steps:
            recorder.finish(f"Ended by {type(error).__name__}")
        raise
    recorder.finish("Done")
    running.finish(value)


class _Recorder:
    """It is also where the cell's output goes meanwhile."""

    can_replace = False

    def __init__(self, code: Code, names: dict[str, Any], sink: Sink) -> None:
        self.steps: list[dict[str, Any]] = []
        self._code, self._names, self._sink = code, names, sink
        self._mentioned = set(re.findall(r"\w+", code.source))
        self._memory = Memory()
        self._parts: dict[str, int] = {}
        """Most calls and objects stay as they are from step to step, so each is sent once."""
        self._printed = ""
        self._passed_on = 0
        self._views: list[tuple[Callable[[], Data], str | None]] = []
        self._raising: FrameType | None = None
        self._is_cut = False

    def write(self, stream: str, text: str) -> None:
        self._printed = (self._printed + text)[:_MOST_PRINTED]

    def show(self, view: Callable[[], Data], name: str | None = None) -> None:
        # Now, since the value may change.
        data = view()
        self._views.append((lambda: data, name))

    def holds(self, name: str) -> bool:
        return False

    def clear(self, wait: bool) -> None:
        self._views.clear()

    def asking(self, ask: Callable[..., str]) -> Any:
        """A question must be seen before the trace is complete."""

        def input(prompt: object = "", /) -> str:
            self._sink.write("stdout", f"{self._printed[self._passed_on :]}{prompt}")
            self.write("stdout", str(prompt))
            try:
                answer = ask()
            except Unanswered:
                self._is_cut = True
                raise
            self._passed_on = len(self._printed) - len(answer) - 1
            return answer

        return input

    def enter(self, frame: FrameType, event: str, argument: object) -> Any:
        if frame.f_code.co_filename != self._code.file_name:
            return None
        return self._hear(frame, event, argument)

    def finish(self, ending: str) -> None:
        if not self._is_cut:
            self._note(None, ending, {})
        data = {
            "lines": listing(self._code.source),
            "steps": self.steps,
            "parts": list(map(json.loads, self._parts)),
            "printed": self._printed,
            "isCut": self._is_cut,
        }
        self._sink.clear(False)
        self._sink.show(
            lambda: {"kind": "library", "name": "trace", "stretches": True, "data": data}
        )
        for view, name in self._views:
            self._sink.show(view, name)

    def _hear(self, frame: FrameType, event: str, argument: Any) -> Any:
        name = frame.f_code.co_name
        if len(self.steps) >= MOST_STEPS:
            self._is_cut = True
            raise _TooLong
        if event == "line":
            self._raising = None
            self._note(frame, f"Line {frame.f_lineno} is next", {})
        elif event == "exception" and not issubclass(argument[0], StopIteration | GeneratorExit):
            self._raising = frame
            self._note(frame, f"Line {frame.f_lineno} raises {argument[0].__name__}", {})
        elif event == "call" and name != "<module>" and frame.f_locals:
            self._note(frame, f"Calling {name}", {})
        elif event == "return" and name != "<module>" and frame is not self._raising:
            self._note(frame, f"Leaving {name}", {"returns": argument})
        return self._hear

    def _note(self, frame: FrameType | None, what: str, extra: dict[str, object]) -> None:
        frames, line = [], frame.f_lineno if frame else 0
        while frame:
            if (
                frame.f_code.co_filename == self._code.file_name
                and frame.f_code.co_name != "<module>"
            ):
                frames.append(frame)
            frame = frame.f_back
        shown = frames[: MOST_CALLS - 1][::-1]
        own = {name: value for name, value in self._names.items() if name in self._mentioned}
        calls = [self._call("Global", own)]
        if len(frames) > len(shown):
            calls.append(self._call(f"… {len(frames) - len(shown)} more calls", {}))
        for each in shown:
            variables = {**each.f_locals, **(extra if each is frames[0] else {})}
            calls.append(self._call(each.f_code.co_name, variables))
        objects = [
            [number, self._part(each)] for number, each in self._memory.take_objects().items()
        ]
        step = {"line": line, "what": what, "calls": calls, "objects": objects}
        # JavaScript counts a string's length in UTF-16.
        self.steps.append(
            step | {"printed": len(self._printed.encode("utf-16-le", "replace")) // 2}
        )

    def _call(self, title: str, variables: dict[str, object]) -> int:
        items = [
            [name, self._memory.value(value)]
            for name, value in variables.items()
            if name[0] != "." and not name.startswith("__") and not isinstance(value, ModuleType)
        ]
        return self._part({"type": title, "row": False, "items": items, "more": 0})

    def _part(self, picture: dict[str, Any]) -> int:
        return self._parts.setdefault(json.dumps(picture), len(self._parts))
