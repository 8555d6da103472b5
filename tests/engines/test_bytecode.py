"""A package's bytecode comes with the deck, or the browser keeps it for the next visit."""

import pytest
from support.cells import fence, slides
from support.command import build_text, livedeck, write_files
from support.compiling import IMPORTS_TOOL, TOOL, TOOL_FILES
from support.engines.webkit import recording
from support.engines.window import until
from support.package_mirror import make_wheel

REST = "False\n['2', '*', 'n'] Sniffer:\n4 its data"
# Gives the number of packages. With `damage`, a letter of a docstring changes in each.
KEPT = """async (damage) => {
    const done = (asked) => new Promise((resolve) => asked.onsuccess = () => resolve(asked.result));
    const database = await done(indexedDB.open("livedeck:1:bytecode"));
    const store = database.transaction("code", "readwrite").objectStore("code");
    const keys = await done(store.getAllKeys());
    for (const key of damage ? keys : []) {
        const kept = await done(store.get(key));
        const bytes = new Uint8Array(kept.bytes);
        bytes[String.fromCharCode(...bytes).indexOf("Doubles")] += 1;
        await done(store.put(kept, key));
    }
    database.close();
    return keys.length;
}"""


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    deck = f"---\npackages: [{TOOL[0]}]\n---\n{slides(tool=fence(IMPORTS_TOOL))}"
    folder = tmp_path_factory.mktemp("bytecode")
    return recording(build_text(folder, deck, "--single-file", files=dict([TOOL]))).as_uri()


def test_a_package_is_compiled_once_unless_its_bytecode_is_damaged(engine, url, request):
    window = engine.open(url)
    assert window.cell("tool").reaches("ready").text == f"compiled: True {REST}"
    until(lambda: window.evaluate(KEPT, False), "the bytecode is kept")
    assert window.visit(url).cell("tool").reaches("ready").text == f"compiled: False {REST}"
    if request.node.callspec.params["engine"] == "chromium":  # The checksum is Python's work.
        window.evaluate(KEPT, True)
        assert window.visit(url).cell("tool").reaches("ready").text == f"compiled: True {REST}"
    window.close()


@pytest.fixture(scope="module")
def prerun(tmp_path_factory):
    """Its wheel differs, so that nothing which the browser has kept can serve it."""
    folder = tmp_path_factory.mktemp("prerun")
    name, wheel = make_wheel("tool", files=TOOL_FILES | {"tool/more.py": ""})
    deck = slides(tool=fence(IMPORTS_TOOL), later=fence("6 * 7"))
    write_files(folder, {"deck.md": f"---\npackages: [{name}]\n---\n{deck}", name: wheel})
    done = livedeck("build", "deck.md", "--prerun", "--single-file", "--strict", cwd=folder)
    assert done.returncode == 0, done.stderr
    return recording(folder / "site" / "index.html").as_uri()


@pytest.mark.parametrize("engine", ["firefox", "webkit"], indirect=True)
def test_what_chromium_stored_serves_the_other_engines(engine, prerun):
    window = engine.open(prerun)
    assert window.cell("tool").reaches("ready").text == f"compiled: False {REST}"
    window.press("o")
    window.shows("#later .live[data-stored]")
    assert window.cell("later").read("output => output.textContent", ".live-output") == "42"
    window.close()
