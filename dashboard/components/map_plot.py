"""One Bokeh map in Mercator, with longitude as x, whose layers are replaced one by one."""

from collections import defaultdict
from html import escape
from typing import Any

import numpy as np
import panel as pn
from bokeh import models
from bokeh.plotting import figure

from ...core.figures import drawings as ink
from ...core.figures.scales import Scale
from ...core.messages import Translate
from .chart import FONT, style_axes
from .map_layers import Columns, PanelLayers
from .shell import column
from .text import Text, tag

_LATITUDE = "Math.atan(Math.sinh({} * Math.PI / 180)) * 180 / Math.PI"
_LON_WORDS = """const lon = Number(({0} - 360 * Math.round({0} / 360)).toFixed(3));
return Math.abs(lon) + "°" + (lon % 180 == 0 ? "" : lon > 0 ? "E" : "W");"""
_LAT_WORDS = """const lat = Number(({}).toFixed(3));
return Math.abs(lat) + "°" + (lat == 0 ? "" : lat > 0 ? "N" : "S");"""
_VALUE = """if (isNaN(value)) return none;
return String(Number((format == "log" ? Math.exp(value) : value).toPrecision(3)));"""
_PARALLELS = f"""
const [south, north] = [{_LATITUDE.format("cb_data.start")}, {_LATITUDE.format("cb_data.end")}];
const decade = 10 ** Math.floor(Math.log10((north - south) / 8));
const step = decade * [1, 2, 5, 10].find(n => n * decade >= (north - south) / 8);
const ticks = [];
for (let i = Math.ceil(south / step); i * step <= north; i++)
  ticks.push(Math.asinh(Math.tan(i * step * Math.PI / 180)) * 180 / Math.PI);
return ticks;"""
_EXTRA_COLUMNS = {
    "image": ("image", "dw", "dh"),
    "towns": ("name",),
    "traces": ("name",),
    "levels": ("text",),
}


class MapPlot:
    def __init__(self, x_range: models.Range1d, y_range: models.Range1d, _: Translate) -> None:
        self._translate = _
        self._sources: dict[str, models.ColumnDataSource] = {}
        self._shown: dict[str, Columns | None] = defaultdict(lambda: None)
        self._title = Text(height=22, styles={"position": "static"})
        wheel = models.WheelZoomTool(zoom_on_axis=False)
        self.figure: Any = figure(  # type: ignore[call-arg]
            name="map",
            x_range=x_range,
            y_range=y_range,
            tools=[
                models.PanTool(),
                wheel,
                models.BoxZoomTool(match_aspect=True),
                models.ResetTool(),
            ],
            active_scroll=wheel,
            toolbar_location="right",
            toolbar_inner=True,
            sizing_mode="stretch_both",
            background_fill_color=ink.LAND,
            outline_line_color="#9aa2aa",
            min_border_left=52,
            min_border_right=8,
            min_border_top=2,
            min_border_bottom=22,
            lod_threshold=None,
        )
        self.figure.toolbar.logo = None
        self._draw_layers()
        self._draw_frame()
        pane = pn.pane.Bokeh(self.figure, sizing_mode="stretch_both", margin=0)
        self.view = column(
            self._title.view, pane, sizing_mode="stretch_both", styles={"min-width": "0"}
        )

    def show(self, title: str, drawn: PanelLayers) -> None:
        self._set_scale(drawn.panel.scale)
        for name, columns in drawn.layers.items():
            self.set_layer(name, columns)
        self._title.show(tag("h3", title, "map-title") + self._colour_bar(drawn.panel.scale))

    def set_layer(self, name: str, columns: Columns) -> None:
        if self._shown[name] is not columns:
            self._shown[name] = columns
            self._sources[name].data = dict(columns)

    def _source(self, name: str) -> dict[str, Any]:
        columns: Columns = {key: [] for key in ("x", "y", *_EXTRA_COLUMNS.get(name, ()))}
        self._sources[name] = models.ColumnDataSource(columns, name=name)
        return {"x": "x", "y": "y", "source": self._sources[name]}

    def _draw_layers(self) -> None:
        plot, _ = self.figure, self._translate
        self._mapper = models.LinearColorMapper(palette=[ink.LAND], nan_color="#00000000")
        plot.patch(fill_color=ink.SEA, line_color=None, **self._source("sea"))
        image = plot.image(
            image="image", dw="dw", dh="dh", color_mapper=self._mapper, **self._source("image")
        )
        plot.line(color=ink.INK, alpha=0.4, width=0.7, **self._source("contours"))
        plot.line(color=ink.COAST, width=0.9, **self._source("coast"))
        plot.line(color=ink.BORDER, width=1.2, line_dash=[6, 3, 2, 3], **self._source("borders"))
        plot.line(color=ink.FAULT_OFF, width=1.2, **self._source("off"))
        plot.line(color=ink.FAULT, width=0.9, line_dash=[3, 2], **self._source("planes"))
        traces = plot.line(color=ink.FAULT, width=2.2, **self._source("traces"))
        lettering = {"text_font": {"value": FONT}, "text_color": ink.INK, "text_baseline": "middle"}
        plate = {
            "background_fill_color": "white",
            "background_fill_alpha": 0.55,
            "border_radius": 2,
        }
        plot.text(
            text="text",
            text_font_size="9px",
            text_align="center",
            **lettering,
            **self._source("levels"),
        )
        towns = self._source("towns")
        plot.scatter(size=5, fill_color="white", line_color=ink.INK, **towns)
        plot.text(
            text="name",
            text_font_size="11px",
            x_offset=5,
            y_offset=-6,
            **lettering,
            **plate,
            **towns,
        )
        star = {"marker": "star", "size": 17, "fill_color": "#ffd54f", "line_color": ink.INK}
        plot.scatter(**star, **self._source("epicentre"))
        pin = {"size": 12, "fill_color": ink.MARK, "line_color": "white", "line_width": 2}
        plot.scatter(**pin, **self._source("place"))

        formatters: dict[str, Any] = {
            "@image": models.CustomJSHover(args={"none": _("no value")}, code=_VALUE),
            "$x": models.CustomJSHover(code=_LON_WORDS.format("value")),
            "$y": models.CustomJSHover(code=_LAT_WORDS.format(_LATITUDE.format("value"))),
        }
        self._hover = models.HoverTool(renderers=[image], formatters=formatters, visible=False)
        names = models.HoverTool(
            renderers=[traces], tooltips="@name", attachment="above", visible=False
        )
        plot.add_tools(self._hover, names)

    def _draw_frame(self) -> None:
        plot = self.figure
        plot.xaxis.formatter = models.CustomJSTickFormatter(code=_LON_WORDS.format("tick"))
        plot.yaxis.ticker = plot.ygrid.ticker = models.CustomJSTicker(major_code=_PARALLELS)
        plot.yaxis.formatter = models.CustomJSTickFormatter(
            code=_LAT_WORDS.format(_LATITUDE.format("tick"))
        )
        plot.grid.grid_line_color, plot.grid.grid_line_alpha = ink.INK, 0.08
        style_axes(plot)

    def _set_scale(self, scale: Scale) -> None:
        """The image holds logarithms where the scale is logarithmic, so one mapper serves all."""
        low, high = np.log([scale.low, scale.high]) if scale.log else (scale.low, scale.high)
        self._mapper.update(low=low, high=high)
        if self._mapper.palette[0] != scale.colours[0]:
            self._mapper.palette = scale.colours
        label, kind = escape(scale.label.render(self._translate)), "log" if scale.log else "linear"
        self._hover.tooltips = f"<b>{label}: @image{{{kind}}}</b><br>$y{{lat}}, $x{{lon}}"

    def _colour_bar(self, scale: Scale) -> str:
        """In HTML, since Bokeh's own makes the whole plot lay itself out again at each change."""
        spread = np.log if scale.log else np.asarray
        low, high = spread([scale.low, scale.high])
        ticks = "".join(
            f'<span style="bottom:{100 * (spread(tick) - low) / (high - low):.1f}%">{tick:g}</span>'
            for tick in scale.ticks
        )
        gradient = f"linear-gradient(to top, {', '.join(scale.colours[::4])}, {scale.colours[-1]})"
        label = tag("b", scale.label.render(self._translate))
        return (
            f'<div class="colour-bar">{label}<div style="background:{gradient}">{ticks}</div></div>'
        )
