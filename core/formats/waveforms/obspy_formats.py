"""miniSEED, SAC, GCF and the other formats that ObsPy reads."""

import glob
import math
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
from ...waveforms.traces import Contents, Span, Trace
from .isolated import read_isolated
from .miniseed import MINISEED, read_miniseed
from .records import records_of

# Telling whether a file is a pickle runs the code in it. The others open the files that they name.
_UNSAFE = ("PICKLE", "CSS", "NNSA_KB_CORE", "Q")
_SAC_HEADER_BYTES = 632

lock = threading.RLock()  # ObsPy's C libraries keep their state in globals


def read_with_obspy(file: Path | bytes, stem: str, span: Span | None) -> Contents | None:
    """Only the headers if there is no ``span``. None if no format fits."""
    with lock, _on_disk(file) as path:
        if not (kind := _format_of(path)):
            return None
        records = records_of(path) if kind == "MSEED" and path is file else None
        if kind == "MSEED":
            stream, notes = read_miniseed(path, records, span)
        else:
            stream, notes = _read_other(path, kind, span is None), []
    # A log channel has text for samples, and no rate.
    found = [each for each in stream if each.stats.npts and each.stats.sampling_rate]
    found = [each for each in found if each.data.dtype.kind in "iuf"]
    unnamed = [each for each in found if not each.stats.channel.strip()]
    for number, each in enumerate(unnamed, 1):
        together = len(unnamed) > 1 and unnamed[0].stats.starttime == unnamed[1].stats.starttime
        each.stats.channel = str(number) if together else stem
    traces = (_trace(each, in_parts=records is not None) for each in found)
    return Contents(tuple(traces), tuple(notes))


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


def _read_other(path: Path, kind: str, headers_only: bool) -> Any:
    import obspy

    how = {"headonly": headers_only and kind in ("SAC", "GSE2")}
    if kind == "SAC":
        with path.open("rb") as opened:  # version 7 adds a footer, so its size is not checked
            how["fsize"] = _sac_version(opened.read(_SAC_HEADER_BYTES)) != 7
    try:
        if kind.startswith("GSE") and not how["headonly"]:
            return read_isolated(path, kind)
        with warnings.catch_warnings(action="ignore"):
            name = glob.escape(str(path.absolute()))
            return obspy.read(name, format=kind, check_compression=False, **how)
    except Exception:  # each reader has errors of its own, and some raise plain Exception
        raise InputError("The file is damaged {format}.", format=kind) from None


def _trace(trace: Any, in_parts: bool) -> Trace:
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
        in_parts=in_parts,
        gain=float(stats.calib) if math.isfinite(stats.calib) else None,
    )
