import numpy as np
import pytest
from scipy.stats import linregress
from support.catalogues import KM, events_at

from remezon.core.catalogue import InputError, MatchSettings, Selection, match_events
from remezon.core.catalogue.matching import regress
from remezon.core.catalogue.profile import Profile
from remezon.core.formats import example_catalogue

EVENTS = events_at(
    [0, 30.9, 31, 366],
    longitude=[179, -179, 0, 170],
    latitude=[-20, -21, 0, -20],
    depth_km=[10, np.nan, 600, 35],
    magnitude=[4, 5, np.nan, 6],
    magnitude_type=["mb", "mB", "", "Mww"],
)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"end": "2000-01"}, [0, 1]),
        ({"start": "2000-01-31", "end": "2000"}, [1, 2]),
        ({"start": "2000-01-31T21:00-03:00"}, [2, 3]),
        ({"max_depth": 35}, [0, 3]),
        ({"min_magnitude": 5, "max_magnitude": 6}, [1, 3]),
        ({"magnitude_types": ["mb", "MWW"]}, [0, 3]),
        ({"magnitude_types": ["none"]}, [2]),
        ({"polygon": (175, -25, -175, -15)}, [0, 1]),
        ({"polygon": (175, -25, 185, -15)}, [0, 1]),
        ({"polygon": (175, -25, -175, -25, -175, -15, 175, -15)}, [0, 1]),
        ({"polygon": (-180, -80, 180, 80)}, [0, 1, 2, 3]),
        ({"polygon": (-80, -30, 80, -30, 80, 30, -80, 30)}, [2]),
        ({"time_polygon": (10_950, 3, 10_950, 7, 11_000, 7)}, [0]),
        ({"rows": (2, 4)}, [1, 3]),
    ],
)
def test_limits_are_inclusive_and_areas_cross_the_date_line(settings, expected):
    assert Selection(**settings).apply(EVENTS).index.tolist() == expected


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"start": "01/02/2020"}, "is not a time"),
        ({"end": "2020-02-30"}, "is not a time"),
        ({"start": "2021", "end": "2020"}, "after the end"),
        ({"min_depth": 9, "max_depth": 1}, "above the upper"),
        ({"polygon": (1, 2, 3)}, "each of two numbers"),
    ],
)
def test_a_selection_that_makes_no_sense_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        Selection(**settings)


def test_a_profile_measures_along_its_great_circle_and_to_its_left():
    events = events_at(range(3), longitude=[-179.5, 179.5, 178], latitude=[10 * KM, -30 * KM, 0])
    along, aside, inside = Profile((179, 0, -179, 0), 20).locate(events)
    assert (along * KM, aside) == (pytest.approx([1.5, 0.5, -1]), pytest.approx([10, -30, 0]))
    assert inside.tolist() == [True, False, False]


def test_the_magallanes_catalogues_share_the_twelve_events_of_the_study():
    enap, csn = (example_catalogue(name).events for name in ("magallanes", "magallanes-csn"))
    assert len(match_events(enap, csn)) == 12


def test_no_event_is_in_two_pairs_and_the_closest_go_first():
    first, second = (
        events_at(np.array([0, 10, 500]) / 86_400),
        events_at(np.array([500, 8]) / 86_400, latitude=[2, 0]),
    )
    assert match_events(first, second, MatchSettings()).to_numpy().tolist() == [[1, 1, -2, 0]]


def test_the_orthogonal_line_is_true_where_least_squares_is_flattened():
    generator = np.random.default_rng(0)
    true = generator.normal(5, 0.4, (300, 200))
    xs, ys = (
        true + generator.normal(0, 0.2, true.shape),
        1.2 * true - 1 + generator.normal(0, 0.2, true.shape),
    )
    lines = np.array([regress(x, y, orthogonal=True) for x, y in zip(xs, ys, strict=True)])
    assert lines[:, :2].mean(axis=0) == pytest.approx([1.2, -1], abs=0.04)
    assert lines[:, 2:4].mean(axis=0) == pytest.approx(lines[:, :2].std(axis=0), rel=0.1)
    peer = linregress(xs[0], ys[0])
    assert regress(xs[0], ys[0], orthogonal=False)[:4] == pytest.approx(
        (peer.slope, peer.intercept, peer.stderr, peer.intercept_stderr)
    )
