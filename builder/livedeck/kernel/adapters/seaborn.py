"""seaborn's grids and `seaborn.objects`, which hold a Matplotlib figure but are none."""

import sys
from typing import Any

from livedeck.kernel.libraries import matplotlib
from livedeck.kernel.mime import Bundle


def bundle_of(value: Any) -> Bundle | None:
    if isinstance(value, sys.modules["seaborn.axisgrid"]._BaseGrid):
        return matplotlib.bundle_of(value.figure)
    objects = sys.modules.get("seaborn._core.plot")
    if objects is None or not isinstance(value, objects.Plot | objects.Plotter):
        return None
    plotter = value.plot() if isinstance(value, objects.Plot) else value
    with objects.theme_context(plotter._theme):
        return matplotlib.bundle_of(plotter._figure)
