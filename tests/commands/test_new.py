"""`livedeck new`."""

import pytest
from support.command import livedeck, write_files


def test_says_what_to_run_next(tmp_path):
    done = livedeck("new", "a/my talk", cwd=tmp_path)
    assert done.returncode == 0
    assert "livedeck serve 'a/my talk/index.md'" in done.stdout


def test_writes_beside_other_files(tmp_path):
    write_files(tmp_path, {"notes.md": "mine"})
    assert livedeck("new", tmp_path).returncode == 0
    assert {path.name for path in tmp_path.iterdir()} == {"index.md", "notes.md"}


@pytest.mark.parametrize("target", [".", "index.md", "index.md/below"])
def test_overwrites_nothing(tmp_path, target):
    write_files(tmp_path, {"index.md": "mine"})
    done = livedeck("new", target, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert (tmp_path / "index.md").read_text() == "mine"


def test_does_not_write_through_a_dangling_link(tmp_path):
    (tmp_path / "index.md").symlink_to("elsewhere.md")
    assert livedeck("new", tmp_path).returncode == 2
    assert not (tmp_path / "elsewhere.md").exists()
