"""What appears in steps: lists, and all that follows `. . .`."""

from livedeck.passes.divisions import division
from livedeck.tree.nodes import Division, Element, Node


def add_steps(element: Element, is_incremental: bool, *, is_pandoc: bool) -> None:
    classes = element.classes
    if "incremental" in classes or {"nonincremental", "notes"}.intersection(classes):
        is_incremental = "incremental" in classes
        if isinstance(element, Division):  # Ours would take even the lists that opt out.
            kept = [name for name in classes if name != "incremental"]
            element.attributes["class"] = " ".join(kept) or "ld-block"
    if element.tag == "li" and is_incremental:
        element.update({"class": "fragment"})
    children: list[Node] = []
    into = children
    for child in element.children:
        if isinstance(child, str):
            into.append(child)
        elif child.tag == "p" and child.children == [". . ."]:
            children.append(pause := division("fragment", [], child.line))
            into = pause.children
        else:
            # To Pandoc alone, a list in a quotation does the opposite of the others.
            quoted = child.content() if is_pandoc and child.tag == "blockquote" else []
            match quoted:
                case [Element(tag="ul" | "ol") as listed]:
                    add_steps(child := listed, not is_incremental, is_pandoc=True)
                case _:
                    add_steps(child, is_incremental, is_pandoc=is_pandoc)
            into.append(child)
    element.children = children
