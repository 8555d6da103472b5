"""Packages, modules and data reach cells in a real Pyodide."""

import pytest
from support.cells import fence, show, slides
from support.command import build_text
from support.native_wheel import VERSION, native_wheel
from support.package_mirror import make_wheel
from support.viewer import Viewer

PURE = make_wheel(
    "greeter",
    headers=["Requires-Dist: six"],
    files={"hello/__init__.py": "import six\nTEXT = six.ensure_str(b'hello from a wheel')\n"},
)
UNSEEN = make_wheel("unseen", "4.5")
FILES = {
    f"wheels/{PURE[0]}": PURE[1],
    f"wheels/{UNSEEN[0]}": UNSEEN[1],
    "stars/__init__.py": "from .table import brightest\n",
    "stars/table.py": (
        "import csv\n"
        "from dateutil.parser import parse\n"
        "def brightest():\n"
        "    name, seen = next(csv.reader(open('data/étoiles 1.csv')))\n"
        "    return f'{name} {parse(seen):%Y-%m}'\n"
    ),
    "data/étoiles 1.csv": "Sirius,3 March 2020\n",
    "counts/7.txt": "seven",
}
CELLS = {
    "compiled": "import msgspec\nprint(msgspec.__version__, msgspec.msgpack.encode([1, 2]).hex())",
    "pure": "import hello\nprint(hello.TEXT)",
    "own": "import stars\nprint(stars.brightest())",
    "listed": "print(__import__('un' + 'seen').VERSION, open(f'counts/{3 + 4}.txt').read())",
    "dynamic": "import importlib\nprint(importlib.import_module('idna').encode('é.fr'))",
    "guarded": "try:\n    import cupy\nexcept ImportError:\n    print('did without')",
    "unknown": "import nupmy\nnupmy.zeros(1)",
    "unfetched": "import yaml\nyaml.dump(1)",
}


@pytest.fixture(scope="module")
def page(browser, pyodide_wheels, tmp_path_factory):
    """A single file with a slide for each of the cells."""
    compiled = native_wheel()
    packages = ", ".join(f"wheels/{name}" for name in (compiled.name, PURE[0], UNSEEN[0]))
    body = slides(**{name: fence(source) for name, source in CELLS.items()})
    deck = build_text(
        tmp_path_factory.mktemp("packages"),
        f"---\npackages: [{packages}]\nfiles: [counts]\n---\n{body}",
        "--single-file",
        f"--packages-from={pyodide_wheels}",
        files={**FILES, f"wheels/{compiled.name}": compiled.read_bytes()},
    )
    with Viewer(browser) as viewer:
        yield viewer.open(deck)


@pytest.mark.parametrize(
    ("name", "output"),
    [
        ("compiled", f"{VERSION} 920102"),
        ("pure", "hello from a wheel"),
        ("own", "Sirius 2020-03"),
        ("listed", "4.5 seven"),
        ("dynamic", "b'xn--9ca.fr'"),
        ("guarded", "did without"),
    ],
)
def test_a_cell_finds_what_it_needs(page, name, output):
    assert show(page, name).reaches("ready").text == output


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("unknown", "nupmy is not in this deck. List its package under `packages:`"),
        ("unfetched", "yaml is not in this deck: it could not be fetched"),
    ],
)
def test_a_cell_says_which_package_is_missing(page, name, message):
    assert message in show(page, name).reaches("error").text
