"""Code as spans with Pygments' short token classes."""

from functools import cache, lru_cache
from html import escape
from typing import TYPE_CHECKING

from livedeck.read import limits

if TYPE_CHECKING:
    from pygments.lexer import Lexer

# Names that highlight.js knows, or that people use, and Pygments does not.
_ALIASES = {
    "processing": "java",
    "pde": "java",
    "p5": "javascript",
    "p5js": "javascript",
    "mjs": "javascript",
    "yml": "yaml",
    "jsonc": "json",
    "svg": "xml",
    "h": "c",
    "hpp": "cpp",
    "cc": "cpp",
    "frag": "glsl",
    "vert": "glsl",
    "kt": "kotlin",
}


@lru_cache(maxsize=2048)
def highlighted_lines(code: str, language: str) -> list[str]:
    """The HTML of each line; no span reaches from one line into the next."""
    wanted = language and len(code) <= limits.HIGHLIGHTED_CHARACTERS
    lexer = _lexer(_ALIASES.get(language.lower(), language.lower())) if wanted else None
    tokens = list(lexer.get_tokens_unprocessed(code + "\n")) if lexer else []
    # A few lexers drop or rewrite what they do not understand.
    if "".join(text for _, _, text in tokens) != code + "\n":
        return escape(code, quote=False).split("\n")
    parts = []
    for _, token, text in tokens:
        name, html = _class_of(token), escape(text, quote=False)
        if name:
            lines = html.split("\n")
            html = "\n".join(line and f'<span class="{name}">{line}</span>' for line in lines)
        parts.append(html)
    return "".join(parts).split("\n")[:-1]


@lru_cache(maxsize=256)
def _lexer(language: str) -> "Lexer | None":
    from pygments.lexers import get_all_lexers, get_lexer_by_name

    # Asked for a name that it lacks, Pygments would search every installed package.
    if any(language in aliases for _, aliases, _, _ in get_all_lexers(plugins=False)):
        return get_lexer_by_name(language)
    return None


@cache
def _class_of(token: tuple[str, ...]) -> str:
    from pygments.token import STANDARD_TYPES

    names = {tuple(standard): name for standard, name in STANDARD_TYPES.items()}
    name = next(names[token[:n]] for n in range(len(token), -1, -1) if token[:n] in names)
    # Slides show fragments and pseudo-code, where a lexer's "error" is none.
    return "" if name in ("w", "err") else name
