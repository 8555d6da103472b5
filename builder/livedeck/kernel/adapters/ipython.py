"""IPython's shell, for magics, `name?` and `IPython.display`. It runs no cell itself."""

import builtins
import sys
from importlib import import_module
from typing import Any

from livedeck.kernel import runner
from livedeck.kernel.display import Bundled
from livedeck.kernel.magics import without_plain_magics
from livedeck.kernel.mime import with_metadata


class _Unrendered(dict[str, Any]):
    """Stands for a value's bundle, which is made only if someone will see it."""

    def __init__(self, value: object) -> None:
        super().__init__({"text/plain": ""})
        self.value = value


def value_of(bundle: dict[str, Any], metadata: object = None) -> object:
    if isinstance(bundle, _Unrendered):
        return bundle.value
    return Bundled(with_metadata(bundle, metadata))


def adapt(ipython: Any) -> None:
    config = import_module("traitlets.config").Config()
    config.HistoryManager.enabled = False
    config.Completer.use_jedi = False
    own_display = vars(builtins).get("display")
    shell = _shell_class(ipython.InteractiveShell).instance(config=config, colors="nocolor")
    shell.display_formatter.format = lambda value, **_: (_Unrendered(value), {})
    shell.display_pub.publish, shell.display_pub.clear_output = _publish, _clear
    shell.set_hook("show_in_pager", _print_page, 0)
    shell.input_transformers_cleanup.append(
        lambda lines: without_plain_magics("".join(lines)).splitlines(keepends=True)
    )
    vars(builtins).update(get_ipython=shell.get_ipython, display=own_display)


def _shell_class(base: Any) -> Any:
    def nothing(*_: object, **__: object) -> None:
        pass

    def no_shell(*_: object, **__: object) -> None:
        raise OSError("a slide has no shell, so this command cannot run; do it in Python")

    def show_traceback(*_: object, **__: object) -> None:
        raise  # To the cell, which shows only the author's lines.

    def find_magic(shell: Any, kind: str, name: str, **named: Any) -> Any:
        found = base._find_with_lazy_load(shell, kind, name, **named)
        scripts = sys.modules.get("livedeck.kernel.scripts")
        if found is None and scripts and scripts.missing_extensions:
            lacking = " or ".join(scripts.missing_extensions)
            raise ImportError(f"%{name} may come from {lacking}, which is not in this deck")
        return found

    # The namespace is that of the running cell, whichever that is.
    members = {
        "user_module": property(lambda _: sys.modules["__main__"], nothing),
        "user_ns": property(lambda _: vars(sys.modules["__main__"]), nothing),
        **dict.fromkeys(("init_sys_modules", "init_user_ns", "init_virtualenv"), nothing),
        **dict.fromkeys(("enable_gui", "enable_matplotlib", "atexit_operations"), nothing),
        **dict.fromkeys(("system", "getoutput"), no_shell),
        "showtraceback": show_traceback,
        "set_next_input": lambda _, code, replace=False: print(code),  # What `%load` has read.
        "_find_with_lazy_load": find_magic,
    }
    return type(base)("SlideShell", (base,), members)


def _publish(
    data: dict[str, Any],
    metadata: object = None,
    *_: object,
    transient: dict[str, str] | None = None,
    update: bool = False,
    **__: object,
) -> None:
    name = (transient or {}).get("display_id")
    if running := runner.current():
        value = value_of(data, metadata)
        running.update(name, value) if update and name else running.show(value, name)


def _clear(wait: bool = False) -> None:
    if running := runner.current():
        running.sink.clear(wait)


def _print_page(shell: object, data: dict[str, str] | str, *_: object, **__: object) -> None:
    print(data["text/plain"] if isinstance(data, dict) else data)
