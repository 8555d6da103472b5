"""Drives the controls and reads the pictures of demos."""

import ast

from support.cells import fence, show, slides
from support.command import build_text

_SETUP = """
import math, time
from livedeck.live import *
from quat_core import Quaternion
"""

_PIXELS = """canvas => {
    const {width, height} = canvas;
    const {data} = canvas.getContext("2d").getImageData(0, 0, width, height);
    const found = {red: [], green: [], blue: [], all: []};
    for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] < 200) continue;
        const place = [(i / 4) % width / width, Math.floor(i / 4 / width) / height];
        const rgb = [...data.subarray(i, i + 3)];
        const [, second, most] = rgb.toSorted((a, b) => a - b);
        const hue = ["red", "green", "blue"][rgb.indexOf(most)];
        if (most > second * 1.3 + 20) found[hue].push(place);
        found.all.push(place);
    }
    const mean = (places, axis) => places.reduce((sum, p) => sum + p[axis], 0) / places.length;
    return Object.fromEntries(Object.entries(found).map(([name, places]) =>
        [name, {share: places.length / width / height, x: mean(places, 0), y: mean(places, 1)}]));
}"""


def demo_deck(folder, **demos):
    """Build a deck with one demo on each slide, and a plain last slide, `end`."""
    bodies = {name: fence(source, "demo") for name, source in demos.items()}
    return build_text(folder, slides(**bodies, end="The end\n\n" + fence(_SETUP, "setup")))


def open_demo(page, name):
    cell = show(page, name).reaches("ready")
    page.evaluate("Reveal.configure({transition: 'none'})")
    frames(page)
    return cell


def frames(page, count=2):
    for _ in range(count):
        page.evaluate("new Promise(requestAnimationFrame)")


def slide_id(page):
    return page.evaluate("Reveal.getCurrentSlide().id")


def shown_value(cell):
    """The Python value that the demo shows as text."""
    return ast.literal_eval(cell.output.locator(".ld-plain").inner_text())


def eventually(page, read, expected):
    """Wait until `read()` equals `expected`, or passes it if that is a function."""
    holds = expected if callable(expected) else lambda value: value == expected
    for _ in range(600):
        if holds(value := read()):
            return value
        page.wait_for_timeout(50)
    raise AssertionError(f"{value!r} never became {expected!r}")


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def pixels(canvas):
    """For "red", "green", "blue" and "all" paint: its share of the canvas, and its middle."""
    return canvas.evaluate(_PIXELS)


def picture(canvas):
    return hash(canvas.evaluate("canvas => canvas.toDataURL()"))
