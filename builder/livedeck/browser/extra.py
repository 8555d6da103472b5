"""The optional packages of the `browser` extra. This module imports none of them."""

import importlib.util
import sys

from livedeck.diagnostics import UsageError

_DISTRIBUTIONS = {"playwright": "playwright", "pypdf": "pypdf", "pptx": "python-pptx"}


def python_command() -> str:
    """The interpreter that runs livedeck, which need not be the `python` of the user's shell."""
    return f'"{sys.executable}"' if " " in sys.executable else sys.executable


def require_modules(command: str, *modules: str) -> None:
    missing = [_DISTRIBUTIONS[name] for name in modules if not importlib.util.find_spec(name)]
    if missing:
        raise UsageError(
            f"`livedeck {command}` needs the extra livedeck[browser], which lacks "
            f"{' and '.join(missing)} here; "
            f"run `{python_command()} -m pip install {' '.join(_DISTRIBUTIONS.values())}`"
        )
