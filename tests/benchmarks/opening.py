"""From opening a page to a deck that shows typeset maths and answers keys."""

from statistics import median

from playwright.sync_api import sync_playwright
from support.static_host import static_host
from support.viewer import launch

from benchmarks.building import build_once
from benchmarks.decks import write_deck
from benchmarks.figures import Figure

ROUNDS = 3

# One probe for both tools. Each frame it looks for typeset maths on the shown slide; from then on
# it presses an arrow key, until the slide changes. It ends with the frame that shows the change.
_PROBE = """
window.opened = new Promise((resolve) => {
  const shown = () => document.querySelector(".bespoke-marp-active, .slides > section.present");
  let first;
  const look = () => {
    first ??= shown()?.querySelector(".katex") ? shown() : undefined;
    const key = {key: "ArrowRight", keyCode: 39, which: 39, bubbles: true};
    if (first && shown() === first) document.body.dispatchEvent(new KeyboardEvent("keydown", key));
    if (first && shown() !== first) setTimeout(() => resolve(performance.now()));
    else requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
});
"""


def seconds_to_open(browser, url):
    """With an empty cache. Marp's page asks a CDN for KaTeX's fonts; that is refused at once."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.route("https://**", lambda route: route.abort())
        page = context.new_page()
        page.add_init_script(_PROBE)
        page.goto(url, wait_until="commit")
        return page.evaluate("window.opened") / 1000


def figures(folder):
    with sync_playwright() as playwright, launch(playwright) as browser, static_host(folder) as url:
        for count, target in [(60, "≤ 1"), (600, "≤ 0.5")]:
            pages = [build_once(t, write_deck(folder, t, count))[2] for t in ("livedeck", "marp")]
            urls = [url + page.relative_to(folder).as_posix() for page in pages]
            rounds = [[seconds_to_open(browser, each) for each in urls] for _ in range(ROUNDS)]
            ours, theirs = map(median, zip(*rounds, strict=True))
            yield Figure(f"Opening, {count} slides", ours, "s", target, "Marp", theirs)
