"""The figures that describe one cluster."""

from contextlib import suppress
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..geodesy import LocalPlane
from . import mechanisms
from .character import character_of
from .events import moment_magnitude, moments_nm, values
from .magnitude_fit import MagnitudeFit, MagnitudeSettings
from .plane_fit import fit_plane

_PLANE = ("plane_strike", "plane_dip", "plane_length_km", "plane_width_km", "plane_thickness_km")
_MECHANISM = ("strike", "dip", "rake", "strike2", "dip2", "rake2", "t_trend", "p_trend", "b_trend",
              "t_plunge", "p_plunge", "b_plunge", "median_kagan")  # fmt: skip


def summarise(events: pd.DataFrame, settings: MagnitudeSettings) -> dict[str, Any]:
    """A figure that the events cannot give is NaN. The depths are percentiles."""
    centre = LocalPlane.amid(events["longitude"], events["latitude"])
    moment, character = moments_nm(values(events, "magnitude")).sum(), asdict(character_of(events))
    depths = events["depth_km"].quantile([0.05, 0.5, 0.95])
    plane = fit_plane(events)
    return {
        "events": len(events),
        "first": events["time"].min(),
        "last": events["time"].max(),
        "longitude": round(centre.lon, 4),
        "latitude": round(centre.lat, 4),
        **dict(zip(("depth_5_km", "depth_50_km", "depth_95_km"), depths, strict=True)),
        "largest_magnitude": events["magnitude"].max(),
        "moment_nm": moment,
        "total_mw": moment_magnitude(moment) if moment else np.nan,
        **_slope(events, settings),
        "character": character.pop("word"),
        **character,
        **dict(zip(_PLANE, plane or [np.nan] * len(_PLANE), strict=False)),
        "plane_resolved": bool(plane and plane.is_resolved),
        **_mechanism(events[mechanisms.has_mechanism(events)]),
    }


def _slope(events: pd.DataFrame, settings: MagnitudeSettings) -> dict[str, float]:
    with suppress(InputError):  # too few events
        found = MagnitudeFit(events, settings).chosen
        return {"mc": found.mc, "b_events": found.n, "b": found.b, "b_std": found.std}
    return dict.fromkeys(("mc", "b_events", "b", "b_std"), np.nan)


def _mechanism(events: pd.DataFrame) -> dict[str, Any]:
    """``median_kagan`` is the typical angle from the median mechanism to the others."""
    if events.empty:
        return {"mechanisms": 0, "style": "", **dict.fromkeys(_MECHANISM, np.nan)}
    frames = mechanisms.frames_of(events)
    median = mechanisms.median_frame(frames)
    trends, plunges = mechanisms.trend_and_plunge(median)
    spread = np.median(mechanisms.angle_between(frames, median))
    figures = np.concatenate([*mechanisms.nodal_planes(median), trends, plunges, [spread]])
    return {
        "mechanisms": len(events),
        "style": str(mechanisms.faulting_style(plunges)),
        **dict(zip(_MECHANISM, figures.round(1).tolist(), strict=True)),
    }
