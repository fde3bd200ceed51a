"""Contours as GeoJSON lines."""

import json
from collections.abc import Mapping

import numpy as np

from ..arrays import FloatArray


def contours_bytes(
    contours: Mapping[str, Mapping[float, list[FloatArray]]],
    units: Mapping[str, str],
    description: str,
) -> bytes:
    """One feature for each layer and level, cut at the date line as RFC 7946 asks."""
    features = [
        {
            "type": "Feature",
            "properties": {"layer": layer, "level": level, "units": units[layer]},
            "geometry": {"type": "MultiLineString", "coordinates": _within_180(lines)},
        }
        for layer, by_level in contours.items()
        for level, lines in by_level.items()
        if lines
    ]
    collection = {"type": "FeatureCollection", "description": description, "features": features}
    return json.dumps(collection, ensure_ascii=False).encode()


def _within_180(lines: list[FloatArray]) -> list[list[list[float]]]:
    import shapely

    whole = shapely.MultiLineString([line.T for line in lines])
    return [
        (shapely.get_coordinates(part) - np.array([shift, 0])).round(5).tolist()
        for shift in (-360, 0, 360)
        for part in shapely.get_parts(
            shapely.clip_by_rect(whole, shift - 180, -90, shift + 180, 90)
        )
        if part.length > 0
    ]
