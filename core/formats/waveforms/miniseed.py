"""miniSEED through ObsPy's libmseed. A record that fails its own checksum becomes a gap."""

import re
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...messages import Message
from ...waveforms.traces import Span
from .records import MARGIN_S, Bytes, Records

MINISEED = re.compile(rb"[\d \0]{6}[DRQM][ \0]")
MOST_TRIALS = 400  # of the search for damaged records

# libmseed only warns of these.
_FAILED_CHECK = re.compile("integrity check|only decoded|Impossible Steim", re.IGNORECASE)
_CUT_SHORT = re.compile("Unexpected end of file|Last record only|Not a SEED record|Corrupt data")


def read_miniseed(
    path: Path, records: Records | None, span: Span | None
) -> tuple[list[Any], list[Message]]:
    """ObsPy's traces, which are only headers if there is no ``span``."""
    from obspy import UTCDateTime

    how: dict[str, Any] = {"headonly": span is None}
    if span and not records:
        how |= {
            "starttime": UTCDateTime(span[0] - MARGIN_S),
            "endtime": UTCDateTime(span[1] + MARGIN_S),
        }
    parts: Iterable[Bytes] = records.parts(span) if records else [np.memmap(path, np.int8, "c")]
    traces, lost, is_cut = list[Any](), 0, bool(path.stat().st_size % 128)
    for part in parts:
        if decoded := _decoded(part, how):
            traces, is_cut = traces + decoded[0], is_cut or decoded[1]
        else:
            sound, count = _sound_records(part, how)
            traces, lost = traces + sound, lost + count
    if lost and not traces:
        raise _damaged()
    notes = [Message("Damaged records, which were left out: {count}.", count=lost)] * bool(lost)
    return traces, notes + [Message("A part is damaged or cut short, and was left out.")] * is_cut


def _decoded(content: Bytes, how: dict[str, Any]) -> tuple[list[Any], bool] | None:
    """The traces, and whether a part was passed over. None if they cannot be trusted."""
    # This is the format's registered reader. `obspy.read` would add a copy, and 1.5 ms a call.
    from obspy.io.mseed.core import _read_mseed

    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            traces = list(_read_mseed(content, **how))
    except Exception:  # of many kinds, plain Exception among them
        return None
    complaints = " ".join(str(warning.message) for warning in caught or ())
    return (
        None if _FAILED_CHECK.search(complaints) else (traces, bool(_CUT_SHORT.search(complaints)))
    )


def _sound_records(content: Bytes, how: dict[str, Any]) -> tuple[list[Any], int]:
    """The traces in the records that decode, by bisection, and how many records do not."""
    top = content[: 2**17].tobytes()
    size = next((2**n for n in range(7, 17) if MINISEED.match(top, 2**n)), len(content))
    sound, lost, pending = [], 0, [(0, len(content) // size)]
    for _trial in range(MOST_TRIALS):
        first, stop = pending.pop()
        if decoded := _decoded(content[first * size : stop * size], how):
            sound += decoded[0]
        elif (middle := (first + stop) // 2) > first:
            pending += [(middle, stop), (first, middle)]
        else:
            lost += 1
        if not pending:
            return sound, lost
    raise _damaged()


def _damaged() -> InputError:
    return InputError("The file is damaged {format}.", format="miniSEED")
