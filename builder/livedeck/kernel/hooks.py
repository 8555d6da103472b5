"""The adapters that are loaded, and what they offer, as `adapters/__init__.py` lists it."""

from collections.abc import Callable
from types import ModuleType
from typing import Any

loaded: list[ModuleType] = []
first_settings: dict[ModuleType, Any] = {}
"""Of each adapter that has settings, as they were when it was loaded."""


def add(adapter: ModuleType) -> None:
    if hasattr(adapter, "settings"):
        first_settings[adapter] = adapter.settings()
    loaded.append(adapter)


def offers(name: str) -> list[Callable[..., Any]]:
    return [getattr(adapter, name) for adapter in loaded if hasattr(adapter, name)]
