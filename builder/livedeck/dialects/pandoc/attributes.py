"""`{#id .class key=value}`, and the spans in brackets that carry them.

mdit-py-plugins has Djot's, which refuse `width=50%` and single quotes.
"""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from livedeck.markdown.shield import unshielded
from livedeck.tree.nodes import Foreign, Formula

_PART = re.compile(
    r"""([#.])(\w[^\s{}]*+)|([\w:.-]++)=(?:"((?:[^"\\]|\\.)*+)"|'([^']*+)'|([^\s{}]*+))""", re.S
)
_ATTRIBUTES = re.compile(
    r"""\{(?:[\s,]*+(?:[#.]\w[^\s{}]*+|[\w:.-]++=(?:"(?:[^"\\]|\\.)*+"|'[^']*+'|[^\s{}]*+)|-))"""
    r"{0,100}+\s*+\}",
    re.S,
)
_AT_THE_END = re.compile(rf"(?<![\])`\\]){_ATTRIBUTES.pattern}$", re.S)
RAW_FORMAT = re.compile(r"\{=(\w++)\}")


def attributes(md: MarkdownIt) -> None:
    md.inline.ruler.before("link", "span", _span)
    md.inline.ruler.after("span", "attributes", _after_inline)
    md.core.ruler.before("inline", "heading_attributes", _of_headings)


def parse(text: str) -> dict[str, str]:
    """`class` and `id` among them."""
    said: dict[str, str] = {}
    for sign, name, key, quoted, single, bare in _PART.findall(unshielded(text)):
        value = name or re.sub(r'\\(["\\])', r"\1", quoted) or single or bare.rstrip(",")
        key = {".": "class", "#": "id"}.get(sign, key)
        said[key] = f"{said['class']} {value}" if key == "class" and key in said else value
    return said


def take_attributes(inline: Token, owner: Token) -> None:
    """Those that end its text."""
    if inline.content.endswith("}") and (said := _AT_THE_END.search(inline.content)):
        owner.meta["options"] = parse(said[0])
        inline.content = inline.content[: said.start()].rstrip()


def _of_headings(state: StateCore) -> None:
    for index, token in enumerate(state.tokens):
        if token.type == "heading_open":
            inline = state.tokens[index + 1]
            take_attributes(inline, token)
            inline.content = re.sub(r"(?<=[ \t])#++$", "", inline.content).rstrip()


def _span(state: StateInline, silent: bool) -> bool:
    if state.src[state.pos] != "[" or state.src.find("]{", state.pos, state.pos + 10_000) < 0:
        return False
    end, limit = state.md.helpers.parseLinkLabel(state, state.pos, False), state.posMax
    said = _ATTRIBUTES.match(state.src, end + 1, limit) if end >= 0 else None
    # To a link that is looking for its end, a span within it must look like mere brackets.
    if said is None or silent:
        return False
    state.push("span_open", "span", 1).meta["options"] = parse(said[0])
    state.pos, state.posMax = state.pos + 1, end
    state.md.inline.tokenize(state)
    state.push("span_close", "span", -1)
    state.pos, state.posMax = said.end(), limit
    return True


def _after_inline(state: StateInline, silent: bool) -> bool:
    if state.src[state.pos] != "{" or silent or not state.tokens:
        return False
    form = RAW_FORMAT.match(state.src, state.pos, state.posMax)
    said = form or _ATTRIBUTES.match(state.src, state.pos, state.posMax)
    owner = _owner(state) if said else None
    if said is None or owner is None or (form and owner.type != "code_inline"):
        return False
    if form:
        owner.type, owner.meta["node"] = "node", raw(form[1], unshielded(owner.content))
    else:
        owner.meta["options"] = parse(said[0])
    state.pos = said.end()
    return True


def _owner(state: StateInline) -> Token | None:
    """A label may stand a space or a line away from its formula."""
    *earlier, last = state.tokens[-2:]
    if not state.pending.strip() and state.src.startswith("{#eq-", state.pos):
        owner = earlier[0] if earlier and last.type == "softbreak" else last
        if isinstance(owner.meta.get("node"), Formula):
            return owner
    if state.pending or last.type not in ("link_close", "image", "code_inline"):
        return None
    is_link = last.type == "link_close"
    return next(e for e in reversed(state.tokens) if e.type == "link_open") if is_link else last


def raw(form: str, source: str, line: int = 0) -> Foreign:
    """Text for one format of output."""
    what = "raw TeX" if form in ("tex", "latex") else f"raw `{form}`"
    return Foreign(
        "raw", {"format": form}, [], line, what=what, source=source, consequence="it is left out"
    )
