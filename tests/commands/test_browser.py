"""Finding a browser, and saying what to install without one."""

import os
import subprocess
import sys

import pytest
from support.command import CHECKOUT, livedeck, write_files

from livedeck.browser.launch import installed_browsers
from livedeck.browser.outline import Outline

COMMANDS = [["check", "deck.md"], ["export", "deck.md", "-o", "deck.pdf"]]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda each: each[0])
def test_without_the_extra(tmp_path, command):
    write_files(tmp_path, {"deck.md": "# Hello"})
    script = "import sys; sys.modules['playwright'] = None; import livedeck.__main__"
    done = subprocess.run(
        [sys.executable, "-c", script, *command], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "-m pip install playwright pypdf python-pptx`" in done.stderr


@pytest.mark.parametrize(
    ("environment", "reason"),
    [
        ({"LIVEDECK_BROWSER": "/nowhere"}, "LIVEDECK_BROWSER names /nowhere"),
        ({"LIVEDECK_BROWSER": "false"}, "false did not start"),
        pytest.param(
            {"LIVEDECK_BROWSER": "", "PATH": "", "PLAYWRIGHT_BROWSERS_PATH": "nowhere"},
            "no browser was found",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="browsers are not on PATH"),
        ),
    ],
)
def test_without_a_browser(tmp_path, environment, reason):
    write_files(tmp_path, {"deck.md": "# Hello"})
    done = livedeck("check", "deck.md", cwd=tmp_path, env=environment)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert reason in done.stderr
    assert "-m playwright install" in done.stderr


@pytest.mark.parametrize(
    ("variable", "program"),
    [
        ("PATH", "microsoft-edge"),
        ("HOME", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
        ("PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe"),
    ],
)
def test_the_usual_places_of_each_system(tmp_path, monkeypatch, variable, program):
    write_files(tmp_path, {program: ""})
    (tmp_path / program).chmod(0o755)
    monkeypatch.setenv(variable, str(tmp_path))
    assert str(tmp_path / program) in installed_browsers()


@pytest.mark.parametrize(
    ("base", "fragment", "slide"),
    [
        (0, "/", 0),
        (0, "/1", 2),
        (0, "/1/1/5", 3),
        (0, "/1/2", None),
        (0, "/2", None),
        (1, "/2/2", 3),
        (0, "caf%C3%A9", 3),
        (0, "/café/2", 3),
        (0, "/cafe", None),
    ],
)
def test_where_a_link_leads(base, fragment, slide):
    outline = Outline(1, 1, base, [[0, 0], None, [1, 0], [1, 1]], {"café": 3})
    assert outline.target(fragment) == slide


def test_make_builds_the_lecture_without_a_browser_and_says_so_calmly(tmp_path):
    command = ["make", "--assume-old=setup", "lecture", f"OUTPUT={tmp_path}"]
    without = {**os.environ, "LIVEDECK_BROWSER": "/nowhere"}
    done = subprocess.run(command, cwd=CHECKOUT, env=without, capture_output=True, text=True)
    said = done.stdout + done.stderr
    assert (done.returncode, "error" in said, "results are not stored" in said) == (0, False, True)
    assert (tmp_path / "index.html").exists()
