"""State outside a namespace that cells often change, of which each slide has its own."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any


class Surroundings:
    """The working folder, the author's modules and Matplotlib's style."""

    def __init__(self, folder: Path) -> None:
        self._prefix = f"{folder}{os.sep}"
        self._working_folder = folder
        self._modules: dict[str, ModuleType] = {}
        self._style: dict[str, Any] | None = None

    def enter(self) -> None:
        with suppress(FileNotFoundError):
            os.chdir(self._working_folder)
        sys.modules.update(self._modules)
        if matplotlib := sys.modules.get("matplotlib"):
            dict.update(matplotlib.rcParams, self._style or _style_of(matplotlib.rcParamsOrig))

    def leave(self) -> None:
        with suppress(FileNotFoundError):
            self._working_folder = Path.cwd()
        own = [name for name, module in list(sys.modules.items()) if self._is_own(module)]
        self._modules = {name: sys.modules.pop(name) for name in own}
        if matplotlib := sys.modules.get("matplotlib"):
            self._style = _style_of(matplotlib.rcParams)

    def _is_own(self, module: object) -> bool:
        spec = vars(module).get("__spec__") if type(module) is ModuleType else None
        if spec is None:
            return False
        places = [spec.origin] if spec.origin else spec.submodule_search_locations or ()
        return any(place.startswith(self._prefix) for place in places)


def _style_of(parameters: dict[str, Any]) -> dict[str, Any]:
    # As a plain dict, since `RcParams` validates, warns and resolves the backend when it is read.
    return {key: value for key, value in dict.items(parameters) if key != "backend"}
