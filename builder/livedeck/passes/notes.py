"""Speaker notes within a slide's tree."""

from livedeck.tree.nodes import Division, Element


def is_notes(element: Element) -> bool:
    if element.tag != "aside" and not isinstance(element, Division):
        return False
    classes = (value for name, value in element.attributes.items() if name.lower() == "class")
    return "notes" in " ".join(classes).split()


def take_notes(root: Element) -> list[Element]:
    notes = []
    for element in root.walk():
        if found := list(filter(is_notes, element.elements())):
            notes += found
            element.remove(found)
    return notes
