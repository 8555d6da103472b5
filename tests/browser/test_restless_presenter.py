"""Whatever a presenter does while Python works ahead, each cell ends with its right result."""

import random

import pytest
from support.cells import cell_on, fence, go_to, show, slides
from support.command import build_text
from support.package_mirror import make_wheel

# Its import is long, with many places at which it can pause.
SLOW = """
import importlib, sys, time
for _ in range(150):
    sys.modules.pop(__name__ + ".part", None)
    importlib.import_module(".part", __name__)
    started = time.monotonic()
    while time.monotonic() < started + 0.006: pass
WORTH = {}
"""
WORTHS = {"one": 1, "two": 20, "three": 300}
WHEELS = dict(
    make_wheel(name, files={f"{name}/__init__.py": SLOW.format(worth), f"{name}/part.py": ""})
    for name, worth in WORTHS.items()
)
SOURCE = "import {0}\ntotal += {0}.WORTH * {1}\ntotal"
ENDLESS = "print('on')\nwhile True: pass"
DECK = f"---\ncells: shared\npackages: [{', '.join(WHEELS)}]\n---\n" + slides(
    start=fence("total = 0"), **{name: fence(SOURCE.format(name, 1)) for name in WORTHS}
)


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    return build_text(tmp_path_factory.mktemp("restless"), DECK, files=WHEELS)


@pytest.mark.parametrize("seed", [1, 2])
def test_turning_editing_and_stopping_at_random(viewer, deck, seed):
    chance, factors = random.Random(seed), dict.fromkeys(WORTHS, 1)
    page = viewer.open(deck)
    cell_on(page, "start").reaches("ready")
    for _ in range(16):
        name, deed = chance.choice(list(WORTHS)), chance.choice(["turn", "edit", "stop", "hang"])
        cell = show(page, name)
        if deed == "edit":
            factors[name] = chance.randint(2, 9)
        if deed == "hang":
            cell.type(ENDLESS).press("run")
        page.wait_for_timeout(chance.choice([0, 30, 200]))
        if deed in ("stop", "hang"):
            cell.press("stop")
        if deed != "turn":
            cell.type(SOURCE.format(name, factors[name])).press("run")
        if chance.random() < 0.4:
            go_to(page, "start")
            page.wait_for_timeout(chance.choice([0, 100]))
    go_to(page, "start")
    total = 0
    for name, worth in WORTHS.items():
        total += worth * factors[name]
        cell = show(page, name).press("run").reaches("ready")
        assert cell.text == str(total)
