from unittest.mock import Mock

import numpy as np
import pytest

from livedeck.kernel.views import to_view
from livedeck.live import Column, Plot, Row, Scene, Text
from quat_core import Quaternion


def rich(**answers):
    methods = {f"_repr_{name}_": lambda _, answer=a: answer for name, a in answers.items()}
    return type("Rich", (), {**methods, "__repr__": lambda _: "Rich()"})()


class Offering:
    def __init__(self, bundle):
        self._bundle = bundle

    def _repr_mimebundle_(self, include, exclude):
        return self._bundle

    def __repr__(self):
        return "Offering()"


def shape(view):
    return (
        {view["kind"]: list(map(shape, view["children"]))} if "children" in view else view["kind"]
    )


def test_plain_values_are_text():
    assert to_view(None) == {"kind": "none"}
    assert to_view("<b>$x$") == {"kind": "plain", "text": "<b>$x$", "code": False}
    for value in (3, (1, "a"), [[1], [2]], [], {"a": 1}, np.eye(2), Quaternion, Mock()):
        assert to_view(value) == {"kind": "plain", "text": repr(value), "code": True}


def test_long_text_is_cut():
    assert to_view("x" * 25_000)["text"] == "x" * 20_000 + "… (5,000 more characters)"


@pytest.mark.parametrize("latex", ["x^2", "$x^2$", " $$ x^2 $$\n", r"\[x^2\]", ("$x^2$", {})])
def test_latex_loses_its_delimiters(latex):
    assert to_view(rich(latex=latex))["tex"] == "x^2"


def test_latex_with_words_between_formulas_is_text():
    assert to_view(rich(latex="$a$ or $b$")).items() >= {"text": "$a$ or $b$"}.items()


def test_the_first_method_that_answers_is_used():
    assert to_view(rich(html="<b>", latex="x")) == {"kind": "html", "html": "<b>"}
    assert to_view(rich(html=None, svg="<svg/>")) == {"kind": "svg", "svg": "<svg/>"}
    assert to_view(rich(png=b"abc"))["url"] == "data:image/png;base64,YWJj"
    assert to_view(rich(html=None))["text"] == "Rich()"


def test_sequences_of_views_are_rows():
    view = to_view(Column([Scene(), (Plot(), 3, [1, 2], None)], Row(Text("a"), "b")))
    first = {"row": ["scene", {"row": ["plot", "plain", "plain", "none"]}]}
    assert shape(view) == {"column": [first, {"row": ["text", "plain"]}]}


def test_a_long_list_of_values_is_text():
    assert shape(to_view([Quaternion.identity()] * 2)) == {"row": ["math", "math"]}
    assert shape(to_view([Quaternion.identity()] * 100)) == "plain"


def test_a_list_that_holds_itself():
    values = [Text("a")]
    values.append(values)
    assert shape(to_view(values)) == {"row": ["text", "plain"]}


def test_a_bundle_shows_its_best_form():
    def offering(bundle):
        return to_view(Offering(bundle))

    assert offering({"image/gif": b"abc"})["url"] == "data:image/gif;base64,YWJj"
    assert offering({"application/json": {"é": 1}})["text"] == '{\n  "é": 1\n}'
    assert offering({"text/plain": "<b>"}) == {"kind": "plain", "text": "<b>", "code": True}
    assert offering({})["text"] == "Offering()"
    assert to_view([Offering({"text/plain": "a"})])["text"] == "[Offering()]"


@pytest.mark.parametrize(("more", "text"), [({}, "Offering()"), ({"text/plain": "map"}, "map")])
def test_a_bundle_that_cannot_be_drawn_says_so_and_shows_its_text(more, text):
    view = to_view(Offering({"application/geo+json": {}, **more}))
    reason = "a slide cannot show application/geo+json"
    assert view == {"kind": "failure", "reason": reason, "text": text}


def test_a_picture_keeps_the_size_in_its_metadata():
    assert to_view(rich(png=(b"picture", {"width": 200})))["size"] == {"width": 200}
    bundle = ({"image/png": "cGljdHVyZQ=="}, {"image/png": {"height": 50}})
    assert to_view(Offering(bundle))["size"] == {"height": 50}
