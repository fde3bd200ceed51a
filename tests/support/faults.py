"""A fault to vary, as a value and as a file."""

from remezon.core.hazard import Execution, Fault

UNCACHED = Execution(cache=False)
HEADER = "name,lon1,lat1,lon2,lat2,dip,dip_azimuth,top_km,bottom_km,rake,slip_mm_yr"
ROW = "Añañuca,-70.5,-33.6,-70.55,-33.3,45,85,0,12.5,90,0.4"


def fault(**changes):
    """The fault of `ROW`."""
    fields = {
        "name": "Añañuca",
        "trace": ((-70.5, -33.6), (-70.55, -33.3)),
        "dip": 45,
        "dip_azimuth": 85,
        "bottom_km": 12.5,
        "rake": 90,
        "slip_mm_yr": 0.4,
    }
    return Fault(**fields | changes)


def row(**changes):
    cells = dict(zip(HEADER.split(","), ROW.split(","), strict=True))
    return ",".join(str(cell) for cell in (cells | changes).values())
