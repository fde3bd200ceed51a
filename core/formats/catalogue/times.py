"""Origin times in UTC, from one column, from two, or from a column for each part."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from ...arrays import FloatArray, IntArray
from ...catalogue.events import DAY_US
from ...errors import InputError
from ...messages import Message
from ..cells import is_missing, tidy
from . import dates
from .cells import Cells
from .fields import CLOCK_PARTS, DATE_PARTS
from .options import ReadOptions
from .quantities import as_text, numbers, unreadable
from .zones import in_utc

CENTURY_PIVOT = 50  # two-digit years below it are 20xx

_PARTS = {  # the seconds in each, and the most that it can be
    "hour": (3600, 24),
    "minute": (60, 59.999),
    "second": (1, 60.9999),
    "millisecond": (1e-3, 999.999),
    "microsecond": (1e-6, 999_999),
}
_NUMBER = re.compile(r"-?\d+([.,]\d*)?(e[+-]?\d+)?", re.ASCII)
_PACKED = re.compile(r"(1\d|20)\d\d(0\d|1[0-2])[0-3]\d(\d{4}|\d{6}(\.\d*)?)?", re.ASCII)


@dataclass
class _Written:
    """Days since 1970, seconds into the day, and the zone's offset. Each is NaN if not given."""

    day: FloatArray
    seconds: FloatArray
    offset_s: FloatArray


def origin_times(cells: Cells, options: ReadOptions) -> IntArray:
    """Microseconds since 1970. Rows without a valid time are rejected."""
    none = np.full(len(cells.lines), np.nan)
    if "time" in cells.columns:
        written = _from_one_column(cells, options)
    else:
        written = _Written(_from_date_parts(cells), none, none)
    if "clock" in cells.columns:
        written.seconds, written.offset_s = _from_clock(cells)
    elif "hour" in cells.columns:
        written.seconds = _from_clock_parts(cells)
    if count := int((np.isnan(written.seconds) & cells.good).sum()):
        cells.notes.append(
            Message("Events with no time of day, put at 00:00: {count}.", count=count)
        )
    seconds = np.nan_to_num(written.seconds) - np.nan_to_num(written.offset_s)
    if "time_shift" in cells.columns:
        shift = numbers(cells, "time", column=cells.columns["time_shift"])[0]
        wrong = ~(np.abs(shift) < 1000)
        cells.reject(wrong, lambda row: unreadable("second", cells.text("time_shift", row)))
        seconds += shift
    time = np.where(cells.good, written.day, 0).astype(np.int64) * DAY_US
    time += np.round(np.where(cells.good, seconds, 0) * 1e6).astype(np.int64)
    if (unzoned := np.isnan(written.offset_s) & cells.good).any():
        time = np.where(unzoned, in_utc(cells, time, unzoned, options), time)
    elif options.time_zone and cells.good.any():
        cells.notes.append(Message("The times state their own zone, which was used."))
    return time


def _from_one_column(cells: Cells, options: ReadOptions) -> _Written:
    column = cells.columns["time"]
    if pa.types.is_timestamp(column.type):
        return _from_timestamps(cells, column)
    column = as_text(column)
    sample = [tidy(text) for text in column[:200].to_pylist() if not is_missing(tidy(text))]
    counted = [text for text in sample if _NUMBER.fullmatch(text)]
    if (
        len(counted) > len(sample) / 2
        and np.mean([not _PACKED.fullmatch(t) for t in counted]) > 0.1
    ):
        return _from_count(cells)
    if all(len(text) > 10 for text in sample):
        for zone in ("UTC", None):
            try:
                return _from_timestamps(cells, column.cast(pa.timestamp("us", zone)))
            except pa.ArrowInvalid:
                pass
    return _from_text(cells, column.to_pylist(), options)


def _from_timestamps(cells: Cells, column: Any) -> _Written:
    time = column.cast(pa.timestamp("us", column.type.tz), safe=False).cast(pa.int64())
    cells.reject(time.is_null().to_numpy(zero_copy_only=False), lambda _row: _no_time())
    day, rest = np.divmod(time.fill_null(0).to_numpy(), DAY_US)
    offset = np.full(len(day), 0.0 if column.type.tz else np.nan)
    return _Written(_within_calendar(cells, day.astype(float)), rest / 1e6, offset)


def _from_count(cells: Cells) -> _Written:
    values = numbers(cells, "time")[0]
    cells.reject(~np.isfinite(values), lambda _row: _no_time())
    values[~cells.good] = np.nan
    if not (counted := dates.counted_time(values) if cells.good.any() else None):
        raise InputError(
            "The time column holds numbers such as {value}, which are not dates. "
            "Choose another column, or write the times as 2014-04-01 23:46:47.",
            value=cells.text("time", int(cells.good.argmax())),
        )
    seconds, how, is_utc = counted
    cells.notes.append(Message("The times are numbers, and were read as {how}.", how=how))
    day, rest = np.divmod(seconds if is_utc else seconds.round(3), 86_400)
    offset = np.full(len(day), 0.0 if is_utc else np.nan)
    return _Written(_within_calendar(cells, day), rest, offset)


def _within_calendar(cells: Cells, day: FloatArray) -> FloatArray:
    years_1_to_9998 = (day >= -719_162) & (day < 2_932_532)
    cells.reject(~years_1_to_9998, lambda _row: Message("The year is not between 1 and 9998."))
    return day


def _from_text(cells: Cells, texts: list[str], options: ReadOptions) -> _Written:
    parts = np.full((len(texts), 6), np.nan)
    for row, text in enumerate(texts):
        try:
            date = dates.parse_date(dates.plain(tidy(text[:80])))
            clock = dates.parse_clock(date.clock) if date.clock else (np.nan, np.nan)
        except ValueError:
            continue
        parts[row] = *date[:4], *clock
    a, b, c, form, seconds, offset = parts.T
    cells.reject(
        np.isnan(a),
        lambda row: _bad_time(texts[row].strip()),
    )
    year, month, day = a.copy(), b.copy(), c.copy()
    if (open_order := (form != dates.YEAR_FIRST) & cells.good).any():
        order = _date_order(cells, a, b, form, options)
        turned = open_order & ((form == dates.YEAR_LAST) | (order != "year-first"))
        year[turned] = c[turned]
        month[turned], day[turned] = (x[turned] for x in ((a, b) if "month" in order else (b, a)))
        if order == "year-first":
            cells.reject(turned, lambda row: unreadable("time", texts[row]))
    days = dates.day_numbers(_full_years(cells, year), month, day)
    cells.reject(np.isnan(days), lambda row: _no_such_date(cells.text("time", row).strip()))
    return _Written(days, seconds, offset)


def _date_order(
    cells: Cells, a: FloatArray, b: FloatArray, form: FloatArray, options: ReadOptions
) -> str:
    """The order that was given, or the only one that the dates allow."""
    rows = (form != dates.YEAR_FIRST) & cells.good
    if (form == dates.YEAR_FIRST).any():
        cells.notes.append(
            Message(
                "The dates are written in two ways. Check that a spreadsheet has not swapped "
                "the day and the month of some."
            )
        )
    if order := options.date_order or cells.units.get("date_order"):
        return order
    day_first, month_first = (rows & (a > 12) & (b <= 12)).sum(), (rows & (b > 12)).sum()
    if (form[rows] == dates.YEAR_LAST).all():
        if (a == b)[rows].all():
            return "day-first"
        if day_first > 20 * month_first:
            cells.notes.append(Message("Dates were read day first, as those past the 12th show."))
            return "day-first"
        if month_first > 20 * day_first:
            cells.notes.append(Message("Dates were read month first, as those past the 12th show."))
            return "month-first"
    raise InputError(
        "The order of a date such as “{value}” is ambiguous. Say whether the day or the month "
        "comes first (--date-order day-first, month-first or year-first).",
        value=cells.text("time", int((rows & ((a != b) | (a == b)[rows].all())).argmax())).strip(),
    )


def _full_years(cells: Cells, year: FloatArray) -> FloatArray:
    short = (year >= 0) & (year < 100)
    if not short.any():
        return year
    if (year >= 100).sum() > short.sum():
        cells.reject(short, lambda _row: Message("The year has two digits, unlike the others."))
        return year
    cells.notes.append(Message("Years of two digits were read as 1950 to 2049."))
    return np.where(short, year + np.where(year < CENTURY_PIVOT, 2000, 1900), year)


def _from_date_parts(cells: Cells) -> FloatArray:
    if "day_of_year" in cells.columns:
        return _from_day_of_year(cells)
    year, month, day = (numbers(cells, name, dates.read_part)[0] for name in DATE_PARTS)
    if (year > np.floor(year)).any():
        # ZMAP's decimal year can be rounded across New Year, where the month settles it.
        year = np.round(year - (month - 0.5) / 12)
    days = dates.day_numbers(_full_years(cells, year), month, day)
    cells.reject(np.isnan(year + month + day), lambda _row: Message("The date is not complete."))
    cells.reject(
        np.isnan(days), lambda i: _no_such_date(f"{year[i]:04g}-{month[i]:02g}-{day[i]:02g}")
    )
    return days


def _from_day_of_year(cells: Cells) -> FloatArray:
    year, day = _full_years(cells, numbers(cells, "year")[0]), numbers(cells, "day_of_year")[0]
    first, following = (
        dates.day_numbers(each, *np.ones((2, len(year)))) for each in (year, year + 1)
    )
    valid = (day >= 1) & (day <= following - first) & (day == np.floor(day))
    cells.reject(~valid, lambda row: _no_such_date(f"{year[row]:04g}.{day[row]:03g}"))
    return first + day - 1


def _from_clock_parts(cells: Cells) -> FloatArray:
    seconds = np.zeros(len(cells.lines))
    for name in filter(cells.columns.__contains__, CLOCK_PARTS):
        part, (length_s, most) = numbers(cells, name)[0], _PARTS[name]
        wrong = (part < 0) | (part > most)
        cells.reject(wrong, lambda row, name=name: unreadable(name, cells.text(name, row)))  # type: ignore[misc]
        seconds += np.where(wrong, 0, part if name == "hour" else np.nan_to_num(part)) * length_s
    cells.reject(seconds >= 86_401, lambda row: unreadable("hour", cells.text("hour", row)))
    return seconds


def _from_clock(cells: Cells) -> tuple[FloatArray, FloatArray]:
    texts = [dates.plain(tidy(text[:80])) for text in as_text(cells.columns["clock"]).to_pylist()]
    counted = [text.replace(",", ".") for text in texts if _NUMBER.fullmatch(text)]
    if len(counted) > len(texts) / 2:
        largest = np.percentile([float(text) for text in counted], 98)
        if largest <= 24:
            how = Message("fractions of a day") if largest < 1 else Message("hours")
            cells.notes.append(Message("The times of day were read as {how}.", how=how))
            seconds = numbers(cells, "clock")[0] * (86_400 if largest < 1 else 3600)
            wrong = (seconds < 0) | (seconds > 86_400)
            cells.reject(wrong, lambda row: unreadable("clock", texts[row]))
            return seconds.round(3), np.full(len(texts), np.nan)
        digits = 4 if max(map(len, counted)) <= 4 else 6  # a spreadsheet drops leading zeros
        cells.notes.append(Message("The times of day were read as {how}.", how="hhmmss"[:digits]))
        split = (text.replace(",", ".").partition(".") for text in texts)
        texts = [whole and whole.zfill(digits) + dot + rest for whole, dot, rest in split]
    parts, wrong = np.full((len(texts), 2), np.nan), np.zeros(len(texts), bool)
    for row, text in enumerate(texts):
        try:
            if not is_missing(text):  # a workbook puts a date in front of a time of day
                parts[row] = dates.parse_clock(re.sub(r"^\d{4}-\d\d-\d\d[ t]", "", text))
        except ValueError:
            wrong[row] = True
    cells.reject(wrong, lambda row: unreadable("clock", cells.text("clock", row)))
    return parts[:, 0], parts[:, 1]


def _bad_time(text: str) -> Message:
    if re.fullmatch(r"\d\d:\d\d[.,]\d", text):
        return Message(
            "The time “{value}” has only minutes and seconds, as a spreadsheet leaves it on saving "
            "a CSV. Use the original file.",
            value=text,
        )
    return unreadable("time", text) if text else _no_time()


def _no_time() -> Message:
    return Message("There is no time.")


def _no_such_date(text: str) -> Message:
    return Message("There is no such date as {date}.", date=text)
