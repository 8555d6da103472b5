"""`livedeck publish`, against a bare repository on disk."""

import os
import subprocess

import pytest
from support.command import build_source, livedeck, write_files

from livedeck.publish.branch import Branch
from livedeck.publish.git import Repository


def git(folder, *arguments):
    command = ["git", "-C", str(folder), *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def commit(folder, files):
    write_files(folder, files)
    git(folder, "add", "--all")
    git(folder, "commit", "-m", "Change")


def publish(work, *flags, source="deck.md"):
    return livedeck("publish", source, *flags, cwd=work)


def published(remote):
    return set(git(remote, "ls-tree", "-r", "--name-only", "gh-pages").splitlines())


@pytest.fixture
def remote(tmp_path, monkeypatch):
    config = "[user]\nname = Test\nemail = test@example.invalid\nuseConfigOnly = true\n"
    write_files(tmp_path, {"gitconfig": config})
    for name in [name for name in os.environ if name.startswith("GIT_") or name == "EMAIL"]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    git(tmp_path, "init", "--bare", "-b", "main", "remote.git")
    return tmp_path / "remote.git"


@pytest.fixture
def work(tmp_path, remote):
    git(tmp_path, "init", "-b", "main", "work")
    folder = tmp_path / "work"
    git(folder, "remote", "add", "origin", remote)
    commit(folder, {"deck.md": "# First\n\n![](a.svg)", "a.svg": "<svg/>\r\n", "README": "Hi"})
    git(folder, "push", "origin", "main")
    return folder


def commit_elsewhere(remote, files):
    """Add a commit to the remote's gh-pages from another repository."""
    other = remote.parent / "other"
    git(remote.parent, "init", "-b", "gh-pages", other)
    if git(remote, "branch", "--list", "gh-pages"):
        git(other, "pull", remote, "gh-pages")
    commit(other, files)
    git(other, "push", remote, "gh-pages")
    return git(other, "rev-parse", "HEAD")


def test_twice_keeps_history_and_cname_and_drops_stale_files(work, remote):
    assert "Published" in publish(work).stdout
    first = published(remote)
    theirs = commit_elsewhere(remote, {"CNAME": "slides.example.invalid"})
    write_files(work, {"deck.md": "# Second"})

    assert publish(work).returncode == 0
    assert git(remote, "rev-parse", "gh-pages~") == theirs
    assert git(remote, "rev-list", "--count", "gh-pages") == "3"
    assert "Second" in git(remote, "show", "gh-pages:index.html")
    assert {"CNAME", ".nojekyll"} <= published(remote)
    assert [name[-4:] for name in first - published(remote)] == [".svg"]
    assert git(work, "rev-parse", "gh-pages") == git(remote, "rev-parse", "gh-pages")

    assert "Nothing to publish" in publish(work).stdout
    assert git(remote, "rev-list", "--count", "gh-pages") == "3"


def test_publishes_what_build_writes_whatever_git_is_set_to(work, remote, tmp_path):
    git(work, "config", "core.autocrlf", "input")
    write_files(work, {".gitignore": "*.js\n", ".gitattributes": "* text\n"})
    assert publish(work).returncode == 0
    site = build_source(work / "deck.md", tmp_path / "site").parent
    git(tmp_path, "clone", "-b", "gh-pages", remote, "copy")
    files = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}
    assert published(remote) == files | {".nojekyll"}
    assert all((site / n).read_bytes() == (tmp_path / "copy" / n).read_bytes() for n in files)


def test_leaves_work_tree_index_and_head_alone(work):
    write_files(work, {"staged": "1"})
    git(work, "add", "staged")
    write_files(work, {"staged": "2", "untracked": "3", "deck.md": "# Unsaved"})

    def everything():
        files = [*work.glob("[!.]*"), work / ".git/index", work / ".git/HEAD"]
        return {file: file.read_bytes() for file in files}, git(work, "rev-parse", "HEAD")

    before = everything()
    assert publish(work).returncode == 0
    assert everything() == before


def test_a_shallow_clone_builds_on_a_branch_it_never_fetched(work, remote, tmp_path):
    theirs = commit_elsewhere(remote, {"CNAME": "a.invalid", "index.html": "old", "cv.pdf": "pdf"})
    git(tmp_path, "clone", "--depth=1", remote.as_uri(), "shallow")
    done = publish(tmp_path / "shallow")
    assert "Replaced index.html" in done.stdout
    assert git(remote, "rev-parse", "gh-pages~") == theirs
    assert {"CNAME", "cv.pdf"} <= published(remote)


def test_a_diverged_local_branch_is_kept(work, remote):
    local = git(work, "commit-tree", git(work, "hash-object", "-wt", "tree", os.devnull), "-m", "x")
    git(work, "branch", "gh-pages", local)
    theirs = commit_elsewhere(remote, {"CNAME": "a.invalid"})
    assert "diverged" in publish(work).stdout
    assert git(work, "rev-parse", "gh-pages") == local
    assert git(remote, "rev-parse", "gh-pages~") == theirs


def test_a_folder_goes_to_another_remote_and_branch(work, remote):
    write_files(work, {"course/one/index.md": "# One", "course/two/index.md": "# Two"})
    git(work, "remote", "rename", "origin", "school")
    assert publish(work, "--remote", "school", "--branch", "www/a", source="course").returncode == 0
    assert "Two" in git(remote, "show", "www/a:two/index.html")


@pytest.mark.parametrize(
    ("setup", "arguments", "message"),
    [
        ([], "deck.md --branch main", "main is checked out"),
        (["switch -c topic"], "deck.md --branch main", "holds the sources (deck.md)"),
        (["switch -c topic", "branch -D main"], "deck.md --branch main", "holds the sources"),
        (["switch -c topic"], "new.md --branch main", "holds sources of the current branch"),
        (["worktree add ../pages -b gh-pages"], "deck.md", "gh-pages is checked out"),
        ([], "deck.md --branch a..b", "is not a branch name"),
        ([], "deck.md --remote other", "`git remote add other URL`, or use --remote origin"),
        (["remote set-url origin ../gone.git"], "deck.md", "cannot read from origin"),
        (["config --global --unset user.email"], "deck.md", "git config user.email"),
        ([], "../outside.md", "is not in a git repository"),
    ],
)
def test_refusals_change_nothing(work, remote, setup, arguments, message):
    write_files(work, {"new.md": "# New", "../outside.md": "# Outside"})
    for command in setup:
        git(work, *command.split())
    before = git(remote, "show-ref"), git(work, "show-ref", "--heads")
    done = livedeck("publish", *arguments.split(), cwd=work)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
    assert (git(remote, "show-ref"), git(work, "show-ref", "--heads")) == before


def test_a_rejected_push_is_explained_and_can_be_repeated(work, remote):
    hook = remote / "hooks" / "pre-receive"
    write_files(remote, {"hooks/pre-receive": "#!/bin/sh\necho closed for the night\nexit 1\n"})
    hook.chmod(0o755)
    done = publish(work)
    assert done.returncode == 2
    assert "nothing is published" in done.stderr
    assert "closed for the night" in done.stderr
    hook.unlink()
    assert publish(work).returncode == 0
    assert git(remote, "rev-list", "--count", "gh-pages") == "1"


@pytest.mark.parametrize(
    ("address", "url"),
    [
        ("git@github.com:Owner/talks.git", "https://owner.github.io/talks/"),
        ("https://github.com/owner/owner.github.io", "https://owner.github.io/"),
        ("https://example.invalid/owner/talks.git", None),
    ],
)
def test_names_the_address_on_github_pages(work, address, url):
    git(work, "remote", "set-url", "origin", address)
    assert Branch(Repository(work), "origin", "gh-pages").github_pages_url() == url
