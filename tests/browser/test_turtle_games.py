"""Keys, clicks and timers reach a turtle, and a clicker still turns the slide."""

import re

import pytest
from playwright.sync_api import expect
from support.cells import fence, go_to, shared_page, show, slides

WALKING = """
import turtle
screen = turtle.Screen()
def walk():
    turtle.forward(20)
    print("at", turtle.xcor())
screen.onkey(walk, "Right")
screen.onkeypress(lambda: 1 / 0, "x")
screen.listen()
screen.mainloop()
"""
CLICKING = """
import turtle
turtle.setup(400, 400)
target = turtle.Turtle("square")
target.teleport(100, 100)
target.onclick(lambda x, y: print("hit"))
turtle.onscreenclick(lambda x, y: print(round(x, -1), round(y, -1)))
"""
TICKING = """
import turtle
ticks = 0
def tick():
    global ticks
    ticks += 1
    turtle.clear()
    turtle.write(ticks)
    turtle.ontimer(tick, 20)
tick()
"""
LOOPING = """
import time, turtle
screen = turtle.Screen()
screen.tracer(0)
screen.listen()
screen.onkeypress(lambda: turtle.write("jumped"), "space")
screen.onkeypress(screen.bye, "q")
while True:
    screen.update()
    turtle.left(1)
"""
DECK = slides(
    walking=fence(WALKING),
    after="## After",
    clicking=fence(CLICKING),
    ticking=fence(TICKING),
    looping=fence(LOOPING),
)


@pytest.fixture(scope="module")
def shared(browser, tmp_path_factory):
    yield from shared_page(browser, tmp_path_factory, DECK)


@pytest.fixture
def page(shared):
    yield from shared.for_one_test()


def slide(page):
    return page.evaluate("Reveal.getCurrentSlide().id")


def playing(page, name):
    cell = show(page, name)
    expect(cell.output.locator(".ld-game")).to_be_focused(timeout=60_000)
    return cell


def test_bound_keys_go_to_the_game_and_a_clicker_to_the_deck(page):
    cell = playing(page, "walking")
    page.keyboard.press("ArrowRight")
    cell.output.get_by_role("button", name="→").click()
    cell.says("at 20.0\nat 40.0")
    page.keyboard.press("x")
    cell.says("ZeroDivisionError")
    assert slide(page) == "walking"
    page.keyboard.press("PageDown")
    assert slide(page) == "after"
    playing(page, "walking")
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowRight")
    assert slide(page) == "after"


def test_clicks_come_in_the_turtles_coordinates(page):
    cell = show(page, "clicking").reaches("ready")
    edge = cell.output.locator(".ld-game-edge")
    cell.output.locator(".ld-game").hover()
    for across, down, said in [(0.25, 0.5, "-100.0 0.0"), (0.75, 0.25, "hit\n100.0 100.0")]:
        box = edge.bounding_box()
        page.mouse.click(box["x"] + box["width"] * across, box["y"] + box["height"] * down)
        cell.says(said)
    assert cell.text.count("hit") == 1


def test_timers_run_only_while_their_slide_shows(page):
    count = show(page, "ticking").reaches("ready").output.locator("svg text")
    expect(count).to_have_text(re.compile(r"\d\d"))
    go_to(page, "after")
    page.wait_for_timeout(200)
    left_at = count.text_content()
    page.wait_for_timeout(200)
    assert count.text_content() == left_at
    go_to(page, "ticking")
    expect(count).not_to_have_text(left_at)


def test_a_game_in_a_loop_hears_keys_too(page):
    cell = playing(page, "looping")
    page.keyboard.press("Space")
    expect(cell.output.locator("svg text")).to_have_text("jumped")
    assert cell.state == "running"
    page.keyboard.press("q")
    cell.reaches("ready")
