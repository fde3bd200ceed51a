"""Grids as GeoTIFF in WGS84, one named band a layer."""

import io
from collections.abc import Mapping
from xml.sax.saxutils import escape

import numpy as np

from ..arrays import FloatArray
from ..sites import Grid

_PIXEL_SCALE, _TIE_POINT, _GEO_KEYS, _GDAL_METADATA, _GDAL_NODATA = (
    33550,
    33922,
    34735,
    42112,
    42113,
)
# Key directory 1.1.0 with three keys: a geographic model, pixels as areas, and EPSG:4326.
_WGS84_KEYS = (1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326)


def geotiff_bytes(grid: Grid, layers: Mapping[str, FloatArray], description: str) -> bytes:
    """Each node is at the centre of its pixel."""
    import tifffile

    bands = np.array([values.reshape(grid.shape)[::-1] for values in layers.values()], np.float32)
    items = [f'<Item name="DESCRIPTION">{escape(description)}</Item>'] + [
        f'<Item name="DESCRIPTION" sample="{i}" role="description">{escape(name)}</Item>'
        for i, name in enumerate(layers)
    ]
    metadata = f"<GDALMetadata>{''.join(items)}</GDALMetadata>".encode()
    step = grid.spacing_deg
    corner = grid.lon[0] - step / 2, grid.lat[-1] + step / 2
    stream = io.BytesIO()
    tifffile.imwrite(
        stream,
        bands if len(bands) > 1 else bands[0],
        photometric="minisblack",
        planarconfig="separate" if len(bands) > 1 else None,
        compression="zlib",
        metadata=None,
        extratags=[
            (_PIXEL_SCALE, "d", 3, (step, step, 0.0), True),
            (_TIE_POINT, "d", 6, (0.0, 0.0, 0.0, *corner, 0.0), True),
            (_GEO_KEYS, "H", len(_WGS84_KEYS), _WGS84_KEYS, True),
            (_GDAL_METADATA, "s", 0, metadata, True),
            (_GDAL_NODATA, "s", 0, "nan", True),
        ],
    )
    return stream.getvalue()
