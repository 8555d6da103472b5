"""What tests of the presenting page ask of it."""

import json

from support.command import CHECKOUT

_CATALOGUE = json.loads((CHECKOUT / "themes/catalogue.json").read_bytes())
THEMES = [*_CATALOGUE["own"], *_CATALOGUE["stock"]]


def show(page, column, row=0):
    page.evaluate("([column, row]) => livedeckStage.show(column, row)", [column, row])


def position(page):
    """The column and row of the shown slide."""
    return tuple(page.evaluate("[Reveal.getIndices().h, Reveal.getIndices().v]"))


def wait_for_theme(page, name):
    page.wait_for_function("name => document.documentElement.dataset.theme === name", arg=name)


def pick_theme(page, name):
    page.keyboard.press("t")
    page.get_by_role("dialog").get_by_role("button", name=name, exact=True).click()
    wait_for_theme(page, name)


def style(page, selector, name):
    script = "(element, name) => getComputedStyle(element).getPropertyValue(name)"
    return page.locator(selector).first.evaluate(script, name)


def in_view(page, selector):
    """Whether every such element lies wholly inside the window."""
    return page.eval_on_selector_all(
        selector,
        """found => found.length > 0 && found.map(each => each.getBoundingClientRect()).every(
          box => box.width > 0 && box.left >= -1 && box.top >= -1
            && box.right <= innerWidth + 1 && box.bottom <= innerHeight + 1)""",
    )
