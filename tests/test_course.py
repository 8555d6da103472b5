import re

import pytest
from support.building import built, png

from livedeck.diagnostics import DeckError, UsageError

COURSE = {
    "README.md": "# Geometry 101\n\nTen weeks on *rotation*.",
    "week10.md": "---\ntitle: Splines\ndescription: Smooth paths\n---\n[back](week2.md#/1)",
    "week2.md": "# Frames\n\nLeft and right\nH:\n<!-- .include: common.md -->\n![](logo.png)",
    "common.md": "Shared words",
    "lab/index.md": "[a](../week10.html) [b](../week2.md?theme=sky) [c](index.md) ![](../logo.png)",
    "exam.md": "---\ndraft: true\n---\nThe answers ![](gone.png)",
    "_scratch.md": "The answers",
    "node_modules/x/a.md": "The answers",
    "logo.png": png(),
}


def test_a_folder_gives_an_index_and_a_page_for_each_deck(tmp_path):
    result = built(tmp_path, COURSE, ".")
    pages = ["lab/index.html", "week2/index.html", "week10/index.html"]
    assert [page.path for page in result.site.pages] == pages
    index = result.text()
    assert re.findall(r'<a href="([^"]+)"', index) == pages
    for text in ("<title>Geometry 101", "Ten weeks on rotation.", "Smooth paths", "Left and right"):
        assert text in index
    assert "Shared words" in result.text("week2/index.html")
    assert not result.holds(b"The answers")
    assert result.warnings == []


def test_decks_share_one_runtime_and_one_copy_of_each_asset(tmp_path):
    result = built(tmp_path, COURSE, ".")
    [script] = [name for name in result.site.files if re.search(r"\bdeck\.\w+\.js$", name)]
    [logo] = result.assets
    for page in ("lab/index.html", "week2/index.html"):
        assert f'src="../{script}"' in result.text(page)
        assert f'src="../{logo}"' in result.text(page)


def test_links_between_decks_lead_to_their_pages(tmp_path):
    result = built(tmp_path, COURSE, ".")
    assert re.findall(r'<a href="([^"]+)"', result.text("lab/index.html")) == [
        "../week10/index.html", "../week2/index.html?theme=sky", "#/",
    ]  # fmt: skip
    assert 'href="../week2/index.html#/1"' in result.text("week10/index.html")


def test_a_link_to_a_draft_warns_and_publishes_nothing(tmp_path):
    result = built(tmp_path, {**COURSE, "week10.md": "a\n\n[exam](exam.md)"}, ".")
    assert result.warnings == [("week10.md", 3, "link")]
    assert not result.holds(b"The answers")


def test_a_folder_of_one_deck_is_that_deck(tmp_path):
    result = built(tmp_path, {"talk.md": "Hello", "README.md": "About"}, ".")
    assert [page.path for page in result.site.pages] == ["index.html"]


def test_sharing_metadata(tmp_path):
    text = "---\ndescription: D\nurl: https://example.org/a\nimage: a.png\n---\n# T"
    page = built(tmp_path, {"deck.md": text, "a.png": png()}).text()
    found = dict(re.findall(r'property="og:(\w+)" content="([^"]*)"', page))
    assert (found["title"], found["description"]) == ("T", "D")
    assert re.fullmatch(r"https://example\.org/a/assets/a\.\w+\.png", found["image"])


@pytest.mark.parametrize(
    ("files", "options", "error", "message"),
    [
        ({"a.txt": ""}, {}, UsageError, "holds no deck"),
        ({"a.md": "---\ndraft: true\n---\na"}, {}, UsageError, "is a draft"),
        ({"a.md": "a", "b.md": "b"}, {"single_file": True}, UsageError, "takes one deck"),
        ({"a.md": "a", "a/index.md": "b"}, {}, DeckError, "rename one"),
        ({"a.md": "a", "b.md": "---\ntitle: [\n---\nb"}, {}, DeckError, r"b\.md:\d"),
    ],
)
def test_a_folder_that_cannot_be_built(tmp_path, files, options, error, message):
    with pytest.raises(error, match=message):
        built(tmp_path, files, ".", **options)
