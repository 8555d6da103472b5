"""Remote content, played by a second server on loopback."""

import pytest
from support.building import png
from support.command import build_text, write_files
from support.presenting import show
from support.static_host import static_host

PLACEHOLDER = ".present .livedeck-placeholder"


def remote_deck(folder, url):
    media = [
        f"![A picture]({url}a.png)",
        f'<iframe src="{url}a.html" width="640" height="360"></iframe>',
        f'<!-- .slide: data-background="{url}b.png" -->\n## Backdrop',
        f'<video><source src="{url}a.webm"></video>',
    ]
    return build_text(folder, "\n\nV:\n\n".join(["a", "b", "c", "d", *media]))


@pytest.fixture
def remote(tmp_path):
    write_files(
        tmp_path / "remote",
        {"a.png": png(), "b.png": png(), "a.html": "<p>Inside</p>", "a.webm": "x" * 2000},
    )
    with static_host(tmp_path / "remote") as url:
        yield url


def record_requests(viewer, url):
    requests = []
    viewer.context.on(
        "request", lambda each: each.url.startswith(url) and requests.append(each.url)
    )
    return requests


def test_offline_there_are_links_and_no_requests_until_the_network_is_back(
    viewer, tmp_path, remote
):
    requests = record_requests(viewer, remote)
    viewer.context.set_offline(True)
    page = viewer.open(remote_deck(tmp_path, remote))
    for row, name in reversed(list(enumerate(["a.png", "a.html", "b.png", "a.webm"], 4))):
        show(page, 0, row)
        assert page.get_attribute(f".present {PLACEHOLDER}.livedeck-ui a", "href") == remote + name
    assert requests == []

    with viewer.context.expect_event("response", lambda each: each.url.endswith("b.png")):
        viewer.context.set_offline(False)
    page.wait_for_function("document.querySelector('.present img').naturalWidth === 8")
    assert page.is_visible(".present img")
    show(page, 0, 5)
    assert page.frame_locator("iframe").locator("p").inner_text() == "Inside"
    assert page.locator(f".present {PLACEHOLDER}").count() == 0


def test_nothing_is_requested_until_its_slide_is_near(viewer, tmp_path, remote):
    requests = record_requests(viewer, remote)
    page = viewer.open(remote_deck(tmp_path, remote))
    show(page, 0)
    assert requests == []
    show(page, 0, 2)
    page.wait_for_function("document.querySelector('img').naturalWidth === 8")
    assert requests == [f"{remote}a.png"]


def test_what_cannot_be_reached_gets_a_placeholder_and_another_try(viewer, tmp_path, remote):
    viewer.context.route(f"{remote}*", lambda route: route.abort())
    page = viewer.open(remote_deck(tmp_path, remote))
    for row in (7, 6, 4, 5):
        page.evaluate("row => Reveal.slide(0, row)", row)
        page.wait_for_selector(f".present {PLACEHOLDER}")
    viewer.context.unroute(f"{remote}*")
    page.click(f".present {PLACEHOLDER} button")
    assert page.frame_locator("iframe").locator("p").inner_text() == "Inside"
    assert page.is_visible("iframe")
    viewer.faults[:] = [each for each in viewer.faults if remote not in each]
