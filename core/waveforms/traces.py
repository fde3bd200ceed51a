"""Unbroken stretches of one channel, the files that hold them, and how they join."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from typing import Any, Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from ..messages import Message

DAY_S = 86_400

Samples = NDArray[Any]
Span = tuple[float, float]


@dataclass(frozen=True, eq=False, kw_only=True)
class Trace:
    """A header has no ``samples``. The fields after them are what the file happens to state.

    ``station`` is NET.STA or a site's name. ``place`` is a longitude and a latitude. A trace that
    can be read ``in_parts`` costs no more when it is read a little at a time.
    """

    station: str
    location: str = ""
    code: str
    start: float
    rate: float
    count: int
    samples: Samples = field(default_factory=lambda: np.empty(0))
    azimuth: float | None = None
    is_vertical: bool = False
    place: tuple[float, float] | None = None
    gain: float | None = None
    unit: str = ""
    in_parts: bool = False

    @property
    def channel(self) -> str:
        return ".".join([self.station, self.location, self.code]).strip(".")

    @property
    def end(self) -> float:
        """One interval after the last sample, where a trace that continued it would start."""
        return self.start + self.count / self.rate


@dataclass(frozen=True)
class Contents:
    """What a file holds. Responses and places have no traces, and are read by other means."""

    traces: tuple[Trace, ...] = ()
    notes: tuple[Message, ...] = ()
    kind: Literal["waveforms", "responses", "places"] = "waveforms"


class Source(Protocol):
    """A file, or what stands for one. It is small, and can be sent to another process."""

    @property
    def name(self) -> str: ...

    def stamp(self) -> str:
        """Cheap to get, and different once the content has changed."""

    def digest(self) -> str:
        """Of the content."""

    def headers(self) -> Contents: ...

    def read(self, span: Span) -> Contents:
        """At least the samples in a span."""


def continuous(traces: Iterable[Trace]) -> list[Span]:
    """When one channel has samples. A jump of up to half an interval is no gap."""
    spans: list[Span] = []
    for trace in sorted(traces, key=lambda trace: trace.start):
        if spans and (trace.start - spans[-1][1]) * trace.rate <= 0.5:
            spans[-1] = spans[-1][0], max(spans[-1][1], trace.end)
        else:
            spans.append((trace.start, trace.end))
    return spans


def common(first: Sequence[Span], second: Sequence[Span]) -> list[Span]:
    """The time in both of two lists of spans, each in order."""
    both, i, j = [], 0, 0
    while i < len(first) and j < len(second):
        start, end = max(first[i][0], second[j][0]), min(first[i][1], second[j][1])
        if start < end:
            both.append((start, end))
        i, j = (i + 1, j) if first[i][1] < second[j][1] else (i, j + 1)
    return both


def merged(traces: Iterable[Trace]) -> tuple[list[Trace], list[Span]]:
    """One channel's traces joined where they touch, and the overlaps whose samples disagree."""
    runs: list[list[Trace]] = []
    conflicts: list[Span] = []
    for trace in sorted(traces, key=lambda trace: trace.start):
        if not runs or (trace.start - runs[-1][-1].end) * trace.rate > 0.5:
            runs.append([trace])
            continue
        repeated = max(round((runs[-1][-1].end - trace.start) * trace.rate), 0)
        if repeated and not _repeats(runs[-1], trace, repeated):
            conflicts.append((trace.start, min(trace.end, runs[-1][-1].end)))
        if repeated < trace.count:
            runs[-1].append(part(trace, repeated, trace.count))
    return [_concatenated(run) for run in runs], conflicts


def part(trace: Trace, first: int, stop: int) -> Trace:
    samples = trace.samples[first:stop]
    start = trace.start + first / trace.rate
    return replace(trace, start=start, count=len(samples), samples=samples)


def within(trace: Trace, span: Span) -> Trace:
    """The samples in a span, and a spare one or two at each end."""
    first, stop = np.clip((np.array(span) - trace.start) * trace.rate + (-1, 3), 0, trace.count)
    return part(trace, int(first), int(stop))


def clock(time: float) -> str:
    """To the second, in UTC."""
    return f"{datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=round(time, 2)):%Y-%m-%d %T}"


def duration(seconds: float) -> str:
    size, unit = next(
        pair for pair in ((DAY_S, "d"), (3600, "h"), (60, "min"), (0.0, "s")) if seconds >= pair[0]
    )
    return f"{seconds / (size or 1):.4g} {unit}"


def _repeats(run: Sequence[Trace], trace: Trace, count: int) -> bool:
    """Whether a trace starts with the last ``count`` samples of a run."""
    tail, held = list[Samples](), 0
    for earlier in reversed(run):
        if held < count:
            tail.insert(0, earlier.samples[held - count :])
            held += len(tail[0])
    before = np.concatenate(tail)[: trace.count]
    return bool(np.array_equal(before, trace.samples[: len(before)], equal_nan=True))


def _concatenated(run: Sequence[Trace]) -> Trace:
    if len(run) == 1:
        return run[0]
    samples = np.concatenate([trace.samples for trace in run])
    return replace(run[0], count=len(samples), samples=samples)
