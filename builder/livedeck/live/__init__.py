"""Controls, scenes, plots and read-outs for the cells of a deck.

Everything here only collects plain data, which the page draws, so it also imports on the host.
"""

from ._controls import Choice, Orientation, Point, Slider, Toggle
from ._interact import interact
from ._layout import Column, Row
from ._plot import Plot
from ._readouts import Math, Text
from ._scene import Scene

__all__ = [
    "Choice",
    "Column",
    "Math",
    "Orientation",
    "Plot",
    "Point",
    "Row",
    "Scene",
    "Slider",
    "Text",
    "Toggle",
    "interact",
]
