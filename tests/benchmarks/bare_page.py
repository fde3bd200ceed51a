"""The yardstick: a Panel page with one HoloViews image, of as many cells as our map has nodes."""

import holoviews as hv
import numpy as np
import panel as pn

hv.extension("bokeh")

choice = pn.widgets.RadioButtonGroup(options=[475, 975, 2475])


def image(seed):
    return hv.Image(np.random.default_rng(seed).random((120, 130))).opts(responsive=True)


plot = hv.DynamicMap(pn.bind(image, choice))
pn.Column(
    choice, pn.pane.HoloViews(plot, sizing_mode="stretch_both"), sizing_mode="stretch_both"
).servable()
