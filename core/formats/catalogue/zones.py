"""Times that state no zone, moved to UTC."""

import re
from datetime import timedelta, timezone, tzinfo
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from ...arrays import IntArray
from ...errors import InputError
from ...messages import Message
from . import dates
from .cells import Cells
from .options import ReadOptions


def in_utc(cells: Cells, time: IntArray, rows: Any, options: ReadOptions) -> IntArray:
    """Move the times that state no zone."""
    name = options.time_zone or cells.units.get("time", "")
    if not name:
        cells.notes.append(Message("The times state no zone, and were taken as UTC."))
        return time
    if name == "local" and not options.time_zone:
        raise InputError(
            "The header says that the times are local. Give their zone "
            "(--time-zone America/Santiago, -4 or UTC)."
        )
    zone = _zone_named(name)
    if zone.utcoffset(None) == timedelta(0):
        return time
    cells.notes.append(
        Message(
            "The times were moved from {zone} to UTC.",
            zone=name.upper() if isinstance(zone, timezone) else name,
        )
    )
    local = pd.DatetimeIndex(time.view("M8[us]"))
    early, late = (
        local.tz_localize(zone, ambiguous=np.full(len(time), summer), nonexistent="NaT")
        for summer in (True, False)
    )
    cells.reject(
        early.isna() & rows,
        lambda _row: Message("That local time was skipped when the clocks went forward."),
    )
    if count := int(((early != late) & rows & cells.good).sum()):
        cells.notes.append(
            Message(
                "Events in the hour that came twice when the clocks went back, put in the "
                "first: {count}.",
                count=count,
            )
        )
    return np.asarray(early.to_numpy("M8[us]")).view(np.int64)


def _zone_named(name: str) -> tzinfo:
    """From "UTC", "-4", "UTC+05:30" or a name such as "America/Santiago"."""
    offset = re.fullmatch(
        r"(?:utc|gmt|z)? ?(?:([+-]?)(\d\d?)(?::?([0-5]\d))?)?", dates.plain(name), re.ASCII
    )
    if offset and int(offset[2] or 0) <= 14:
        span = timedelta(hours=int(offset[2] or 0), minutes=int(offset[3] or 0))
        return timezone(-span if offset[1] == "-" else span)
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise InputError(
            "“{name}” is not a time zone. Write it as UTC, -4 or America/Santiago.", name=name
        ) from None
