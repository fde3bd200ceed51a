"""Ruptures that float uniformly on a fault, placed at the nodes of a quadrature.

Hazard is an integral over rupture position. Seen from a distance R, the integrand changes over
lengths of the order of R, so a few Gauss-Legendre nodes do what thousands of ruptures on a mesh do.
"""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import FloatArray, IntArray
from ..compiled import inline, kernel
from .distances import distances, straight_distances
from .ground_motion.model import Case, put_case
from .surface import Patch, Shape

CASE_FIELDS = len(Case._fields)
MAX_ORDER = 16


class Ruptures(NamedTuple):
    """For each magnitude, its annual rate and the size of its rupture."""

    magnitudes: FloatArray
    rates_yr: FloatArray
    lengths_km: FloatArray
    widths_km: FloatArray
    rake: float


class Ground(NamedTuple):
    """The conditions under the sites."""

    vs30: float
    z1pt0_m: float
    z2pt5_km: float


def _gauss_legendre() -> FloatArray:
    """Nodes and weights on [0, 1], by order."""
    table = np.zeros((MAX_ORDER + 1, MAX_ORDER, 2))
    for order in range(1, MAX_ORDER + 1):
        nodes, weights = np.polynomial.legendre.leggauss(order)
        table[order, :order] = np.transpose([(nodes + 1) / 2, weights / 2])
    return table


_RULES = _gauss_legendre()


@inline
def _rule(free_km: float, distance_km: float, refinement: float) -> tuple[int, int]:
    """Panels, and nodes in each, for a rupture that can slide ``free_km`` in one direction."""
    if free_km < 1e-6:
        return 1, 1
    nodes = max(2, math.ceil(refinement * 2 * free_km / (distance_km + 5)))
    if nodes <= MAX_ORDER:
        return 1, nodes
    panels = (nodes + MAX_ORDER - 1) // MAX_ORDER
    return panels, (nodes + panels - 1) // panels


@kernel
def count_nodes(shape: Shape, ruptures: Ruptures, rrup: FloatArray, refinement: float) -> IntArray:
    """How many ruptures `place_ruptures` makes for each site, over all magnitudes."""
    counts = np.zeros(len(rrup), np.int64)
    for i in range(len(rrup)):
        for m in range(len(ruptures.magnitudes)):
            along = _rule(shape.s[-1] - ruptures.lengths_km[m], rrup[i], refinement)
            down = _rule(shape.width_km - ruptures.widths_km[m], rrup[i], refinement)
            counts[i] += along[0] * along[1] * down[0] * down[1]
    return counts


@kernel
def place_ruptures(
    shape: Shape,
    ruptures: Ruptures,
    ground: Ground,
    sites: FloatArray,
    refinement: float,
    cases: FloatArray,
    rates_yr: FloatArray,
) -> None:
    """Fill ``cases`` and their rates, site by site. ``sites`` has the columns x, y and Rrup.

    The hypocentre is at the centre of the rupture.
    """
    top, cos_dip, sin_dip = shape.top_km, shape.cos_dip, shape.sin_dip
    straight, x0, y0, fault_length = len(shape.s) == 2, shape.x[0], shape.y[0], shape.s[-1]
    n = 0
    for site in range(len(sites)):
        x, y, distance = sites[site, 0], sites[site, 1], sites[site, 2]
        for m in range(len(ruptures.magnitudes)):
            mag, length, width = (
                ruptures.magnitudes[m],
                ruptures.lengths_km[m],
                ruptures.widths_km[m],
            )
            free_s, free_w = fault_length - length, shape.width_km - width
            panels_s, order_s = _rule(free_s, distance, refinement)
            panels_w, order_w = _rule(free_w, distance, refinement)
            rate = ruptures.rates_yr[m] / (panels_s * panels_w)
            for i in range(panels_s * order_s):
                s, weight_s = _node(i, panels_s, order_s, free_s)
                for j in range(panels_w * order_w):
                    w, weight_w = _node(j, panels_w, order_w, free_w)
                    patch = Patch(s, s + length, w, w + width)
                    if straight:
                        r = straight_distances(x - x0, y - y0, patch, top, cos_dip, sin_dip)
                    else:
                        r = distances(x, y, patch, shape)
                    ztor = top + w * sin_dip
                    source = mag, ruptures.rake, shape.dip, width, ztor, ztor + width * sin_dip / 2
                    site_terms = ground.vs30, ground.z1pt0_m, ground.z2pt5_km
                    put_case(cases, n, source + r + site_terms)
                    rates_yr[n] = rate * weight_s * weight_w
                    n += 1


@inline
def _node(index: int, panels: int, order: int, free_km: float) -> tuple[float, float]:
    """A node's position, and its weight within its panel."""
    panel, i = (0, index) if panels == 1 else divmod(index, order)
    return (panel + _RULES[order, i, 0]) * free_km / panels, _RULES[order, i, 1]


@kernel
def one_rupture(
    shape: Shape,
    patch: Patch,
    source: tuple[float, float, float],
    ground: Ground,
    sites: FloatArray,
) -> FloatArray:
    """The cases of one earthquake, whose ``source`` is magnitude, rake and hypocentral depth."""
    mag, rake, hypo_depth = source
    ztor = shape.top_km + patch.w0 * shape.sin_dip
    rupture = mag, rake, shape.dip, patch.w1 - patch.w0, ztor, hypo_depth
    cases = np.empty((CASE_FIELDS, len(sites)))
    for i in range(len(sites)):
        r = distances(sites[i, 0], sites[i, 1], patch, shape)
        put_case(cases, i, rupture + r + (ground.vs30, ground.z1pt0_m, ground.z2pt5_km))
    return cases
