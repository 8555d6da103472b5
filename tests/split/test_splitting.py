import pytest
from support.loading import clean, load, refusal, text_of, texts

from livedeck.read import limits


@pytest.mark.parametrize(
    ("source", "columns"),
    [
        ("a⏎H:⏎b⏎V: ⏎c", [["a"], ["b", "c"]]),
        ("a⏎H:\xa0⏎b⏎ V:→\u200b⏎c", [["a"], ["b", "c"]]),
        ("H:⏎# First", [["First"]]),
        ("<!-- a -->⏎⏎H:⏎b", [["b"]]),
        ("a⏎V:⏎H:⏎b", [["a", ""], ["b"]]),
        ("a⏎H:⏎USB to HDMI or AV: both work", [["a"], ["USB to HDMI or AV: both work"]]),
        ("a⏎H:⏎V: the volume⏎Note: b", [["a"], ["V: the volume Note: b"]]),
        ("a⏎H:⏎b⏎⏎---⏎⏎c", [["a"], ["b c"]]),
        ("a⏎⏎---⏎⏎b⏎⏎----⏎⏎c⏎--⏎d", [["a"], ["b", "c", "d"]]),
        ("```⏎H:⏎```⏎---⏎b", [["H:"], ["b"]]),
        ("---⏎# a⏎---⏎b", [["a"], ["b"]]),
        ("---⏎Agenda: today⏎---⏎b", [["Agenda: today"], ["b"]]),
        ("costs $$⏎H:⏎more $$", [["costs $$"], ["more $$"]]),
        ("a `b⏎H:⏎c` $d⏎H:⏎e$", [["a `b"], ["c` $d"], ["e$"]]),
        ("```⏎a }```⏎H:⏎b", [["a }"], ["b"]]),
    ],
)
def test_columns(tmp_path, source, columns):
    assert texts(clean(tmp_path, source)) == columns


@pytest.mark.parametrize(
    "form",
    [
        "```yaml⏎{}⏎```",
        "~~~~⏎~~~⏎{}⏎~~~~",
        "- a⏎  ```⏎{}⏎  ```",
        "<!--⏎{}⏎-->",
        "<script>⏎{}⏎</script>",
        "<style>⏎{}⏎</style>",
        "<pre>⏎{}⏎</pre>",
        "<pre><code>⏎{}⏎</code></pre>",
        "$$⏎{}⏎$$",
        r"\[⏎{}⏎\]",
        r"\begin{{a}}⏎{}⏎\end{{a}}",
    ],
)
def test_nothing_splits_within(tmp_path, form):
    [slide] = clean(tmp_path, "a⏎⏎" + form.format("x = 1⏎---⏎⏎H:⏎N:⏎Note: y")).slides
    assert slide.notes == ""


@pytest.mark.parametrize(
    "source",
    [
        "a⏎N:⏎say hello⏎N:⏎then wave",
        "H:⏎a⏎N:⏎say hello⏎then wave",
        "a⏎Note: say hello⏎Notes:⏎then wave⏎---⏎b",
    ],
)
def test_notes(tmp_path, source):
    slide = clean(tmp_path, source).slides[0]
    assert (text_of(slide.html), text_of(slide.notes)) == ("a", "say hello then wave")


@pytest.mark.parametrize("line", ["N: smile", "V:Next", "H: # Next"])
def test_a_separator_with_text_after_it_is_text_and_warns(tmp_path, line):
    deck, [(number, message)] = load(tmp_path, f"H:⏎a⏎{line}")
    assert (texts(deck), number) == ([[f"a {line}"]], 3)
    assert "line of its own" in message


def test_each_line_knows_its_place(tmp_path):
    slide = clean(tmp_path, "---⏎title: a⏎---⏎b⏎H:⏎⏎c⏎N:⏎d⏎").slides[1]
    assert (slide.source, [each.line for each in slide.locations]) == ("c\nN:\nd", [7, 8, 9])


def test_an_empty_file_is_one_slide_and_a_warning(tmp_path):
    deck, warnings = load(tmp_path, "")
    assert (texts(deck), warnings) == ([[""]], [(1, "the deck is empty; write a slide")])


@pytest.mark.parametrize(
    ("keys", "body"),
    [
        ("separator: <!--s-->⏎verticalSeparator: <!--v-->", "a⏎<!--s-->⏎b <!--v--> c"),
        (r"separator: '^\n\n\n'⏎verticalSeparator: '^\n\n'", "a⏎⏎⏎⏎b⏎⏎⏎c"),
        (r'separator: "\r\n===\r\n"', "a⏎===⏎b⏎----⏎c"),
        ("separator: '***'⏎verticalSeparator: '+++'", "a⏎***⏎b⏎+++⏎c"),
        ("verticalSeparator: down", "a⏎---⏎b⏎down⏎c"),
        ("separator: ^(?=# )⏎verticalSeparator: ^(?=## )", "# a⏎# b⏎## c"),
        (r"slides:⏎  separator: ^\s*---\s*$⏎  separator_vertical: ^\s*-v-\s*$", "a⏎---⏎b⏎-v-⏎c"),
    ],
)
def test_the_authors_separators(tmp_path, keys, body):
    assert texts(clean(tmp_path, f"---⏎{keys}⏎---⏎{body}")) == [["a"], ["b", "c"]]


def test_the_authors_separators_spare_code_and_tables(tmp_path):
    keys = "separator: '---'⏎notesSeparator: 'Say:'"
    [slide] = clean(tmp_path, f"---⏎{keys}⏎---⏎|a|⏎|---|⏎```⏎---⏎Say:⏎```⏎say: b").slides
    assert (text_of(slide.html), text_of(slide.notes)) == ("a --- Say:", "b")


def test_a_broken_pattern_is_refused(tmp_path):
    message = refusal(tmp_path, "---⏎title: a⏎separator: (a⏎---⏎b")
    assert message.startswith("deck.md:3: this separator is no regular expression")


def test_a_pattern_cannot_hang_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "SEPARATOR_SECONDS", 1)
    assert "did not end within" in refusal(tmp_path, f"---⏎separator: (a+)+b⏎---⏎{'a' * 60}")
