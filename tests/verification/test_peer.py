"""The 17 fault cases of the PEER verification project (Hale, Abrahamson and Bozorgnia, 2018).

The inputs and expected curves are the USGS's. They fix their own rates, rupture areas and
truncation, so they enter at the integral, below the Chilean defaults.
"""

import json
import math
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from remezon.core.geodesy import unit_vectors
from remezon.core.hazard import Fault
from remezon.core.hazard.distances import near_sites
from remezon.core.hazard.exceedance import LEVEL_COUNT
from remezon.core.hazard.ground_motion import MODELS
from remezon.core.hazard.integration import Integral, Measure, integrate
from remezon.core.hazard.ruptures import Ground, Ruptures
from remezon.core.hazard.scaling import rupture_sides_km
from remezon.core.hazard.surface import surface_of

CASES = [f"Set1-Case{n}" for n in ("1", "2", "4", "5", "6", "7", "8a", "8b", "8c")]
CASES += [f"Set2-Case{n}{letter}" for n in "23" for letter in "abcd"]


def read_source(folder):
    source = ElementTree.parse(folder / "Fault" / "source.xml").find("Source")
    geometry, mfd = source.find("Geometry"), source.find("IncrementalMfd")
    top, dip, rake, width = (float(geometry.get(key)) for key in ("depth", "dip", "rake", "width"))
    trace = [tuple(map(float, p.split(",")[:2])) for p in geometry.findtext("Trace").split()]
    plane = Fault(name="", trace=trace, dip=dip, dip_azimuth=270, top_km=top, rake=rake,
                  bottom_km=top + width * math.sin(math.radians(dip)), slip_mm_yr=1)  # fmt: skip
    assert plane.oriented_trace == tuple(trace)  # every trace runs south, and dips to its right
    surface = surface_of(plane)
    # PEER's trace lies above the top edge, where ours is the plane's outcrop.
    shape = surface.shape._replace(y=surface.shape.y - surface.shape.y[0])
    magnitudes, rates = (
        np.array(json.loads(mfd.get(many) or mfd.get(one)), float, ndmin=1)
        for many, one in (("mags", "m"), ("rates", "rate"))
    )
    area = 10 ** (magnitudes - 4) if mfd.get("floats") == "true" else np.array([1e9])
    sides = rupture_sides_km(area, surface.length_km, plane.width_km, aspect=2)
    return type(surface)(surface.plane, surface.turn, shape), Ruptures(
        magnitudes, rates, *sides, rake
    )


def refinement(case, variable, ruptures):
    """With σ = 0 the integrand is a step. In case 8, only the nearest ruptures reach the tail."""
    if not variable:
        return 150.0 if len(ruptures.magnitudes) == 1 else 12.0
    return 16.0 if case.startswith("Set1-Case8") else 1.0


def probabilities(folder, expected):
    config = json.loads((folder / "config.json").read_text())["hazard"]
    name = ElementTree.parse(folder / "Fault" / "gmm.xml").find(".//Model").get("id")
    model = next(m for key, m in MODELS.items() if key.upper() == name.replace("_", ""))
    variable = config["exceedanceModel"] != "NONE"
    surface, ruptures = read_source(folder)
    near = near_sites(surface, unit_vectors(expected.lon, expected.lat), 500)
    levels = config["defaultImls"]
    padded = np.pad(levels, (0, LEVEL_COUNT - len(levels)), "edge")
    task = Integral(
        shape=surface.shape,
        ruptures=ruptures,
        ground=Ground(760.0, 48.0, 0.607),
        sites=np.column_stack([near.x, near.y, near.rrup]),
        measures=(Measure(lambda cases: model.predict(0, cases) * [[1], [variable]], padded),),
        epsilon_range=(-math.inf, config.get("truncationLevel", math.inf)),
        refinement=refinement(folder.name, variable, ruptures),
    )
    return -np.expm1(-integrate(task)[0, :, : len(levels)].astype(float)), variable


@pytest.mark.parametrize("case", CASES)
def test_curves_match(reference, case):
    folder = reference / "hazard" / "peer" / case
    expected = pd.read_csv(folder / "expected.csv")
    if case == "Set2-Case3a":  # elsewhere the USGS tapers the hanging wall with Rjb, not Ry0
        expected = expected.head(3)
    ours, variable = probabilities(folder, expected)
    theirs = expected.iloc[:, 3:].to_numpy()
    allowed = (0.08 if case.startswith("Set2-Case2") else 0.05) * theirs
    if not variable:
        allowed += 0.005 * theirs.max(axis=1, keepdims=True)
    compared = theirs > 1e-6
    used = (abs(ours - theirs)[compared] / allowed[compared]).max()
    print(f"{case}: the largest error is {used:.0%} of the tolerance")
    assert used <= 1
    assert np.all(ours[~compared] <= 2e-6 + allowed[~compared])
