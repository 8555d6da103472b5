"""How large a deck may be. All lie far above real use; docs/syntax.md lists them."""

SOURCE_BYTES = 10_000_000
NOTEBOOK_BYTES = 250_000_000
SOURCE_LINES = 500_000
SLIDES = 20_000
INCLUDES = 5_000
INCLUDE_DEPTH = 20
LIST_DEPTH = 30
ELEMENT_DEPTH = 150
FRONT_MATTER_CHARACTERS = 100_000
FRONT_MATTER_VALUES = 20_000
FRONT_MATTER_DEPTH = 30
SEPARATOR_SECONDS = 5
HIGHLIGHTED_CHARACTERS = 20_000


def too_much_copied() -> str:
    return (
        f"footnotes and link references expand to more than {SOURCE_BYTES:,} characters; "
        "keep images in files of their own"
    )


def too_many_slides() -> str:
    return f"more than {SLIDES:,} slides; split the deck"
