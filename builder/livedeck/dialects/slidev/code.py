"""What follows a fence's language: a title, lines in steps, and options."""

import re

from livedeck.dialects.document import Document
from livedeck.passes.code import number_lines, with_file_name
from livedeck.tree.nodes import Code, Element, Foreign, Formula, Node, Tag

_INFO = re.compile(
    r"(?P<words>[^\[{]*+)(?:\[(?P<title>[^\]]*[^\]\d\s,|:-][^\]]*+)\])?\s*+"
    r"(?:\{(?P<steps>[\w\s,|*-]++)\})?\s*+(?:\{(?P<options>[^}]*+)\})?\s*+"
)
_OPTION = re.compile(r"""([\w-]++)['"]?\s*+:\s*+('[^']*+'|"[^"]*+"|[^,]*+)""")
_STEPS_OF_FORMULA = re.compile(r"\{[\w,|*-]++\} *+(?:\{\w++:[^}]*+\})?[ \t]*+\n")
_PLAIN_STEP = re.compile(r"[\d\s,-]*+|all|\*")


def fence(node: Element, document: Document, *, has_numbers: bool) -> list[Node] | None:
    if not isinstance(node, Code) or not (info := _INFO.fullmatch(node.info)):
        return None
    words, steps = info["words"].split(), (info["steps"] or "").split("|")
    node.options |= {
        key: value.strip("'\" ") for key, value in _OPTION.findall(info["options"] or "")
    }
    if "magic-move" in words:
        return _magic_move(node, document, has_numbers)
    if steps == ["monaco-run"] and words[:1] in (["python"], ["py"]):
        words, steps = ["python", "live"], [""]
    node.options |= {each: "" for each in words if each == "twoslash"}
    node.options |= {
        each: "" for each in steps if each != "none" and not _PLAIN_STEP.fullmatch(each)
    }
    node.info, said = " ".join(words), node.options
    lines = "|".join(each if each.strip("0123456789 ,-") == "" else "" for each in steps)
    if words == ["mermaid"]:
        for key in ("scale", "theme"):  # Ours fit their room, and take the theme's colours.
            said.pop(key, None)
        return None
    first = said.pop("startLine", "")
    if said.pop("lines", str(has_numbers).lower()) == "true" or lines:
        number_lines(node, lines, first)
    if height := said.pop("maxHeight", ""):
        node.inner["tabindex"] = "0"
        node.give({"class": "ld-bounded", "style": f"--ld-height: {height}"})
    return with_file_name(node, info["title"]) if info["title"] else None


def _magic_move(node: Code, document: Document, has_numbers: bool) -> list[Node]:
    """Its steps take turns in one place, though without the motion."""
    inner = document.read(node.source, node.first_line)
    has_numbers = node.options.pop("lines", str(has_numbers).lower()) == "true"
    inner.rewrite(lambda each: fence(each, document, has_numbers=has_numbers))
    switch = Tag("v-switch", line=node.line, options=node.options, name="v-switch")
    for number, step in enumerate(inner.find(Code)):
        if "|" in step.inner.get("data-line-numbers", ""):
            del step.inner["data-line-numbers"]
        switch.children.append(
            Tag("template", {}, [step], step.line, {f"#{number}": ""}, name="template")
        )
    return [switch]


def formula(node: Element) -> list[Node] | None:
    steps = isinstance(node, Formula) and node.is_display and _STEPS_OF_FORMULA.match(node.tex)
    if not (steps and isinstance(node, Formula)):
        return None
    whole = Formula.of(node.tex[steps.end() :], node.line, is_display=True)
    return [Foreign.unseen("marking of a formula's rows", node.line, "it shows whole"), whole]
