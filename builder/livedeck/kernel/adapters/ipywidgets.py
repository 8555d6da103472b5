"""ipywidgets. The page gets the state of a shown widget whole, and again whenever it changes."""

import base64
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import Any

from livedeck.kernel import runner
from livedeck.kernel.adapters.ipython import value_of
from livedeck.kernel.adapters.ipywidgets_output import Capture, end_capture, start_capture
from livedeck.kernel.mime import VIEW, Bundle
from livedeck.kernel.views import to_view
from livedeck.live._values import Data

_HANDLE = -1

_widgets: Any = None
_shown: set[str] = set()
_changed: set[str] = set()
_set_by_viewer: dict[str, dict[str, Any]] = {}
"""Their latest messages, for the widgets of a cell that runs again unseen."""


def adapt(library: Any) -> None:
    global _widgets
    _widgets = library.widgets.widget
    comm = import_module("comm")

    class Comm(comm.base_comm.BaseComm):  # type: ignore[misc, name-defined]
        def publish_msg(self, *_: object, **__: object) -> None:
            _changed.add(self.comm_id)

    def create_comm(**options: Any) -> Any:
        # Numbered as callbacks are, so that running a cell again revives what the page shows.
        if running := runner.current():
            options["comm_id"] = name = f"{running.place}.{running.callbacks.add_object('widget')}"
            if earlier := _widgets._instances.get(name):
                earlier.close()
            if not running.is_replay:
                _set_by_viewer.pop(name, None)
        return Comm(**options)

    vars(comm)["create_comm"] = create_comm
    library.Output.__enter__, library.Output.__exit__ = start_capture, end_capture
    _link_in_python_too(library.widgets.widget_link.Link)
    _accept_canvases(library)


def _link_in_python_too(link_class: Any) -> None:
    """The page links only widgets that are shown as one. Others move together by way of Python."""
    begin = link_class.__init__

    def begin_and_follow(link: Any, source: Any, target: Any, **named: Any) -> None:
        begin(link, source, target, **named)
        is_moving = False

        def follow(leader: Any, follower: Any) -> None:
            def move(_: object = None) -> None:
                nonlocal is_moving
                if link.comm and not is_moving:
                    is_moving = True
                    try:
                        with suppress(import_module("traitlets").TraitError):
                            setattr(follower[0], follower[1], getattr(*leader))
                    finally:
                        is_moving = False

            leader[0].observe(move, leader[1])
            if leader is source:
                move()

        follow(source, target)
        if link._model_name == "LinkModel":
            follow(target, source)

    link_class.__init__ = begin_and_follow


def _accept_canvases(library: Any) -> None:
    """With ipympl a figure's canvas is a widget, as in `VBox([slider, figure.canvas])`."""
    instance = import_module("traitlets").Instance
    validate = instance.validate

    def validate_as_widget(trait: Any, owner: object, value: Any) -> Any:
        is_canvas = type(value).__module__.endswith("matplotlib_backend")
        if is_canvas and isinstance(owner, library.Widget) and (running := runner.current()):
            figure, value = value.figure, library.Output(layout={"flex": "1 1 auto"})
            with running.redirected(Capture(value)):
                running.show(figure)
            import_module("livedeck.kernel.adapters.matplotlib_live").keep_current(figure)
        return validate(trait, owner, value)

    instance.validate = validate_as_widget


def on_replace(name: str, view: Callable[[], Data]) -> None:
    for widget in list(_widgets._instances.values()):
        if hasattr(widget, "outputs") and hasattr(widget, "clear_output"):
            Capture(widget).replace(name, view)


def on_show(value: Any) -> bool:
    is_widget = bool(isinstance(value, _widgets.Widget) and value._view_name and value.comm)
    if is_widget:
        _shown.add(value.model_id)
    return is_widget


def bundle_of(value: Any) -> Bundle | None:
    return {VIEW: _view_of(value)} if on_show(value) else None


def after_run(running: runner.Runner) -> None:
    running.callbacks.by_handle[_HANDLE] = _receive
    if running.is_replay:
        ours = (name for name in _set_by_viewer if name.startswith(f"{running.place}."))
        _receive({"messages": [{"id": name, **_set_by_viewer[name]} for name in ours]})
    _send_changes()


def _receive(values: dict[str, Any]) -> None:
    # What the viewer set before Python restarted is known only to the page.
    lost = [each for each in values.get("earlier", ()) if each["id"] not in _set_by_viewer]
    for message in (*lost, *values["messages"]):
        name, data = message["id"], message["data"]
        if widget := _widgets._instances.get(name):
            if data["method"] == "update" and not message["buffers"]:
                earlier = _set_by_viewer.get(name, {}).get("data", {}).get("state", {})
                state = earlier | data["state"]
                _set_by_viewer[name] = {"data": {"method": "update", "state": state}, "buffers": []}
            buffers = [memoryview(base64.b64decode(each)) for each in message["buffers"]]
            _changed.add(name)
            widget._handle_msg({"content": {"data": data}, "buffers": buffers})


def on_beat() -> None:
    _send_changes()


def _send_changes() -> None:
    running = runner.current()
    if not (running and _changed):
        return
    changed = set(_changed)
    _changed.clear()
    for name in list(_shown):
        widget = _widgets._instances.get(name)
        if widget is None:
            _shown.remove(name)
            running.output.update(f"widget {name}", lambda: to_view(None))
        elif not changed.isdisjoint(each.model_id for each in _within(widget)):
            running.output.update(f"widget {name}", lambda shown=widget: _view_of(shown))  # type: ignore[misc]


def _view_of(root: Any) -> Data:
    parts = {each.model_id: each for each in _within(root)}
    for widget in list(_widgets._instances.values()):
        ends = [getattr(widget, end, None) for end in ("source", "target")]
        if "LinkModel" in widget._model_name and all(
            end and end[0].comm and end[0].model_id in parts for end in ends
        ):
            parts[widget.model_id] = widget
    data = {"root": root.model_id, "models": {name: _model(each) for name, each in parts.items()}}
    view = {"kind": "library", "name": "widgets", "stretches": False, "data": data}
    return view | {"display": f"widget {root.model_id}"}


def _model(widget: Any) -> Data:
    state = widget.get_state()
    if "outputs" in state:
        state["outputs"] = [_drawable(each) for each in widget.outputs]
    state, paths, buffers = _widgets._remove_buffers(state)
    return {
        "state": state,
        "paths": paths,
        "buffers": [base64.b64encode(b).decode() for b in buffers],
    }


def _drawable(output: dict[str, Any]) -> Data:
    """From an entry of an `Output`, which is in Jupyter's format."""
    if output["output_type"] == "stream":
        return {"stream": output["name"], "text": output["text"]}
    if output["output_type"] == "error":
        return {"stream": "stderr", "text": "\n".join(output["traceback"])}
    return {"view": output["data"].get(VIEW) or to_view(value_of(output["data"]))}


def _within(root: Any) -> Iterator[Any]:
    """The widget, and all that its state refers to."""
    seen, waiting = set(), [root]
    while waiting:
        value = waiting.pop()
        if isinstance(value, _widgets.Widget):
            if value.comm and value.model_id not in seen:
                seen.add(value.model_id)
                yield value
                waiting += (getattr(value, key) for key in value.keys if key != "outputs")
        elif isinstance(value, list | tuple):
            waiting += value
        elif isinstance(value, dict):
            waiting += value.values()
