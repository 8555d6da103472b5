"""`::: quiz`: a task list whose items are answers, each with its reason."""

from livedeck.resources import content_hash
from livedeck.tree.html_names import BLOCKS
from livedeck.tree.nodes import Division, Element, Warn


def make_quizzes(root: Element, warn: Warn) -> None:
    for block in root.find(Division):
        if "quiz" in block.classes:
            lists = [each for each in block.elements() if each.tag in ("ul", "ol")]
            if lists:
                _make_quiz(block, lists[-1], warn)


def _make_quiz(block: Element, answers: Element, warn: Warn) -> None:
    items = list(answers.elements())
    if not all("task" in item.classes for item in items):
        warn(block.line, "begin each answer of this quiz with [ ], or the right one with [x]")
        return
    for item in items:
        _make_answer(item, block.line, warn)
    if not any("data-right" in item.attributes for item in items):
        warn(block.line, "this quiz has no right answer; begin one with [x]")
    terms = [block.text(), *("data-right" in item.attributes for item in items)]
    block.update({"data-quiz": content_hash(ascii(terms).encode())})
    answers.update({"class": "quiz-answers", "aria-live": "polite"})


def _make_answer(item: Element, line: int, warn: Warn) -> None:
    box, *content = item.content()
    assert isinstance(box, Element)
    rest = item.children[item.children.index(box) + 1 :]
    if content and isinstance(content[0], Element) and content[0].tag == "p":
        rest = [*content[0].children, *content[1:]]
    blocks = (n for n, each in enumerate(rest) if isinstance(each, Element) and each.tag in BLOCKS)
    start = next(blocks, len(rest))
    words = Element("span", {}, rest[:start])
    reason = Element("div", {"class": "quiz-reason", "hidden": ""}, rest[start:])
    match reason.content():
        case [Element(tag="blockquote") as quotation]:
            reason.children = quotation.children
        case [Element(tag="ul") as nested] if len(nested.content()) == 1:
            reason.children = next(nested.elements()).children
        case []:
            message = f'the answer "{words.text()[:40]}" has no reason; add an indented `>` line'
            warn(line, message)
    button = {"type": "button", "class": "quiz-answer", "aria-pressed": "false"}
    item.attributes.pop("class")
    item.attributes |= {"data-right": ""} if "checked" in box.attributes else {}
    item.children = [Element("button", button, [words]), reason]
