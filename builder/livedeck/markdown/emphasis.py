"""`**` that touches punctuation, as in `**Note:**text` and all through Korean and Chinese."""

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline, emphasis


def touching_emphasis(md: MarkdownIt) -> None:
    md.inline.ruler.at("emphasis", touching)


def touching(state: StateInline, silent: bool) -> bool:
    start = state.pos
    if not emphasis.tokenize(state, silent):
        return False
    if state.src.startswith("**", start):
        before, after = state.src[max(start - 1, 0) : start], state.src[state.pos : state.pos + 1]
        if before.strip() and after.strip() and before.isalnum() != after.isalnum():
            for delimiter in state.delimiters[start - state.pos :]:
                delimiter.open = delimiter.open or before.isalnum()
                delimiter.close = delimiter.close or before not in "([{“‘/-–—"
    return True
