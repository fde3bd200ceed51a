"""Events from a file's cells: units, signs and ranges, with every assumption named."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import FloatArray
from ...catalogue.events import TEXTS, events_frame
from ...errors import InputError
from ...messages import Message
from ..cells import is_missing, tidy
from .cells import Cells
from .extras import error_columns, mechanism_columns
from .fields import FIELDS
from .options import ReadOptions
from .quantities import (
    as_text,
    coordinate_reader,
    in_km,
    numbers,
    read_length,
    read_magnitude,
)
from .times import origin_times

DEPTH_RANGE_KM = -10, 800
MAGNITUDE_RANGE = -6, 9.9
PLACEHOLDERS = (-9999, -999.9, -999, -99.99, -99.9, -99, 999, 999.9, 9999)
MAGNITUDE_PLACEHOLDERS = (*PLACEHOLDERS, -10, -9.99, -9.9, -9, 9.99, 99, 99.9, 99.99)


@np.errstate(all="ignore")  # rejected rows hold any number until they are dropped
def assemble(cells: Cells, options: ReadOptions) -> pd.DataFrame:
    """The events of the good rows. The others, and the notes, are added to ``cells``."""
    columns: dict[str, Any] = {name: _texts(cells, name) for name in TEXTS if name in cells.columns}
    columns["time"] = origin_times(cells, options).view("M8[us]")
    columns["latitude"] = _coordinate(cells, "latitude", "north_south", ("n", "s"), 90)
    longitude = _coordinate(cells, "longitude", "east_west", ("e", "wo"), 360)
    beyond = np.abs(longitude) > 180
    longitude[beyond] = (longitude[beyond] - 360 * np.sign(longitude[beyond])).round(10)
    columns["longitude"] = longitude
    if "depth" in cells.columns:
        columns["depth_km"] = _depths(cells, options)
    columns |= _magnitudes(cells, options, columns.get("magnitude_type"))
    columns |= error_columns(cells) | mechanism_columns(cells, columns.get("magnitude"))
    cells.skipped.sort(key=lambda row: row.line)
    if not cells.good.any():
        if not cells.skipped:
            raise InputError("The file has no events.")
        line, reason = cells.skipped[0]
        raise InputError("No event could be read. Line {line}: {reason}", line=line, reason=reason)
    if not cells.good.all():
        columns = {name: column[cells.good] for name, column in columns.items()}
    return events_frame(columns)


def _texts(cells: Cells, name: str) -> Any:
    column = pc.utf8_trim_whitespace(as_text(cells.columns[name]))
    if name in ("magnitude_type", "event_type"):
        distinct = pc.dictionary_encode(column)
        words = ["" if is_missing(w) else w for w in map(tidy, distinct.dictionary.to_pylist())]
        column = pa.array(words, pa.string()).take(distinct.indices)
    else:
        odd = pc.match_substring_regex(column, "^('|=\")|[\\x00-\\x1f\\x7f\\p{Cf}\\x{a0}]")
        tidied = pa.array(map(tidy, column.filter(odd).to_pylist()), pa.string())
        column = pc.replace_with_mask(column, odd, tidied) if len(tidied) else column
    return pd.array(column, dtype="str")


def _require(cells: Cells, name: str, values: FloatArray, low: float, high: float) -> None:
    cells.reject(
        (values < low) | (values > high),
        lambda row: Message(
            "{field}: {value:.10g} is not between {low:g} and {high:g}.",
            field=Message(FIELDS[name].title),
            value=values[row],
            low=low,
            high=high,
        ),
    )


def _coordinate(
    cells: Cells, name: str, side_field: str, letters: tuple[str, str], limit: float
) -> FloatArray:
    values, sides = numbers(cells, name, coordinate_reader(*letters))
    title, unsigned = Message(FIELDS[name].title), True if sides is None else sides == ""
    cells.reject(np.isnan(values), lambda _row: Message("{field}: there is none.", field=title))
    if side_field in cells.columns:
        side = pc.utf8_lower(pc.utf8_trim_whitespace(as_text(cells.columns[side_field])))
        negative = pc.is_in(pc.utf8_slice_codeunits(side, 0, 1), pa.array(list(letters[1])))
        values = np.where(negative.to_numpy(zero_copy_only=False), -np.abs(values), values)
    elif cells.units.get(name, "?")[0] in letters[1] and (values > 0).sum() > (values < 0).sum():
        values = np.where(unsigned, -values, values)
        note = Message("{field}: the header says south or west, which gave the sign.", field=title)
        cells.notes.append(note)
    like_longitudes = (np.abs(values) > limit) & (np.abs(values) <= 360)
    if like_longitudes.sum() > max(0.1 * len(values), 1):
        raise InputError(
            "Many latitudes are beyond 90°. Are latitude and longitude swapped? "
            "Choose their columns (--column latitude=NAME --column longitude=NAME)."
        )
    _require(cells, name, values, -limit, limit)
    return values


def _without_placeholders(
    cells: Cells, name: str, values: FloatArray, placeholders: tuple[float, ...]
) -> FloatArray:
    if (found := np.isin(values, placeholders)).any():
        cells.notes.append(
            Message(
                "{field}: {value:g} was taken to mean that there is none. Events: {count}.",
                field=Message(FIELDS[name].title),
                value=values[found][0],
                count=int(found.sum()),
            )
        )
    return np.where(found, np.nan, values)


def _depths(cells: Cells, options: ReadOptions) -> FloatArray:
    values, units = numbers(cells, "depth", read_length)
    bare = values[cells.good & np.isfinite(values) & (True if units is None else units == "")]
    bare = bare[~np.isin(bare, PLACEHOLDERS)]
    unit = options.depth_unit or cells.units.get("depth", "")
    if not unit:
        deep = np.abs(bare) > DEPTH_RANGE_KM[1]
        unit = "m" if deep.sum() > 0.05 * len(bare) + (len(bare) > 2) else "km"
        if unit == "m":
            cells.notes.append(
                Message(
                    "Depths reach {deepest:.0f}, so they were read as metres (--depth-unit).",
                    deepest=np.abs(bare).max(),
                )
            )
        elif bare.size and np.median(np.abs(bare)) > 300:
            note = Message("The depths are large for km, but were read as km (--depth-unit).")
            cells.notes.append(note)
    cells.units["depth"] = unit
    sign = options.depth_sign or cells.units.get("depth_sign", "")
    depth = in_km(values, units, unit)
    known = depth[cells.good & np.isfinite(depth) & ~np.isin(values, PLACEHOLDERS)]
    if not sign and (known < 0).sum() > 2 * (known > 0).sum():
        sign = "negative" if known.min() < -7 else "positive"  # summits stay below 7 km
        cells.notes.append(
            Message("Most depths are negative, and were taken as below ground (--depth-sign).")
            if sign == "negative"
            else Message("Most depths are negative, and were left above sea level (--depth-sign).")
        )
    depth = 0.0 - depth if sign == "negative" else depth
    impossible = (depth < DEPTH_RANGE_KM[0]) | (depth > DEPTH_RANGE_KM[1])
    missing = _without_placeholders(cells, "depth", np.where(impossible, values, 0), PLACEHOLDERS)
    depth = np.where(np.isnan(missing), np.nan, depth)
    _require(cells, "depth", depth, *DEPTH_RANGE_KM)
    return depth


def _magnitudes(cells: Cells, options: ReadOptions, stated: Any) -> dict[str, Any]:
    sources = cells.scales
    if "magnitude" in cells.columns:
        sources = {cells.units.get("magnitude", ""): cells.columns["magnitude"]}
    if not sources:
        return {}
    placeholders = MAGNITUDE_PLACEHOLDERS + (
        () if options.no_magnitude is None else (options.no_magnitude,)
    )
    magnitude, used = np.full(len(cells.lines), np.nan), []
    kinds = None
    for scale, column in sources.items():
        values, units = numbers(cells, "magnitude", read_magnitude, column)
        values = _without_placeholders(cells, "magnitude", values, placeholders)
        if len(sources) > 1:  # beside other magnitudes, a zero is an empty cell
            values[(values == 0) & ((values == 0).sum() > 0.1 * len(values))] = np.nan
        taken = np.isnan(magnitude) & ~np.isnan(values)
        magnitude[taken] = values[taken]
        used += [scale] if taken.any() else []
        if scale or units is not None:
            kinds = np.full(len(values), "", object) if kinds is None else kinds
            kinds[taken] = scale if units is None else np.where(units == "", scale, units)[taken]
    if len(sources) > 1:
        note = Message(
            "There are several magnitude columns. Each event has the first of {scales} that is "
            "given (--prefer-magnitude).",
            scales=", ".join(sources),
        )
        cells.notes.append(note)
    _require(cells, "magnitude", magnitude, *MAGNITUDE_RANGE)
    zeros, near = (magnitude == 0).sum(), (np.abs(magnitude) <= 0.35).sum()
    if zeros > max(near - zeros, 0):
        note = Message(
            "Magnitudes of exactly 0, which may mean none (--no-magnitude 0): {count}.",
            count=int(zeros),
        )
        cells.notes.append(note)
    if kinds is None:
        return {"magnitude": magnitude}
    if stated is not None and "magnitude" in cells.columns:
        kinds = np.where(stated == "", kinds, stated)
    return {"magnitude": magnitude, "magnitude_type": pd.array(kinds, dtype="str")}
