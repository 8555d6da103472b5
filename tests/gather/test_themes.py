import re

import pytest
from support.building import built
from support.presenting import THEMES

from livedeck.diagnostics import DeckError
from livedeck.resources import read


def with_theme(folder, theme, **files):
    return built(folder, {"deck.md": f"---\ntitle: T\ntheme: {theme}\n---\n# A\n", **files})


def theme_of(deck):
    return re.search(r'<html [^>]*data-theme="(.*?)"', deck.text())[1]


def test_black_is_the_default_among_sixteen(tmp_path):
    assert theme_of(built(tmp_path, {"deck.md": "# A"})) == "black"
    assert len(set(THEMES)) == 16


@pytest.mark.parametrize("written", ["sky", "Sky", "css/theme/sky.css", "dist/theme/sky.css"])
def test_a_stock_theme_as_other_tools_name_it(tmp_path, written):
    assert theme_of(with_theme(tmp_path, written)) == "sky"


@pytest.mark.parametrize(("written", "nearest"), [("solarised", "solarized"), ("papr", "paper")])
def test_an_unknown_theme_names_the_nearest(tmp_path, written, nearest):
    with pytest.raises(DeckError, match=rf"deck.md:3: error: .*did you mean '{nearest}'"):
        with_theme(tmp_path, written)


@pytest.mark.parametrize(
    ("written", "cause"), [("brand.css", "does not exist"), ("../brand.css", "outside")]
)
def test_an_unavailable_theme_file_is_an_error(tmp_path, written, cause):
    with pytest.raises(DeckError, match=rf"deck.md:3: error: .*{cause}"):
        with_theme(tmp_path, written)


@pytest.mark.parametrize(("file", "name"), [("brand.css", "brand"), ("ink.css", "ink.css")])
def test_an_authors_theme_is_named_after_its_file(tmp_path, file, name):
    deck = with_theme(tmp_path, file, **{file: ":root { --r-link-color: #123456 }"})
    assert theme_of(deck) == name
    assert deck.holds(b"#123456")


def test_stylesheets_name_only_fonts_that_are_shipped(tmp_path):
    files = built(tmp_path, {"deck.md": "$x$"}).site.files
    css = "".join(read(data).decode() for name, data in files.items() if name.endswith(".css"))
    urls = re.findall(r"""url\(["']?(?:\./)?(?!["']?data:image)([^)"']*)""", css)
    assert "@import" not in css
    assert {f"runtime/{url}" for url in urls} == {n for n in files if n.endswith(".woff2")}


def test_all_themes_fit_in_a_small_single_file(tmp_path):
    files = built(tmp_path, {"deck.md": "# A\n$x$"}, single_file=True).site.files
    assert sum(len(read(data)) for data in files.values()) <= 3_000_000
