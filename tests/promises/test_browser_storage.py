"""What earlier versions left in a viewer's browser."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support.cells import go_to, show
from support.command import build_source
from support.engines.window import until
from support.static_host import static_host

STORED = Path(__file__).with_name("release-0.1") / "browser"
PROGRESS = Path(__file__).with_name("progress-1")

FILL_CACHES = """async stored => {
    for (const [name, entries] of Object.entries(stored)) {
        for (const [url, {type, body}] of Object.entries(entries)) {
            const response = new Response(body, {headers: {"Content-Type": type}});
            await (await caches.open(name)).put(url, response);
        }
    }
}"""
IS_KEPT = """async () => {
    const kept = await (await caches.match(location.pathname))?.text();
    return kept?.includes(document.querySelector("script[src]").getAttribute("src"));
}"""


@pytest.fixture(scope="module")
def www(tmp_path_factory):
    folder = tmp_path_factory.mktemp("www")
    build_source(STORED / "talk.md", folder / "talk")
    (folder / "index.html").write_text('<link rel="icon" href="data:,">')
    return folder


def test_edits_the_theme_and_the_offline_copy_are_all_there(viewer, www):
    page = viewer.context.new_page()
    with static_host(www) as host:
        page.goto(host)
        storage = json.loads((STORED / "local-storage.json").read_bytes())
        page.evaluate("stored => Object.assign(localStorage, stored)", storage)
        caches = json.loads((STORED / "caches.json").read_text().replace("HOST/", host))
        page.evaluate(FILL_CACHES, caches)

        page.goto(f"{host}talk/")
        page.wait_for_selector(".reveal.ready")
        assert page.get_attribute("html", "data-theme") == "sky"
        assert show(page, "sums").reaches("ready").text == "42"
        assert show(page, "products").reaches("ready").source == "factor = 7\nfactor * 2"
        page.wait_for_function("navigator.serviceWorker.controller")
        # The host must not go in the midst of those downloads.
        until(lambda: page.evaluate(IS_KEPT), "the page is kept")
    assert viewer.take_faults() == []

    page.goto(f"{host}talk/week1/")
    assert page.inner_text("h1") == "Week 1"
    assert page.evaluate("document.querySelector('img').naturalWidth") == 7
    # The service worker asks for a newer page first.
    assert [each for each in viewer.take_faults() if "/talk/week1/ " not in each] == []
    page.close()
    viewer.take_faults()


@pytest.mark.parametrize("viewer", [{"service_workers": "block"}], indirect=True)
def test_a_students_verdicts_and_answers_are_all_there(viewer, www):
    build_source(PROGRESS / "lesson.md", www / "lesson")
    storage = (PROGRESS / "local-storage.json").read_text()
    viewer.context.add_init_script(f"if (location.host) Object.assign(localStorage, {storage})")
    with static_host(www) as host:
        page = viewer.open(f"{host}lesson/")
        expect(page.locator("#passed .live")).to_have_attribute("data-verdict", "pass")
        failed = show(page, "failed")
        assert failed.source == "def half(x): return x - 1"
        expect(failed.element).to_contain_text("Expected 2 from half(4), but got 3.")
        go_to(page, "quiz")
        expect(page.locator(".quiz-answer[aria-pressed=true]")).to_have_text("Seven")
        page.close()
