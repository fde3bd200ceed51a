"""Land, borders and towns for any part of the world, from bundled files."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..data import FOLDER
from .arrays import FloatArray
from .errors import InputError
from .geodesy import mercator_y, wrap_longitude
from .names import fold
from .sites import Bounds

DETAILED = Bounds(-95.0, -75.0, -45.0, -8.0)  # at 1:10 million; the rest is at 1:50 million
STEP_DEG = 0.001
NEAR_KM = 200


class BaseMap(NamedTuple):
    """Rows of longitude and latitude, with a column of NaN after each ring or line.

    ``sea`` is the box, with the land as holes that wind the other way.
    """

    sea: FloatArray
    coast: FloatArray
    borders: FloatArray


class Place(NamedTuple):
    """A point, with a name if it is a town."""

    lon: float
    lat: float
    name: str = ""

    def __str__(self) -> str:
        return self.name or f"{latitude_words(self.lat, 3)}, {longitude_words(self.lon, 3)}"


def longitude_words(lon: float, decimals: int = 4) -> str:
    lon = round(float(wrap_longitude(lon)), decimals)
    return f"{abs(lon):g}°{'' if abs(lon) in (0, 180) else 'E' if lon > 0 else 'W'}"


def latitude_words(lat: float, decimals: int = 4) -> str:
    lat = round(lat, decimals)
    return f"{abs(lat):g}°{'' if lat == 0 else 'N' if lat > 0 else 'S'}"


@lru_cache(maxsize=32)
def base_map(bounds: Bounds, tolerance_deg: float) -> BaseMap:
    """What lies within the bounds, without detail finer than the tolerance."""
    import shapely

    name = "chile" if DETAILED.overlap(bounds) == bounds else "world"
    rings, coast, borders = [shapely.box(*bounds, ccw=False).exterior], [], []
    for shift in (-360, 0, 360):
        box = bounds.west - shift, bounds.south, bounds.east - shift, bounds.north

        def cut(shapes: Any, box: tuple[float, ...] = box, shift: int = shift) -> list[Any]:
            parts = shapely.get_parts(shapely.clip_by_rect(shapes, *box))
            parts = shapely.simplify(parts, tolerance_deg, preserve_topology=False)
            parts = shapely.get_parts(parts[~shapely.is_empty(parts)])
            return list(shapely.transform(parts, lambda points: points + np.array([shift, 0])))

        land, shores, lines = _shapes(name)
        for polygon in map(shapely.geometry.polygon.orient, cut(land)):
            rings += [polygon.exterior, *polygon.interiors]
        coast += cut(shores)
        borders += cut(lines)
    return BaseMap(*(joined([np.array(s.coords).T for s in k]) for k in (rings, coast, borders)))


def joined(lines: list[FloatArray], centre_lon: float | None = None) -> FloatArray:
    """Lines of two rows each as one array, with NaN after each, which draws in one stroke.

    Each line is moved by whole turns to the side of the date line where ``centre_lon`` is.
    """
    parts = [np.empty((2, 0))]
    for line in lines:
        turns = 0 if centre_lon is None else round((line[0, 0] - centre_lon) / 360)
        parts += [line - np.array([[360 * turns], [0]]), np.full((2, 1), np.nan)]
    return np.hstack(parts)


def towns_within(bounds: Bounds) -> pd.DataFrame:
    """``name``, ``country``, ``lon``, ``lat`` and ``population``, largest first."""
    towns = _towns()
    return towns[bounds.holds(towns.lon, towns.lat)].reset_index(drop=True)


def towns_near(subject: Bounds) -> pd.DataFrame:
    return towns_within(subject.padded(NEAR_KM))


def labelled_towns(bounds: Bounds, count: int, label_size: tuple[float, float]) -> pd.DataFrame:
    """The largest towns whose labels, of that width and height in map units, do not collide."""
    towns = towns_within(bounds).head(1000)
    towns = towns.assign(lon=wrap_longitude(towns.lon, bounds.centre[0]))
    points = np.column_stack([towns.lon, mercator_y(towns.lat)]) / label_size
    free, kept = np.ones(len(towns), bool), list[int]()
    while free.any() and len(kept) < count:
        kept.append(int(free.argmax()))
        free &= np.abs(points - points[kept[-1]]).max(axis=1) >= 1
    return towns.iloc[kept]


def find_place(text: str, subject: Bounds) -> Place:
    """A place from ``LON,LAT`` or from the name of a town, the largest of that name nearby."""
    try:
        lon, lat = map(float, text.split(","))
    except ValueError:
        towns = towns_near(subject)
        named = towns[towns.name.map(fold) == fold(text)]
        if named.empty:
            raise InputError(
                "No town called “{name}” is near the faults. Give a place as LON,LAT instead.",
                name=text,
            ) from None
        return Place(float(named.lon.iloc[0]), float(named.lat.iloc[0]), named.name.iloc[0])
    return Place(lon, lat)


@cache
def _towns() -> pd.DataFrame:
    return pd.read_csv(FOLDER / "basemap" / "towns.csv", keep_default_na=False)


@cache
def _shapes(name: str) -> tuple[Any, Any, Any]:
    """Land, its shores and borders."""
    import shapely

    with np.load(FOLDER / "basemap" / f"{name}.npz") as arrays:

        def read(key: str, kind: Any, levels: int) -> Any:
            offsets = [arrays[f"{key}_offsets{i}"] for i in range(levels)]
            return shapely.from_ragged_array(kind, arrays[key].cumsum(axis=0) * STEP_DEG, offsets)

        land = read("land", shapely.GeometryType.POLYGON, 2)
        borders = read("borders", shapely.GeometryType.LINESTRING, 1)
    land = shapely.get_parts(shapely.buffer(land, 0))  # rounding can make a ring touch itself
    # Land is cut at the date line, and that cut is no shore.
    shores = shapely.clip_by_rect(shapely.boundary(land), -179.99, -84.99, 179.99, 85)
    return land, shores, borders
