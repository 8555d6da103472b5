"""One file for each library that needs help, imported only once a cell has imported its library.

Such an *adapter* may have:

- `adapt(library)`, which is called at that moment;
- `bundle_of(value)`, which gives the MIME bundle of a value of that library, and else None;
- `on_show(value)`, which hears of each value that a cell shows, even where no one sees it;
- `display_name(value, runner)`, which gives the name by which its view can be replaced, or None;
- `on_replace(name, view)`, for a library that holds views within its own;
- `before_call()` and `after_call(runner)`, around each callback that the page asks for;
- `on_finish(runner)`, which shows what a cell or a frame has left open;
- `after_run(runner)` and `on_beat()`, called after each run or frame, and now and then during one;
- `settings()` and `set_settings(saved)`, for options of which each namespace has its own.
"""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

# By the module whose import calls for them.
_ADAPTERS = {
    "altair": "altair",
    "IPython": "ipython",
    "ipywidgets": "ipywidgets",
    "matplotlib": "matplotlib_tex",
    "matplotlib.animation": "matplotlib_animation",
    "matplotlib.pyplot": "matplotlib_live",
    "numpy": "numpy_integers",
    "numpy.random": "numpy_random",
    "pandas": "pandas",
    "plotly": "plotly",
    "seaborn": "seaborn",
    "sympy": "sympy",
    "threadpoolctl": "threadpoolctl",
    "tqdm": "tqdm",
}

loaded: list[ModuleType] = []
first_settings: dict[ModuleType, Any] = {}
"""Of each adapter that has settings, as they were when it was loaded."""


def watch_imports() -> None:
    if _Watcher not in sys.meta_path:
        sys.meta_path.insert(0, _Watcher)
        sys.meta_path.append(_Turtle)


def offers(name: str) -> list[Callable[..., Any]]:
    return [getattr(adapter, name) for adapter in loaded if hasattr(adapter, name)]


class _Watcher:
    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name in _ADAPTERS else None
        # The author may have a module of that name.
        if not (spec and "site-packages" in (spec.origin or "")):
            return None
        loader: Any = spec.loader
        execute = loader.exec_module

        def execute_and_adapt(library: ModuleType) -> None:
            del loader.exec_module
            execute(library)
            _load(_ADAPTERS[name], library)

        loader.exec_module = execute_and_adapt
        return spec


class _Turtle:
    """Pyodide has no `turtle`. This finder comes last, so that one of the author's own counts."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        loader: Any = _Turtle
        return ModuleSpec(name, loader) if name == "turtle" else None

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        return None

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        ours = import_module("livedeck.kernel.turtle")
        vars(module).update({name: vars(ours)[name] for name in ("__all__", *ours.__all__)})
        if sys.modules.get(f"{__name__}.turtle") not in loaded:
            _load("turtle", ours)


def _load(name: str, library: ModuleType) -> None:
    adapter = import_module(f"{__name__}.{name}")
    if hasattr(adapter, "adapt"):
        adapter.adapt(library)
    if hasattr(adapter, "settings"):
        first_settings[adapter] = adapter.settings()
    loaded.append(adapter)
