"""Events from a file's cells: units, signs and ranges, with every assumption named."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ...arrays import FloatArray
from ...catalogue import mechanisms
from ...catalogue.events import PLANE, TENSOR, TEXTS, events_frame, moment_magnitude, moments_nm
from ...errors import InputError
from ...messages import Message
from ..cells import is_missing, tidy
from .cells import Cells
from .fields import FIELDS
from .options import ReadOptions
from .quantities import (
    KM_PER_UNIT,
    as_text,
    coordinate_reader,
    numbers,
    read_length,
    read_magnitude,
)
from .times import origin_times

DEPTH_RANGE_KM = -10, 800
MAGNITUDE_RANGE = -6, 9.9
PLACEHOLDERS = (-9999, -999.9, -999, -99.99, -99.9, -99, 999, 999.9, 9999)
MAGNITUDE_PLACEHOLDERS = (*PLACEHOLDERS, -10, -9.99, -9.9, -9, 9.99, 99, 99.9, 99.99)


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
    columns |= _errors(cells) | _mechanisms(cells, columns.get("magnitude"))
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


def _in_km(values: FloatArray, units: np.ndarray | None, default: str) -> FloatArray:
    if units is None and default == "km":
        return values
    each = np.full(len(values), default) if units is None else np.where(units == "", default, units)
    factor = np.select([each == unit for unit in KM_PER_UNIT], list(KM_PER_UNIT.values()))
    return np.asarray(values * factor).round(9)


def _depths(cells: Cells, options: ReadOptions) -> FloatArray:
    values, units = numbers(cells, "depth", read_length)
    bare = values[cells.good & np.isfinite(values) & (True if units is None else units == "")]
    bare = bare[~np.isin(bare, PLACEHOLDERS)]
    unit = options.depth_unit or cells.units.get("depth", "")
    if not unit:
        deep = np.abs(bare) > DEPTH_RANGE_KM[1]
        unit = "m" if deep.sum() > max(0.05 * len(bare), min(1, len(bare) / 2)) else "km"
        if unit == "m":
            cells.notes.append(
                Message(
                    "Depths reach {deepest:.0f}, so they were read as metres (--depth-unit).",
                    deepest=np.abs(bare).max(),
                )
            )
    cells.units["depth"] = unit
    sign = options.depth_sign or cells.units.get("depth_sign", "")
    depth = _in_km(values, units, unit)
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
            values[(values == 0) & ((values == 0).mean() > 0.1)] = np.nan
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


def _optional(cells: Cells, name: str) -> tuple[FloatArray, np.ndarray | None]:
    """A field that is not worth an event: an unreadable cell is left empty and counted."""
    aside = Cells(cells.columns, cells.lines, decimal=cells.decimal)
    aside.good = cells.good.copy()
    values = numbers(aside, name, read_length if name.endswith("_error") else None)
    if aside.skipped:
        line, reason = aside.skipped[0]
        note = Message(
            "Cells left empty: {count}. Line {line}: {reason}",
            count=len(aside.skipped),
            line=line,
            reason=reason,
        )
        cells.notes.append(note)
    return np.where(np.isfinite(values[0]), values[0], np.nan), values[1]


def _errors(cells: Cells) -> dict[str, FloatArray]:
    errors = {}
    for name in ("horizontal_error", "depth_error", "magnitude_error"):
        if name in cells.columns:
            values, units = _optional(cells, name)
            if name == "horizontal_error" and "north_error" in cells.columns:
                values = np.hypot(values, _optional(cells, "north_error")[0]).round(3)
            if name != "magnitude_error":
                unit = cells.units.get(name) or cells.units.get("depth", "km")
                name, values = f"{name}_km", _in_km(values, units, unit)
            errors[name] = np.where(values >= 0, values, np.nan)
    return errors


def _mechanisms(cells: Cells, magnitude: FloatArray | None) -> dict[str, FloatArray]:
    """A nodal plane for every event that has one, or that has a tensor."""
    planes, columns = np.full((len(cells.lines), 3), np.nan), {}
    if set(PLANE) <= set(cells.columns):
        planes = np.column_stack([_optional(cells, name)[0] for name in PLANE])
        given = ~np.isnan(planes).all(axis=1) & planes.any(axis=1)  # 0/0/0 stands for none
        valid = given & (np.abs(planes - [0, 45, 0]) <= [360, 45, 360]).all(axis=1)
        if count := int((given & ~valid & cells.good).sum()):
            note = Message(
                "Mechanisms left out as incomplete or out of range: {count}.", count=count
            )
            cells.notes.append(note)
        planes[~valid] = np.nan
        planes[:, 0] += 360 * (planes[:, 0] < 0)
        planes[:, 2] -= 360 * np.sign(planes[:, 2]) * (np.abs(planes[:, 2]) > 180)
        columns = dict(zip(PLANE, planes.T, strict=True))
    names = [name.removesuffix("_nm") for name in TENSOR]
    if set(names) <= set(cells.columns):
        components = np.column_stack([_optional(cells, name)[0] for name in names])
        if "exponent" in cells.columns:
            exponent = numbers(cells, "mrr", column=cells.columns["exponent"])[0]
            components *= 10 ** np.clip(exponent, -50, 50)[:, None]
        whole = (np.abs(components) < 1e40).all(axis=1) & components.any(axis=1)
        components[~whole] = np.nan
        if cells.units.get("mrr") != "nm" and magnitude is not None and whole.any():
            components *= _to_newton_metres(cells, components, magnitude)
        wanted = whole & np.isnan(planes[:, 0])
        frames = mechanisms.frame_of_tensor(mechanisms.tensor_of_components(components[wanted]))
        planes[wanted] = mechanisms.nodal_planes(frames)[0].round(3)
        columns = dict(zip((*PLANE, *TENSOR), (*planes.T, *components.T), strict=True))
    return columns


def _to_newton_metres(cells: Cells, components: FloatArray, magnitude: FloatArray) -> Any:
    """The factor for tensors whose unit is not stated, found from the magnitudes."""
    moment = np.sqrt(components**2 @ [1, 1, 1, 2, 2, 2] / 2)
    excess = moment_magnitude(moment) - magnitude
    typical = np.nanmedian(excess) if np.isfinite(excess).any() else 0
    if abs(typical) < 1:
        return 1.0
    if abs(typical - 7 / 1.5) < 1:
        cells.notes.append(Message("Tensors were read as dyne cm, which fits the magnitudes."))
        return 1e-7
    cells.notes.append(Message("Tensors have no unit, and were scaled to the magnitudes."))
    return np.where(np.isnan(magnitude), np.nan, moments_nm(magnitude) / moment)[:, None]
