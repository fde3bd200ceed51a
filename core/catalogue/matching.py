"""The same earthquakes in two catalogues, and the line between their magnitudes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..arrays import FloatArray
from ..errors import InputError, require_range
from ..geodesy import distance_km
from ..messages import Message
from ..options import normalise, option
from .events import in_time_order, microseconds, values

MOST_CANDIDATES = 20_000_000
FEWEST_PAIRS = 3


@dataclass(frozen=True, kw_only=True)
class MatchSettings:
    within_s: float = option(30.0, "the most that two origin times may differ", "S")
    within_km: float = option(150.0, "the most that two epicentres may differ", "KM")

    def __post_init__(self) -> None:
        normalise(self)
        require_range(Message("The difference in time (s)"), self.within_s, 0.001, 2 * 86_400)
        require_range(Message("The distance (km)"), self.within_km, 0.001, 20_000)


class Line(NamedTuple):
    """y = intercept + slope · x, with standard errors, and the deviation of y about the line."""

    slope: float
    intercept: float
    slope_std: float
    intercept_std: float
    scatter: float


def match_events(
    first: pd.DataFrame, second: pd.DataFrame, settings: MatchSettings | None = None
) -> pd.DataFrame:
    """Pairs of positions, ``first`` and ``second``, and the ``seconds`` and ``km`` between them.

    No event is in two pairs. The closest go first, in time and distance each over its limit.
    """
    settings = settings or MatchSettings()
    order, own = in_time_order(second), microseconds(first)
    other, slack = microseconds(second)[order], round(settings.within_s * 1e6)
    start, stop = np.searchsorted(other, own - slack), np.searchsorted(other, own + slack, "right")
    counts = stop - start
    if counts.sum() > MOST_CANDIDATES:
        raise InputError("Too many events are that close in time. Allow fewer seconds.")
    i = np.repeat(np.arange(len(first)), counts)
    j = order[np.arange(len(i)) + np.repeat(stop - counts.cumsum(), counts)]
    seconds = (microseconds(second)[j] - own[i]) / 1e6
    ends = (
        values(events, name)[k]
        for events, k in ((first, i), (second, j))
        for name in ("longitude", "latitude")
    )
    km = distance_km(*ends)
    near = np.flatnonzero(km <= settings.within_km)
    near = near[
        np.argsort(
            np.hypot(seconds / settings.within_s, km / settings.within_km)[near], kind="stable"
        )
    ]
    taken_first, taken_second, kept = set[int](), set[int](), []
    for k, a, b in zip(near.tolist(), i[near].tolist(), j[near].tolist(), strict=True):
        if a not in taken_first and b not in taken_second:
            taken_first.add(a)
            taken_second.add(b)
            kept.append(k)
    pairs = pd.DataFrame({"first": i, "second": j, "seconds": seconds, "km": km})
    return pairs.iloc[sorted(kept)].reset_index(drop=True)


def regress(x: FloatArray, y: FloatArray, orthogonal: bool) -> Line | None:
    """Least squares in y, or at right angles to the line, which takes both errors as equal.

    Least squares flattens the slope when x has errors too (Castellaro et al., 2006). The errors of
    the orthogonal line are the jackknife's. None if the pairs do not define a line.
    """
    n = len(x)
    if n < FEWEST_PAIRS or not (np.ptp(x) and np.ptp(y)):
        return None
    dx, dy = x - x.mean(), y - y.mean()
    sums = dx @ dx, dy @ dy, dx @ dy
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = float(_orthogonal_slope(*sums) if orthogonal else sums[2] / sums[0])
        scatter = np.sqrt(((dy - slope * dx) ** 2).sum() / (n - 2))
        errors = scatter * np.sqrt([1 / sums[0], 1 / n + x.mean() ** 2 / sums[0]])
        if orthogonal:
            own = dx * dx, dy * dy, dx * dy
            slopes = _orthogonal_slope(
                *(s - o * n / (n - 1) for s, o in zip(sums, own, strict=True))
            )
            intercepts = y.mean() - dy / (n - 1) - slopes * (x.mean() - dx / (n - 1))
            errors = np.sqrt(n - 1) * np.std([slopes, intercepts], axis=1)
    if not np.isfinite(slope):
        return None
    return Line(
        slope,
        float(y.mean() - slope * x.mean()),
        float(errors[0]),
        float(errors[1]),
        float(scatter),
    )


def _orthogonal_slope(xx: FloatArray, yy: FloatArray, xy: FloatArray) -> FloatArray:
    return np.asarray((yy - xx + np.hypot(yy - xx, 2 * xy)) / (2 * xy))
