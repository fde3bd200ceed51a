"""SESAME's ASCII format: lines of KEY = value, a line of ####, and three columns."""

import re
from datetime import UTC, datetime

from ...errors import InputError
from ...messages import Message
from ...waveforms.traces import Contents, Trace
from .numbers import header_number, sample_rows

SIGNATURE = re.compile(r"SESAME\s+ASCII\s+data\s+format", re.IGNORECASE)


def read_saf(content: bytes, stem: str) -> Contents:
    """From UTF-8 text. NORTH_ROT is the azimuth of the first horizontal column."""
    if not (rule := re.search(rb"(?m)^\W*####-*\W*?$", content)):
        raise InputError("The header does not end in a line of ####.")
    head = content[: rule.end()].decode()
    pairs = re.findall(r"(?m)^[^\w#\n]*(\w+)\s*?=(.*)$", head)
    keys = {key.upper(): value.strip() for key, value in pairs}
    rate = header_number(keys.get("SAMP_FREQ", ""), "SAMP_FREQ")
    samples, notes = sample_rows(content[rule.end() :], 3, head.count("\n") + 1), []
    count = samples.shape[1]
    if keys.get("NDAT") and (stated := header_number(keys["NDAT"], "NDAT")) != count:
        notes.append(miscounted(stated, count))
    if (start := _start(keys.get("START_TIME", ""))) is None:
        notes.append(Message("The header has no start time, so times count from 1970."))
    codes = [keys.get(f"CH{i}_ID") or usual for i, usual in enumerate("VNE")]
    turn = header_number(keys.get("NORTH_ROT") or "0", "NORTH_ROT")
    azimuths = (None, turn, turn + 90) if codes[1:] != ["E", "N"] else (None, turn + 90, turn)
    traces = (
        Trace(
            station=keys.get("STA_CODE") or stem,
            code=code,
            start=start or 0.0,
            rate=rate,
            count=count,
            samples=column,
            azimuth=azimuth,
            unit=keys.get("UNITS", "").lower(),
        )
        for code, column, azimuth in zip(codes, samples, azimuths, strict=True)
    )
    return Contents(tuple(traces), tuple(notes))


def miscounted(stated: float, count: int) -> Message:
    return Message(
        "The header says {stated:.0f} samples, and the file has {count}.",
        stated=stated,
        count=count,
    )


def _start(text: str) -> float | None:
    try:
        year, month, day, hour, minute, second = re.findall(r"\d+(?:[.,]\d*)?", text)
        whole = datetime(int(year), int(month), int(day), int(hour), int(minute), tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
    return whole.timestamp() + float(second.replace(",", "."))
