"""Runs a student's code, and marks it with the hidden tests."""

import io
from typing import Any

from livedeck.kernel.code import Code, evaluate
from livedeck.kernel.lessons.asserts import HELPER, explained, failure
from livedeck.kernel.libraries import matplotlib
from livedeck.kernel.output import Output
from livedeck.kernel.runner import Runner


async def attempt(
    code: Code, tests: list[Code], names: dict[str, Any], running: Runner
) -> dict[str, Any]:
    running.printed = printed = io.StringIO()
    try:
        value = await evaluate(code, names)
    except SystemExit as ending:
        # Beginners end a program so, and what it has done by then counts.
        value = None
        if isinstance(ending.code, str):
            running.write("stderr", f"{ending.code}\n")
    running.printed = None
    running.finish(value)
    if running.is_replay or not tests:
        return {}
    # The test's own names are none of the student's.
    theirs = {"printed": printed.getvalue(), **names, HELPER: failure}
    with running.redirected(Output(None)):
        for test in tests:
            try:
                await evaluate(test, theirs, explained)
            except AssertionError as error:
                return _verdict(str(error) or "An assert failed.", test, error)
            except (Exception, SystemExit) as error:
                return _verdict(_met_by_test(error, code), test, error)
            finally:
                matplotlib.take_open()
    return {"verdict": {"passed": True, "message": ""}}


def _verdict(message: str, test: Code, error: BaseException) -> dict[str, Any]:
    lines = _lines_in(test, error) or [getattr(error, "lineno", None) or 1]
    return {"verdict": {"passed": False, "message": message, "cell": test.cell, "line": lines[0]}}


def _met_by_test(error: BaseException, code: Code) -> str:
    said = f"{type(error).__name__}: {error}".removesuffix(": ")
    if lines := _lines_in(code, error):
        return f"When the test called your code, its line {lines[-1]} raised {said}"
    if isinstance(error, NameError) and error.name:
        return f"The test looks for `{error.name}`, which your code does not define."
    return f"The test raised {said}"


def _lines_in(code: Code, error: BaseException) -> list[int]:
    lines, place = [], error.__traceback__
    while place:
        if place.tb_frame.f_code.co_filename == code.file_name:
            lines.append(place.tb_lineno)
        place = place.tb_next
    return lines
