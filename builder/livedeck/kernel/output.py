"""What one run or frame puts out, bounded in size and in rate so that it cannot flood the page."""

import io
import json
import time
from collections.abc import Callable
from typing import Any

from livedeck.live._values import Data

HEAD_LINES = 12_000
HEAD_CHARACTERS = 400_000
TAIL_LINES = 100
TAIL_CHARACTERS = 10_000
MAX_VIEWS = 100

_BURST = 400
_MESSAGES_PER_SECOND = 20

Send = Callable[[str], None]


class Output:
    """Sends the start of the text in full; past the limit, only its latest end.

    A busy loop lets no timer fire, so text leaves as it is written, and waits only in a flood.
    """

    can_replace = True

    def __init__(self, send: Send | None, clock: Callable[[], float] = time.monotonic) -> None:
        """Without `send` no one sees it, and so no view is made."""
        self.names: set[str] = set()
        """Of the views that it shows and that can be updated."""
        self._send = send
        self._clock = clock
        self._allowance = float(_BURST)
        self._counted_at = clock()
        self._updates: dict[str, Callable[[], Data]] = {}
        self._clears_next = False
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._waiting: list[tuple[str, list[str]]] = []
        self._lines_left = HEAD_LINES
        self._characters_left = HEAD_CHARACTERS
        self._views = 0
        self._tail = ""
        self._tail_is_cut = False
        self._tail_is_new = False
        self.names.clear()

    def write(self, stream: str, text: str) -> None:
        if not (text and self._send):
            return
        self._clear_if_due()
        if head := self._take_head(text):
            if not self._waiting or self._waiting[-1][0] != stream:
                self._waiting.append((stream, []))
            self._waiting[-1][1].append(head)
        if len(head) < len(text):
            self._tail += text[len(head) :]
            self._tail_is_new = True
            if len(self._tail) > 2 * TAIL_CHARACTERS:
                self._cut_tail()
        self._flush_unless_flooding()

    def show(self, view: Callable[[], Data], name: str | None = None) -> None:
        """Takes a function, so that a view past the limit costs nothing."""
        if not self._send:
            return
        self._clear_if_due()
        self._views += 1
        if self._views <= MAX_VIEWS:
            named = {"display": name} if name else {}
            # First, since making it may run the author's code, which may flush what waits.
            item = encode({"type": "view", "view": view() | named})
            self._waiting.append(("item", [item]))
            self.names.update(named.values())
            self._flush_unless_flooding()
        elif self._views == MAX_VIEWS + 1:
            self.write("stderr", f"Only the first {MAX_VIEWS} results are shown.\n")

    def holds(self, name: str) -> bool:
        return name in self.names and not self._clears_next

    def update(self, name: str, view: Callable[[], Data]) -> None:
        """Replaces the views of that name, in whichever cell they are."""
        if self._send:
            self._updates[name] = view
            self._flush_unless_flooding()

    def clear(self, wait: bool) -> None:
        self._clears_next = True
        if not wait:
            self._clear_if_due()
            self._flush_unless_flooding()

    def for_frame(self, handle: int) -> "Output":
        """An output for text that the callback's next frame is to replace."""
        send = self._send
        return Output(send and (lambda item: send(f'{{"frame":{handle},{item[1:]}')), self._clock)

    def flush(self) -> None:
        if not self._send:
            return
        waiting, self._waiting = self._waiting, []
        for kind, parts in waiting:
            text = "".join(parts)
            self._send(text if kind == "item" else encode({"type": kind, "text": text}))
        if self._tail_is_new:
            self._tail_is_new = False
            self._cut_tail()
            self._send(encode({"type": "tail", "text": self._tail, "cut": self._tail_is_cut}))
        updates, self._updates = self._updates, {}
        for name, view in updates.items():
            self._send(encode({"type": "update", "view": view() | {"display": name}}))

    def end(self) -> None:
        """Nothing that is put out from now on is seen."""
        self.flush()
        self._send = None

    def _clear_if_due(self) -> None:
        if self._clears_next:
            self._clears_next = False
            self._start_afresh()
            self._waiting.append(("item", [encode({"type": "clear"})]))

    def _flush_unless_flooding(self) -> None:
        if self._may_send():
            self.flush()

    def _take_head(self, text: str) -> str:
        if not self._lines_left or not self._characters_left:
            return ""
        head = text[: self._characters_left]
        if head.count("\n") >= self._lines_left:
            head = head[: len(head) - len(head.split("\n", self._lines_left)[-1])]
        self._lines_left -= head.count("\n")
        self._characters_left -= len(head)
        return head

    def _cut_tail(self) -> None:
        lines = self._tail[-TAIL_CHARACTERS:].splitlines(keepends=True)
        kept = "".join(lines[-TAIL_LINES:])
        self._tail_is_cut |= len(kept) < len(self._tail)
        self._tail = kept

    def _may_send(self) -> bool:
        now = self._clock()
        earned = (now - self._counted_at) * _MESSAGES_PER_SECOND
        self._allowance, self._counted_at = min(_BURST, self._allowance + earned), now
        if self._allowance < 1:
            return False
        self._allowance -= 1
        return True


def encode(message: object) -> str:
    return json.dumps(message, separators=(",", ":"), allow_nan=False, check_circular=False)


class _Pipe(io.RawIOBase):
    def __init__(self, write: Callable[[str], None]) -> None:
        self._write = write

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self._write(str(data, "utf-8", "replace"))
        return len(data)

    def close(self) -> None:
        """The streams are shared, so no cell may close them."""


def text_stream(write: Callable[[str], None]) -> io.TextIOWrapper:
    """A stand-in for `sys.stdout` or `sys.stderr`."""
    pipe: Any = _Pipe(write)
    return io.TextIOWrapper(pipe, "utf-8", "backslashreplace", "\n", write_through=True)


def final_state(text: str) -> str:
    """As `web/views/terminal.ts` shows it: after a carriage return, text replaces its line."""
    lines = text.split("\n")
    return "\n".join(line[line.rstrip("\r").rfind("\r") + 1 :] for line in lines)
