"""Real recordings against hvsrpy 2.1.0 and Geopsy."""

import json

import numpy as np
import pandas as pd
import pytest

from remezon.core.formats import read_recordings
from remezon.core.formats.geopsy import hv_bytes
from remezon.core.hvsr import HvsrSettings, fit_harmonics, hvgram, hvsr, series_of, sesame

CASES = (
    *("STN11_C50", "STN11_C150", "STN11_C150_120s", "saf", "gcf", "peer", "tromino_ascii"),
    *("tromino_Site05", "USC6", "USC6_120s", "shake_Site08", "shake_gaps_Site03"),
    *("shake_gaps_Site06", "M08A", "FN07A"),
)


@pytest.fixture(scope="module")
def folder(reference):
    return reference / "waveforms" / "hvsr"


@pytest.fixture(scope="module")
def cases(folder):
    found = json.loads((folder / "reference" / "results.json").read_text())["cases"]
    assert set(found) == set(CASES)
    return found


def settings_of(case, **more):
    fmin, fmax, count = case["frequencies"].values()
    band = {"fmin": fmin, "fmax": fmax, "frequencies": count, "peak_range": case["peak_search_hz"]}
    return HvsrSettings(window=case["window_s"], **band, **more)


@pytest.mark.parametrize("name", CASES)
def test_curves_verdicts_and_rejected_windows_are_hvsrpys(folder, cases, name):
    case, table = cases[name], pd.read_csv(folder / "reference" / f"{name}.csv")
    (recording,) = read_recordings(folder.glob(case["files"]))
    for stage, suffix in (("all_windows", ""), ("after_rejection", "_after_rejection")):
        if not (expected := case.get(stage)):
            continue
        curve = hvsr(recording, settings_of(case, reject=bool(suffix)))
        assert curve.windows == expected["windows"]
        assert (curve.f0, curve.a0) == pytest.approx((expected["f0_hz"], expected["A0"]), rel=1e-3)
        np.testing.assert_allclose(curve.hv.mean, table["hv_mean" + suffix], rtol=1e-3)
        if not suffix:
            ratios = [curve.h1v.mean, curve.h2v.mean]
            np.testing.assert_allclose(ratios, table[["h1v_mean", "h2v_mean"]].T, rtol=1e-3)
        if "rejected_indices" in expected:
            assert curve.rejected.tolist() == expected["rejected_indices"]
        if curve.windows > 1:
            verdict = sesame(curve)
            assert [c.passed for c in verdict.reliability] == expected["sesame_reliability"]
            assert [c.passed for c in verdict.clarity] == expected["sesame_clarity"]
            assert (verdict.reliable, verdict.clear) == (expected["reliable"], expected["clear"])
            assert curve.f0_std == pytest.approx(expected["window_f0_std_hz"], rel=1e-3)
            np.testing.assert_allclose(curve.hv.ln_std, table["hv_ln_std" + suffix], rtol=1e-3)


@pytest.mark.parametrize("minutes", [50, 150])
def test_wellington_is_within_3_per_cent_of_geopsy_and_is_written_as_it_writes(folder, minutes):
    theirs = (
        (folder / "wellington" / "geopsy" / f"UT_STN11_c{minutes:03}.hv").read_text().splitlines()
    )
    (recording,) = read_recordings(folder / "wellington" / f"UT.STN11.A2_C{minutes}.miniseed")
    curve = hvsr(recording, HvsrSettings(window=59.99, fmin=0.3, fmax=40, frequencies=2048))
    ours = hv_bytes(curve).decode().splitlines()
    np.testing.assert_allclose(np.loadtxt(ours)[:, :2], np.loadtxt(theirs)[:, :2], rtol=0.03)
    assert [line.split("\t")[0] for line in ours[:9]] == [
        line.split("\t")[0] for line in theirs[:9]
    ]


def test_one_file_three_files_and_sac_give_the_same_curve(folder):
    forms = ("UT.STN11.A2_C50.miniseed", "three_files", "sac_big_endian")
    first, *others = (
        hvsr(*read_recordings(folder / "wellington" / form)).hv.mean for form in forms
    )
    np.testing.assert_allclose(others, [first, first], rtol=1e-6)


@pytest.mark.parametrize("name", ["M08A", "FN07A"])
def test_two_hour_stacks_on_the_sea_floor_are_hvsrpys(folder, cases, name):
    table = pd.read_csv(folder / "reference" / f"{name}_hvgram_2h.csv")
    gram = hvgram(*read_recordings(folder / f"obs_{name}"), settings_of(cases[name]))
    rows, series = gram.counts > 0, series_of(gram)
    assert gram.times[rows].tolist() == [pd.Timestamp(t).timestamp() for t in table.iloc[:, 0]]
    np.testing.assert_allclose(gram.hv[rows], table.iloc[:, 4:], rtol=1e-3)
    np.testing.assert_allclose(series.values[rows], table["hv_at_f0"], rtol=1e-3)
    fit, expected = (
        fit_harmonics(series, ["M2"]),
        cases[name]["hvgram"]["single_harmonic_fit"]["M2"],
    )
    in_stacks = fit.harmonics[0].amplitude * np.sinc(2 / expected["period_h"])
    assert (in_stacks, fit.explained) == pytest.approx(
        (expected["amplitude"], expected["variance_explained"]), rel=2e-3
    )
    assert fit.harmonics[0].p > 0.05
