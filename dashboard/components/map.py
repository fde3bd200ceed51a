"""The main plot of a page: one map, or two that move together."""

from collections.abc import Callable, Sequence
from typing import Any

import panel as pn
from bokeh import events, models

from ...core.basemap import Place
from ...core.geodesy import mercator_latitude, wrap_longitude
from ...core.messages import Translate
from ...core.sites import Bounds
from .assets import asset
from .map_frame import Frame, to_bounds, to_box
from .map_layers import NO_POINT, PanelLayers, point
from .map_plot import MapPlot


class MapView:
    """``on_view`` is given the window, and whether it was "moved", "reset" or just "fitted"."""

    def __init__(
        self,
        _: Translate,
        on_click: Callable[[Place], None],
        on_view: Callable[[Bounds, str], None],
    ) -> None:
        self._translate, self._on_click, self._on_view = _, on_click, on_view
        self.width_px = 720
        self._serial = 0
        self._start: tuple[Bounds, Bounds] | None = None
        self._ranges = (
            models.Range1d(start=-80, end=-60, min_interval=0.02, max_interval=360, syncable=False),
            models.Range1d(start=-45, end=-25, syncable=False),
        )
        world = [-80, -45, -60, -25]
        self._signal = models.ColumnDataSource({"start": world, "home": world, "serial": [0] * 4})
        self._signal.on_change("tags", self._viewed)
        self._plots: list[MapPlot] = []
        self.view = pn.Row(self._add_plot().view, sizing_mode="stretch_both", margin=0)

    def show(
        self, frame: Frame, panels: Sequence[tuple[str, PanelLayers]], place: Place | None
    ) -> None:
        if (frame.start, frame.home) != self._start:
            self._start, self._serial = (frame.start, frame.home), self._serial + 1
            boxes = {"start": list(to_box(frame.start)), "home": list(to_box(frame.home))}
            self._signal.data = {**boxes, "serial": [self._serial] * 4}
        if len(panels) > len(self._plots):
            self._add_plot()
        pin = point(place.lon, place.lat, frame.subject.centre[0]) if place else NO_POINT
        for plot, (title, layers) in zip(self._plots, panels, strict=False):
            plot.show(title, layers)
            plot.set_layer("place", pin)
        if len(self.view) != len(panels):
            self.view.objects = [plot.view for plot in self._plots[: len(panels)]]

    def _add_plot(self) -> MapPlot:
        plot = MapPlot(*self._ranges, self._translate)
        if not self._plots:
            arguments = {"plot": plot.figure, "signal": self._signal}
            self._fit = models.CustomJS(args=arguments, code=asset("map_frame.js"))
            self._signal.js_on_change("data", self._fit)
            for size in ("inner_width", "inner_height"):
                plot.figure.js_on_change(size, self._fit)
        for event in (events.RangesUpdate, events.Reset):
            plot.figure.js_on_event(event, self._fit)
        plot.figure.reset_policy = "event_only"
        plot.figure.on_event(events.Tap, self._clicked)
        self._plots.append(plot)
        return plot

    def _clicked(self, event: Any) -> None:
        lon, lat = float(wrap_longitude(event.x)), float(mercator_latitude(event.y))
        self._on_click(Place(round(lon, 3), round(lat, 3)))

    def _viewed(self, attr: str, old: object, new: list[Any]) -> None:
        left, bottom, right, top, width_px, how, serial = new
        window = to_bounds((left, bottom, right, top))
        # It may tell of a subject that is no longer shown, or of a view beyond the poles.
        if serial == self._serial and window.south < window.north:
            self.width_px = max(int(width_px), 100)
            self._on_view(window, how)
