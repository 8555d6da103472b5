"""What Quarto's passes share."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from livedeck.dialects.document import Document
from livedeck.dialects.quarto.options import Options
from livedeck.tree.nodes import Element, Node


class Context(NamedTuple):
    document: Document
    options: Options
    shares_names: bool


Pass = Callable[[Element, Context], Iterable[Node] | None]
"""It gives what replaces the node, or None to keep it."""
