"""Each dialect reads as its own tool does, but for the differences that the docs list."""

from pathlib import Path

import pytest
from support.references import TOOLS, cases_of, our_outline

CASES = [(tool, case) for tool in TOOLS for case in cases_of(tool)]


@pytest.mark.parametrize(("tool", "case"), CASES, ids=[f"{t}: {case.name}" for t, case in CASES])
def test_it_reads_as_its_tool(tmp_path, tool, case):
    assert case.theirs and case.ours != case.theirs
    assert our_outline(tmp_path, tool, case.source) == (case.ours or case.theirs)


def test_the_docs_list_each_difference():
    docs = (Path(__file__).parents[2] / "docs" / "other-tools.md").read_text(encoding="utf-8")
    listed = " ".join(docs.partition("## Differences on purpose")[2].lower().split())
    assert [case.name for _, case in CASES if case.ours and case.name.lower() not in listed] == []
