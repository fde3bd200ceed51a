"""All the clusters at once: on the map, in section, in time and by mechanism."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ...arrays import BoolArray
from ...catalogue import mechanisms
from ...catalogue.cluster_summary import summarise
from ...catalogue.dbscan import METRICS, NOISE, ClusterSettings, k_distances, suggested_eps
from ...catalogue.events import values
from ...catalogue.magnitude_fit import MagnitudeSettings
from ...catalogue.profile import ProfileSettings
from ...errors import InputError
from ...figures.drawings import INK, Axis
from ...figures.plots import (
    ACCENT,
    BLUE,
    GREY,
    Beachballs,
    Curve,
    Dots,
    Labels,
    Layer,
    Line,
    Paint,
    Plot,
    Readout,
    axis_around,
)
from ...messages import N_, Message
from ..view import Drawing, View
from .analysis import METRIC_TITLES, Analysis
from .explorer import profile_layers, profile_of, section
from .marks import MAGNITUDE, Marks, event_map, guide, selected_marks, time_axis
from .settings import Banding, Overlays

# Paul Tol's bright and vibrant schemes, less the greys, which are for noise.
COLOURS = ("#0077bb", "#ee7733", "#009988", "#cc3311", "#aa3377", "#ccbb44", "#33bbee", "#228833",
           "#ee99aa", "#332288")  # fmt: skip
LISTED = 40
STYLES = {
    "thrust": N_("thrust"),
    "normal": N_("normal"),
    "strike-slip": N_("strike-slip"),
    "oblique": N_("oblique"),
}
UNCLUSTERED = Message("Noise")


def colour_of(number: int) -> str:
    return COLOURS[(number - 1) % len(COLOURS)]


def labelled_events(analysis: Analysis) -> pd.DataFrame:
    """``cluster`` counts from 1, and is 0 for noise."""
    return analysis.selected.assign(
        cluster=analysis.clusters.labels + 1, core=analysis.clusters.core
    )


def cluster_warnings(analysis: Analysis) -> list[Message]:
    clusters, found = analysis.clusters, []
    if not clusters.sizes:
        found.append(Message("There are no clusters. Raise eps, or ask for fewer neighbours."))
    if left_out := int((~clusters.measured).sum()):
        found.append(
            Message(
                "Events that lack what the metric needs, counted as noise: {count}.", count=left_out
            )
        )
    return found


def summaries(analysis: Analysis, most: int | None = LISTED) -> pd.DataFrame:
    labels, settings = analysis.clusters.labels, analysis.settings(MagnitudeSettings)
    order, sizes = np.argsort(labels, kind="stable"), analysis.clusters.sizes[:most]
    ends, rows = analysis.clusters.noise + np.cumsum([0, *sizes]), []
    for i in range(len(sizes)):
        analysis.execution.report(Message("Describing the clusters"), i / len(sizes))
        members = analysis.selected.iloc[order[ends[i] : ends[i + 1]]]
        rows.append({"cluster": i + 1, **summarise(members, settings)})
    return pd.DataFrame(
        rows, columns=None if rows else ["cluster", "events", "strike", "longitude", "latitude"]
    )


def map_view(analysis: Analysis) -> View:
    marks, listed = analysis.shared(selected_marks), analysis.shared(summaries)
    layers = _by_cluster(analysis, marks, marks.column("longitude"), marks.column("latitude"))
    if "beachballs" in analysis.settings(Overlays).layers:
        paint, clustered = _paint(analysis, marks)
        layers.append(marks.beachballs(paint, clustered))
    if analysis.settings(ProfileSettings).profile:
        layers += profile_layers(analysis.shared(profile_of))
    if analysis.settings(ClusterSettings).metric in ("epicentral", "hypocentral"):
        lon, lat = values(listed, "longitude"), values(listed, "latitude")
        layers.append(Labels(lon, lat, tuple(map(str, listed["cluster"]))))
    title = Message(
        "Clusters: {count}, with {share:.0%} of the events",
        count=len(analysis.clusters.sizes),
        share=1 - analysis.clusters.noise / len(analysis.selected),
    )
    return _view(analysis, event_map(analysis, title, marks, layers))


def times_view(analysis: Analysis) -> View:
    marks = analysis.shared(selected_marks)
    time, y = marks.column("time"), marks.magnitude
    label = MAGNITUDE
    if np.isnan(y).all():
        y, label = marks.column("latitude"), Message("Latitude")
    layers = _by_cluster(analysis, marks, time, y, 0.6)
    return _view(
        analysis,
        Plot(
            Message("Clusters in time"),
            time_axis(time),
            axis_around(label, y, margin=0.07),
            tuple(layers),
        ),
    )


def section_view(analysis: Analysis) -> View:
    marks = analysis.shared(selected_marks)
    paint, clustered = _paint(analysis, marks)
    return _section(analysis, section(analysis, marks, clustered, paint, UNCLUSTERED, "depth_km"))


def migration_view(analysis: Analysis) -> View:
    marks = analysis.shared(selected_marks)
    paint, clustered = _paint(analysis, marks)
    return _section(analysis, section(analysis, marks, clustered, paint, UNCLUSTERED, "time"))


def k_distance_view(analysis: Analysis) -> View:
    settings = analysis.settings(ClusterSettings)
    distances, unit = k_distances(analysis.selected, settings), METRICS[settings.metric]
    suggested, share = suggested_eps(distances, settings), np.linspace(0, 100, len(distances))
    eps = settings.eps or suggested
    layers = [Curve(share, distances, BLUE, role="main")]
    layers.append(
        guide(
            (0, 100),
            [suggested] * 2,
            Message("Suggested eps: {eps:g} {unit}", eps=suggested, unit=unit),
        )
    )
    if eps != suggested:
        layers.append(
            Curve(
                share[[0, -1]],
                np.full(2, eps),
                ACCENT,
                Message("In use: {eps:g} {unit}", eps=eps, unit=unit),
            )
        )
    top = 1.15 * max(float(np.percentile(distances, 95)), eps, suggested)
    y = Axis(Message("To neighbour {k} ({unit})", k=settings.min_neighbours, unit=unit), 0, top)
    title = Message("k-distance: {metric}", metric=Message(METRIC_TITLES[settings.metric]))
    plot = Plot(title, Axis(Message("Events, densest first (%)"), 0, 100), y, tuple(layers))
    caption = Message("The events below a level are the core events at that eps.")
    return analysis.view(
        plot, lambda: pd.DataFrame({"percent": share, "distance": distances}), [caption]
    )


def table_view(analysis: Analysis) -> View:
    listed, count = analysis.shared(summaries), len(analysis.clusters.sizes)
    lines = [
        Line((
            str(row["cluster"]),
            str(row["events"]),
            number(row["largest_magnitude"], ".1f"),
            span(row["depth_5_km"], row["depth_95_km"]),
            Message(row["character"]),
        ), colour=colour_of(row["cluster"]))
        for row in listed.to_dict("records")
    ]  # fmt: skip
    lines.append(
        Line(
            (UNCLUSTERED, str(analysis.clusters.noise), "", "", ""),
            tuple(cluster_warnings(analysis)),
        )
    )
    header = (
        "",
        Message("Events"),
        Message("Largest"),
        Message("Depth (km)"),
        Message("Looks like"),
    )
    remark = Message(
        "The largest {listed} of {count}. The export has them all.", listed=LISTED, count=count
    )
    readout = Readout(Message("Clusters"), header, tuple(lines), remark if count > LISTED else None)
    return analysis.view(
        readout,
        lambda: summaries(analysis, None),
        [analysis.about_clusters()],
        cluster_warnings(analysis),
    )


def triangle_view(analysis: Analysis) -> View:
    marks = analysis.shared(selected_marks)
    known = _with_mechanisms(analysis)
    plunges = np.full((len(known), 3), np.nan)
    plunges[known] = mechanisms.trend_and_plunge(mechanisms.frames_of(analysis.selected[known]))[1]
    x, y = mechanisms.frohlich_point(plunges[marks.order])
    height = np.sqrt(3) / 2
    corners = np.array([0, 1, 0.5, 0]), np.array([0, 0, height, 0])
    names = tuple(Message(title) for title in (N_("Normal"), N_("Thrust"), N_("Strike-slip")))
    layers = (
        *_by_cluster(analysis, marks, x, y, 0.75),
        *(
            guide(*_class_boundary(axis, plunge), colour=GREY)
            for axis, plunge in enumerate((50, 60, 60))
        ),
        Curve(*corners, colour=INK),
        Labels(corners[0][:3], np.array([-0.045, -0.045, height + 0.04]), names),
    )
    nothing = Message("{value}", value="")
    plot = Plot(
        Message("Frohlich triangle"),
        Axis(nothing, -0.12, 1.12),
        Axis(nothing, -0.1, 0.96),
        layers,
        bare=True,
        equal=True,
    )

    def table() -> pd.DataFrame:
        named = dict(zip(("t_plunge", "p_plunge", "b_plunge"), plunges.T.round(2), strict=True))
        return labelled_events(analysis).assign(**named, style=mechanisms.faulting_style(plunges))[
            known
        ]

    caption = Message(
        "After Frohlich (1992). The arcs mark T, P and B axes that plunge 50°, 60° and 60°."
    )
    return analysis.view(plot, table, [caption, analysis.about_clusters()], of_events=True)


def bands_view(analysis: Analysis) -> View:
    """The median mechanism of each cluster, and of all events, in each band of latitude."""
    known, height = _with_mechanisms(analysis), analysis.settings(Banding).band_degrees
    events = analysis.selected[known]
    frames, bands = mechanisms.frames_of(events), np.floor(values(events, "latitude") / height)
    if np.ptp(bands) >= 60:
        raise InputError("That makes more than {limit} bands. Widen them.", limit=60)
    numbers = range(min(len(analysis.clusters.sizes), 6) + 1)
    groups = [
        (column, band, rows)
        for column in numbers
        for band in np.unique(bands)
        if (
            rows := (bands == band)
            & ((column == 0) | (analysis.clusters.labels[known] == column - 1))
        ).any()
    ]
    column, band = np.array([group[:2] for group in groups]).T
    counts = [int(group[2].sum()) for group in groups]
    medians = np.array([mechanisms.median_frame(frames[group[2]]) for group in groups])
    latitude, top = (band + 0.5) * height, (bands.max() + 1.35) * height
    size = np.full(len(groups), np.clip(230 / (np.ptp(bands) + 2), 8, min(150 / len(numbers), 34)))
    tensors = mechanisms.tensor_of_frame(medians)
    layers = (
        Beachballs(
            column, latitude, size, lambda rows: tensors[rows], Paint(column, (INK, *COLOURS))
        ),
        Labels(column + 0.5, latitude, tuple(map(str, counts))),
        Labels(
            np.array(numbers, float),
            np.full(len(numbers), top),
            (Message("All"), *map(str, numbers[1:])),
        ),
    )
    x = Axis(Message("Cluster"), -0.5, len(numbers) - 0.2, ticks=False)
    y = Axis(Message("Latitude"), bands.min() * height, top + 0.45 * height)
    planes = mechanisms.nodal_planes(medians)[0].round(1)
    table = pd.DataFrame(
        {
            "cluster": column.astype(int),
            "south": band * height,
            "north": (band + 1) * height,
            "events": counts,
        }
    )
    table[["strike", "dip", "rake"]] = planes
    caption = Message("Beside each median mechanism is its number of events.")
    plot = Plot(Message("Median mechanisms by latitude"), x, y, layers)
    return analysis.view(plot, lambda: table, [caption, analysis.about_clusters()])


def number(value: float, form: str) -> str:
    return "–" if pd.isna(value) else format(value, form)


def significant(value: float) -> str:
    """Three digits, with no exponent for an ordinary size."""
    return f"{float(f'{value:.3g}'):g}"


def span(low: float, high: float) -> str:
    return "–" if pd.isna(low) else "{0:.{2}f} – {1:.{2}f}".format(low, high, int(high - low < 15))


def _with_mechanisms(analysis: Analysis) -> BoolArray:
    if not (known := mechanisms.has_mechanism(analysis.selected)).any():
        raise InputError("No selected event has a focal mechanism.")
    return known


def _paint(analysis: Analysis, marks: Marks) -> tuple[Paint, BoolArray]:
    labels = analysis.clusters.labels[marks.order]
    return Paint((labels % len(COLOURS)).astype(float), COLOURS), labels != NOISE


def _by_cluster(
    analysis: Analysis, marks: Marks, x: np.ndarray, y: np.ndarray, scale: float = 1.0
) -> list[Layer]:
    paint, clustered = _paint(analysis, marks)
    return [
        *_key(analysis),
        *marks.faint(x, y, ~clustered, UNCLUSTERED, scale),
        marks.dots(x, y, paint, clustered, scale),
    ]


def _key(analysis: Analysis) -> list[Layer]:
    """Empty layers, for the legend alone."""
    count = min(len(analysis.clusters.sizes), len(COLOURS))
    return [
        Dots(np.empty(0), np.empty(0), colour=colour_of(n), label=str(n))
        for n in range(1, count + 1)
    ]


def _view(analysis: Analysis, drawing: Drawing) -> View:
    caption = [analysis.about_clusters()]
    caption += [Message("The colours repeat after {count} clusters.", count=len(COLOURS))] * (
        len(analysis.clusters.sizes) > len(COLOURS)
    )
    return analysis.view(
        drawing,
        lambda: labelled_events(analysis),
        caption,
        cluster_warnings(analysis),
        of_events=True,
    )


def _section(analysis: Analysis, view: View) -> View:
    assert isinstance(view.drawing, Plot)
    numbers = pd.Series(analysis.clusters.labels + 1, analysis.selected.index, name="cluster")
    return replace(
        view,
        drawing=replace(view.drawing, layers=(*_key(analysis), *view.drawing.layers)),
        table=lambda: view.table().join(numbers),
        caption=(analysis.about_clusters(), *view.caption),
    )


def _class_boundary(axis: int, plunge: float) -> tuple[np.ndarray, np.ndarray]:
    """Where one of the T, P and B axes has this plunge."""
    turn, level = np.linspace(0, np.pi / 2, 30), np.radians(plunge)
    sines = np.array(
        [np.full(30, np.sin(level)), np.cos(level) * np.cos(turn), np.cos(level) * np.sin(turn)]
    )
    return mechanisms.frohlich_point(np.degrees(np.arcsin(np.roll(sines, axis, axis=0).T)))
