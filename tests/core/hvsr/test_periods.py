import numpy as np
import pandas as pd
import pytest
from scipy import linalg, signal
from support.series import red_series

from remezon.core.errors import InputError
from remezon.core.hvsr import Series, correlate, fit_harmonics, periodogram
from remezon.core.hvsr.harmonics import stack_gain
from remezon.core.hvsr.kalman import whitened_squares
from remezon.core.hvsr.red_noise import RedNoise, fit_noise
from remezon.core.hvsr.tides import resolved


def red(seed=0, days=180, step=0.25, memory=2.0, floor=0.3):
    return red_series(np.random.default_rng(seed), days, step, memory, floor)


def plus_cosine(series, period, amplitude, phase=0.0):
    """Averaged over each step, as a stack would."""
    inside = series.days[:, None] + series.step * (np.arange(50) - 24.5) / 50
    wave = np.cos(2 * np.pi * inside / period - np.radians(phase)).mean(axis=1)
    return series.with_values(series.values + amplitude * wave)


def test_the_spectrum_is_scipys_lomb_scargle_with_a_floating_mean():
    series = red()
    found, known = periodogram(series, surrogates=19), series.known
    times, values = series.days[known], series.values[known]
    explained = values.var() * signal.lombscargle(
        times, values, 2 * np.pi / found.periods, normalize=True, floating_mean=True
    )
    gain = stack_gain(series.step / found.periods)
    np.testing.assert_allclose(found.amplitudes * gain, np.sqrt(2 * explained), rtol=1e-4)


def test_the_filter_gives_the_likelihood_of_the_full_covariance_matrix():
    series = red(days=20)
    known, noise = series.known, RedNoise(1, 7.0, 0.2)
    matrix = linalg.toeplitz(noise.correlation(len(known)))[np.ix_(known, known)]
    y, inverse = series.values[known], linalg.inv(matrix)
    rows = np.tile(np.nan_to_num(series.values), (11, 1))
    squares, ln_size = whitened_squares(rows, known, np.exp([-1 / 7]), np.array([0.2]))
    assert squares == pytest.approx(y @ inverse @ y - (inverse @ y).sum() ** 2 / inverse.sum())
    assert ln_size == pytest.approx(np.linalg.slogdet(matrix)[1] + np.log(inverse.sum()))


def test_the_noise_is_recovered():
    noise = fit_noise(red(days=8000).values)
    assert (noise.variance, noise.memory, noise.floor) == pytest.approx((1, 8, 0.3), rel=0.3)


@pytest.mark.parametrize(("memory", "floor"), [(1, 0), (8, 0.3)])
def test_red_noise_is_significant_in_at_most_8_per_cent_of_trials(memory, floor):
    trials = (red(seed, 90, 0.5, memory, floor) for seed in range(400))
    alarms = [periodogram(series, surrogates=99).peaks[0].is_significant for series in trials]
    assert 0.015 <= np.mean(alarms) <= 0.08


def test_several_periods_are_found_in_turn_and_then_no_more():
    series = plus_cosine(plus_cosine(red(step=1 / 12), 27.555, 4), 0.5175, 1)
    *sure, last = periodogram(series, surrogates=199).peaks
    found = sorted((peak.period, peak.amplitude) for peak in sure)
    np.testing.assert_allclose([period for period, _ in found], [0.5175, 27.555], rtol=0.02)
    np.testing.assert_allclose([size for _, size in found], [1, 4], rtol=0.1)
    assert not last.is_significant


def test_a_cosine_gives_back_its_amplitude_and_phase_and_leaves_no_residual():
    quiet = red(step=1 / 12)
    quiet = quiet.with_values(3 + 1e-6 * quiet.values)
    fit = fit_harmonics(plus_cosine(quiet, 12.4206012 / 24, 0.2, 70), ["M2", 10.31], surrogates=19)
    tide, other = fit.harmonics
    assert (fit.mean, tide.amplitude, tide.phase, fit.explained) == pytest.approx(
        (3, 0.2, 70, 1), rel=1e-4
    )
    assert other.amplitude < 1e-5
    assert np.nanmax(np.abs(fit.residual.values)) < 1e-5


def test_two_standard_errors_cover_the_truth_in_red_noise():
    trials = (plus_cosine(red(seed, step=0.5), 13.661, 2, 100) for seed in range(200))
    fits = [fit_harmonics(series, ["Mf"], surrogates=99).harmonics[0] for series in trials]
    assert 0.9 <= np.mean([abs(h.amplitude - 2) < 2 * h.amplitude_error for h in fits]) <= 0.995
    assert 0.9 <= np.mean([abs(h.phase - 100) < 2 * h.phase_error for h in fits]) <= 0.995


def test_periods_that_the_record_cannot_resolve_are_flagged():
    def doubts(days, step, *words):
        periods = resolved(Series(0, step, np.zeros(round(days / step))), words)
        return {p.name: (p.fitted, str(p.doubt)) for p in periods if p.doubt}

    assert doubts(167, 1 / 12) == {"Ssa": (False, "Ssa is longer than the record, of 167 days.")}
    assert doubts(167, 1 / 12, "182.63", "27.03")["182.63 d"][0]
    assert doubts(10, 1 / 12)["S2"] == (False, "10 days cannot tell S2 from M2.")
    assert doubts(200, 1)["K1"] == (False, "K1 is too short for these stacks.")


def test_a_moving_average_is_centred_and_keeps_the_gaps():
    series = red(step=1)
    expected = pd.Series(series.values).rolling(13, center=True, min_periods=7).mean()
    np.testing.assert_allclose(series.averaged(13).values, expected.where(series.known), atol=1e-12)
    tide = Series(0, 1 / 12, np.cos(2 * np.pi * np.arange(120) / 12))
    np.testing.assert_allclose(tide.averaged(1).values[6:-6], 0, atol=1e-12)


def test_correlation_is_pearsons_and_finds_the_lag():
    first = red(1)
    second = Series(first.start - 3, first.step, np.nan_to_num(first.values) + red(2).values)
    (found,) = correlate(first, second, surrogates=99)
    pairs = pd.DataFrame({"a": first.values, "b": second.aligned_with(first).values}).dropna()
    assert (found.count, found.r) == pytest.approx((len(pairs), pairs.corr().a.b))
    assert (found.best_lag, found.best_p) == (3, 0.01)


def test_a_long_average_inflates_r_but_not_its_significance():
    trials = (
        correlate(red(seed, step=1), red(seed + 999, step=1), [13], surrogates=99)
        for seed in range(300)
    )
    (plain, _), (averaged, chances) = np.transpose(
        [[(abs(c.r), c.p) for c in t] for t in trials], (1, 2, 0)
    )
    assert averaged.mean() > 2 * plain.mean()
    assert 0.015 <= np.mean(chances <= 0.05) <= 0.08


@pytest.mark.parametrize("method", [periodogram, fit_harmonics, lambda s: correlate(s, s)])
def test_a_short_or_constant_series_is_refused(method):
    with pytest.raises(InputError, match="16"):
        method(Series(0, 1, np.arange(10.0)))
    with pytest.raises(InputError, match="constant"):
        method(Series(0, 1, np.ones(100)))
