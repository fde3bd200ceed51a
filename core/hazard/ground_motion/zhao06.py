"""Zhao et al. (2006), Bulletin of the Seismological Society of America 96(3): crustal events."""

import math

from ...compiled import clip, exp, inline, log
from .model import Case, Coefficients, GroundMotionModel

H_C = 15.0
M_C = 6.3
LN_G = math.log(980.665)  # the equation gives cm/s²


@inline
def site_class(c: Coefficients, vs30: float) -> float:
    """C_k for the Vs30 classes of Table 2."""
    soil = c.c2 if vs30 > 300 else c.c3 if vs30 > 200 else c.c4
    return float(c.ch if vs30 > 1100 else c.c1 if vs30 > 600 else soil)


@inline
def ground_motion(c: Coefficients, _at_pga: Coefficients, case: Case) -> tuple[float, float]:
    """Eqs. 1-2, with the magnitude-squared correction of Eq. 5."""
    source = c.a * case.mag + c.qc * (case.mag - M_C) ** 2 + c.wc + c.fr * (45 < case.rake < 135)
    depth = c.e * (clip(case.hypo_depth, H_C, 125.0) - H_C)
    path = c.b * case.rrup - log(case.rrup + c.c * exp(c.d * case.mag))
    ln_median = source + depth + path + site_class(c, case.vs30) - LN_G
    return ln_median, math.sqrt(c.sigma**2 + c.tau**2)


ZHAO06 = GroundMotionModel(
    name="Zhao06",
    equation=ground_motion,
    magnitudes=(5.0, 8.3),
    max_distance_km=300,
    vs30=(0, math.inf),
)
