import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import Geod

from remezon.core import limits
from remezon.core.basemap import base_map, find_place
from remezon.core.geodesy import LocalPlane
from remezon.core.hazard import Bounds, Grid, InputError

CHILE = Bounds(-76, -56, -66, -17)


def test_a_grid_covers_its_bounds_with_multiples_of_its_spacing():
    grid = Grid(Bounds(-70.62, -33.5, -70.4, -33.41), 0.1)
    assert list(grid.lon) == [-70.7, -70.6, -70.5, -70.4]
    assert list(grid.lat) == [-33.5, -33.4]


@pytest.mark.parametrize("spacing", [0.001, 1e-9, 1e-300])
def test_a_grid_beyond_the_limit_is_refused_with_a_spacing_that_fits(spacing):
    with pytest.raises(InputError, match=f"the limit is {limits.SITES}") as refusal:
        Grid(CHILE, spacing)
    fitting = float(re.search(r"of ([\d.]+)° would fit", str(refusal.value))[1])
    assert limits.SITES / 2 < np.prod(Grid(CHILE, fitting).shape) <= limits.SITES


def test_bounds_and_grids_cross_the_date_line():
    bounds = Bounds.around([179.5, -179.5, 179.9], [-17, -16, -16.5])
    assert bounds == (179.5, -17, 180.5, -16) == Bounds.checked(179.5, -17, -179.5, -16)
    assert list(Grid(bounds, 0.5).sites().lon[:3]) == [179.5, 180, -179.5]


def test_the_local_plane_keeps_distance_and_azimuth_from_its_centre():
    lon, lat, _ = Geod(a=6371e3, f=0).fwd(179.5, -50, 60, 300e3)
    plane = LocalPlane(179.5, -50)
    east, north = plane.project(lon, lat)
    assert_allclose([east, north], [300 * np.sqrt(3) / 2, 150])
    assert_allclose(plane.unproject(east, north), [lon + 360, lat])


def test_the_base_map_has_fiji_on_both_sides_of_the_date_line():
    lon = base_map(Bounds(176, -20, 183, -15), 0.001).coast[0]
    assert np.nanmin(lon) < 178
    assert np.nanmax(lon) > 181


def test_a_town_is_found_without_its_accents_and_only_near_the_faults():
    near = Bounds(-73, -46, -72, -45)
    assert find_place("puerto aysen", near) == (-72.6918, -45.403, "Puerto Aysén")
    with pytest.raises(InputError, match="No town called “Santiago”"):
        find_place("Santiago", near)
