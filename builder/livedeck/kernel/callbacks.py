"""The functions of one cell that the page can call."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

Callback = Callable[[dict[str, Any]], object]


@dataclass(slots=True)
class Callbacks:
    """Numbered from 0 in each run, so that running a cell again revives the page's handles."""

    by_handle: dict[int, Callback] = field(default_factory=dict)
    made_in_frame: dict[int, range] = field(default_factory=dict)
    count: int = 0
    objects: dict[str, int] = field(default_factory=dict)

    def add(self, callback: Callback) -> int:
        self.by_handle[self.count] = callback
        self.count += 1
        return self.count - 1

    def add_object(self, kind: str) -> int:
        """A number for anything else that the page refers to, such as a widget."""
        self.objects[kind] = self.objects.get(kind, 0) + 1
        return self.objects[kind]

    def call(self, handle: int, values: dict[str, Any]) -> object:
        return self.by_handle[handle](values)

    def end_frame(self, handle: int, first_new: int) -> None:
        """Forget what the frame before registered, whose views this frame replaces."""
        stale = list(self.made_in_frame.pop(handle, ()))
        while stale:
            self.by_handle.pop(each := stale.pop(), None)
            stale += self.made_in_frame.pop(each, ())
        self.made_in_frame[handle] = range(first_new, self.count)
