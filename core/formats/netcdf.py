"""Values at sites as NetCDF, following the CF conventions."""

from collections.abc import Mapping

import numpy as np
from pyproj import CRS

from ..arrays import FloatArray
from ..sites import Sites


def netcdf_bytes(
    sites: Sites, layers: Mapping[str, FloatArray], units: Mapping[str, str], description: str
) -> bytes:
    """A variable a layer, on ``lat`` and ``lon`` for a grid and on ``site`` otherwise."""
    import xarray as xr

    grid = sites.grid
    dimensions, shape = (("lat", "lon"), grid.shape) if grid else (("site",), (len(sites),))
    points = grid or sites
    dataset = xr.Dataset(
        {
            name: (
                dimensions,
                values.reshape(shape).astype(np.float32),
                {"units": units[name], "grid_mapping": "crs"},
            )
            for name, values in layers.items()
        },
        coords={
            "lon": (dimensions[-1], points.lon, _axis("longitude", "degrees_east")),
            "lat": (dimensions[0], points.lat, _axis("latitude", "degrees_north")),
        },
        attrs={"Conventions": "CF-1.8", "comment": description},
    )
    dataset["crs"] = (), np.int32(0), CRS.from_epsg(4326).to_cf()
    return bytes(dataset.to_netcdf(engine="scipy"))


def _axis(name: str, units: str) -> dict[str, str]:
    return {"standard_name": name, "units": units}
