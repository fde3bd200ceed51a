"""Where a map looks, and the grid that serves that view."""

from dataclasses import dataclass, replace

import numpy as np

from ...core.geodesy import MAX_MAP_LATITUDE, mercator_latitude, mercator_y
from ...core.sites import Bounds, Grid, finest_spacing

GRID_SITES = 18_000
MARGIN_KM = 45
# Width over height of the map in common windows. The first grid covers these, so it is the same
# for every visitor and comes from the cache.
ASPECTS = 0.95, 1.4

Box = tuple[float, float, float, float]
"""Left, bottom, right and top in Mercator."""


def to_box(bounds: Bounds) -> Box:
    bottom, top = mercator_y([bounds.south, bounds.north])
    return float(bounds.west), float(bottom), float(bounds.east), float(top)


def to_bounds(box: Box) -> Bounds:
    south, north = mercator_latitude([box[1], box[3]]).clip(-MAX_MAP_LATITUDE, MAX_MAP_LATITUDE)
    return Bounds(box[0], float(south), min(box[2], box[0] + 360), float(north))


def resized(
    bounds: Bounds,
    factor: float,
    aspects: tuple[float, float] | None = None,
    widest_deg: float = 360,
) -> Bounds:
    """The box grown to what windows of those aspects show, and then by ``factor``."""
    left, bottom, right, top = to_box(bounds)
    width, height = right - left, top - bottom
    if aspects:
        width, height = max(width, height * aspects[1]), max(height, width / aspects[0])
    x, y, dx, dy = (left + right) / 2, (bottom + top) / 2, factor * width / 2, factor * height / 2
    dx = min(dx, widest_deg / 2)
    return to_bounds((x - dx, y - dy, x + dx, y + dy))._replace(east=x + dx)


@dataclass(frozen=True)
class Frame:
    """``subject`` is the faults' box, and ``reach`` is as far as they shake.

    ``start`` is the view to open on, ``window`` what is in view now, and ``canvas`` the area that
    the base map is drawn for.
    """

    subject: Bounds
    reach: Bounds
    start: Bounds
    window: Bounds
    grid: Grid
    canvas: Bounds

    @classmethod
    def around(cls, subject: Bounds, reach_km: float, start: Bounds | None = None) -> "Frame":
        start, reach = start or subject.padded(MARGIN_KM), subject.padded(reach_km)
        window = resized(start, 1.0, ASPECTS)
        return cls(subject, reach, start, window, _grid(window, reach), resized(window, 2.0))

    @property
    def home(self) -> Bounds:
        return self.subject.padded(MARGIN_KM)

    @property
    def export_grid(self) -> Grid:
        """The part of the grid that is in view."""
        seen = self.window.overlap(self.grid.bounds) or self.grid.bounds
        rounded = Grid(seen, self.grid.spacing_deg)
        lon, lat = rounded.lon, rounded.lat
        return replace(rounded, bounds=Bounds(*map(float, (lon[0], lat[0], lon[-1], lat[-1]))))

    def looking_at(self, window: Bounds, reach_km: float) -> "Frame":
        """The frame for another view. The grid and the canvas stay while they are good enough."""
        reach, grid, canvas = self.subject.padded(reach_km), self.grid, self.canvas
        if needed := window.overlap(reach):
            finer = _grid(resized(window, 1.1), reach)
            if not _covers(grid.bounds, needed) or grid.spacing_deg > 1.45 * finer.spacing_deg:
                grid = finer
        if not _covers(canvas, window) or _width(canvas) > 5 * _width(window):
            canvas = resized(window, 2.0)
        return replace(self, reach=reach, window=window, grid=grid, canvas=canvas)


def _grid(window: Bounds, reach: Bounds) -> Grid:
    bounds = window.overlap(reach) or reach
    return Grid(bounds, finest_spacing(bounds, GRID_SITES))


def _width(bounds: Bounds) -> float:
    return bounds.east - bounds.west


def _covers(outer: Bounds, inner: Bounds) -> bool:
    return bool(np.all(np.subtract(inner, outer) * [1, 1, -1, -1] >= -1e-6))
