"""One file for each library that needs help, imported only once a cell has imported its library.

`adapting.py` loads them, and the kernel calls them through `hooks.py`. An *adapter* may have:

- `adapt(library)`, which is called at that moment;
- `bundle_of(value)`, which gives the MIME bundle of a value of that library, and else None;
- `on_show(value)`, which hears of each value that a cell shows, even where no one sees it;
- `display_name(value, runner)`, which gives the name by which its view can be replaced, or None;
- `on_replace(name, view)`, for a library that holds views within its own;
- `before_call()` and `after_call(runner)`, around each callback that the page asks for;
- `on_finish(runner)`, which shows what a cell or a frame has left open;
- `after_run(runner)` and `on_beat()`, called after each run or frame, and now and then during one;
- `settings()` and `set_settings(saved)`, for options of which each namespace has its own.
"""
