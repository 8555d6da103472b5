"""What all commands have in common."""

import re
import subprocess
import sys

import pytest
from support.command import livedeck, write_files


def test_version():
    assert re.fullmatch(r"livedeck \d+\.\d+\S*\n", livedeck("--version").stdout)


@pytest.mark.parametrize("source", ["gone.md", "x" * 300, "loop.md"], ids=["gone", "long", "loop"])
@pytest.mark.parametrize("command", ["build", "serve", "check", "export -o a.pdf", "publish"])
def test_a_source_that_cannot_be_had_is_one_line(tmp_path, command, source):
    (tmp_path / "loop.md").symlink_to("loop.md")
    done = livedeck(*command.split(), source, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert source in done.stderr


@pytest.mark.parametrize("output", ["deck.md/below", "x" * 300], ids=["below a file", "long"])
@pytest.mark.parametrize("command", ["build", "export"])
def test_an_output_that_cannot_be_written_is_one_line(tmp_path, command, output):
    write_files(tmp_path, {"deck.md": "# Hello"})
    done = livedeck(command, "deck.md", "-o", output, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)


@pytest.mark.parametrize(
    "arguments", ["", "serve . --port 70000", "check . --timeout 0", "export ."]
)
def test_wrong_usage(arguments):
    done = livedeck(*arguments.split())
    assert done.returncode == 2
    assert done.stderr.startswith("usage:")


def test_a_terminal_that_cannot_show_a_name(tmp_path):
    done = livedeck("new", "강의", cwd=tmp_path, env={"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 0
    assert r"\uac15\uc758" in done.stdout


def test_build_imports_no_other_command():
    script = "import sys, livedeck.cli, livedeck.commands.build; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"playwright", "http.server", "livedeck.publish", "pypdf"}.isdisjoint(loaded)
