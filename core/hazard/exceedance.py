"""From ground-motion distributions to rates of exceedance, and back to motions."""

import math

import numpy as np

from ..arrays import Float32Array, FloatArray, IntArray
from ..compiled import add_in_any_order, inline, kernel

LEVEL_COUNT = 48
# The customary 30 levels from 0.005 to 3 g are rungs 12 to 41 of this ladder.
_LN_STEP = math.log(3.0 / 0.005) / 29
_LN_LOWEST = math.log(0.005) - 12 * _LN_STEP
_RUN = 256  # ruptures summed at a time: few enough for single precision
_LANES = 16
_MAX_Z = 7.0  # beyond it, a probability is under 1e-11


def levels_g(period_s: float) -> FloatArray:
    """The levels of a hazard curve: 0.00035 to 11 g at PGA, moved to follow the spectrum."""
    if period_s > 1:
        rungs = -round(1.5 * math.log(period_s) / _LN_STEP)
    else:
        rungs = 3 if 0.05 <= period_s <= 0.5 else 0
    return np.exp(_LN_LOWEST + _LN_STEP * (np.arange(LEVEL_COUNT) + rungs))


def _normal_tail(z: float) -> float:
    return 0.5 * math.erfc(z / math.sqrt(2))


def _fit_tail() -> tuple[np.float32, ...]:
    """A polynomial in z whose 16th power is the normal tail, to 1e-5 of its value."""
    root = np.vectorize(lambda z: _normal_tail(z) ** (1 / 16))
    fit = np.polynomial.Chebyshev.interpolate(root, 10, domain=[0, _MAX_Z])
    return tuple(fit.convert(kind=np.polynomial.Polynomial).coef[::-1].astype(np.float32))


_TAIL = _fit_tail()
_ZERO, _ONE = np.float32(0), np.float32(1)


@inline
def _survival(z: np.float32) -> np.float32:
    """P(Z > z), in single precision and with no call, so that 16 ruptures go at a time."""
    size = abs(z)
    tail = _ZERO
    for coefficient in _TAIL:
        tail = tail * size + coefficient
    for _ in range(4):
        tail = tail * tail
    return tail if z > _ZERO else _ONE - tail


@kernel
def sum_exceedances(
    motion: FloatArray,
    rates_yr: FloatArray,
    counts: IntArray,
    ln_levels: Float32Array,
    epsilon_range: tuple[float, float],
    curves: Float32Array,
) -> None:
    """Write each site's annual rate of exceeding each level.

    A site owns the next ``counts[site]`` ruptures. Their log-normal distributions, whose means and
    deviations are the rows of ``motion``, are cut to ``epsilon_range`` and renormalised.
    """
    low = np.float32(max(epsilon_range[0], -_MAX_Z))
    high = np.float32(min(epsilon_range[1], _MAX_Z))
    above = _survival(high)
    kept = _survival(low) - above
    mean, per_sigma = np.zeros(_RUN, np.float32), np.ones(_RUN, np.float32)
    rate = np.zeros(_RUN, np.float32)
    curves[:] = 0
    end = 0
    for site in range(len(counts)):
        start, end = end, end + counts[site]
        for first in range(start, end, _RUN):
            size = min(_RUN, end - first)
            mu, sigma, rates = motion[0, first:], motion[1, first:], rates_yr[first:]
            surely, never, certain = np.float32(np.inf), np.float32(-np.inf), 0.0
            for n in range(size):
                deviation = np.float32(max(sigma[n], 1e-6))
                mean[n], per_sigma[n], rate[n] = mu[n], _ONE / deviation, rates[n]
                surely = min(surely, mean[n] + low * deviation)
                never = max(never, mean[n] + high * deviation)
                certain += rates[n]
            padded = (size + _LANES - 1) // _LANES * _LANES  # leaves no scalar remainder
            for n in range(size, padded):
                rate[n] = 0
            for level in range(len(ln_levels)):
                ln_level = ln_levels[level]
                if ln_level <= surely:
                    curves[site, level] += certain
                elif ln_level < never:
                    total = _ZERO
                    for n in range(padded):
                        z = (ln_level - mean[n]) * per_sigma[n]
                        z = z if z > low else low
                        chance = _survival(z if z < high else high) - above
                        total = add_in_any_order(total, rate[n] * chance if z < high else _ZERO)
                    curves[site, level] += max(total, _ZERO) / kept


@kernel
def add_curves(total: Float32Array, indices: IntArray, curves: Float32Array, scale: float) -> None:
    """``total[indices] += scale * curves``, without temporary arrays."""
    for i in range(len(indices)):
        sums, curve = total[indices[i]], curves[i]
        for level in range(LEVEL_COUNT):
            sums[level] += np.float32(scale) * curve[level]


@kernel
def motion_at_rate(curves: Float32Array, levels: FloatArray, rate_yr: float) -> FloatArray:
    """The motion that each curve, one a row, exceeds at a given rate.

    Interpolation is log-log, and linear in the rate on a last step down to zero. A curve that
    never reaches the rate gives 0, and one that never falls to it gives the highest level.
    """
    motion = np.zeros(len(curves))
    for site in range(len(curves)):
        reached, beyond = 0, LEVEL_COUNT
        while reached < beyond:
            middle = (reached + beyond) // 2
            if curves[site, middle] >= rate_yr:
                reached = middle + 1
            else:
                beyond = middle
        if reached == LEVEL_COUNT:
            motion[site] = levels[-1]
        elif reached > 0:
            before, after = float(curves[site, reached - 1]), float(curves[site, reached])
            if after > 0:
                share = math.log(rate_yr / before) / math.log(after / before)
            else:
                share = 1 - rate_yr / before
            motion[site] = levels[reached - 1] * (levels[reached] / levels[reached - 1]) ** share
    return motion
