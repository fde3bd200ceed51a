"""The plane through a cloud of hypocentres, by their principal axes."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..geodesy import LocalPlane
from .events import values
from .mechanisms import strike_and_dip

FEWEST_EVENTS = 6
PLANAR = 0.5  # the largest thickness over width at which the plane means something
FIXED_SHARE = 0.5


class FittedPlane(NamedTuple):
    """The sizes are standard deviations along the cloud's three axes.

    ``fixed_depths`` says that most events share one depth, which then makes the plane.
    """

    strike: float
    dip: float
    length_km: float
    width_km: float
    thickness_km: float
    fixed_depths: bool

    @property
    def is_resolved(self) -> bool:
        return self.thickness_km < PLANAR * self.width_km and not self.fixed_depths


def fit_plane(events: pd.DataFrame) -> FittedPlane | None:
    """None if too few events have a depth."""
    depth = values(events, "depth_km")
    known = ~np.isnan(depth)
    if known.sum() < FEWEST_EVENTS:
        return None
    lon, lat, depth = (
        values(events, "longitude")[known],
        values(events, "latitude")[known],
        depth[known],
    )
    east, north = LocalPlane.amid(lon, lat).project(lon, lat)
    variances, axes = np.linalg.eigh(np.cov([north, east, depth]))
    thickness, width, length = np.sqrt(np.maximum(variances, 0))
    fixed = np.unique(depth, return_counts=True)[1].max() > FIXED_SHARE * len(depth)
    strike, dip = map(float, strike_and_dip(axes[:, 0]))
    return FittedPlane(strike, dip, float(length), float(width), float(thickness), bool(fixed))
