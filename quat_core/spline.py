"""A smooth path through many orientations."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterable
from itertools import pairwise

from ._numbers import finite
from .interpolation import align_signs, great_arc, log_difference
from .quaternion import Quaternion

# Squad blends a point between the keys with one between the helpers. Were the two ever opposite,
# π apart, the blend would jump from one side of the sphere to the other. Keep them this close.
_REACH = 0.75 * math.pi
_ZERO = Quaternion(0, 0, 0, 0)


class Squad:
    """A path through `keys` whose angular velocity is continuous. Call it with a time.

    The keys are reached at `times`: 0, 1, 2, … by default. An open path rests at its ends outside
    them. A closed one takes one more time, at which it is back at the first key, and repeats.
    """

    __slots__ = ("_closed", "_segments", "_times")

    def __init__(
        self,
        keys: Iterable[Iterable[float]],
        times: Iterable[float] | None = None,
        closed: bool = False,
    ) -> None:
        given = list(keys)
        if len(given) < 2:
            raise ValueError(f"too few keys: Squad needs at least 2, not {len(given)}")
        self._closed = bool(closed)
        self._times = _checked_times(times, len(given), self._closed)
        points = align_signs(given + given[:1] if closed else given)
        self._segments = _smooth_segments(points, self._times, self._closed)

    @property
    def keys(self) -> tuple[Quaternion, ...]:
        """The keys as unit quaternions, with their signs aligned."""
        starts = tuple(segment.start for segment in self._segments)
        return starts if self._closed else (*starts, self._segments[-1].end)

    @property
    def times(self) -> tuple[float, ...]:
        return self._times

    @property
    def closed(self) -> bool:
        return self._closed

    @property
    def helpers(self) -> tuple[tuple[Quaternion, Quaternion], ...]:
        """The two helper points of each segment."""
        return tuple(segment.helpers for segment in self._segments)

    def __call__(self, time: float) -> Quaternion:
        time, times = finite(time, "the time"), self._times
        first, last = times[0], times[-1]
        if self._closed and not first <= time <= last:
            time = first + (time - first) % (last - first)
        time = min(max(time, first), last)
        i = bisect_right(times, time, hi=len(times) - 1) - 1
        return self._segments[i]((time - times[i]) / (times[i + 1] - times[i]))

    def __reduce__(self) -> tuple[type[Squad], tuple[object, ...]]:
        return type(self), (self.keys, self._times, self._closed)

    def __repr__(self) -> str:
        return f"Squad({list(self.keys)}, times={list(self._times)}, closed={self._closed})"


class Segment:
    """The squad from one key to the next that leaves and arrives with the given tangents."""

    def __init__(
        self, start: Quaternion, end: Quaternion, leaving: Quaternion, arriving: Quaternion
    ) -> None:
        self.start, self.end = start, end
        self.key_turn = log_difference(start, end)
        offsets = (leaving - self.key_turn) / 2, (self.key_turn - arriving) / 2
        self._offset_lengths = abs(offsets[0]), abs(offsets[1])
        self.helpers = first, second = start * offsets[0].exp(), end * offsets[1].exp()
        self.helper_turn = log_difference(first, second)
        if abs(first + second) < 1e-14 and self.key_turn:
            # Any way leads to the opposite point, so go along with the keys.
            towards = log_difference(first, (start + end).normalized()) or self.key_turn
            self.helper_turn = towards.normalized() * math.pi

    def __call__(self, t: float) -> Quaternion:
        on_keys, on_helpers = self._blended_points(t)
        return great_arc(on_keys._parts, on_helpers._parts, 2 * t * (1 - t))

    def _blended_points(self, t: float) -> tuple[Quaternion, Quaternion]:
        on_keys = great_arc(self.start._parts, self.end._parts, t)
        return on_keys, self.helpers[0] * (self.helper_turn * t).exp()

    def overreaches(self) -> bool:
        if sum(self._offset_lengths) + abs(self.key_turn) <= _REACH:
            return False
        pairs = (self._blended_points(step / 16) for step in range(1, 16))
        return max(self._offset_lengths) > _REACH or any(
            p.dot(q) < math.cos(_REACH) for p, q in pairs
        )


def _checked_times(times: Iterable[float] | None, keys: int, closed: bool) -> tuple[float, ...]:
    count = keys + closed
    checked = tuple(finite(t, "each time") for t in (range(count) if times is None else times))
    if len(checked) != count:
        reason = ": one for each key and one for the return to the first" if closed else ""
        raise ValueError(f"{keys} keys need {count} times, not {len(checked)}{reason}")
    for earlier, later in pairwise(checked):
        if later <= earlier:
            raise ValueError(
                f"times out of order: they must increase, but {later} follows {earlier}"
            )
    finite(checked[-1] - checked[0], "the span of the times")
    return checked


def _smooth_segments(
    points: list[Quaternion], times: tuple[float, ...], closed: bool
) -> list[Segment]:
    """Neighbours share the velocity at their key, so slowing it down never makes a jump."""
    spans = [later - earlier for earlier, later in pairwise(times)]
    velocities = _key_velocities(points, spans, closed)

    def segment(i: int) -> Segment:
        leaving, arriving = velocities[i], velocities[(i + 1) % len(velocities)]
        return Segment(points[i], points[i + 1], leaving * spans[i], arriving * spans[i])

    unchecked = set(range(len(spans)))
    while unchecked:
        too_fast = {
            key % len(velocities): spans[i]
            for i in sorted(unchecked, key=spans.__getitem__)
            if segment(i).overreaches()
            for key in (i, i + 1)
        }
        unchecked = set()
        for key, span in too_fast.items():
            # A segment that starts and ends at rest never overreaches, so this comes to an end.
            if velocity := velocities[key]:
                velocities[key] = velocity * 0.9 if abs(velocity) * span > 0.01 else _ZERO
                unchecked |= {(key - 1) % len(spans), key % len(spans)}
    return [segment(i) for i in range(len(spans))]


def _key_velocities(points: list[Quaternion], spans: list[float], closed: bool) -> list[Quaternion]:
    """q⁻¹ dq/dt at each key: the slope of the parabola through it and its two neighbours."""
    slopes = [
        log_difference(a, b) / span for (a, b), span in zip(pairwise(points), spans, strict=True)
    ]
    velocities = []
    for i in range(len(spans)):
        before, after = spans[i - 1], spans[i]
        weight = after / (before + after)
        velocity = slopes[i - 1] * weight + slopes[i] * (before / (before + after))
        # Any faster, and the helper point in the longer segment is sure to be out of reach.
        limit = (2 * _REACH + math.pi / 2) / max(before, after)
        velocities.append(velocity.normalized() * limit if abs(velocity) > limit else velocity)
    return velocities if closed else [slopes[0], *velocities[1:], slopes[-1]]
