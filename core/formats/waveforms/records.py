"""Where each record of a miniSEED file lies in time, so that only those in a span are decoded."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...arrays import FloatArray
from ...waveforms.traces import DAY_S, Span

BLOCK_BYTES = 2**22
MARGIN_S = 2.0

Bytes = NDArray[np.int8]

# The fixed header of the SEED manual, from its start time on.
_FIELDS = {"year": "u2", "day": "u2", "hour": "u1", "minute": "u1", "second": "u1", "unused": "u1",
           "fraction": "u2", "count": "u2", "factor": "i2", "multiplier": "i2", "flags": "u1",
           "others": "3u1", "correction": "i4"}  # fmt: skip
_HEADER_BYTES, _TIME_AT = 44, 20
_CORRECTED = 2  # the activity flag of a start time that already has its correction


@dataclass(frozen=True, eq=False)
class Records:
    """Of a file whose records all have one ``size``."""

    path: Path
    size: int
    starts: FloatArray
    ends: FloatArray

    def parts(self, span: Span | None) -> Iterator[Bytes]:
        """Runs of the records in a span, or else all of them a block at a time."""
        rows, most = np.arange(len(self.starts)), BLOCK_BYTES // self.size
        if span:
            rows = rows[(self.starts <= span[1] + MARGIN_S) & (self.ends >= span[0] - MARGIN_S)]
        cuts = np.flatnonzero(np.diff(rows) > 1) + 1 if span else np.arange(most, len(rows), most)
        runs = np.split(rows, cuts) if rows.size else []
        with self.path.open("rb") as stream:

            def read(run: np.ndarray) -> Bytes:
                stream.seek(int(run[0]) * self.size)
                return np.fromfile(stream, np.int8, len(run) * self.size)

            if span and len(runs) > 6:  # joining costs a copy, which pays only for many
                yield np.concatenate([read(run) for run in runs])
            else:
                yield from map(read, runs)


def records_of(path: Path) -> Records | None:
    """None for a file that is irregular in any way, which must then be decoded whole."""
    state = path.stat()
    return _records(path, state.st_size, (state.st_mtime_ns, state.st_ctime_ns))


@lru_cache(maxsize=12)
def _records(path: Path, length: int, _changed: tuple[int, int]) -> Records | None:
    with path.open("rb") as stream:
        top = np.frombuffer(stream.read(2**17), np.uint8)
        sizes = (2**n for n in range(7, 17) if _are_headers(top[None, 2**n : 2**n + 8]))
        if not (size := next(sizes, 0)) or length % size:
            return None
        stream.seek(0)
        block, heads = np.empty((BLOCK_BYTES // size, size), np.uint8), []
        while count := stream.readinto(block.data) // size:
            heads.append(block[:count, :_HEADER_BYTES].copy())
    if not _are_headers(headers := np.concatenate(heads)):
        return None
    for order in (">", "<"):
        kind = np.dtype(list(_FIELDS.items())).newbyteorder(order)
        fields = np.ascontiguousarray(headers[:, _TIME_AT:]).view(kind)[:, 0]
        if ((fields["year"] >= 1900) & (fields["year"] <= 2100) & (fields["day"] <= 366)).all():
            return Records(path, size, *_times({n: fields[n].astype(np.int64) for n in _FIELDS}))
    return None


def _are_headers(rows: np.ndarray) -> bool:
    if rows.shape[1] < 8:
        return False
    marks = ((slice(0, 6), b"0123456789 \0"), (6, b"DRQM"), (7, b" \0"))
    return all(np.isin(rows[:, where], list(allowed)).all() for where, allowed in marks)


def _times(fields: dict[str, np.ndarray]) -> tuple[FloatArray, FloatArray]:
    """A negative factor or multiplier of the rate divides."""
    day = (
        (fields["year"] - 1970).astype("M8[Y]").astype("M8[D]").astype(np.int64) + fields["day"] - 1
    )
    starts = day * float(DAY_S) + 3600 * fields["hour"] + 60 * fields["minute"] + fields["second"]
    starts += (
        fields["fraction"] + fields["correction"] * (fields["flags"] & _CORRECTED == 0)
    ) / 1e4
    rate = np.prod(
        [
            np.maximum(np.abs(part), 1.0) ** np.sign(part)
            for part in (fields["factor"], fields["multiplier"])
        ],
        axis=0,
    )
    return starts, starts + 1.01 * fields["count"] / rate  # a blockette may refine the rate
