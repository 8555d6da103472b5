"""Loads the adapter of a library at the moment when a cell imports that library."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from livedeck.kernel import adapters, hooks

MATPLOTLIB_BACKEND = f"{adapters.__name__}.matplotlib_backend"
"""Matplotlib imports this one itself."""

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


def watch_imports() -> None:
    if _Watcher not in sys.meta_path:
        sys.meta_path.insert(0, _Watcher)
        sys.meta_path.append(_Turtle)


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
        if sys.modules.get(f"{adapters.__name__}.turtle") not in hooks.loaded:
            _load("turtle", ours)


def _load(name: str, library: ModuleType) -> None:
    adapter = import_module(f"{adapters.__name__}.{name}")
    if hasattr(adapter, "adapt"):
        adapter.adapt(library)
    hooks.add(adapter)
