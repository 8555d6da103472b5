"""Fenced code: cells, and listings with attributes."""

import re
from collections.abc import Iterator
from dataclasses import replace

from livedeck.dialects.cells import CellText, Showing, caption
from livedeck.dialects.quarto.context import Context
from livedeck.passes.code import number_lines, with_file_name
from livedeck.read.yaml_tree import Entry
from livedeck.tree.nodes import Code, Diagram, Element, Foreign, Node, text_node

_CELL = re.compile(r"\{([A-Za-z][\w-]*+)(?:[\s,]([^}]*+))?\}")
_KNITR_OPTION = re.compile(r"(echo|eval|include) *= *(T|F|TRUE|FALSE|true|false|True|False)\b")
_RUNS_INLINE = re.compile(r"\{\w+\} |r \w")
_IN_THE_BROWSER = ("pyodide", "pyodide-python")
_OF_EXERCISES = ("exercise", "check", "hint", "solution", "setup")


def cell(node: Element, context: Context) -> list[Node] | None:
    if node.tag == "code" and type(node) is Element and _RUNS_INLINE.match(node.text()):
        return [Foreign.unseen("inline code that runs", node.line, "it shows as code"), node]
    if not isinstance(node, Code) or not (info := _CELL.fullmatch(node.info)):
        return None
    document, language, showing = context.document, info[1].lower(), context.options.showing
    text = CellText.of(node.source.removesuffix("\n"), node.first_line, document)
    for key, value in _KNITR_OPTION.findall(info[2] or ""):
        text.options.setdefault(key, Entry(value[0] in "Tt", document.lines[node.line]))
    if language in _IN_THE_BROWSER:
        language, showing = "python", _in_the_browser(text, node.first_line)
    if language != "python":
        return list(_in_another_language(text, language, node.first_line, context))
    showing = text.showing(showing, document)
    return list(text.nodes(language, showing, document, shared=context.shares_names))


def _in_the_browser(text: CellText, line: int) -> Showing:
    """These wait for Run, unless told otherwise."""
    for key in ("echo", "error"):
        text.options.pop(key, None)
    said = [key for key in _OF_EXERCISES if text.options.pop(key, None)]
    if said:
        consequence = "its code is a plain cell, and its marking is left out"
        text.unread.append(Foreign.unseen("`exercise`", line, consequence))
    return (
        Showing(manual=True)
        if said in ([], ["exercise"])
        else Showing(runs="setup" in said).hidden()
    )


def _in_another_language(
    text: CellText, language: str, line: int, context: Context
) -> Iterator[Node]:
    """Its code stands in for its result, unless the cell itself hides it."""
    said = {key: entry.value for key, entry in text.options.items()}
    is_included = said.get("include") is not False
    if language == "mermaid":
        title = text.showing(Showing(), context.document).caption
        yield from text.unread
        if is_included:
            yield Diagram("div", line=text.line, source=text.code)
            yield from [caption(context.document.inline(title, line), line)] * bool(title)
        return
    showing = replace(Showing(runs=False), code=is_included and said.get("echo") is not False)
    yield from text.nodes(language, showing, context.document, shared=context.shares_names)
    if said.get("eval") is not False:
        instead = ", so its code shows instead" if showing.code else ""
        yield Foreign.unseen(f"`{{{language}}}` cell", line, f"only Python runs{instead}")
        words: list[Node] = [
            "This ",
            Element("code", {}, [text_node(language)]),
            " code is not run.",
        ]
        yield from [caption(words, line)] * is_included


def listing(node: Element, _: Context) -> list[Node] | None:
    if not isinstance(node, Code):
        return None
    said = node.options
    steps = said.pop("code-line-numbers", "true" if "numberLines" in node.classes else "false")
    first = said.pop("startFrom", "")
    if steps != "false":
        number_lines(node, "" if steps == "true" else steps, first)
    return with_file_name(node, said.pop("filename")) if "filename" in said else None
