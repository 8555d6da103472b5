"""Content for some formats, profiles or settings only."""

import re

from livedeck.dialects.cells import running_unseen
from livedeck.dialects.quarto.context import Context
from livedeck.dialects.quarto.options import Options
from livedeck.tree.nodes import Division, Element, Footnote, Foreign, Heading, Node, Tag

_CLASSES = {"content-visible", "content-hidden"}
_CONDITION = re.compile(r"(?:data-)?(when|unless)-(format|profile|meta)")
_OUR_FORMATS = re.compile(r"html5?|html:js|(?:[\w-]+-)?revealjs")


def apply(node: Element, context: Context) -> list[Node] | None:
    if "class" not in node.attributes or _CLASSES.isdisjoint(classes := node.classes):
        return None
    said = node.attributes if isinstance(node, Tag) else node.options
    conditions = [
        (m[1], m[2], said.pop(key)) for key in list(said) if (m := _CONDITION.fullmatch(key))
    ]
    holds = [
        _is_met(kind, value, context.options) == (sense == "when")
        for sense, kind, value in conditions
    ]
    is_left_out = all(holds) == ("content-hidden" in classes)
    if is_left_out and (isinstance(node, Heading) or node.tag == "img"):
        consequence = "as in Quarto it shows, so put it in a `:::` block that has the condition"
        return [node, Foreign.unseen("condition on a heading or a picture", node.line, consequence)]
    if is_left_out:
        return [*running_unseen(node, shared=context.shares_names), *_defined_in(node)]
    if others := [name for name in classes if name not in _CLASSES]:
        node.attributes["class"] = " ".join(others)
    else:
        del node.attributes["class"]
    is_bare = not (node.attributes or node.options)
    return node.children if is_bare and (isinstance(node, Division) or node.tag == "div") else None


def _is_met(kind: str, value: str, options: Options) -> bool:
    if kind == "format":
        return bool(_OUR_FORMATS.fullmatch(value))
    if kind == "profile":
        return value in options.profiles
    setting = options.meta(value)
    return setting is not None and setting.value is True


def _defined_in(node: Element) -> list[Node]:
    """A mark that shows may cite a footnote which stands in what does not."""
    for footnote in (found := [each for each in node.find(Footnote) if " " not in each.label]):
        footnote.may_go_uncited = True
    return list(found)
