"""The magnitude of completeness, Mc: the lowest above which no events are missed."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import FloatArray, IntArray
from .bins import Histogram
from .gutenberg_richter import FEWEST_EVENTS, LN10, binned, shi_bolt

CURVATURE_CORRECTION = 0.2  # Woessner and Wiemer (2005)
CURVATURE_BIN = 0.1
STABILITY_RANGE = 0.5
KS_PASS = 0.1
KS_SIMULATIONS = 10_000


def mc_maximum_curvature(
    magnitudes: ArrayLike, bin_width: float = 0.1, correction: float = CURVATURE_CORRECTION
) -> float:
    """The fullest bin, plus a correction (Wiemer and Wyss, 2000). Bins are 0.1 wide at least."""
    histogram = Histogram.of(magnitudes, max(bin_width, CURVATURE_BIN))
    mc = histogram.magnitudes[histogram.counts.argmax()] + correction
    return round(float(np.ceil(mc / bin_width - 1e-7)) * bin_width, 9)


def b_by_cutoff(histogram: Histogram) -> tuple[FloatArray, FloatArray]:
    """The binned b and its error, with each bin in turn as Mc. They are NaN where undefined."""
    tails = [histogram.counts[i:] for i in range(len(histogram.counts))]
    with np.errstate(divide="ignore", invalid="ignore"):
        b = np.array([binned(tail, histogram.bin_width) for tail in tails])
        std = np.array([shi_bolt(t, histogram.bin_width, x) for t, x in zip(tails, b, strict=True)])
    defined = np.isfinite(b) & np.isfinite(std)
    return np.where(defined, b, np.nan), np.where(defined, std, np.nan)


def mc_b_stability(magnitudes: ArrayLike, bin_width: float = 0.1) -> float | None:
    """The lowest Mc whose b is within its error of the mean b over the next half a magnitude.

    After Cao and Gao (2002) and Woessner and Wiemer (2005). None if b never settles.
    """
    histogram = Histogram.of(magnitudes, bin_width)
    b, std = b_by_cutoff(histogram)
    steps = max(round(STABILITY_RANGE / bin_width), 2)
    for i in range(len(b) - steps + 1):
        if (
            histogram.cumulative[i] >= FEWEST_EVENTS
            and abs(b[i : i + steps].mean() - b[i]) < std[i]
        ):
            return float(histogram.magnitudes[i])
    return None


def mc_kolmogorov_smirnov(
    magnitudes: ArrayLike, bin_width: float = 0.1, simulations: int = KS_SIMULATIONS, seed: int = 0
) -> float | None:
    """The lowest Mc, from the fullest bin upwards, whose magnitudes pass for Gutenberg-Richter.

    They pass if a tenth or more of simulated catalogues lie further from the fitted law (Clauset
    et al., 2009; Mizrahi et al., 2021). None if no Mc passes.
    """
    histogram, generator = Histogram.of(magnitudes, bin_width), np.random.default_rng(seed)
    fullest = mc_maximum_curvature(magnitudes, bin_width, correction=0)
    for i in np.flatnonzero(histogram.magnitudes >= fullest):
        counts = histogram.counts[i:]
        if counts.sum() < FEWEST_EVENTS or np.count_nonzero(counts) < 2:
            break
        if ks_probability(counts, bin_width, simulations, generator) >= KS_PASS:
            return float(histogram.magnitudes[i])
    return None


def ks_probability(
    counts: IntArray, bin_width: float, simulations: int, generator: np.random.Generator
) -> float:
    """The share of simulated catalogues whose distribution is as far from the law as these counts'.

    The distance depends only on the counts by bin, so those are drawn and not the events: of the
    events that reach a bin, each passes it with the same chance.
    """
    n = int(counts.sum())
    passes = np.exp(-LN10 * bin_width * float(binned(counts, bin_width)))
    beyond = n * passes ** np.arange(1, len(counts) + 1)
    distance = np.abs(n - counts.cumsum() - beyond).max()
    if (bound := 2 * np.exp(-2 * distance**2 / n)) < 1e-3:  # Dvoretzky, Kiefer and Wolfowitz
        return float(bound)
    left, expected = np.full(simulations, n), float(n)
    further = 0
    while left.size and max(left.max(), expected) >= distance:
        left, expected = generator.binomial(left, passes), expected * passes
        strayed = np.abs(left - expected) >= distance * (1 - 1e-12)
        left, further = left[~strayed], further + int(strayed.sum())
    return further / simulations
