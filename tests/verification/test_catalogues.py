"""Real catalogues, against their listed contents and SeismoStats, SAPP and Seiscloud."""

import json
import warnings
from functools import cache

import numpy as np
import pandas as pd
import pytest

from remezon.core import catalogue as methods
from remezon.core.catalogue import mechanisms
from remezon.core.catalogue.character import character_of
from remezon.core.formats import read_catalogue

# File: events, first, last and largest magnitude, as the folder's README lists them.
FILES = {
    "gcmt_nchile.pf": (473, "2004-01-23 05:00:33.500", "2017-12-30 08:20:54.640", 8.15),
    "comcat_chile.csv": (14076, "2010-01-03 13:22:36.720", "2024-04-25 04:28:45.403", 8.8),
    "comcat_2020.csv": (7150, "2019-11-30 01:45:12.620", "2020-12-31 23:12:35.050", 7.8),
    "csn_2012_2025.csv": (4018, "2012-03-03 11:01:47", "2025-05-26 03:50:27", 8.4),
    "csn_2025.csv": (6286, "2025-01-09 00:24:25", "2025-11-04 13:43:50", 6.4),
    "ridgecrest.csv": (12259, "2019-07-04 16:13:43.370", "2019-08-03 22:43:49.130", 7.1),
    "costa_rica.csv": (88592, "1975-01-28 02:21:00", "2022-09-06 12:55:52.400", 7.7),
    "gcmt_jan15.ndk": (210, "2015-01-01 09:42:06.000", "2015-01-31 20:47:13.700", 6.78),
    "flegrei_fdsn.csv": (1207, "2018-03-12 13:34:57.000", "2024-06-24 22:35:33.349", 4.4),
    "swiss_quakeml.xml": (1142, "1992-02-05 21:37:22.000", "2021-12-30 07:43:14.682", 4.9),
    "isc_africa.isf": (21, "2010-03-08 02:32:35.040", "2013-10-12 13:11:53.650", 7.1),
    "iscgem_suppl.csv": (9834, "1904-01-20 14:51:36.410", "2021-08-12 18:36:58.820", 8.2),
    "maracay_nordic.out": (100, "2014-07-01 01:29:09.300", "2014-08-31 20:34:48.000", 4.2),
    "swiss_zmap.dat": (7094, "1990-10-19 19:04:00", "2009-01-27 07:10:00", 5.5),
    "usgs_week.json": (1707, "2018-01-31 01:49:59.650", "2018-02-07 01:26:13.840", 6.4),
    "hypodd.reloc": (990, "2020-04-23 00:57:32.510", "2020-05-18 09:13:06.260", 2.6),
}
SELECTIONS = {
    "lat -25..-18, lon -73..-65": methods.Selection(polygon=(-73, -25, -65, -18)),
    "Bransfield: lat -63.5..-61.5, lon -60..-56, time >= 2020-08-28": methods.Selection(
        polygon=(-60, -63.5, -56, -61.5), start="2020-08-28"
    ),
    "magnitude > 0": methods.Selection(min_magnitude=0.01),
}
CLUSTERINGS = {
    "epicentral_50km_nmin20": ("epicentral", 50, 20),
    "hypocentral_50km_nmin20": ("hypocentral", 50, 20),
    "temporal_7.3days_nmin10": ("time", 7.3, 10),
    "kagan_12deg_nmin25": ("kagan", 12, 25),
    "kagan_12deg_nmin20": ("kagan", 12, 20),
}


@pytest.fixture(scope="module")
def folder(reference):
    return reference / "catalogues"


@pytest.fixture(scope="module")
def expected(folder):
    return json.loads((folder / "reference.json").read_text())


@cache
def events_of(path):
    if path.suffix != ".rda":
        return read_catalogue(path).events
    import rdata

    with warnings.catch_warnings(action="ignore"):
        table = rdata.read_rda(path)["main2003JUL26"]
    time = pd.Timestamp("2003-07-26") + pd.to_timedelta(table["time"].to_numpy(), "D")
    return methods.events_frame({"time": time, "magnitude": table["magnitude"]})


@pytest.mark.parametrize("name", FILES)
def test_a_file_gives_its_count_times_and_largest_magnitude(remezon, folder, name):
    count, first, last, largest = FILES[name]
    info = json.loads(remezon("catalogue", "info", folder / name, "--json")[1])
    times = [pd.Timestamp(info[key]).round("ms").tz_localize(None) for key in ("first", "last")]
    assert (info["events"], *times) == (count, pd.Timestamp(first), pd.Timestamp(last))
    assert info["max_magnitude"] == pytest.approx(largest, abs=0.005)
    assert len(info["skipped"]) == (3 if name == "costa_rica.csv" else 0)


def test_the_quirks_of_each_file_survive(folder):
    def events(name):
        return events_of(folder / name)

    swiss = events("swiss_quakeml.xml")
    assert swiss.event_type.value_counts().tolist() == [1107, 16, 10, 6, 3]
    assert ((swiss.depth_km < 0).sum(), swiss.depth_km.max()) == (43, pytest.approx(46.9, abs=0.05))
    gem = events("iscgem_suppl.csv")
    assert (gem.magnitude.isna().sum(), gem.strike.count()) == (6046, 2)
    assert (events("gcmt_nchile.pf").depth_km <= 170).sum() == 387
    assert (events("comcat_chile.csv").magnitude_type == "mb").sum() == 9820
    assert (events("usgs_week.json").depth_km < 0).sum() == 43
    assert (events("flegrei_fdsn.csv").event_type == "explosion").sum() == 2
    counted = [
        read_catalogue(folder / name).duplicates for name in ("csn_2012_2025.csv", "swiss_zmap.dat")
    ]
    assert counted == [3, 153]


@pytest.mark.parametrize("name", ["gcmt_nchile.pf", "gcmt_jan15.ndk"])
def test_tensors_agree_with_the_nodal_planes_printed_beside_them(folder, name):
    events = events_of(folder / name)
    from_tensors = mechanisms.frame_of_tensor(mechanisms.tensors_of(events))
    assert mechanisms.angle_between(from_tensors, mechanisms.frames_of(events)).max() < 2


@pytest.mark.parametrize("number", range(11))
def test_b_and_mc_match_seismostats(folder, expected, number):
    case = expected["frequency_magnitude"]["cases"][number]
    selection = SELECTIONS.get(case["selection"], methods.Selection())
    events = selection.apply(events_of(folder / case["file"])).sort_values("time", kind="stable")
    magnitudes, mc = events.magnitude, case["mc_used"]
    binned = methods.b_value(magnitudes, mc)
    assert (len(events), binned.n) == (case["n"], case["n_above"])
    ours = {
        "b_tinti_mulargia": binned.b,
        "std_shi_bolt": binned.std,
        "b_aki_utsu": methods.b_value(magnitudes, mc, estimator="aki-utsu").b,
        "b_positive": methods.b_value(magnitudes, mc, estimator="b-positive").b,
        "b_positive_all_events_dmc_0_2": methods.b_value(
            magnitudes, -5, estimator="b-positive", least_difference=0.2
        ).b,
    }
    assert ours == pytest.approx({key: case[key] for key in ours}, abs=0.001)
    assert methods.mc_maximum_curvature(magnitudes, correction=0) == case["mc_maxc_no_correction"]
    assert methods.mc_maximum_curvature(magnitudes) == case["mc_maxc_plus_0_2"]
    assert methods.mc_b_stability(magnitudes) == case["mc_b_stability"]
    assert methods.mc_kolmogorov_smirnov(magnitudes) == pytest.approx(case["mc_ks"], abs=0.1001)


@pytest.mark.parametrize("number", range(4))
def test_declustering_keeps_as_many_events_as_seismostats(folder, expected, number):
    case = expected["declustering"]["cases"][number]
    events = methods.Selection(min_magnitude=case["min_magnitude"]).apply(
        events_of(folder / case["file"])
    )
    settings = {
        "gardner_knopoff": {},
        "gardner_knopoff_no_foreshock_window": {"foreshock_share": 0},
        "gruenthal": {"method": "gruenthal"},
        "uhrhammer": {"method": "uhrhammer"},
    }
    kept = {
        key: methods.decluster(events, methods.DeclusterSettings(**chosen)).kept.sum()
        for key, chosen in settings.items()
    }
    assert kept == {key: case[key] for key in settings}


def assert_omori(ours, case):
    assert ours["n"] == case["n"]
    assert ours["log_likelihood"] == pytest.approx(case["log_likelihood"], abs=0.001)
    compared = ["p"] if case["c"] == 0 else ["K", "c", "p", "background"]
    assert [ours[key] for key in compared] == pytest.approx(
        [case[key] for key in compared], rel=0.01
    )


@pytest.mark.parametrize("number", range(3))
def test_omori_fits_of_miyagi_match_sapp(folder, expected, number):
    case, events = expected["omori_utsu"]["cases"][number], events_of(folder / "miyagi2003.rda")
    after = (events.time - events.time.min()) / pd.Timedelta(days=1)
    times = after[events.magnitude >= case["mc"] - 0.01]
    fit = methods.omori_fit(times, case["t_start"], case["t_end"], case["background"] > 0)
    assert_omori(vars(fit) | {"n": fit.n}, case)


@pytest.mark.parametrize("number", range(3, 10))
def test_the_omori_command_matches_the_reference_fits(remezon, folder, expected, number):
    case = expected["omori_utsu"]["cases"][number]
    status, out, err = remezon(
        *("catalogue", "omori", folder / case["file"], "--json"),
        *("--mainshock", case["mainshock_time"], "--radius-km", case["radius_km"]),
        *("--mc", case["mc"], "--start-days", case["t_start"], "--end-days", case["t_end"]),
    )
    if "p" not in case:
        assert (status, f"Too few aftershocks for a fit: {case['n']}." in err) == (2, True)
        return
    ours = json.loads(out)
    assert_omori(ours, case)
    assert ours["bath_difference"] == pytest.approx(case["bath_difference"])
    assert ("c" in ours["at_bound"]) == (case["c"] == 0)


@pytest.mark.parametrize("name", CLUSTERINGS)
@pytest.mark.parametrize(("subset", "depth"), [("all events", None), ("depth <= 170 km", 170)])
def test_clusters_match_seiscloud(folder, expected, name, subset, depth):
    case = expected["dbscan"]["cases"][f"gcmt_nchile.pf, {subset}"][name]
    events = methods.Selection(max_depth=depth).apply(events_of(folder / "gcmt_nchile.pf"))
    metric, eps, neighbours = CLUSTERINGS[name]
    settings = methods.ClusterSettings(metric=metric, eps=eps, min_neighbours=neighbours)
    found = methods.find_clusters(events, settings)
    assert (found.sizes, found.noise) == (case["sizes"], case["noise"])
    # At 50 km, one event is a core one on Seiscloud's ellipsoid and an edge one on our sphere.
    assert found.core.sum() == case["core"] - (eps == 50)


def test_kagan_angles_match_pyrocko(folder, expected):
    events = events_of(folder / "gcmt_nchile.pf").set_index("id")[["strike", "dip", "rake"]]
    cases = expected["kagan_angle"]["cases"]
    planes = [[events.loc[c[k]] if isinstance(c[k], str) else c[k] for c in cases] for k in "ab"]
    angles = methods.kagan_angle(*np.array(planes, dtype=float))
    assert angles == pytest.approx([case["degrees"] for case in cases], abs=0.1)


def test_bransfield_is_a_swarm_and_ridgecrest_a_mainshock_sequence(folder):
    """As Vera (2023) and Ross et al. (2019) describe them."""
    strait = methods.Selection(polygon=(-60, -63.5, -56, -61.5), start="2020-08-28")
    assert character_of(strait.apply(events_of(folder / "comcat_2020.csv"))).word == "swarm"
    assert character_of(events_of(folder / "ridgecrest.csv")).word == "mainshock sequence"
