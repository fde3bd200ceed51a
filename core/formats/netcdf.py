"""Values at sites, or through time, as NetCDF that follows the CF conventions."""

from collections.abc import Mapping
from typing import Any, NamedTuple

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


class Variable(NamedTuple):
    dimensions: tuple[str, ...]
    values: Any
    units: str
    title: str


def variables_bytes(
    variables: Mapping[str, Variable], attributes: Mapping[str, str | float]
) -> bytes:
    """A variable with the name of its one dimension is that dimension's coordinate."""
    import xarray as xr

    described = {
        name: (v.dimensions, v.values, {"units": v.units, "long_name": v.title})
        for name, v in variables.items()
    }
    dataset = xr.Dataset(described, attrs={"Conventions": "CF-1.8", **attributes})
    return bytes(
        dataset.to_netcdf(
            engine="scipy", encoding={name: {"_FillValue": None} for name in dataset.coords}
        )
    )


def _axis(name: str, units: str) -> dict[str, str]:
    return {"standard_name": name, "units": units}
