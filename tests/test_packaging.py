"""The package as a user gets it: built from the checkout's files, and run elsewhere."""

import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from support.cells import show
from support.command import CHECKOUT

# The wheel takes a minute to build, and is then tried in a browser.
pytestmark = pytest.mark.browser

# Runs the installed command in a process that can neither connect nor start a program.
ISOLATED = """
import sys
def guard(event, arguments):
    if event.startswith(("socket.", "subprocess.", "os.exec", "os.posix_spawn", "os.system")):
        raise SystemExit(f"the build used {event}")
sys.addaudithook(guard)
import livedeck, quat_core
assert all(module.__file__.startswith(sys.prefix) for module in (livedeck, quat_core))
from importlib.metadata import entry_points
[command] = entry_points(group="console_scripts", name="livedeck")
sys.exit(command.load()())
"""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built by pip from a git URL, so from tracked files alone, and with no Node on PATH."""
    folder = tmp_path_factory.mktemp("packaging")
    repository, tools = folder / "repository", folder / "tools"
    listed = run(
        "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=CHECKOUT
    )
    for name in filter(None, listed.split("\0")):
        if (CHECKOUT / name).exists():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, repository / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "test"]):
        run("git", *command, cwd=repository)
    tools.mkdir()
    for tool in ("git", "git-upload-pack", "sh", "uname"):
        (tools / tool).symlink_to(shutil.which(tool))
    environment = {**os.environ, "PATH": str(tools), "PIP_NO_INDEX": "0"}
    pip = [sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder]
    run(*pip, f"git+{repository.as_uri()}", env=environment)
    return next(folder.glob("livedeck-*.whl"))


def test_the_wheel_holds_two_packages_with_their_notices(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        assert {name.split("/")[0] for name in names if ".dist-info" not in name} == {
            "livedeck", "quat_core",
        }  # fmt: skip
        notices = "".join(archive.read(n).decode() for n in names if ".licenses." in n).lower()
    for part in ("reveal.js", "katex", "pyodide", "three", "codemirror", "mermaid", "fontsource"):
        assert part in notices


def test_the_installed_package_builds_the_lecture_alone(wheel, tmp_path, viewer):
    venv.create(tmp_path / "env", symlinks=True)
    python = tmp_path / "env" / "bin" / "python"
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", wheel]
    run(*pip, env={**os.environ, "PIP_NO_INDEX": "0"})
    shutil.copytree(CHECKOUT / "slides" / "quaternions", tmp_path / "talk")
    arguments = ["build", "talk/index.md", "-o", "out", "--strict"]
    run(python, "-I", "-c", ISOLATED, *arguments, cwd=tmp_path, env={"PATH": ""})
    run(python.with_name("livedeck"), "new", "starter", cwd=tmp_path)
    page = viewer.open(tmp_path / "out" / "index.html")
    assert show(page, "where-we-are-going").reaches("ready").output.locator("canvas").count() == 1
