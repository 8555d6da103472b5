"""Lines that are IPython's and not Python's. The build asks too, to know what a deck needs."""

import json
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

_STRING_OR_BRACKET = re.compile(
    r"""\"\"\"(?:[^"\\]|\\.|"(?!""))*+(?:\"\"\")?|\'\'\'(?:[^'\\]|\\.|'(?!''))*+(?:\'\'\')?"""
    r"""|"(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?|#[^\n]*+|\\\n|[][(){}\n]""",
    re.DOTALL,
)
_CONTINUED_LINE = re.compile(r"(?:\\\n|[^\n])*+\n?")
_ESCAPED = re.compile(r"[ \t]*+(?:[\w., ]++=[ ]*+)?(?:%{1,2}[A-Za-z]|!(?!=))")
_HELP = re.compile(r"[ \t]*+(?:\?{1,2}[%\w.*]++|[%\w.*\[\]]++\?{1,2})[ \t]*+$")
_PIP = re.compile(
    r"\s*+(?:%|! *+(?:(?:python3?|\{sys\.executable\}) -m )?)pip3?(?: ++-\S++)*+ ++install\b(.*)",
    re.DOTALL,
)
_WORD = re.compile(r"""(?:"[^"]*+"?|'[^']*+'?|[^\s"'])++""")
_END_OF_COMMAND = re.compile(r"[#&|;]|\d?>")
_RUNS_PYTHON = re.compile(
    r"\s*+(?:[\w., ]++=\s*+)?%(?:time|timeit|prun)\s++(?:-\w++\s++(?:\d++\s++)?)*+(.+)", re.DOTALL
)
_NEEDLESS = re.compile(
    r"\s*+%(?:matplotlib\b|config +InlineBackend|(?:re)?load_ext +autoreload\b|autoreload|aimport)"
)
_SHELL = re.compile(
    r"\s*+(?:[\w., ]++=\s*+)?(?:!|%%(?:bash|sh|script|cmd)\b|%(?:pip|conda|sx|system)\b)"
)
_TAKES_A_VALUE = re.compile(
    r"-[A-Za-z]*[rceift]|--(?:(?:extra-)?index-url|find-links|requirement|constraint|editable"
    r"|target|prefix|trusted-host|proxy|timeout|retries|progress-bar|upgrade-strategy"
    r"|root-user-action|(?:no|only)-binary)"
)
_NO_SHELL = "a slide has no shell, so this line cannot run; remove it, or do it in Python"
_EXTENSION = re.compile(r"\s*+%(?:re)?load_ext\s++([\w.]++)")
_SCRIPTS = '__import__("importlib").import_module("livedeck.kernel.scripts")'
_SCRIPT = re.compile(r"\s*+%(run|load|loadpy|pycat)\s++(.+)", re.DOTALL)
_PLAIN_RUN = re.compile(r"\s*+%run\s++((?:-[inme]++\s++)*+[^-].*)", re.DOTALL)
_TAKES_A_SCRIPTS_VALUE = re.compile(r"-[A-Za-z]*[brsN]")


class Script(NamedTuple):
    """What `%run` or `%load` names."""

    name: str
    line: int
    """From 1."""
    is_module: bool
    is_plain_load: bool

    @property
    def key(self) -> str:
        """Under which a deck's `requires` has its packages, as for a module."""
        return self.name if self.is_module else f"%run {self.name}"


def needs_ipython(source: str) -> bool:
    return any(_stand_in(line) is None for _, line in _magic_lines(source))


def extensions_in(source: str) -> Iterator[tuple[str, int]]:
    """The modules that `%load_ext` names, each with its line, from 1."""
    for number, line in _magic_lines(source):
        if (found := _EXTENSION.match(line)) and not _NEEDLESS.match(line):
            yield found[1], number + 1


def pip_requirements(source: str) -> Iterator[tuple[str, int]]:
    """What `%pip install` and `!pip install` name, each with its line, from 1."""
    for number, line in _magic_lines(source):
        if found := _PIP.match(line):
            words = _WORD.findall(found[1].replace("\\\n", " "))
            for before, word in zip(["", *words], words, strict=False):
                if _END_OF_COMMAND.match(word):
                    break
                if not word.startswith("-") and not _TAKES_A_VALUE.fullmatch(before):
                    yield _unquoted(word), number + 1


def scripts_in(source: str) -> Iterator[Script]:
    for number, line in _magic_lines(source):
        found = _SCRIPT.match(line)
        words = _WORD.findall(found[2].replace("\\\n", " ")) if found else []
        for before, word in zip(["", *words], words, strict=False):
            if word.startswith("-") or _TAKES_A_SCRIPTS_VALUE.fullmatch(before):
                continue
            name = _unquoted(word)
            is_alone = len(words) == 1 or (not before and words[1].startswith("#"))
            is_load = line.startswith("%load ") and is_alone and "\n" not in line
            is_file = name.endswith(".py") and not re.search(r"[${]|://", name)
            yield Script(name, number + 1, before == "-m", is_load and is_file)
            break


def code_in(text: str, *, is_notebook: bool) -> list[tuple[int, str]]:
    """Of a file for `%run`. A notebook's cells come with their numbers."""
    if not is_notebook:
        return [(0, text)]
    try:
        cells = enumerate(json.loads(text)["cells"], 1)
        return [(n, "".join(each["source"])) for n, each in cells if each["cell_type"] == "code"]
    except (ValueError, LookupError, TypeError):
        return [(0, "raise ValueError('the notebook for %run is damaged')")]


def script_files(name: str) -> tuple[str, ...]:
    """Those that the name may mean."""
    return name, f"{name}.py"


def without_plain_magics(source: str) -> str:
    """With Python, line for line, in place of the magics that need no IPython."""
    return _replacing(source, _stand_in)


def python_in(source: str) -> str:
    """Line for line, the Python that the cell or its magics run. It is for reading only."""
    return _replacing(
        source, lambda line: found[1] if (found := _RUNS_PYTHON.match(line)) else "pass"
    )


def _replacing(source: str, python_for: Callable[[str], str | None]) -> str:
    lines = source.split("\n")
    for number, line in _magic_lines(source):
        if (python := python_for(line)) is not None:
            span = line.count("\n") + 1
            indented = line[: len(line) - len(line.lstrip())] + python
            lines[number : number + span] = [*indented.split("\n"), *[""] * span][:span]
            if _takes_the_rest(line):
                del lines[number + 1 :]
    return "\n".join(lines)


def _unquoted(word: str) -> str:
    return word.strip(word[0]) if word[0] in "'\"" else word


def _takes_the_rest(line: str) -> bool:
    """Whether it is a cell magic whose body is no Python."""
    return bool(re.match(r"\s*+%%(?!time|capture|prun)", line))


def _stand_in(line: str) -> str | None:
    if _PIP.match(line) or _NEEDLESS.match(line):
        return "pass"
    if found := _EXTENSION.match(line):
        return f"{_SCRIPTS}.load_extension({found[1]!r})"
    if found := _PLAIN_RUN.match(line):
        words = found[1].replace("\\\n", " ")
        return f"{_SCRIPTS}.run({words!r}, globals())"
    return f"raise OSError({_NO_SHELL!r})" if _SHELL.match(line) else None


def _magic_lines(source: str) -> Iterator[tuple[int, str]]:
    """Only where a statement starts: within brackets, `% b` goes on with `a`."""
    if not any(sign in source for sign in "%!?"):
        return
    start = number = 0
    while start < len(source):
        end = source.find("\n", start) + 1 or len(source) + 1
        line = source[start : end - 1]
        if _ESCAPED.match(line) or _HELP.match(line):
            end = start + len(next(_CONTINUED_LINE.finditer(source, start))[0])
            yield number, source[start:end].removesuffix("\n")
            if _takes_the_rest(line):
                return
        else:
            end = _end_of_statement(source, start)
        start, number = end, number + source.count("\n", start, end)


def _end_of_statement(source: str, start: int) -> int:
    depth = 0
    for token in _STRING_OR_BRACKET.finditer(source, start):
        depth += (token[0] in "([{") - (token[0] in ")]}")
        if token[0] == "\n" and depth <= 0:
            return token.end()
    return len(source)
