"""State outside a namespace that cells often change, of which each namespace has its own."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from livedeck.kernel import chance, hooks
from livedeck.kernel.libraries import matplotlib, standard


class Surroundings:
    """The working folder, the author's modules, and the settings of libraries."""

    def __init__(self, folder: Path, working_folder: Path, first: standard.Settings) -> None:
        self._prefix = f"{folder}{os.sep}"
        self._working_folder = working_folder
        self._modules: dict[str, ModuleType] = {}
        self._standard = first
        self._style: dict[str, Any] | None = None
        self._chance: dict[str, object] | None = None
        self._settings: dict[ModuleType, Any] = {}

    def enter(self) -> None:
        with suppress(FileNotFoundError):
            os.chdir(self._working_folder)
        sys.modules.update(self._modules)
        standard.set_settings(self._standard)
        matplotlib.set_style(self._style)
        chance.set_settings(self._chance)
        # A copy, since an adapter may finish a paused import, which brings another adapter.
        for adapter, first in list(hooks.first_settings.items()):
            adapter.set_settings(self._settings.get(adapter, first))

    def leave(self) -> None:
        with suppress(FileNotFoundError):
            self._working_folder = Path.cwd()
        own = [name for name, module in list(sys.modules.items()) if self._is_own(module)]
        self._modules = {name: sys.modules.pop(name) for name in own}
        self._standard = standard.settings()
        self._style = matplotlib.style()
        self._chance = chance.settings()
        self._settings = {adapter: adapter.settings() for adapter in [*hooks.first_settings]}

    def _is_own(self, module: object) -> bool:
        spec = vars(module).get("__spec__") if type(module) is ModuleType else None
        if spec is None:
            return False
        places = [spec.origin] if spec.origin else spec.submodule_search_locations or ()
        return any(place.startswith(self._prefix) for place in places)
