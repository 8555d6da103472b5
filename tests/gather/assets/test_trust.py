import base64

import pytest
from support.building import built, png

from livedeck.diagnostics import DeckError

SECRET = b"nobody may read this!"


@pytest.fixture
def talk(tmp_path):
    (tmp_path / "private.txt").write_bytes(SECRET)
    folder = tmp_path / "talk"
    (folder / ".git").mkdir(parents=True)
    (folder / ".git" / "config").write_bytes(SECRET)
    (folder / "link.txt").symlink_to(tmp_path / "private.txt")
    (folder / "up").symlink_to(tmp_path)
    return folder


@pytest.mark.parametrize("single_file", [False, True])
@pytest.mark.parametrize(
    "template", ["text\n\n![]({})", 'text\n\n<a href="{}">a</a>', "---\ntitle: T\ncss: {}\n---\na"]
)
@pytest.mark.parametrize(
    "name",
    ["../private.txt", "..%2Fprivate.txt", "link.txt", "LINK.txt", "up/private.txt", ".git/config"],
)
def test_no_file_outside_the_project_is_published(talk, template, name, single_file):
    result = built(talk, {"deck.md": template.format(name)}, single_file=single_file)
    assert result.assets == {}
    assert base64.b64encode(SECRET).decode() not in result.text()
    assert [line for _, line, _ in result.warnings] == [3]


@pytest.mark.parametrize("prefix", ["", "file://"])
def test_an_absolute_path_is_not_followed(talk, prefix):
    result = built(talk, {"deck.md": f'<img src="{prefix}{talk.parent}/private.txt">'})
    assert not result.holds(SECRET)
    assert str(talk.parent) not in result.text()
    assert result.warnings == [("deck.md", 1, "asset")]


def test_stylesheets_scripts_and_pages_cannot_reach_out_either(talk):
    files = {
        "deck.md": '---\ncss: a.css\nscripts: a.js\n---\n<iframe src="a.html"></iframe>',
        "a.css": "a { background: url(../private.txt) }",
        "a.js": 'fetch("../private.txt"); fetch("link.txt")',
        "a.html": '<img src="link.txt"><script>fetch("up/private.txt")</script>',
    }
    result = built(talk, files)
    assert not result.holds(SECRET)
    assert result.warnings == [("a.css", 1, "asset"), ("a.html", 1, "asset")]


def test_the_project_is_the_enclosing_checkout(talk):
    files = {"week1/deck.md": "![](../logo.png)", "logo.png": png()}
    assert list(built(talk, files, "week1/deck.md").assets.values()) == [png()]


def test_a_source_that_links_out_of_the_project_is_not_read(talk):
    (talk / "notes.md").symlink_to(talk.parent / "private.txt")
    with pytest.raises(DeckError, match="leads out of its project"):
        built(talk, {}, "notes.md")
    site = built(talk, {"a.md": "a", "b.md": "b"}, ".")
    assert not site.holds(SECRET)
    assert site.warnings == [("notes.md", 1, "source")]


def test_titles_and_file_names_stay_text(tmp_path):
    attack = "</title></script><img src=x onerror=alert(1)>"
    text = f'---\ntitle: "{attack}"\nauthor: "{attack}"\ndescription: "{attack}"\n---\na'
    result = built(tmp_path, {"a.md": text, "<img src=x onerror=alert(1)>.md": "b"}, ".")
    for name in result.site.files:
        if name.endswith(".html"):
            assert "<img src=x" not in result.text(name)
    assert "&lt;img src=x" in result.text()


WAYS_TO_NAME = [
    "[]({})",
    '<iframe src="{}"></iframe>',
    '<img src="{}">',
    "<style>a {{ background: url({}) }}</style>",
    "```text include={}\n```",
    "<!-- .include: {} -->",
]


def with_hidden_files(folder, text, head="title: T", **options):
    (folder / "plain.txt").symlink_to(".env")
    (folder / "plain.png").symlink_to(".env")
    files = {".env": SECRET, ".aws/keys.txt": SECRET, "deck.md": f"---\n{head}\n---\n{text}"}
    return built(folder, files, **options)


@pytest.mark.parametrize("template", WAYS_TO_NAME)
@pytest.mark.parametrize("name", [".env", ".aws/keys.txt", "a/../.env", "plain.txt", "plain.png"])
def test_a_hidden_file_is_refused(tmp_path, template, name):
    result = with_hidden_files(tmp_path, template.format(name))
    assert not result.holds(SECRET)
    assert [
        (each.location.line, "`files:`" in each.message) for each in result.report.warnings
    ] == [(4, True)]


@pytest.mark.parametrize("template", WAYS_TO_NAME)
@pytest.mark.parametrize(("name", "entry"), [(".env", ".env"), (".aws/keys.txt", ".aws")])
def test_a_hidden_file_that_is_listed_is_published(tmp_path, template, name, entry):
    result = with_hidden_files(tmp_path, template.format(name), f"files: [{entry}]")
    assert SECRET in result.assets.values() or SECRET.decode() in result.slides
    assert result.warnings == []


def test_a_pattern_does_not_list_hidden_files(tmp_path):
    result = built(tmp_path, {".env": SECRET, "deck.md": '---\nfiles: "*"\n---\n[](.env)'})
    assert not result.holds(SECRET)


def test_hidden_media_pass_and_so_does_all_beside_a_deck_in_a_hidden_folder(talk):
    text = '![](.assets/a.png) <video src=".assets/a.mp4"></video> [a](a.pdf) [b](.assets/a.mp3)'
    names = (".assets/a.png", ".assets/a.mp4", "a.pdf", ".assets/a.mp3")
    files = {".drafts/deck.md": text} | {f".drafts/{name}": name for name in names}
    result = built(talk, files, ".drafts/deck.md")
    assert (len(result.assets), result.warnings) == (4, [])
