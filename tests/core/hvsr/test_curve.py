import numpy as np
import pytest
from obspy.signal.konnoohmachismoothing import konno_ohmachi_smoothing_window
from scipy import signal
from support.waveforms import noise, resonance, saf_text, saved

from remezon.core.errors import InputError
from remezon.core.formats import read_recordings
from remezon.core.hvsr import AZIMUTHS, HvsrSettings, by_azimuth, hvsr, sesame
from remezon.core.hvsr.peaks import peak_indices, refined_peaks
from remezon.core.hvsr.rejection import within_sigmas
from remezon.core.hvsr.smoothing import Smoother


@pytest.fixture
def curve_of(tmp_path):
    def compute(stream, drop=(), keep=(), **settings):
        (recording,) = read_recordings(saved(stream, tmp_path / "a.mseed"))
        return hvsr(recording, HvsrSettings(**settings), drop=drop, keep=keep)

    return compute


def scaled_copies(first, second):
    stream = noise()
    vertical = stream[0].data.astype(float)
    for trace, factor in zip(stream, (1, first, second), strict=True):
        trace.data = factor * vertical
    return stream


@pytest.mark.parametrize("smooth_first", [False, True])
@pytest.mark.parametrize(
    ("combine", "expected"),
    [
        ("quadratic", 12.5**0.5),
        ("geometric", 12**0.5),
        ("arithmetic", 3.5),
        ("total", 5),
        ("maximum", 4),
    ],
)
def test_horizontals_of_three_and_four_times_the_vertical(
    curve_of, combine, expected, smooth_first
):
    found = curve_of(scaled_copies(3, -4), combine=combine, smooth_first=smooth_first)
    np.testing.assert_allclose(
        [found.hv.mean, found.h1v.mean, found.h2v.mean],
        [[expected] * 256, [3] * 256, [4] * 256],
        rtol=1e-4,
    )


@pytest.mark.parametrize("smoothing", ["konno-ohmachi", "triangular", "parzen"])
def test_a_known_resonance_comes_back(curve_of, smoothing):
    found = curve_of(noise(7200), smoothing=smoothing, smooth_first=True, fmin=0.5)
    assert found.f0 == pytest.approx(2, rel=0.05)
    np.testing.assert_allclose(found.hv.mean, resonance(found.frequencies), rtol=0.1)
    assert found.thickness_m(400) == pytest.approx(50, rel=0.05)


@pytest.mark.parametrize("taper", [0, 0.1, 1])
def test_a_window_matches_scipy_and_obspy_in_double_precision(curve_of, taper):
    stream = noise(61)
    for trace in stream:  # an offset and a drift that single precision could not hold
        trace.data += 10**9 + 300 * np.arange(len(trace), dtype=np.int32)
    found = curve_of(stream, taper=taper, frequencies=20)
    rows = signal.detrend([trace.data[:3001].astype(float) for trace in stream])
    v, n, e = np.abs(np.fft.rfft(rows * signal.windows.tukey(3001, taper), 32_768))
    hertz = np.fft.rfftfreq(32_768, 1 / 50)
    weights = np.array(
        [
            konno_ohmachi_smoothing_window(hertz, centre, 40)
            * (np.abs(np.log10(hertz.clip(1e-9) / centre)) <= 3 / 40)
            for centre in found.frequencies
        ]
    )
    np.testing.assert_allclose(
        found.hv.mean, weights @ np.sqrt((n**2 + e**2) / 2) / (weights @ v), rtol=2e-4
    )
    np.testing.assert_allclose(
        np.exp(found.spectra.ln[0, 0]), weights @ v / weights.sum(axis=1) / 50, rtol=2e-4
    )


@pytest.mark.parametrize("unit", [1e-25, 1e25])
def test_the_unit_of_the_samples_changes_nothing(curve_of, unit):
    stream, usual = noise(), curve_of(noise()).hv.mean
    for trace in stream:
        trace.data = trace.data * unit
    np.testing.assert_allclose(curve_of(stream).hv.mean, usual, rtol=1e-4)


def test_a_flat_spectrum_stays_flat_even_where_the_window_falls_between_bins(curve_of):
    smooth = Smoother.of(curve_of(noise(), padding=0, fmin=0.02, bandwidth=400).processing)
    flat = np.full(smooth.bins.stop - smooth.bins.start, 3, np.float32)
    np.testing.assert_allclose(smooth(flat), 3, rtol=1e-5)


def test_the_two_means_of_windows_whose_ratios_are_one_and_four(curve_of):
    stream = scaled_copies(1, 1)
    for trace in stream[1:]:
        trace.data[15_000:] *= 4
    assert curve_of(stream).hv.mean == pytest.approx(2, rel=2e-3)
    assert curve_of(stream, mean="arithmetic").hv.mean == pytest.approx(2.5, rel=2e-3)
    assert curve_of(stream).hv.ln_std == pytest.approx(np.log(2) * (10 / 9) ** 0.5, rel=2e-3)


def test_an_end_of_the_range_is_never_the_peak():
    curves = np.array([[9, 1, 3, 2, 4, 1, 8.0], [1, 2, 3, 4, 5, 6, 7]])
    assert peak_indices(curves, slice(0, 7)).tolist() == [4, -1]
    assert peak_indices(curves, slice(0, 5)).tolist() == [2, -1]


def test_a_parabola_gives_its_vertex_between_the_frequencies():
    grid = np.geomspace(1, 10, 12)
    assert refined_peaks(-(np.log(grid / 3.3)[None] ** 2), grid, slice(0, 12)) == pytest.approx(3.3)


def with_odd_window(row, **changes):
    stream, odd = noise(1800), noise(1800, seed=1, **changes)
    for trace, other in zip(stream, odd, strict=True):
        trace.data[3000 * row : 3000 * (row + 1)] = other.data[:3000]
    return stream


def test_each_rule_finds_the_window_that_it_is_meant_for(curve_of):
    other_peak = with_odd_window(7, f0=9)
    assert 7 in curve_of(other_peak, reject=True).rejected
    assert curve_of(other_peak, reject_sigma=True).rejected.tolist() == [7]
    assert curve_of(other_peak, reject_sta_lta=True).rejected.tolist() == []
    footstep = noise(1800)
    footstep[0].data[12_500:12_550] *= 6
    found = curve_of(footstep, reject_sta_lta=True)
    assert (found.rejected.tolist(), found.reasons[4]) == ([4], "sta-lta")


def test_the_sigma_rule_allows_three_above_and_two_below():
    usual = np.tile([[9.0], [11.0]], (500, 1))
    curves = np.vstack([usual, [[12.9], [13.2], [8.1], [7.8]]])
    assert within_sigmas(curves, 0)[-4:].tolist() == [True, False, True, False]


def test_windows_chosen_by_hand_override_the_rules(curve_of):
    found = curve_of(with_odd_window(7, f0=9), reject_sigma=True, keep=[7], drop=[2])
    assert found.rejected.tolist() == [2]
    with pytest.raises(InputError, match="no window 31: the recording has 30"):
        curve_of(noise(1800), drop=[30])


@pytest.mark.parametrize("how", [{"reject_sta_lta": True, "max_ratio": 1}, {"drop": range(10)}])
def test_rejecting_every_window_keeps_the_unrejected_curve(curve_of, how):
    found = curve_of(noise(), **how)
    np.testing.assert_array_equal(found.hv.mean, curve_of(noise()).hv.mean)
    assert "would remove every window" in str(found.notes[0])


@pytest.mark.parametrize(
    ("f0", "epsilon", "theta", "sigma"),
    [
        (0.14, 0.25, 3, 3),
        (0.32, 0.2, 2.5, 3),
        (0.7, 0.15, 2, 2),
        (1.4, 0.1, 1.78, 2),
        (5, 0.05, 1.58, 2),
    ],
)
def test_sesame_thresholds_are_those_of_the_guidelines(curve_of, f0, epsilon, theta, sigma):
    found = curve_of(noise(3600, 20, f0=f0), window=120, fmin=0.03)
    verdict = sesame(found)
    assert [c.threshold for c in verdict.reliability] == pytest.approx([10 / 120, 200, sigma])
    half = found.a0 / 2
    assert [c.threshold for c in verdict.clarity] == pytest.approx(
        [half, half, 2, 5, epsilon * found.f0, theta]
    )
    assert verdict.reliability[1].value == pytest.approx(3600 * found.f0)
    assert verdict.reliable


def test_a_flat_curve_is_not_clear_and_one_window_is_not_reliable(curve_of):
    assert not sesame(curve_of(noise(f0=1e-4))).clear
    assert not sesame(curve_of(noise(61))).reliable


@pytest.mark.parametrize("turn", [0, 40])
def test_motion_along_one_azimuth_gives_a_cosine_around_it(tmp_path, turn):
    angle = np.radians(70 - turn)
    text = saf_text(scaled_copies(3 * np.cos(angle), 3 * np.sin(angle)), NORTH_ROT=turn)
    (tmp_path / "a.saf").write_text(text)
    turned = by_azimuth(hvsr(*read_recordings(tmp_path / "a.saf")))
    np.testing.assert_allclose(
        turned[:, 100], 3 * np.abs(np.cos(np.radians(AZIMUTHS - 70))), atol=1e-3
    )
