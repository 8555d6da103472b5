import pytest
from support.loading import clean, refusal, text_of, texts

CODE = {"code/a b.py": "def f():⏎    x = 1⏎    y = '```'⏎"}


def test_markdown_is_included_with_its_slides_and_lines(tmp_path):
    files = {"parts/a.md": "---⏎title: a⏎---⏎b⏎V:⏎<!-- .include: c.md -->⏎", "parts/c.md": "⏎c"}
    deck = clean(tmp_path, "a⏎H:⏎<!-- .include: parts/a.md -->⏎H:⏎d", files)
    assert texts(deck) == [["a"], ["b", "c"], ["d"]]
    places = [(slide.locations[0].path.name, slide.locations[0].line) for slide in deck.slides]
    assert places == [("deck.md", 1), ("a.md", 4), ("c.md", 2), ("deck.md", 5)]
    assert deck.included == {tmp_path / name for name in files}


def test_lines_of_a_code_file_become_a_cell(tmp_path):
    [cell] = clean(
        tmp_path, '- a⏎  ```python live include="code/a b.py" lines=2-⏎  ```', CODE
    ).cells
    assert cell.source == "x = 1\ny = '```'\n"
    assert (cell.location.path.name, cell.location.line) == ("a b.py", 2)


def test_included_code_splits_nothing(tmp_path):
    deck = clean(tmp_path, "```md include=a.md⏎```⏎b", {"a.md": "```⏎H:⏎<!-- .include: x -->"})
    assert texts(deck) == [["``` H: <!-- .include: x --> b"]]


def test_an_include_shown_as_code_is_not_followed(tmp_path):
    deck = clean(tmp_path, "````⏎<!-- .include: a.md -->⏎```c include=b⏎```⏎````")
    assert text_of(deck.slides[0].html).startswith("<!-- .include: a.md -->")


def test_a_cycle_is_an_error(tmp_path):
    message = refusal(tmp_path, "<!-- .include: a.md -->", {"a.md": "⏎<!-- .include: deck.md -->"})
    assert message.startswith("a.md:2: the includes form a cycle (deck.md → a.md → deck.md)")


@pytest.mark.parametrize(
    ("source", "start"),
    [
        ("<!-- .include: none.md -->", "none.md does not exist"),
        ("<!-- .include: ../private.md -->", "../private.md is outside"),
        ("```c include=link.md⏎```", "link.md is outside"),
        ("b <!-- .include: a.md -->", "an .include comment must stand on a line of its own"),
        ("```c include='code/a b.py' lines=2-9⏎```", "lines=2-9 is not within the file's 1-3"),
        ("```c include='code/a b.py' lines=x⏎```", "lines=x is no range"),
        ("```c include='code/a b.py'⏎b⏎```", "a fence with include= must be empty"),
    ],
)
def test_faults_name_their_line(tmp_path, source, start):
    folder = tmp_path / "project"
    folder.mkdir()
    (tmp_path / "private.md").write_text("secret")
    (folder / "link.md").symlink_to(tmp_path / "private.md")
    assert refusal(folder, f"a⏎⏎{source}", CODE).startswith(f"deck.md:3: {start}")
