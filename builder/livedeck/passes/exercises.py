"""An exercise's tests and hints, which follow it on its slide."""

from livedeck.resources import content_hash
from livedeck.tree.nodes import Cell, Division, Element, Warn


def add_test(exercise: Cell, test: Cell) -> None:
    """A verdict that the browser has kept holds only for the same tests."""
    terms = exercise.attributes["data-exercise"] + test.source
    exercise.attributes["data-exercise"] = content_hash(terms.encode(errors="replace"))


def complete_exercises(root: Element, warn: Warn) -> None:
    follows_exercise = False
    for element in root.walk():
        if isinstance(element, Cell) and element.role == "exercise":
            follows_exercise = True
            if not element.attributes["data-exercise"]:
                warn(element.line - 1, "nothing marks this exercise; add a `python test` after it")
        elif follows_exercise and isinstance(element, Division) and "hint" in element.classes:
            element.update({"class": "live-hint", "hidden": ""})
