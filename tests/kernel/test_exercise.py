import pytest
from support.kernel_session import Session

CODE = "def f(x): return x + 1\nitems = [1]\nprint('hi')"


def verdict(test, code=CODE, **how):
    return Session(role="exercise", test=test).reply_to(code, **how).get("verdict")


@pytest.mark.parametrize(
    ("test", "message"),
    [
        ("assert f(2) == 4", "Expected `4` from `f(2)`, but got `3`."),
        ("assert 4 == f(2)", "Expected `4` from `f(2)`, but got `3`."),
        ("assert f(2) > 5, 'Grow.'", "Grow.\nExpected more than `5` from `f(2)`, but got `3`."),
        ("assert 5 < f(2)", "Expected more than `5` from `f(2)`, but got `3`."),
        ("assert 2 in items", "Expected something that holds `2` from `items`, but got `[1]`."),
        ("assert f(0) and not items", "Expected `False` from `items`, but got `[1]`."),
        ("assert f(-1)", "Expected `True` from `f(-1)`, but got `0`."),
        ("assert printed == 'ho'", "Expected `'ho'` from `printed`, but got `'hi\\n'`."),
        ("import math\nassert math.isclose(f(1), 2.5)", "Expected about `2.5` from `f(1)`, but"),
        ("for n in 0, 1: assert f(n) == 1", "Expected `1` from `f(n)` with `n = 1`, but got `2`."),
        (
            "def g(n):\n assert f(n) == 0\ng(3)",
            "Expected `0` from `f(n)` with `n = 3`, but got `4`.",
        ),
        ("assert g()", "The test looks for `g`, which your code does not define."),
        ("f('a')", "When the test called your code, its line 1 raised TypeError"),
        ("assert (", "The test raised SyntaxError"),
    ],
)
def test_a_failure_says_what_was_expected_and_what_came(test, message):
    found = verdict(test)
    assert not found["passed"] and found["message"].startswith(message)


def test_each_side_is_worked_out_once_and_a_pass_leaves_no_trace():
    session = Session(role="exercise", test="own = 1\nprint('test')\nassert items.pop() == 1")
    assert session.reply_to(CODE)["verdict"] == {"passed": True, "message": ""}
    assert session.texts == "hi\n"
    assert session.shows("'own' in dir(), 'printed' in dir()", cell=1) == "(False, False)"


def test_a_failure_names_the_line_of_the_test():
    found = verdict("assert True\nassert False")
    assert (found["cell"], found["line"]) == (1, 2)


def test_code_that_fails_or_runs_unseen_is_not_marked():
    assert verdict("pass", "1 / 0") is None and verdict("pass", seen=False) is None


@pytest.mark.parametrize("ending", ["raise SystemExit", "import sys; sys.exit(1)", "exit('bye')"])
def test_a_program_that_exits_is_marked_as_usual(ending):
    code = f"{CODE}\n{ending}\nitems = None"
    assert verdict("assert items and printed == 'hi\\n'", code) == {"passed": True, "message": ""}
    assert verdict("assert f(2) == 4", code)["passed"] is False
