import pytest
from support.kernel_session import Session

from livedeck.live import Toggle, simulate

COUNTING = """
from livedeck.live import Button, simulate

@simulate(start=(0, 10), by=(1, 3), kick=Button())
def count(start):
    total = start
    while total < 20:
        now = yield str(total)
        total += now.by + 10 * now.kick + 0 // (total - 3)
    print("over")
"""


@pytest.fixture
def ask(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = Session()
    assert session.run(COUNTING) is None
    view = session.items[0]["view"]
    assert view["first"]["text"] == "5"

    def frame(step, run=0, start=5, by=2, kick=0):
        steps = {"the steps": {"run": run, "step": step}}
        reply = session.call(view["handle"], start=start, by=by, kick=kick, **steps)
        if "fault" in reply:
            return reply["fault"]["line"]
        return (reply["view"]["text"], *reply["view"]["progress"].values(), session.texts)

    return frame


def test_it_steps_as_far_as_it_is_asked_and_keeps_its_last_picture(ask):
    assert [ask(1), ask(1), ask(4)] == [("7", 1, False, "")] * 2 + [("13", 4, False, "")]
    assert ask(12) == ("19", 7, True, "over\n")


def test_an_argument_or_a_reset_starts_afresh_and_other_controls_act_as_it_runs(ask):
    assert [ask(1, by=1)[0], ask(2, kick=1)[0], ask(3, kick=1, by=1)[0]] == ["6", "18", "19"]
    assert ask(0, run=1)[:2] == ("5", 0)
    assert ask(1, run=1, start=0)[:2] == ("2", 1)


def test_a_new_python_starts_at_the_first_step_and_says_so(ask):
    assert ask(500)[:2] == ("5", 0)


def test_an_error_names_its_line_and_is_not_taken_for_the_end(ask):
    assert [ask(1, start=3), ask(1, start=3)] == [9, 9]
    assert ask(0, start=3) == ("3", 0, False, "")


def steps(n):
    yield n


def test_on_the_host_the_function_is_left_as_it_is():
    assert list(simulate(n=(1, 3))(steps)(2)) == [2]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: simulate(fps=100), "fps must be at most 60"),
        (lambda: simulate(fps="x"), "fps must be a real number"),
        (lambda: simulate(play="once"), "play must be True or False"),
        (lambda: simulate(lambda: 1), "needs a function that yields"),
        (lambda: simulate(m=Toggle())(steps), "missing a required argument: 'n'"),
    ],
)
def test_a_bad_argument_is_named(make, message):
    with pytest.raises((TypeError, ValueError), match=message):
        make()
