"""Charts of probabilistic hazard: at a place, of the faults, and against the published towns."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..basemap import Place
from ..figures.drawings import INK, SERIES_COLOURS, Axis, Bars, Chart, Series
from ..hazard.fault_model import fault_table, magnitude_frequency
from ..hazard.site import SiteHazard
from ..messages import Message
from .hazard_request import Calculation
from .motion import (
    CRUSTAL_ONLY,
    decade_above,
    in_g,
    largest,
    model_series,
    spectrum_chart,
    verbatim,
)
from .view import Drawing, View

MAX_BARS = 12


def curves_view(calculation: Calculation, place: Place, site: SiteHazard) -> View:
    table, years = site.curves(), calculation.settings.return_period_yr
    levels = table.level_g.to_numpy()
    series = model_series(table, levels, "mean_curve")
    top = decade_above(max(largest(s.y for s in series), 1.5 / years))
    bottom = min(1e-5, decade_above(0.01 / years))
    right = levels[min(int((table.mean_curve > bottom / 30).sum()) + 1, len(levels) - 1)]
    right = max(right, 30 * levels[0])
    left = max(levels[0], right / 1000)
    ends = np.array([left, right])
    guide = Series(
        Message("{years:g} years", years=years), ends, np.full(2, 1 / years), INK, "guide"
    )
    chart = Chart(
        Message("Hazard curves at {place}", place=place),
        Axis(in_g(calculation.settings.imt), left, right, log=True),
        Axis(Message("Exceedances a year"), bottom, top, log=True),
        (*series, guide),
    )
    return _site_view(calculation, site, table, chart)


def spectrum_view(calculation: Calculation, place: Place, site: SiteHazard) -> View:
    years = calculation.settings.return_period_yr
    table = site.spectrum(years)
    title = Message("Spectrum at {place}, {years:g} years", place=place, years=years)
    view = _site_view(calculation, site, table, spectrum_chart(title, table))
    return replace(view, caption=(Message("Uniform hazard spectrum, 5 % damping."), *view.caption))


def shares_view(calculation: Calculation, place: Place, site: SiteHazard) -> View:
    table = site.shares(calculation.settings.return_period_yr)
    shown = table[table.share >= 0.0005].head(MAX_BARS)
    bars = Bars(
        Message(
            "Faults' shares at {place}: {quantity}", place=place, quantity=calculation.quantity
        ),
        Message("Share of exceedances (%)"),
        tuple(shown.fault),
        tuple((100 * shown.share).round(1)),
    )
    return _site_view(calculation, site, table, bars)


def _site_view(
    calculation: Calculation, site: SiteHazard, table: pd.DataFrame, drawing: Drawing
) -> View:
    notes = site.notes(calculation.settings.return_period_yr)
    return View(lambda: table, drawing, (*calculation.describe(), *notes), CRUSTAL_ONLY, notes)


def magnitudes_view(calculation: Calculation) -> View:
    """The sum over faults, and those faults that release most moment."""
    faults, settings = calculation.model.faults, calculation.settings
    table = magnitude_frequency(faults, settings)
    active = sorted((f for f in faults if f.active), key=lambda fault: -fault.moment_rate_nm_yr)

    def line(name: str) -> tuple[np.ndarray, np.ndarray]:
        rows = table[table.fault == name]
        return rows.magnitude.to_numpy(), rows.rate_yr.to_numpy()

    series = [Series(Message("All faults"), *line(""), INK, "main")] + [
        Series(verbatim(fault.name), *line(fault.name), colour)
        for fault, colour in zip(active, SERIES_COLOURS, strict=False)
    ]
    top = decade_above(largest(s.y for s in series) or 1)
    low, high = (table.magnitude.min(), table.magnitude.max()) if len(table) else (4.5, 7)
    chart = Chart(
        Message("Magnitude and frequency: {name}", name=calculation.model.title),
        Axis(Message("Magnitude (Mw)"), low, high + 0.1),
        Axis(Message("Earthquakes a year, this size or more"), min(1e-5, top / 1e3), top, log=True),
        tuple(series),
    )
    return View(lambda: table, chart, calculation.describe_faults(), CRUSTAL_ONLY)


def faults_view(calculation: Calculation) -> View:
    """The table of faults, and a chart of the largest moment rates."""
    table = fault_table(calculation.model.faults, calculation.settings)
    shown = table[table.active].nlargest(2 * MAX_BARS, "moment_rate_nm_yr")
    bars = Bars(
        Message("Moment rates: {name}", name=calculation.model.title),
        Message("Moment rate (10¹⁵ N m a year)"),
        tuple(shown.name),
        tuple(shown.moment_rate_nm_yr / 1e15),
    )
    return View(lambda: table, bars, calculation.describe_faults(), CRUSTAL_ONLY)


def towns_view(calculation: Calculation, comparison: pd.DataFrame) -> View:
    bars = Bars(
        Message("Towns against Peña Raddatz (2021): PGA, 475 years"),
        Message("Our value / published value"),
        tuple(comparison.town + " (" + comparison.published_g.astype(str) + " g)"),
        tuple(comparison.ratio.round(2)),
    )
    return View(lambda: comparison, bars, calculation.describe(), CRUSTAL_ONLY)
