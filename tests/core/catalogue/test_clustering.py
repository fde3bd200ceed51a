"""The fast searches against the same rules applied to every pair."""

import numpy as np
import pytest
from pyproj import Geod
from scipy.sparse.csgraph import connected_components
from support.catalogues import KM, clumped, events_at, gutenberg_richter, omori_times

from remezon.core.catalogue import (
    ClusterSettings,
    DeclusterSettings,
    Execution,
    InputError,
    decluster,
    find_clusters,
    kagan_angle,
)
from remezon.core.catalogue.character import character_of
from remezon.core.catalogue.dbscan import k_distances
from remezon.core.catalogue.events import days
from remezon.core.catalogue.plane_fit import fit_plane
from remezon.core.formats import example_catalogue

CHILE = example_catalogue("north-chile").events.iloc[::2]


def distances(events, metric):
    if metric == "time":
        return np.abs(days(events)[:, None] - days(events))
    if metric == "kagan":
        planes = events[["strike", "dip", "rake"]].to_numpy()
        return kagan_angle(planes[:, None], planes)
    lon, lat, depth = (
        np.meshgrid(events[name], events[name]) for name in ("longitude", "latitude", "depth_km")
    )
    km = Geod(a=6371, b=6371).inv(lon[0], lat[0], lon[1], lat[1])[2]
    return km if metric == "epicentral" else np.hypot(km, depth[0] - depth[1])


@pytest.mark.parametrize(
    ("metric", "eps", "neighbours"),
    [
        ("epicentral", 25, 4),
        ("epicentral", 400, 150),
        ("hypocentral", 30, 3),
        ("time", 20, 3),
        ("kagan", 14, 5),
        ("kagan", 80, 330),
    ],
)
def test_clusters_are_those_of_the_full_distance_matrix(metric, eps, neighbours):
    settings = ClusterSettings(metric=metric, eps=eps, min_neighbours=neighbours)
    found, apart = find_clusters(CHILE, settings), distances(CHILE, metric)
    near = apart <= eps
    core = near.sum(axis=1) > neighbours
    components = np.full(len(CHILE), 10**6)
    components[core] = connected_components(near[core][:, core])[1]
    expected = np.where(near, components, 10**6).min(axis=1)  # an edge event joins the first
    assert found.core.tolist() == core.tolist()
    assert ((found.labels[:, None] == found.labels) == (expected[:, None] == expected)).all()
    assert (found.noise, found.sizes) == (
        (expected == 10**6).sum(),
        sorted(found.sizes, reverse=True),
    )
    kth = np.sort(np.sort(apart)[:, neighbours]).clip(0, 90 if metric == "kagan" else None)
    assert k_distances(CHILE, settings) == pytest.approx(kth, rel=1e-3)


def test_a_neighbour_may_be_at_exactly_eps_and_an_event_is_not_its_own():
    events = events_at([0, 1, 2], longitude=[179.99, -180, -179.99])
    assert find_clusters(
        events, ClusterSettings(metric="time", eps=1, min_neighbours=2)
    ).core.tolist() == [False, True, False]
    assert find_clusters(events, ClusterSettings(eps=3, min_neighbours=2)).sizes == [3]
    assert find_clusters(events, ClusterSettings(eps=3, min_neighbours=3)).noise == 3


def test_the_suggested_eps_parts_dense_clusters_from_their_background():
    generator = np.random.default_rng(0)
    centres = np.repeat([[0, 0], [2, 1], [1, 3]], 200, axis=0)
    lon, lat = np.vstack([generator.normal(centres, 0.03), generator.uniform(-1, 4, (300, 2))]).T
    found = find_clusters(events_at(range(900), longitude=lon, latitude=lat))
    assert found.sizes == pytest.approx([200] * 3, abs=12)


def test_a_metric_that_the_events_lack_is_refused():
    with pytest.raises(InputError, match="needs focal mechanisms"):
        find_clusters(clumped(50), ClusterSettings(metric="kagan", eps=10))
    with pytest.raises(InputError, match="The selection has no events"):
        find_clusters(clumped(50)[:0])


def test_cached_results_are_the_computed_ones(empty_cache):
    events, zaliapin = clumped(500), DeclusterSettings(method="zaliapin")
    results = [
        (
            find_clusters(events, None, execution).labels.tolist(),
            decluster(events, zaliapin, execution).mainshock.tolist(),
        )
        for execution in (Execution(cache=False), Execution(), Execution())
    ]
    assert results[0] == results[1] == results[2]
    assert any(empty_cache.rglob("*.db"))


@pytest.mark.parametrize(
    ("method", "km", "length"),
    [("gardner-knopoff", 53.19, 499.3), ("gruenthal", 70.20, 530.9), ("uhrhammer", 44.70, 93.69)],
)
def test_a_magnitude_6_takes_the_events_in_its_window_and_no_others(method, km, length):
    """The sizes are worked from van Stiphout et al. (2012)."""
    inside, outside = np.array([0.995, 1.005])
    events = events_at(
        [0, length * inside, length * outside, -length * inside, 1, 20],
        latitude=np.array([0, 0, km / 2, 0, km * inside, -km * outside]) * KM,
        magnitude=[6, 1, 1, 1, np.nan, 1],
    )
    assert decluster(events, DeclusterSettings(method=method)).mainshock.tolist() == [
        0,
        0,
        2,
        0,
        0,
        5,
    ]
    assert decluster(events, DeclusterSettings(method=method, foreshock_share=0)).kept[3]


def test_nearest_neighbours_are_those_of_every_pair_and_the_background_is_kept():
    events = clumped(900)
    found = decluster(events, DeclusterSettings(method="zaliapin"))
    years = (days(events)[:, None] - days(events)) / 365.25
    eta = (
        np.maximum(years, 1 / 31_557_600)
        * np.maximum(distances(events, "epicentral"), 0.01) ** 1.6
        * 10 ** -events.magnitude.to_numpy()
    )
    eta[years <= 0] = np.inf
    later = days(events) > days(events).min()
    assert found.neighbours.log_eta[later] == pytest.approx(
        np.log10(eta.min(axis=1))[later], abs=1e-3
    )
    assert found.kept.sum() == pytest.approx(300, rel=0.1)  # one of each parent's family
    assert (events.magnitude.to_numpy()[found.mainshock] >= events.magnitude).all()
    assert found.warnings == ()


def test_a_plane_is_recovered_and_one_made_by_fixed_depths_is_not_trusted():
    along, down, off = np.random.default_rng(0).normal(0, [[10], [5], [0.2]], (3, 500))
    strike, dip = np.radians([40, 60])
    across = down * np.cos(dip) + off
    place = {
        "latitude": KM * (along * np.cos(strike) - across * np.sin(strike)),
        "longitude": KM * (along * np.sin(strike) + across * np.cos(strike)),
    }
    plane = fit_plane(events_at(range(500), depth_km=30 + down * np.sin(dip), **place))
    assert (plane.strike, plane.dip, plane.is_resolved) == (
        pytest.approx(40, abs=1),
        pytest.approx(60, abs=1),
        True,
    )
    assert not fit_plane(events_at(range(500), depth_km=10, **place)).is_resolved


def test_a_sequence_a_swarm_and_steady_activity_are_told_apart():
    generator = np.random.default_rng(0)
    after = omori_times(generator, 30, 0.05, 1.1, 0, 100)
    small = gutenberg_richter(generator, len(after), b=1.8)
    assert (
        character_of(events_at([0, *after], magnitude=[5.5, *small])).word == "mainshock sequence"
    )
    assert character_of(example_catalogue("ridgecrest").events).word == "aftershocks"
    steady = character_of(events_at(np.linspace(0, 30, len(small)), magnitude=small))
    assert (steady.word, steady.early_share) == ("swarm", pytest.approx(0.1, abs=0.03))
    assert (
        character_of(events_at(np.linspace(0, 9000, len(small)), magnitude=small)).word
        == "persistent"
    )
