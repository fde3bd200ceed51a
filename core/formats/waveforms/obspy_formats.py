"""miniSEED, SAC, GCF and the other formats that ObsPy reads."""

import glob
import io
import math
import re
import struct
import tempfile
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...messages import Message
from ...waveforms.traces import Contents, Span, Trace
from .isolated import read_isolated

MINISEED = re.compile(rb"[\d \0]{6}[DRQM][ \0]")
MOST_TRIALS = 400  # of the search for a file's damaged records

# Telling whether a file is a pickle runs the code in it. The others open the files that they name.
_UNSAFE = ("PICKLE", "CSS", "NNSA_KB_CORE", "Q")
_SAC_HEADER_BYTES = 632
_FAILED_CHECK = re.compile("integrity check|only decoded|Impossible Steim", re.IGNORECASE)
_CUT_SHORT = re.compile(
    "Unexpected end of file|Last record only has|Not a SEED record|Corrupt data"
)

lock = threading.RLock()  # ObsPy's C libraries keep their state in globals


def read_with_obspy(file: Path | bytes, stem: str, span: Span | None) -> Contents | None:
    """Only the headers if there is no ``span``. None if no format fits."""
    with lock, _on_disk(file) as path:
        if not (kind := _format_of(path)):
            return None
        notes = []
        try:
            stream, complaints = _decoded(path, kind, span)
        except InputError:
            if kind != "MSEED" or span is None:
                raise
            stream, lost = _sound_records(path.read_bytes(), span)
            notes.append(Message("Damaged records, which were left out: {count}.", count=lost))
        else:
            if _CUT_SHORT.search(complaints) or (kind == "MSEED" and path.stat().st_size % 128):
                notes.append(Message("A part is damaged or cut short, and was left out."))
    # A log channel has text for samples, and no rate.
    found = [each for each in stream if each.stats.npts and each.stats.sampling_rate]
    found = [each for each in found if each.data.dtype.kind in "iuf"]
    unnamed = [each for each in found if not each.stats.channel.strip()]
    for number, each in enumerate(unnamed, 1):
        together = len(unnamed) > 1 and unnamed[0].stats.starttime == unnamed[1].stats.starttime
        each.stats.channel = str(number) if together else stem
    return Contents(tuple(map(_trace, found)), tuple(notes))


@contextmanager
def _on_disk(file: Path | bytes) -> Iterator[Path]:
    """Several of ObsPy's readers take nothing but a file's name."""
    if isinstance(file, Path):
        yield file
        return
    with tempfile.TemporaryDirectory(prefix="remezon-", ignore_cleanup_errors=True) as folder:
        Path(folder, "waveforms").write_bytes(file)
        yield Path(folder, "waveforms")


def _format_of(path: Path) -> str | None:
    from obspy.core.util.base import ENTRY_POINTS
    from obspy.core.util.misc import buffered_load_entry_point

    with path.open("rb") as stream:
        head = stream.read(_SAC_HEADER_BYTES)
    if MINISEED.match(head):
        return "MSEED"
    if _sac_version(head):
        return "SAC"
    for name, entry in ENTRY_POINTS["waveform"].items():
        if name not in _UNSAFE:
            with suppress(Exception), warnings.catch_warnings(action="ignore"):
                group = f"obspy.plugin.waveform.{name}"
                if buffered_load_entry_point(entry.dist.name, group, "isFormat")(str(path)):
                    return str(name)
    return None


def _sac_version(head: bytes) -> int:
    """Or 0. ObsPy's own test refuses the files of Geopsy, which writes −1 for true."""
    for order in "<>" if len(head) == _SAC_HEADER_BYTES else "":
        (interval,), (version, _, _, count) = (
            struct.unpack_from(order + form, head, at) for form, at in (("f", 0), ("4i", 304))
        )
        if version in (6, 7) and interval > 0 and count > 0:
            return int(version)
    return 0


def _decoded(file: Path | bytes, kind: str, span: Span | None) -> tuple[Any, str]:
    """The stream, and ObsPy's warnings. It only warns of samples that fail their own checksum."""
    import obspy

    how: dict[str, Any] = {"headonly": span is None and kind in ("MSEED", "SAC", "GSE2")}
    if span and kind == "MSEED":
        how = {
            "starttime": obspy.UTCDateTime(span[0] - 2),
            "endtime": obspy.UTCDateTime(span[1] + 2),
        }
    if kind == "SAC" and isinstance(file, Path):
        with file.open("rb") as opened:  # version 7 adds a footer, so its size is not checked
            how["fsize"] = _sac_version(opened.read(_SAC_HEADER_BYTES)) != 7
    target = glob.escape(str(file.absolute())) if isinstance(file, Path) else io.BytesIO(file)
    try:
        if kind.startswith("GSE") and isinstance(file, Path) and not how["headonly"]:
            return read_isolated(file, kind), ""
        with warnings.catch_warnings(record=True, action="always") as caught:
            stream = obspy.read(target, format=kind, check_compression=False, **how)
    except Exception:  # each reader has errors of its own, and some raise plain Exception
        raise InputError("The file is damaged {format}.", format=_title(kind)) from None
    complaints = " ".join(str(warning.message) for warning in caught or ())
    if _FAILED_CHECK.search(complaints):
        raise InputError("The file is damaged {format}.", format=_title(kind))
    return stream, complaints


def _sound_records(content: bytes, span: Span) -> tuple[list[Any], int]:
    """The traces in the miniSEED records that decode, by bisection, and how many records do not."""
    size = next((2**n for n in range(7, 17) if MINISEED.match(content, 2**n)), len(content))
    sound, lost, pending = [], 0, [(0, len(content) // size)]
    for _trial in range(MOST_TRIALS):
        first, stop = pending.pop()
        try:
            sound += _decoded(content[first * size : stop * size], "MSEED", span)[0].traces
        except InputError:
            middle = (first + stop) // 2
            pending += [(middle, stop), (first, middle)] if middle > first else []
            lost += middle == first
        if not pending:
            break
    if pending or not sound:
        raise InputError("The file is damaged {format}.", format=_title("MSEED"))
    return sound, lost


def _title(kind: str) -> str:
    return "miniSEED" if kind == "MSEED" else kind


def _trace(trace: Any) -> Trace:
    stats = trace.stats
    stated = {
        name: float(stats.sac[name])
        for name in ("stlo", "stla", "cmpaz", "cmpinc")
        if name in stats.get("sac", {})
    }
    stated = {name: value for name, value in stated.items() if math.isfinite(value)}
    place = stated.get("stlo", 0.0), stated.get("stla", 0.0)
    is_placed = {"stlo", "stla"} <= set(stated) and any(place) and abs(place[1]) <= 90
    samples, rate = np.asarray(trace.data), float(stats.sampling_rate)
    if (
        "sac" in stats
    ):  # ObsPy rounds the interval to a microsecond, which makes 128 a second 128.008
        rate = float(f"{1 / float(stats.sac.delta):.6g}")
    return Trace(
        station=f"{stats.network.strip()}.{stats.station.strip()}".strip("."),
        location=stats.location.strip(),
        code=stats.channel.strip(),
        start=float(stats.starttime.timestamp),
        rate=rate,
        count=len(samples) or int(stats.npts),
        samples=samples.astype(samples.dtype.newbyteorder("="), copy=False),
        azimuth=stated.get("cmpaz"),
        is_vertical=stated.get("cmpinc") in (0, 180),
        place=(round(place[0], 5), round(place[1], 5)) if is_placed else None,
        gain=float(stats.calib) if math.isfinite(stats.calib) else None,
    )
