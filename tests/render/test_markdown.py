"""The cases of tests/fixtures/markdown: a name, the source, and the HTML, one line each."""

import re
from pathlib import Path

import pytest
from support.loading import clean

FILES = sorted((Path(__file__).parents[1] / "fixtures" / "markdown").glob("*.txt"))
CASES = [
    pytest.param(*case.splitlines()[1:], id=f"{file.stem}: {case.splitlines()[0]}")
    for file in FILES
    for case in file.read_text(encoding="utf-8").split("\n\n")
]


def compact(html):
    """Without the line ends that do not show."""
    parts = re.split(r"(?s)(<(?:pre|script|svg)\b.*?</(?:pre|script|svg)>)", html)
    parts[::2] = [re.sub(r"\b\n\b", " ", part).replace("\n", "") for part in parts[::2]]
    return "".join(parts).replace("\n", "⏎")


@pytest.mark.parametrize(("source", "html"), CASES)
def test_markdown(tmp_path, source, html):
    [slide] = clean(tmp_path, source.replace("&nbsp;", "\xa0")).slides
    assert compact(slide.html) == html
