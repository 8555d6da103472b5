"""The `<section>` elements that old decks write by hand."""

from livedeck.tree.nodes import Element


def adopt_sections(root: Element, *, is_slide: bool) -> dict[str, str]:
    """Leaves no section in the slide, since reveal.js would take it for another slide.

    Returns the attributes of an empty section that only carries a background, which
    reveal.js 3 showed behind the next slide.
    """
    match root.content():
        case [Element(tag="section") as whole]:
            own, root.children = root.attributes, whole.children
            root.attributes = whole.attributes if is_slide else {}
            root.update(own)
    handed_on: dict[str, str] = {}
    for section in root.walk()[1:]:
        if section.tag != "section":
            continue
        section.tag = "div"
        names = [name for name in section.attributes if name.startswith("data-background")]
        background = {name: section.attributes.pop(name) for name in names}
        if section.content() and is_slide:
            root.attributes = background | root.attributes
        else:
            handed_on |= background
    return handed_on
