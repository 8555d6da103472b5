"""Searching a text for a separator that its author chose."""

import re
import sys

from livedeck.diagnostics import DeckError
from livedeck.model import Named
from livedeck.read import limits

_SEARCH = """
import itertools, json, re, sys
pattern, flags, text, most = json.load(sys.stdin)
try:
    found = [match.span() for match in itertools.islice(re.finditer(pattern, text, flags), most)]
except Exception as error:
    found = str(error)
json.dump(found, sys.stdout)
"""


def find_all(separator: Named, text: str, *, notes: bool) -> list[tuple[int, int]]:
    """Where a regular expression matches; plain text must fill its line, unless a comment."""
    flags = re.M | re.I if notes else re.M
    if re.search(r"[\\^$.|?*+()\[\]{}\n]", separator.value) and re.search(
        r"[^*+]", separator.value
    ):
        return _find_apart(separator, text, flags)
    pattern = re.escape(separator.value.strip())
    if not separator.value.startswith("<!--"):
        pattern = rf"^[^\S\n]*+{pattern}" + ("" if notes else r"[^\S\n]*+$")
    return [match.span() for match in re.finditer(pattern, text, flags)]


def _find_apart(separator: Named, text: str, flags: int) -> list[tuple[int, int]]:
    """In a process of its own, since nothing can stop a search that backtracks without end."""
    import json
    import subprocess

    # The text has plain line ends, whatever those were that the pattern was written for.
    pattern = re.sub(r"(?:\r|\\r)(?=\n|\\n)", "", separator.value)
    try:
        search = subprocess.run(
            [sys.executable, "-I", "-S", "-c", _SEARCH],
            input=json.dumps([pattern, flags, text, limits.SOURCE_LINES]).encode(),
            capture_output=True,
            timeout=limits.SEPARATOR_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError as error:
        raise DeckError(
            separator.location,
            f"the search for this separator did not end within {limits.SEPARATOR_SECONDS} seconds; "
            "simplify its regular expression",
        ) from error
    found = json.loads(search.stdout)
    if isinstance(found, str):
        raise DeckError(
            separator.location,
            f"this separator is no regular expression ({found}); put \\ before special characters",
        )
    return [(start, end) for start, end in found]
