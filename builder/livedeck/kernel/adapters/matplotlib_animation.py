"""Matplotlib's animations, drawn ahead so that the page plays them without Python."""

import math
import sys
from functools import wraps
from itertools import count, islice
from typing import Any

from livedeck.kernel.libraries import matplotlib
from livedeck.kernel.mime import VIEW, Bundle
from livedeck.live import Slider
from livedeck.live._values import Data

_MOST_PICTURES = 100
_MOST_FRAMES = 5000
_MOST_CHARACTERS = 30_000_000
_MOST_STAND_INS = 16
_STAND_IN = (
    '<div class="ld-failure" data-animation="{}">This result cannot be drawn: '
    "the HTML of an animation plays only on a slide, with nothing around it</div>"
)

_numbers = count()
_stood_in_for: dict[str, Any] = {}


def adapt(library: Any) -> None:
    begin = library.Animation.__init__

    @wraps(begin)
    def begin_unplayed(self: Any, fig: Any, event_source: Any = None, blit: bool = False) -> None:
        begin(self, fig, event_source, blit=False)
        # No timer drives it, so neither a draw starts it nor is it a fault that none did.
        fig.canvas.mpl_disconnect(self._first_draw_id)
        self._draw_was_started = True
        vars(fig).setdefault("_livedeck_animations", []).append(self)

    library.Animation.__init__ = begin_unplayed
    library.Animation.to_jshtml = _to_jshtml
    library.Animation.to_html5_video = lambda self, embed_limit=None: _to_jshtml(self)


def bundle_of(value: Any) -> Bundle | None:
    if isinstance(value, sys.modules["matplotlib.animation"].Animation):
        return {VIEW: _player(value)}
    waiting = getattr(matplotlib.figure_of(value), "_livedeck_animations", None)
    return {VIEW: _player(waiting[-1], *waiting[:-1])} if waiting else None


def view_for_html(html: str) -> Data | None:
    return _player(_stood_in_for[html]) if html in _stood_in_for else None


def _to_jshtml(
    self: Any, fps: float | None = None, embed_frames: bool = True, default_mode: str | None = None
) -> str:
    """Matplotlib's own player needs the network, and its video needs ffmpeg."""
    self._livedeck_playback = (fps, default_mode)
    html = _STAND_IN.format(next(_numbers))
    _stood_in_for[html] = self
    if len(_stood_in_for) > _MOST_STAND_INS:
        del _stood_in_for[next(iter(_stood_in_for))]
    return html


def _player(animation: Any, *others: Any) -> Data:
    try:
        # Its function may keep a state, so a second pass would differ.
        if not hasattr(animation, "_livedeck_film"):
            animation._livedeck_film = _film([animation, *others])
    finally:
        animation._fig._livedeck_animations = []
        matplotlib.close(animation._fig)
    pictures, step, note = animation._livedeck_film
    if len(pictures) == 1:
        return dict(pictures[0])
    fps, mode = getattr(animation, "_livedeck_playback", (None, None))
    seconds = 1 / fps if fps else max(getattr(animation, "_interval", 200), 1) / 1000
    play: Any = mode or ("loop" if getattr(animation, "_repeat", True) else "once")
    slider = Slider(
        0,
        (len(pictures) - 1) * step,
        step=step,
        label=f"frame{note}",
        play="bounce" if play == "reflect" else play,
        duration=len(pictures) * step * seconds,
    )
    return {
        "kind": "interact",
        "handle": -1,
        "controls": [slider._data("frame")],
        "first": pictures[0],
        "later": pictures[1:],
    }


def _film(animations: list[Any]) -> tuple[list[Data], int, str]:
    """The pictures, the frames from one to the next, and what to say if some are left out."""
    from livedeck.kernel.libraries.matplotlib_picture import photographing

    lead = animations[0]
    known = getattr(lead, "_save_count", None) or len(getattr(lead, "_framedata", ()))
    length = min(known or _MOST_PICTURES, _MOST_FRAMES)
    step = math.ceil(length / _MOST_PICTURES)
    for each in animations:
        each._init_draw()
    frames = zip(*(each.new_saved_frame_seq() for each in animations), strict=False)

    def advance(frame: tuple[Any, ...]) -> None:
        for each, data in zip(animations, frame, strict=True):
            each._pre_draw(data, False)
            each._draw_frame(data)

    if (first := next(frames, None)) is None:
        raise ValueError("this animation has no frames")
    advance(first)
    with photographing(lead._fig, dpi=100, margin=0.12) as photograph:
        pictures = [photograph()]
        characters = 0
        for number, frame in enumerate(islice(frames, length - 1), 1):
            advance(frame)
            if number % step == 0:
                pictures.append(photograph())
                characters += len(pictures[-1]["svg"])
                if characters > _MOST_CHARACTERS:
                    break
    note = f" (1 in {step})" if step > 1 else ""
    if next(frames, None) is not None:
        note += f" (only the first {(len(pictures) - 1) * step + 1})"
    # The paper must not change from one picture to the next.
    look = {"kind": "figure", "themed": all(each["themed"] for each in pictures)}
    return [each | look for each in pictures], step, note
