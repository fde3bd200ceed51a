"""Rules that reject windows. They are applied in the order of `RULES`, each to what is left."""

from typing import NamedTuple

import numpy as np

from ..arrays import BoolArray, Float32Array, FloatArray
from ..messages import N_, Message
from .averages import mean_of
from .peaks import peak_frequencies
from .settings import Processing
from .spectra import H, Spectra

RULES = {"sta-lta": N_("STA/LTA"), "sigma": N_("the σ rule"), "cox": N_("Cox et al. (2020)")}
SIGMAS_BELOW, SIGMAS_ABOVE = 2, 3
MOST_ITERATIONS = 50


class Rejection(NamedTuple):
    """``reasons`` has the rule that rejected each window, "flaw", or "" for one that is kept.

    ``overruled`` is whether the rules would have left none, in which case they were not applied.
    """

    reasons: np.ndarray
    overruled: bool


def reject(spectra: Spectra, processing: Processing) -> Rejection:
    settings, ln_hv = processing.settings, spectra.over_vertical(H)
    unrejected = np.where(spectra.flaws.any(axis=0), "flaw", "").astype("U8")
    reasons, (least, greatest) = unrejected.copy(), spectra.ratios.T
    if settings.reject_sta_lta:
        outside = (least < settings.min_ratio) | (greatest > settings.max_ratio)
        reasons[outside & (reasons == "")] = "sta-lta"
    if settings.reject_sigma and len(rows := np.flatnonzero(reasons == "")) > 1:
        reasons[rows[~within_sigmas(np.exp(ln_hv[rows]), settings.sigma_share)]] = "sigma"
    if settings.reject and len(rows := np.flatnonzero(reasons == "")) > 1:
        reasons[rows[~frequency_domain(ln_hv[rows], processing)]] = "cox"
    if (reasons == "").any() or not (unrejected == "").any():
        return Rejection(reasons, False)
    return Rejection(unrejected, True)


def within_sigmas(curves: Float32Array, share: float) -> BoolArray:
    """Whether a curve stays between mean − 2σ and mean + 3σ, but for a share of the frequencies."""
    mean, std = curves.mean(axis=0, dtype=float), curves.std(axis=0, ddof=1, dtype=float)
    outside = (curves < mean - SIGMAS_BELOW * std) | (curves > mean + SIGMAS_ABOVE * std)
    return np.asarray(outside.mean(axis=1) <= share)


def frequency_domain(ln_curves: Float32Array, processing: Processing) -> BoolArray:
    """Keep the windows whose own f0 is within n lognormal deviations of theirs (Cox et al., 2020).

    It is repeated until the deviation, and the distance from their median to the peak of their mean
    curve, have both settled to 0.01. A window with no peak is rejected.
    """
    grid, searched, settings = processing.frequencies, processing.searched, processing.settings
    ln_f0: FloatArray = np.log(peak_frequencies(ln_curves, grid, searched))
    kept = np.isfinite(ln_f0)

    def state() -> tuple[float, float, float]:
        peak = peak_frequencies(mean_of(ln_curves[kept], settings.mean), grid, searched)
        centre = ln_f0[kept].mean()
        return centre, ln_f0[kept].std(ddof=1), abs(np.exp(centre) - float(peak))

    for _iteration in range(MOST_ITERATIONS):
        if kept.sum() < 2 or not np.ptp(ln_f0[kept]):
            break
        centre, spread, distance = state()
        kept &= np.abs(ln_f0 - centre) < settings.cox_n * spread
        if kept.sum() < 2 or not distance > 0:
            break
        _, new_spread, new_distance = state()
        if abs(new_distance / distance - 1) < 0.01 and abs(new_spread - spread) < 0.01:
            break
    return kept


def overruled_note() -> Message:
    return Message("Rejection would remove every window, so the unrejected curve is kept.")
