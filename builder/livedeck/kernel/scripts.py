"""`%run` and `%load_ext`. IPython is large, and its `%run` assumes one namespace for good."""

import re
import shlex
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from livedeck.kernel import runner
from livedeck.kernel.code import as_python
from livedeck.kernel.magics import code_in, script_files

_VARIABLE = re.compile(r"\$(\w+)|\{([^{}]+)\}")

missing_extensions: dict[str, None] = {}


def run(line: str, names: dict[str, Any]) -> None:
    def value(found: re.Match[str]) -> str:
        return str(eval(found[1] or found[2], names))

    words = shlex.split(_VARIABLE.sub(value, line), comments=True)
    flags = ""
    while words and words[0].startswith("-"):
        flags += words.pop(0)[1:]
    path = _file_of(words[0] if words else "", is_module="m" in flags)
    shares = "i" in flags or path.suffix in (".ipynb", ".ipy")
    own = names if shares else {"__name__": path.stem if "n" in flags else "__main__"}
    own["__file__"] = str(path)
    arguments, sys.argv = sys.argv, words
    sys.path.insert(0, str(path.parent))
    try:
        text = path.read_text(encoding="utf-8-sig")
        for _, source in code_in(text, is_notebook=path.suffix == ".ipynb"):
            exec(compile(as_python(source), str(path), "exec"), own)
    except SystemExit as error:
        if error.code and "e" not in flags:
            raise
    finally:
        sys.argv = arguments
        sys.path.remove(str(path.parent))
        own.pop("__file__", None)
        names.update({name: each for name, each in own.items() if name != "__name__"})


def load_extension(module: str) -> None:
    top = module.partition(".")[0]
    if top in sys.modules or find_spec(top):
        import_module("IPython").get_ipython().extension_manager.reload_extension(module)
    elif running := runner.current():
        missing_extensions[top] = None
        running.warn(f"the extension {top} is not in this deck, so the cell goes on without it")


def _file_of(name: str, *, is_module: bool) -> Path:
    spec = find_spec(name) if is_module else None
    for each in [spec.origin or ""] if spec else script_files(name):
        if Path(each).is_file():
            return Path(each).resolve()
    raise FileNotFoundError(
        f"%run finds no {name or 'name of a file'}; put it beside the deck and build again, "
        "and list it under `files:` if the cell computes its name"
    )
