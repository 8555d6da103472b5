"""What real notebooks hold beyond slides and cells."""

import re

import pytest
from support.building import built
from support.loading import clean, load, refusal, text_of
from support.notebooks import code, markdown, notebook, printed, shown

NAME = "deck.ipynb"
HALF = {"cell_style": "split"}


def deck_of(folder, *cells, files=None):
    return clean(folder, notebook(*cells), files, NAME)


@pytest.mark.parametrize(
    ("kernel", "info", "told"),
    [
        ({"name": "sagemath", "language": "sage"}, {"name": "python", "version": "3.11"}, "sage"),
        ({"name": "sagemath-9.1", "language": ""}, {"name": "python", "version": "3.7"}, "sage"),
        ({"name": "xonsh", "language": "xonsh"}, {"name": "python"}, "xonsh"),
        ({"name": "python2", "language": "python"}, {}, "Python 2"),
        ({"name": "conda-root-py"}, {"name": "python", "version": "2.7.13"}, "Python 2"),
        ({"name": "python2", "language": "python"}, {"name": "python", "version": "3.6.1"}, None),
        ({"name": "sagemaker", "language": "python"}, {"name": "python"}, None),
        ({}, {}, None),
    ],
)
def test_only_python_3_runs(tmp_path, kernel, info, told):
    cell = code("7/2", None, shown(plain="3"))
    deck, warnings = load(
        tmp_path, notebook(cell, kernelspec=kernel, language_info=info), name=NAME
    )
    assert [each.mode for each in deck.cells] == ["stored" if told else "live"]
    assert deck.cells[0].stored[0]["view"]["text"] == "3"
    assert [f"is in {told}" in message for _, message in warnings] == [True] * bool(told)


@pytest.mark.parametrize("in_pieces", [False, True])
def test_a_stored_progress_bar_shows_its_final_state(tmp_path, in_pieces):
    steps = ["start\n", *(f"\r{n:>30} of 20000" for n in range(1, 20_001)), "\r\ndone\n"]
    outputs = map(printed, steps if in_pieces else ["".join(steps)])
    (item,) = deck_of(tmp_path, code("work()", None, *outputs)).cells[0].stored
    assert item["text"].split() == ["start", "20000", "of", "20000", "done"]


def test_a_flood_of_stored_text_keeps_its_end(tmp_path):
    output = printed("".join(f"step {n}\n" for n in range(100_000)))
    (item,) = deck_of(tmp_path, code("work()", None, output)).cells[0].stored
    assert item["text"].endswith("step 99998\nstep 99999\n") and len(item["text"]) < 410_000


@pytest.mark.parametrize(
    ("metadata", "size"),
    [
        ({"image/png": {"width": 300, "height": 200}}, {"width": 300, "height": 200}),
        ({"image/png": {"height": "120px"}}, {"height": 120}),
        ({"image/png": {"width": "50%"}, "needs_background": "light"}, None),
        ({"image/png": [1], "width": -1}, None),
    ],
)
def test_a_stored_picture_keeps_its_size(tmp_path, metadata, size):
    deck = deck_of(tmp_path, code("draw()", None, shown(png=True) | {"metadata": metadata}))
    assert deck.cells[0].stored[0]["view"].get("size") == size


def outline(slide):
    html = re.sub(r'<div class="([a-z ]+)">', r"[\1:", slide.html).replace("</div>", "]")
    return text_of(html).replace(" ]", "]").replace(": ", ":").replace("] ", "]")


def test_split_cells_pair_up(tmp_path):
    halves = [markdown(letter, metadata=HALF) for letter in "abc"]
    deck = deck_of(tmp_path, markdown("T", "slide"), *halves, markdown("d"), markdown("e", "slide"))
    assert outline(deck.slides[0]) == "T [columns:[column:a][column:b]][columns:[column:c]]d"


def test_split_cells_keep_their_turns(tmp_path):
    left, right = (markdown(letter, "fragment", metadata=HALF) for letter in "ab")
    unseen = code("x = 1", "skip", metadata=HALF)
    deck = deck_of(tmp_path, markdown("T", "slide"), left, unseen, right, markdown("c"))
    row = "[columns:[column:a][column fragment:b]]"
    assert outline(deck.slides[0]) == f"T [fragment:{row}][fragment:c]"


def test_load_puts_the_code_of_the_file_into_the_cell(tmp_path):
    cell = code('a = 1\n%load "answers/the first.py"\nb')
    deck = deck_of(tmp_path, cell, files={"answers/the first.py": "import math\nb = a\n"})
    lines = ["a = 1", '# %load "answers/the first.py"', "import math", "b = a", "b", ""]
    assert deck.cells[0].source.split("\n") == lines


@pytest.mark.parametrize(("name", "why"), [("gone.py", "does not exist"), (".keys.py", "hidden")])
def test_load_says_what_it_cannot_take(tmp_path, name, why):
    deck, warnings = load(tmp_path, notebook(code(f"a\n%load {name}")), {".keys.py": "key"}, NAME)
    assert deck.cells[0].source == f"a\n%load {name}\n"
    assert [(line, why in message) for line, message in warnings] == [(2, True)]


@pytest.mark.parametrize(
    "cell",
    [
        code("<<<<<<< ours\n=======\n" * 20_000),
        code("a", None, shown(html="<script>" * 400_000)),
        code("a", None, shown(html="<script></script>" + "<!--" * 400_000)),
        code("a" + " \n" * 400_000 + "b"),
    ],
    ids=["conflicts", "scripts", "comments", "blank lines"],
)
def test_input_that_a_quadratic_reader_would_never_finish(tmp_path, cell):
    assert len(deck_of(tmp_path, cell).cells) == 1


def test_a_conflict_is_found_after_one_that_is_unfinished(tmp_path):
    cell = code("a\n<<<<<<< ours\n<<<<<<< ours\n=======\n>>>>>>> theirs")
    assert refusal(tmp_path, notebook(cell), name=NAME).startswith("deck.ipynb:cell 1:2: a merge")


def test_the_files_that_results_name_are_copied_but_no_hidden_one_and_no_deck(tmp_path):
    html = '<img src=a.png><a href=".env"></a><a href="deck.ipynb"></a><a href="gone.txt"></a>'
    cells = (
        code("f()", None, shown(html=html), shown(markdown="![](b.png)")),
        code('f(url="c.png")'),
    )
    files = {name: name for name in ("a.png", "b.png", "c.png", ".env")}
    result = built(tmp_path, {NAME: notebook(*cells), **files}, NAME)
    assert sorted(result.assets.values()) == [b"a.png", b"b.png", b"c.png"]
    assert [each.message[:16] for each in result.report.warnings] == [".env is a hidden"]
