"""Site files: a table with a longitude and a latitude in each row."""

import os
from pathlib import Path

import numpy as np

from .. import limits
from ..errors import InputError, located, require_range
from ..messages import Message
from ..sites import Sites
from .files import InputFile
from .table import DEGREES, Column, Row, read_table

VOCABULARY = {
    "lon": Column(("longitude", "longitud", "long", "lng", "x"), DEGREES),
    "lat": Column(("latitude", "latitud", "y"), DEGREES),
}


def read_sites(path: str | os.PathLike[str]) -> Sites:
    """The sites of a table with the columns ``lon`` and ``lat``, in its order."""
    return read_sites_with_notes(path)[0]


def read_sites_with_notes(path: str | os.PathLike[str]) -> tuple[Sites, list[Message]]:
    with located(Path(path).name):
        file = InputFile.open(path)
        if file.content.count(b"\n") > 1.01 * limits.SITES:
            raise _too_many()
        table = read_table(file, VOCABULARY)
        points = [point_of(row) for row in table.rows]
        if len(points) > limits.SITES:
            raise _too_many()
        if not points:
            raise InputError("The file has no sites.")
    lon, lat = np.transpose(points)
    return Sites(lon, lat), table.unused_notes(("name", "id"))


def _too_many() -> InputError:
    return InputError(
        "The file has more than {limit} sites, which is the limit.", limit=limits.SITES
    )


def point_of(row: Row) -> tuple[float, float]:
    with located(row.place):
        lon, lat = row.coordinate("lon"), row.coordinate("lat")
        require_range(Message("The longitude"), lon, -360, 360)
        require_range(Message("The latitude"), lat, -90, 90)
    return lon, lat
