import base64
import importlib.util
import itertools
import random
import sys
from array import array
from types import ModuleType
from unittest import mock

import pytest
from support.kernel_session import Session

from livedeck.kernel import adapting, hooks
from livedeck.kernel import turtle as ours
from livedeck.kernel.turtle import game


@pytest.fixture(scope="module")
def standard():
    """CPython's own, which needs Tk only for its windows."""
    spec = importlib.util.find_spec("turtle")
    module = importlib.util.module_from_spec(spec)
    windows = {name: type(name, (), {}) for name in ("Frame", "Tk")}
    with mock.patch.dict(sys.modules, tkinter=mock.MagicMock(Canvas=object, **windows)):
        spec.loader.exec_module(module)
    return module


def random_call(chance):
    def number():
        return chance.choice([0, 90, -180, 360, chance.randint(-400, 400), chance.gauss(0, 200)])

    calls = {
        **{name: [number()] for name in ("fd", "bk", "lt", "rt", "seth", "setx", "sety")},
        "goto": chance.choice([[number(), number()], [(number(), number())]]),
        "circle": [number(), chance.choice([None, number()]), chance.choice([None, 1, 5])],
        "degrees": [chance.choice([360, 400])],
        "radians": [],
        "home": [],
    }
    return chance.choice(list(calls.items()))


@pytest.mark.parametrize("mode", ["standard", "logo"])
def test_positions_and_headings_agree_with_cpython(standard, mode):
    chance = random.Random(16)
    for _ in range(40):
        ours.clearscreen()
        ours.mode(mode)
        turtle, oracle, calls = ours.Turtle(), standard.TNavigator(mode), []
        for _ in range(25):
            name, arguments = random_call(chance)
            calls.append((name, arguments))
            for each in (turtle, oracle):
                getattr(each, name)(*arguments)
            assert turtle.pos() == pytest.approx(oracle.pos(), abs=1e-6), calls
            assert turtle.distance(7, 3) == pytest.approx(oracle.distance(7, 3)), calls
            whole = oracle._fullcircle
            for apart in (
                turtle.heading() - oracle.heading(),
                turtle.towards(7, 3) - oracle.towards(7, 3),
            ):
                assert min(apart % whole, -apart % whole) < 1e-6, calls
            assert 0 <= turtle.heading() < whole


@pytest.fixture
def session(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(hooks, "loaded", [])
    monkeypatch.setitem(sys.modules, "turtle", module := ModuleType("turtle"))
    adapting._Turtle.exec_module(module)  # The host would find its own first.
    return Session()


def path(view):
    """The places that the turtles come to, each with whether getting there takes time."""
    numbers = array("d", base64.b64decode(view.get("first", view)["steps"]))
    places = {}
    for x, y, seconds in zip(numbers[::5], numbers[1::5], numbers[4::5], strict=True):
        places.setdefault((x, y), seconds > 0)
    return places


def drawn(session, source, **place):
    assert session.run(f"from turtle import *; {source}", **place) is None
    (view,) = (item["view"] for item in session.items if "view" in item)
    return path(view)


def test_a_later_cell_draws_on_and_a_cell_that_runs_again_takes_back_its_own(session):
    for _ in range(2):
        assert drawn(session, "fd(50)") == {(0, 0): False, (50, 0): True}
    for _ in range(2):
        found = drawn(session, "lt(90); fd(xcor())", cell=1)
        assert found == {(0, 0): False, (50, 0): False, (50, 50): True}
    assert session.shows("print(pos(), heading())", cell=2) == "(50.00,50.00) 90.0\n"
    assert [item["type"] for item in session.items if "view" in item] == []
    session.open(1)
    assert list(drawn(session, "bk(5); done()", slide=1)) == [(0, 0), (-5, 0)]
    assert list(drawn(session, "fd(1)", slide=1, cell=1)) == [(0, 0), (1, 0)]


def test_a_demo_draws_afresh_and_a_simulation_draws_on(session):
    start = "import turtle, livedeck.live as live\n"
    session.run(start + "@live.interact(n=(0, 10))\ndef view(n): turtle.fd(n)")
    assert [list(path(session.call(n=n)["view"]))[1:] for n in (3, 4)] == [[(3, 0)], [(4, 0)]]
    session.run(start + "@live.simulate\ndef view():\n while True: yield turtle.fd(1)")
    handle = session.items[0]["view"]["handle"]
    views = [session.call(handle, **{"the steps": {"run": 0, "step": n}})["view"] for n in (2, 0)]
    assert [len(path(view)) for view in views] == [4, 2]


def test_the_drawing_shows_before_a_question_and_after_an_error(session):
    session.reply_to("import turtle; turtle.fd(9); turtle.fd(turtle.numinput('', 'How far?'))")
    assert list(path(session.items[0]["view"])) == [(0, 0), (9, 0)]
    fault = session.run("import turtle\nturtle.fd(8)\nturtle.fd('far')")
    assert (fault["line"], fault["message"][:34]) == (3, "TypeError: distance must be a real")
    assert list(path(session.items[0]["view"])) == [(0, 0), (8, 0)]


@pytest.mark.parametrize("role", ["exercise", "trace"])
def test_the_cells_of_a_lesson_draw_too(session, role):
    lesson = Session(role=role, test="assert xcor() == 7" if role == "exercise" else None)
    assert lesson.run("from turtle import *; fd(7)") is None
    views = [item["view"] for item in lesson.items if "view" in item]
    assert list(path(views[-1])) == [(0, 0), (7, 0)]


def test_colours_are_told_as_they_were_given_and_sent_as_css():
    ours.clearscreen()
    turtle = ours.Turtle()
    ours.colormode(255)
    turtle.color("Light Blue", (255, 128, 0))
    assert turtle.color() == ("Light Blue", (255, 128, 0))
    assert [turtle._look()[name] for name in ("pen", "fill")] == ["lightblue", "#ff8000"]
    turtle.pencolor("gray25")
    assert turtle._look()["pen"] == "color-mix(in srgb, white 25%, black)"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("goto(1)", "a place must be x and y"),
        ("goto(1, float('nan'))", "y must be finite"),
        ("left(None)", "angle must be a real number"),
        ("circle(5, steps=0)", "steps must be a whole number above 0"),
        ("pencolor('redd')", "pencolor must be a colour .* not 'redd'"),
        ("fillcolor(255, 0, 0)", r"fillcolor must be from 0 to 1, .*colormode\(255\)"),
        ("pensize(-1)", "width must not be negative"),
        ("speed('quick')", "speed must be 0 to 10"),
        ("shape('cat')", "shape must be one of arrow"),
        ("write('a', font=3)", "font must be"),
        ("undo()", r"undo\(\) does not work on a slide"),
        ("onkey(print, 'up')", "key must be such as"),
        ("onkey(print, 'Next')", "turn the slide"),
        ("ontimer(None, 5)", "fun must be a function"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    ours.clearscreen()
    with pytest.raises(Exception, match=message):
        eval(call, vars(ours))


def marks(view):
    """What shows of a drawing, as `web/views/turtle/marks.ts` makes it, and where turtles stand."""
    numbers = array("d", base64.b64decode(view["steps"]))
    drawn, places, fills = [], {}, {}
    for at in range(0, len(numbers), 5):
        look, to = view["looks"][int(numbers[at + 3])], tuple(numbers[at : at + 3])
        turtle, act = look["turtle"], look.get("act", {})
        kind, start, places[turtle] = act.get("type"), places.get(turtle, to), to
        if kind is None and start[:2] != to[:2]:
            fills.get(turtle, []).append(to)
            drawn += [(turtle, start[:2], to[:2], look["pen"])] * look["down"]
        elif kind == "begin_fill":
            fills[turtle] = [to]
        elif kind == "end_fill" and turtle in fills:
            drawn.append((turtle, fills.pop(turtle)))
        elif kind == "clear":
            drawn = [each for each in drawn if each[0] != turtle]
            fills.pop(turtle, None)
        elif kind == "clearstamp":
            drawn = [each for each in drawn if each[1] != act["id"]]
        elif kind in ("stamp", "dot"):
            drawn.append((turtle, act.get("id"), to))
    return drawn, places


DEEDS = """fd(9) fd(4) lt(70) pu() pu() pd() dot() stamp() clearstamps(1) clear() begin_fill()
    end_fill() pencolor('red') pencolor('blue') teleport(5,5)"""


@pytest.mark.parametrize("seed", range(12))
def test_a_game_forgets_only_the_steps_that_left_no_mark(session, monkeypatch, seed):
    chance = random.Random(seed)
    deeds = [f"{chance.choice('ab')}.{chance.choice(DEEDS.split())}" for _ in range(120)]
    source = f"""
from turtle import *
a, b, deeds = Turtle(), Turtle(), iter({deeds})
listen(); onkeypress(lambda: exec(next(deeds)), "x")"""

    def play():
        monkeypatch.setitem(ours.Turtle.stamp.__globals__, "_stamp_ids", itertools.count(1))
        assert session.run(source) is None
        press = {"events": [{"motion": "down", "key": "x"}] * 3, "elapsed": 0}
        return [session.call(game.HANDLE, **press)["view"] for _ in range(40)]

    tidied = play()
    monkeypatch.setattr(game, "tidy", lambda sheet: None)
    whole = play()
    assert list(map(marks, tidied)) == list(map(marks, whole))
    assert len(tidied[-1]["steps"]) < len(whole[-1]["steps"])


def test_timers_fire_in_order_and_only_when_due(session):
    timers = "ontimer(lambda: print('late'), 50); ontimer(lambda: print('soon'), 20)"
    session.run(f"from turtle import *; {timers}")
    assert session.items[0]["view"]["game"]["timer"] == 20
    assert session.call(game.HANDLE, events=[], elapsed=30)["view"]["game"]["timer"] == 20
    assert session.texts == "soon\n"
    assert "game" not in session.call(game.HANDLE, events=[], elapsed=20)["view"]
    assert session.texts == "soon\nlate\n"
