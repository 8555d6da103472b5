"""Values of attributes, which are held as HTML and remember the line where they were written."""

import re
from html import unescape

_ATTRIBUTE = re.compile(r"""([^\s"'<>/=]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_ENTITY = re.compile(r"&#?\w{1,32};")


class _Placed(str):
    line: int


def placed(text: str, line: int) -> str:
    result = _Placed(text)
    result.line = line
    return result


def line_of(text: str, of_element: int) -> int:
    return text.line if isinstance(text, _Placed) else of_element


def parse_attributes(text: str, line: int) -> dict[str, str]:
    attributes: dict[str, str] = {}
    done = 0
    for match in _ATTRIBUTE.finditer(text):
        start = match.start(match.lastindex or 0)
        line, done = line + text.count("\n", done, start), start
        value = "".join(match.groups("")[1:]).replace('"', "&quot;").replace("<", "&lt;")
        attributes.setdefault(match[1], placed(value, line))
    return {name.lower() if name.isupper() else name: v for name, v in attributes.items()}


def attribute_text(value: str) -> str:
    """Unescapes as browsers do in an attribute, where the `&copy` of `?a&copy=1` is no entity."""
    return _ENTITY.sub(lambda entity: unescape(entity[0]), str(value))
