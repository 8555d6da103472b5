"""Drops the steps that have left no mark, of which a game makes thousands a minute."""

from array import array
from collections.abc import Iterator

from livedeck.kernel.turtle.sheet import STRIDE, Sheet
from livedeck.live._values import Data

_Step = tuple["array[float]", Data]


def tidy(sheet: Sheet) -> None:
    """Only since the last cell began, so that each can still take back what it drew."""
    fixed_steps, fixed_looks = sheet.fixed_lengths
    start = max(fixed_steps, sheet.settings.first_step)
    numbers = (sheet.steps[at : at + STRIDE] for at in range(start, len(sheet.steps), STRIDE))
    steps = [(each, sheet.looks[int(each[3])]) for each in numbers]
    filling = {each._state.number for each in sheet.turtles.values() if each._state.is_filling}
    kept = list(_needed(steps, filling))
    del sheet.steps[fixed_steps:], sheet.looks[fixed_looks:]
    sheet.settings.first_step = min(sheet.settings.first_step, fixed_steps)
    places: dict[int, int] = {}
    for step, look in reversed(kept):
        if id(look) not in places:
            places[id(look)] = len(sheet.looks)
            sheet.looks.append(look)
        step[3] = places[id(look)]
        sheet.steps.extend(step)
    for turtle in sheet.turtles.values():
        turtle._state.look = None


def _needed(steps: list[_Step], filling: set[int]) -> Iterator[_Step]:
    """From the last to the first."""
    acts = [look["act"] for _, look in steps if "act" in look]
    stamped = {act["id"] for act in acts if act["type"] == "stamp"}
    undone = {act["id"] for act in acts if act["type"] == "clearstamp"} & stamped
    cleared: set[int] = set()
    placed: set[int] = set()  # The turtles whose pose before the later steps is of no concern.
    for step, look in reversed(steps):
        turtle, act = look["turtle"], look.get("act", {})
        kind = act.get("type", "move")
        draws = kind == "move" and (look["down"] or turtle in filling)
        marks = draws or (kind not in ("move", "arrive") and act.get("id") not in undone)
        if marks and turtle not in cleared:
            yield step, look
            (placed.discard if draws else placed.add)(turtle)
        elif turtle not in placed:
            yield step, look | {"act": {"type": "arrive"}}
            placed.add(turtle)
        if kind == "clear":
            cleared.add(turtle)
        elif kind in ("begin_fill", "end_fill"):
            (filling.add if kind == "end_fill" else filling.discard)(turtle)
