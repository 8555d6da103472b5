"""reveal.js's `<!-- .element: … -->` and `<!-- .slide: … -->` comments."""

import re

from livedeck.tree.attributes import parse_attributes
from livedeck.tree.html_names import BLOCKS, MEDIA
from livedeck.tree.nodes import Comment, Element, Figure, Formula, Node, Warn, is_blank

OURS = re.compile(r"\s*+\.(element|slide)s?\b:?(.*)", re.S)


def apply_comments(root: Element, warn: Warn) -> None:
    """Takes all comments out of the tree. Those for the slide set attributes of `root`."""
    elements = root.walk()
    parents = {child: each for each in elements for child in each.elements()}
    holders = dict.fromkeys(parents[each] for each in elements if isinstance(each, Comment))
    for holder in holders:
        holder.remove(e for e in holder.elements() if isinstance(e, Comment) and not _read(e))
        for directive, target in _targets(holder, root):
            if directive.tag == ".slide":
                root.update(directive.attributes)
            elif directive.ends_row:
                _row_of(holder, parents).update(directive.attributes)
            elif target is root:
                warn(directive.line, "this .element comment follows no element; move it")
            else:
                _apply(directive.attributes, _widened(target, parents))
        holder.remove(each for each in holder.elements() if isinstance(each, Comment))


def _read(comment: Comment) -> bool:
    """Gives it a tag and its attributes, if it is one of ours."""
    if match := OURS.match(comment.source):
        straight = match[2] if '"' in match[2] else match[2].replace("“", '"').replace("”", '"')
        line = comment.line + comment.source.count("\n", 0, match.start(2))
        comment.tag, comment.attributes = f".{match[1]}", parse_attributes(straight, line)
    return match is not None


def _targets(holder: Element, root: Element) -> list[tuple[Comment, Element]]:
    """As in reveal.js, a comment applies to the element before it, or else to its parent.

    But the only comment in a line of text is about that whole line if text stands between,
    or if it ends the line and makes a fragment.
    """
    nodes = list(filter(_counts, holder.children))
    single = sum(isinstance(e, Comment) and e.tag == ".element" and not e.ends_row for e in nodes)
    last_text = max((i for i, node in enumerate(nodes) if _is_inline(node)), default=-1)
    targets = []
    previous, adjacent = None, False
    for index, node in enumerate(nodes):
        is_formula = isinstance(node, Formula) and not node.in_backticks
        if isinstance(node, str) or (is_formula and holder is not root):
            adjacent = False
        elif not isinstance(node, Comment):
            previous, adjacent = node, True
        elif previous is None or previous.tag == "input":
            targets.append((node, holder))
        elif holder is root or (adjacent and _stands_apart(previous)):
            targets.append((node, previous))
        else:
            ends_as_fragment = index > last_text and "fragment" in node.classes
            whole = single == 1 and (ends_as_fragment or not adjacent) and not _is_fragment(holder)
            targets.append((node, holder if whole else previous))
    return targets


def _row_of(element: Element, parents: dict[Element, Element]) -> Element:
    while element.tag != "tr" and element in parents:
        element = parents[element]
    return element


def _counts(node: Node) -> bool:
    return not is_blank(node) if isinstance(node, str) else node.tag != "br"


def _is_inline(node: Node) -> bool:
    return isinstance(node, str) or not (isinstance(node, Comment) or node.tag in BLOCKS)


def _is_fragment(element: Element) -> bool:
    return "fragment" in element.classes


def _stands_apart(element: Element) -> bool:
    match element.content():
        case [Element() as only] if element.tag == "a":
            return only.tag in MEDIA
    return element.tag in BLOCKS or element.tag in MEDIA


def _widened(target: Element, parents: dict[Element, Element]) -> Element:
    """A paragraph stands for the item that it begins, and for the quotation that it fills."""
    parent = parents[target]
    if target.tag == "figcaption" and isinstance(parent, Figure):
        return parent
    if target.tag != "p" or not type(target) is type(parent) is Element:
        return target
    blocks = (each for each in parent.elements() if each.tag in BLOCKS)
    if next(blocks) is not target:
        return target
    fills_quotation = parent.tag == "blockquote" and next(blocks, None) is None
    return parent if parent.tag == "li" or fills_quotation else target


def _apply(attributes: dict[str, str], target: Element) -> None:
    """A captioned image is sized by its `img`, but appears together with its caption."""
    image = next(target.elements(), None)
    if isinstance(target, Figure) and image:
        sizes = {name: value for name, value in attributes.items() if name in ("width", "height")}
        image.update(sizes)
        attributes = {name: value for name, value in attributes.items() if name not in sizes}
    target.update(attributes)
