"""Contours and smooth images of values on a grid."""

from collections.abc import Sequence

import numpy as np
from contourpy import contour_generator

from ..arrays import FloatArray
from ..geodesy import mercator_latitude, mercator_y
from ..sites import Grid


def contour_lines(
    grid: Grid, values: FloatArray, levels: Sequence[float]
) -> dict[float, list[FloatArray]]:
    """The lines at each level, as rows of longitude and latitude."""
    field = np.ma.masked_invalid(values.reshape(grid.shape))
    generator = contour_generator(grid.lon, grid.lat, field, line_type="Separate")
    return {level: [np.asarray(line).T for line in generator.lines(level)] for level in levels}


def mercator_image(grid: Grid, values: FloatArray, zoom: int) -> tuple[FloatArray, FloatArray]:
    """The values, interpolated to about ``zoom`` pixels a node, evenly spaced in Mercator.

    Also returns the image's left, bottom, right and top edges, which are the outer nodes.
    """
    lon, lat = grid.lon, grid.lat
    edges = np.array([lon[0], mercator_y(lat[0]), lon[-1], mercator_y(lat[-1])])
    rows = mercator_latitude(_centres(edges[1], edges[3], zoom * (len(lat) - 1)))
    columns = _centres(lon[0], lon[-1], zoom * (len(lon) - 1))
    image = _between_rows(values.reshape(grid.shape), lat, rows)
    return _between_rows(image.T, lon, columns).T, edges


def _centres(start: float, end: float, count: int) -> FloatArray:
    return start + (np.arange(count) + 0.5) * (end - start) / count


def _between_rows(field: FloatArray, nodes: FloatArray, wanted: FloatArray) -> FloatArray:
    position = np.interp(wanted, nodes, np.arange(len(nodes)))
    below = np.minimum(position.astype(int), len(nodes) - 2)
    share = (position - below)[:, None]
    return np.asarray(field[below] * (1 - share) + field[below + 1] * share)
