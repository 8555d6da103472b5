"""In a process of their own, since nothing forks beside the test runner's threads."""

import os
import subprocess
import sys

import pytest
from support.building import built
from support.command import build_source, livedeck

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="work is shared by forking")


def printed_by(code):
    start = "import os\nos.cpu_count = lambda: 3\nfrom livedeck.parallel import *\n"
    return subprocess.check_output([sys.executable, "-c", start + code], text=True).split()


def test_results_come_in_order_from_several_processes():
    code = """
numbers, processes = zip(*map_in_parallel(lambda n: (n, os.getpid()), range(1000)))
print(numbers == tuple(range(1000)), len(set(processes)))
"""
    assert printed_by(code) == ["True", "3"]


def test_the_share_of_a_child_that_dies_is_done_again():
    code = """
parent = os.getpid()
print(sum(map_in_parallel(lambda n: n if os.getpid() == parent else os._exit(3), range(1000))))
"""
    assert printed_by(code) == ["499500"]


def test_a_large_deck_gives_the_same_page_and_the_same_diagnostics(tmp_path, monkeypatch):
    text = "H:\n".join(f"# Slide\n\n$x_{n}$ <div>\n" for n in range(400))
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    in_turn = built(tmp_path, {"deck.md": text})
    assert build_source(tmp_path / "deck.md", tmp_path / "out").read_text() == in_turn.text()
    (tmp_path / "deck.md").write_text(f"{text}H:\n{'> ' * 100}a")
    done = livedeck("build", "deck.md", cwd=tmp_path)
    assert (done.returncode, done.stderr.split(": ")[:2]) == (1, ["deck.md:1601", "error"])
