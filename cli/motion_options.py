"""The options that `hazard` and `scenario` share: faults, ground motion and sites."""

import argparse
from pathlib import Path

from ..core.errors import InputError, located
from ..core.formats.faults import read_fault_model
from ..core.formats.files import InputFile
from ..core.formats.sites import read_sites_with_notes
from ..core.hazard.chile import ZONES, study_models
from ..core.hazard.fault_model import FaultModel
from ..core.hazard.ground_motion import MODELS
from ..core.hazard.settings import MotionSettings, Settings, settings_from
from ..core.messages import Message
from ..core.sites import Bounds, Grid, Sites, finest_spacing
from .parsing import numbers

MARGIN_KM = 60
DEFAULT_SITES = 30_000


def add_fault_options(parser: argparse.ArgumentParser, required: bool) -> None:
    group = parser.add_argument_group("faults")
    source = group.add_mutually_exclusive_group(required=required)
    source.add_argument("--zone", choices=ZONES, help="the bundled Chilean faults of a zone")
    source.add_argument("--faults", type=Path, metavar="FILE",
                        help="CSV, Excel, GeoJSON, GeoPackage or zipped shapefile")  # fmt: skip
    add = group.add_argument
    add("--crs", help="the file's coordinate system, such as EPSG:32719")
    add("--gis-layer", metavar="NAME", help="one of several layers in the file")
    add("--skip-bad-rows", action="store_true", help="list and leave out rows that cannot be used")


def add_motion_options(parser: argparse.ArgumentParser) -> None:
    add, default = parser.add_argument_group("ground motion").add_argument, MotionSettings()
    add("--imt", default=default.imt, help="PGA (default), or a period as in SA(1.0)")
    add("--gmm", default=",".join(default.models), metavar="MODELS",
        help=f"some of {','.join(MODELS)} (default: the first six), or 'study'")  # fmt: skip
    add("--weights", type=numbers(), metavar="W,W", help="relative weights (default: equal)")
    add("--vs30", type=float, default=default.vs30, metavar="M/S", help="default: %(default)g")
    add("--z1", type=float, metavar="M", help="depth to Vs = 1 km/s (default: from Vs30)")
    add("--z25", type=float, metavar="KM", help="depth to Vs = 2.5 km/s (default: from Vs30)")
    add("--max-distance", type=float, default=default.max_distance_km, metavar="KM",
        help="default: %(default)g")  # fmt: skip


def add_site_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("sites")
    choice = group.add_mutually_exclusive_group()
    choice.add_argument("--sites", type=Path, metavar="CSV", help="a table with lon and lat")
    choice.add_argument("--spacing", type=float, metavar="DEG",
                        help=f"of a grid (default: up to {DEFAULT_SITES} sites)")  # fmt: skip
    group.add_argument("--bounds", type=numbers(4), metavar="W,S,E,N",
                       help=f"of the grid (default: {MARGIN_KM} km around the faults)")  # fmt: skip


def fault_model(options: argparse.Namespace) -> FaultModel:
    if not options.faults:
        return FaultModel.of_zone(options.zone or "all")
    with located(options.faults.name):
        file = InputFile.open(options.faults)
    return read_fault_model(file, options.crs, options.gis_layer, options.skip_bad_rows)


def settings(kind: type[Settings], options: argparse.Namespace, zone: str | None) -> Settings:
    models = study_models(zone or "all") if options.gmm == "study" else options.gmm.split(",")
    return settings_from(kind, vars(options) | {"gmm": models})


def sites(options: argparse.Namespace, around: Bounds) -> tuple[Sites, list[Message]]:
    """The sites, and notes on their file."""
    if options.sites:
        if options.bounds:
            raise InputError("--bounds belongs to a grid, and cannot go with --sites.")
        return read_sites_with_notes(options.sites)
    bounds = Bounds.checked(*options.bounds) if options.bounds else around.padded(MARGIN_KM)
    spacing = finest_spacing(bounds, DEFAULT_SITES) if options.spacing is None else options.spacing
    return Grid(bounds, spacing).sites(), []
