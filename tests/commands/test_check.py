"""`livedeck check`. A comment `fault: KIND` marks each line on which it must report."""

import json
import os
import pty
import re
import socket
import subprocess

import pytest
from support.command import CHECKOUT, LIVEDECK, livedeck, write_files

pytestmark = pytest.mark.browser

PLANTED = r"""---
scripts: sketch.js
colour: red
---
# Start

[fine](#/cells) [fine](#cells) [fine](#/1/1) [fine](#) [fine](http://127.0.0.1:PORT/page)

Good $x^2$ and
bad $\frac{1}{$ and <!-- fault: formula -->
unknown $\nosuch x$ <!-- fault: formula -->

N:
In the notes, $x^^2$ <!-- fault: formula -->

H:
<!-- .slide: data-visibility="hidden" -->
## Never shown
H:
## Links

[typo](#/celss) <!-- fault: link -->
[too far](#/1/7) <!-- fault: link -->
[no file](gone.pdf) <!-- fault: link -->

![](gone.png) <!-- fault: asset -->
![](http://127.0.0.1:PORT/picture.png) <!-- fault: network -->

V:
## Scripts

<script>
fetch("http://127.0.0.1:PORT/data.json").catch(() => {}); // fault: network
new WebSocket("ws://127.0.0.1:PORT/socket"); // fault: network
fetch("absent.json"); // fault: asset
undefinedName(); // fault: script
</script>

H:
## Too tall <!-- fault: fit -->

<div style="height: 1400px"></div>

H:
## Cells

```python setup
def halve(x):
    return x / 2  # fault: cell
```

```python live
print("fine")
1 / 0  # fault: cell
```

V:
```python demo
from livedeck.live import Slider, interact

@interact(t=Slider(0, 1, value=0.5))
def view(t):
    return 1 / (1 - t)  # fault: cell
```

V:
```python live
halve("text")
```

V:
```python live raises
meant = 1
[][0]
```

```python live raises
"no error"  # fault: cell
```

V:
```python live
meant  # fault: cell
```

```python live
name = input("Not a fault? ")
```

V:
```python live manual
while True: pass  # fault: cell
```

H:
<!-- .include: part.md -->
"""
PART = "## Part\n\n$\\left( x$ <!-- fault: formula -->\n"
SKETCH = "const a = 1;\na.b.c; // fault: script\n"


def marked(files):
    return sorted(
        (name, number, found[1])
        for name, text in files.items()
        for number, line in enumerate(text.split("\n"), 1)
        if (found := re.search(r"fault: (\w+)", line))
    )


def faults(done):
    found = json.loads(done.stdout)["diagnostics"]
    return sorted((d["path"], d["line"], d["kind"]) for d in found if d["severity"] == "error")


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    """The other port on loopback stands for the network."""
    folder = tmp_path_factory.mktemp("planted")
    with socket.create_server(("127.0.0.1", 0)) as outside:
        deck = PLANTED.replace("PORT", str(outside.getsockname()[1]))
        files = {"deck.md": deck, "part.md": PART, "sketch.js": SKETCH}
        write_files(folder, files)
        yield files, livedeck("check", "deck.md", "--json", "--timeout", 4, cwd=folder), outside


def test_finds_each_planted_fault_once_at_its_line(planted):
    files, done, _ = planted
    assert faults(done) == marked(files), done.stderr
    assert done.returncode == 1


def test_sends_nothing_outside(planted):
    outside = planted[2]
    outside.setblocking(False)
    with pytest.raises(BlockingIOError):
        outside.accept()


def test_the_report_groups_by_slide_and_quotes_the_source(planted):
    report = planted[1].stderr
    assert (
        "Slide 3: Links\n"
        "deck.md:22: error: the link to #/celss leads to no slide; did you mean #/cells?\n"
        "    22 | [typo](#/celss) <!-- fault: link -->\n"
    ) in report
    assert re.search(r"^deck.md:3: warning: .*colour", report, re.M)
    assert re.search(r"^deck.md:\d+: error: .*ZeroDivisionError", report, re.M)
    assert re.search(r"TypeError.* \(for the cells at deck.md:\d+\)", report)
    assert "marked `raises`, but ran without an error" in report
    assert re.search(r"'meant' is not defined: an earlier slide sets it.*cells: shared", report)
    assert re.search(r'the slide "Too tall" had to be scaled to \d\d%', report)
    assert f"\n{len(marked(planted[0]))} faults in 12 slides: " in report
    assert "\x1b" not in report


def test_a_course_with_links_between_decks_and_a_bad_diagram(tmp_path):
    files = {
        "one/index.md": "# One\n\n[a](../two.md#/end)\n[b](../two.md#/nil) <!-- fault: link -->",
        "two.md": "# Two\nH:\n# End\n\n```mermaid\nnonsense fault: diagram\n```",
    }
    write_files(tmp_path, files)
    assert faults(livedeck("check", ".", "--json", cwd=tmp_path)) == marked(files)


def test_a_slide_that_leaves_the_page_hides_no_later_fault(tmp_path):
    leave = "Reveal.on('slidechanged', e => e.indexh == 1 && location.replace('about:blank'))"
    deck = f"<script>{leave}</script>\nH:\n# Leaves\nH:\n$x^^2$ <!-- fault: formula -->"
    write_files(tmp_path, {"deck.md": deck})
    found = faults(livedeck("check", "deck.md", "--json", cwd=tmp_path))
    assert found == [("deck.md", 3, "script"), ("deck.md", 5, "formula")]


def test_json_for_a_deck_that_does_not_build(tmp_path):
    write_files(tmp_path, {"deck.md": "---\ntheme: nope\n---\n# Hello"})
    done = livedeck("check", "deck.md", "--json", cwd=tmp_path)
    report = json.loads(done.stdout)
    assert "unknown theme" in report["diagnostics"][0].pop("message")
    fault = {"path": "deck.md", "line": 2, "severity": "error", "kind": "source"}
    assert report == {"version": 1, "ok": False, "slides": 0, "diagnostics": [fault]}
    assert done.returncode == 1
    assert "deck.md:2: error: unknown theme" in done.stderr


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(tmp_path, no_color, coloured):
    write_files(tmp_path, {"deck.md": "---\ntheme: nope\n---\n# Hello"})
    screen, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
    subprocess.run([*LIVEDECK, "check", tmp_path], stderr=terminal, env=environment)
    assert (b"\x1b[1;31merror:" in os.read(screen, 4096)) == coloured
    os.close(screen)
    os.close(terminal)


def test_the_starter_passes(tmp_path):
    livedeck("new", tmp_path)
    done = livedeck("check", tmp_path)
    assert (done.returncode, done.stdout) == (0, "No faults in 5 slides, with the network off.\n")


@pytest.mark.parametrize("name", ["quaternions", "first-program", "tour", "pendulum"])
def test_our_own_decks_pass(name, library_wheels, monkeypatch):
    if name == "quaternions":  # In the browser that a user's `check` finds, with all its parts.
        monkeypatch.delenv("LIVEDECK_BROWSER", raising=False)
    source = CHECKOUT / "slides" / name / "index.md"
    # On a busy machine, importing pandas alone can take the usual limit.
    done = livedeck("check", source, "--json", "--timeout", 90, "--packages-from", library_wheels)
    assert json.loads(done.stdout)["diagnostics"] == [], done.stderr
    assert done.returncode == 0
