"""What Firefox and WebKit have in common: Selenium drives them."""

from contextlib import contextmanager

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder

from support.engines.window import PATIENCE, Window, until

_KEYS = {
    "Control": Keys.CONTROL,
    "Shift": Keys.SHIFT,
    "Enter": Keys.RETURN,
    "Escape": Keys.ESCAPE,
    "Tab": Keys.TAB,
    "Home": Keys.HOME,
    "End": Keys.END,
    "PageUp": Keys.PAGE_UP,
    "PageDown": Keys.PAGE_DOWN,
    "ArrowLeft": Keys.LEFT,
    "ArrowRight": Keys.RIGHT,
    "ArrowUp": Keys.UP,
    "ArrowDown": Keys.DOWN,
}
_AWAITED = """
const done = arguments[arguments.length - 1];
(async () => (%s)(...arguments[0]))().then(
    value => done({value}), error => done({error: String(error)}));
"""


class Driven:
    def __init__(self, driver, dead_end, read_console):
        """`read_console(windows)` gives the errors since it was last called."""
        self._driver, self._dead_end, self._read_console = driver, dead_end, read_console
        self.windows, self._faults = [], []
        driver.set_script_timeout(PATIENCE)
        # The first window stays, since closing the last would end the browser.
        self._home = self._current = driver.current_window_handle

    @contextmanager
    def closing_windows(self):
        """A test that fails leaves its window open."""
        yield self
        for window in list(self.windows):
            window.close()

    def at(self, handle):
        if handle != self._current:
            self._driver.switch_to.window(handle)
            self._current = handle
        return self._driver

    def open(self, url):
        driver = self.at(self._home)
        driver.switch_to.new_window("window")
        self._current = driver.current_window_handle
        window = _Window(self, self._current)
        window.resize(1280, 720)
        return window.visit(url)

    def take_faults(self):
        self.note_faults(self.windows)
        faults, self._faults = self._faults, []
        return faults + [f"outside request: {each}" for each in self._dead_end.take_requests()]

    def note_faults(self, windows):
        self._faults += self._read_console(windows)


class _Window(Window):
    def __init__(self, browser, handle):
        self._browser, self._handle = browser, handle
        browser.windows.append(self)

    @property
    def _driver(self):
        return self._browser.at(self._handle)

    def evaluate(self, function, *arguments):
        result = self._driver.execute_async_script(_AWAITED % function, list(arguments))
        assert "error" not in result, f"{function}: {result['error']}"
        return result.get("value")

    def load(self, url):
        self._browser.note_faults([self])
        self._driver.get(url)

    def press(self, *keys):
        actions = ActionChains(self._driver, duration=0)
        for key in keys:
            held = [_KEYS.get(name, name) for name in (key.split("+") if key != "+" else key)]
            for each in held:
                actions.key_down(each)
            for each in reversed(held):
                actions.key_up(each)
        actions.perform()

    def drag(self, *points):
        actions = ActionBuilder(self._driver, duration=0)
        mouse = actions.pointer_action.move_to_location(*points[0]).pointer_down()
        for point in points[1:]:
            mouse.move_to_location(*point)
        mouse.pointer_up()
        actions.perform()

    def resize(self, width, height):
        frame = self.wait_for(
            "() => innerWidth && [outerWidth - innerWidth, outerHeight - innerHeight]"
        )
        self._driver.set_window_rect(0, 0, width + frame[0], height + frame[1])

    def screenshot(self, path):
        self._driver.save_screenshot(path)

    def opened_by(self, key):
        before = set(self._driver.window_handles)
        self.press(key)
        [handle] = until(lambda: set(self._driver.window_handles) - before, "a new window")
        return _Window(self._browser, handle).ready()

    def close(self):
        self._browser.note_faults([self])
        self._browser.windows.remove(self)
        self._driver.close()
