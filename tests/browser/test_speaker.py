import pytest
from support.command import build_text
from support.presenting import pick_theme, position, wait_for_theme
from support.static_host import static_host

DECK = """\
# One
N:
Mention $e^x$ **first**.
H:
## Two
Point <!-- .element: class="fragment" -->
H:
## Three
"""


def open_speaker_view(page):
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    opened.value.wait_for_selector(".livedeck-upcoming iframe")
    upcoming = opened.value.query_selector(".livedeck-upcoming iframe").content_frame()
    upcoming.wait_for_selector(".reveal.ready")
    return opened.value, upcoming


@pytest.mark.parametrize("form", ["folder", "single file", "served"])
def test_the_windows_stay_in_step(viewer, tmp_path, form):
    index = build_text(tmp_path, DECK, *["--single-file"] * (form == "single file"))
    with static_host(index.parent) as url:
        page = viewer.open(url if form == "served" else index)
        speaker, upcoming = open_speaker_view(page)
        assert speaker.locator(".livedeck-notes .katex").count() == 1
        assert speaker.inner_text(".livedeck-notes strong") == "first"
        upcoming.wait_for_selector("#two.present")

        page.keyboard.press("ArrowRight")
        speaker.wait_for_selector("#two.present")
        upcoming.wait_for_selector("#two .fragment.visible")
        assert speaker.inner_text(".livedeck-notes") == ""
        speaker.keyboard.press("ArrowRight")
        page.wait_for_selector("#two .fragment.visible")
        upcoming.wait_for_selector("#three.present")

        for picker, name in [(page, "sky"), (speaker, "ink")]:
            pick_theme(picker, name)
            for each in (page, speaker, upcoming):
                wait_for_theme(each, name)
        viewer.context.close()


def test_they_find_each_other_after_a_reload(viewer, tmp_path):
    page = viewer.open(build_text(tmp_path, DECK), "#/2")
    speaker, _ = open_speaker_view(page)
    assert position(speaker) == (2, 0)
    page.reload()
    page.wait_for_selector(".reveal.ready")
    speaker.keyboard.press("Home")
    page.wait_for_selector("#one.present")
    page.keyboard.press("End")
    speaker.reload()
    speaker.wait_for_selector("#three.present")

    speaker.keyboard.press("d")
    speaker.mouse.click(300, 200)
    page.wait_for_selector(".livedeck-ink path[d^=M]", state="attached")


def test_another_tab_of_the_deck_is_left_alone(viewer, tmp_path):
    index = build_text(tmp_path, DECK)
    page, other = viewer.open(index), viewer.open(index)
    speaker, _ = open_speaker_view(page)
    speaker.keyboard.press("End")
    page.wait_for_selector("#three.present")
    assert position(other) == (0, 0)


def test_a_blocked_window_is_explained(viewer, tmp_path):
    page = viewer.open(build_text(tmp_path, DECK))
    page.evaluate("() => { window.open = () => null }")
    page.keyboard.press("s")
    assert "Allow pop-ups" in page.inner_text(".livedeck-toast")
