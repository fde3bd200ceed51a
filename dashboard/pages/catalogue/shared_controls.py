"""The controls that more than one of the three pages has."""

from functools import partial

import panel as pn
from panel.viewable import Viewable

from ....core.messages import Translate
from ...components.brush import Brush
from ...components.controls import button, follow, make, number, numbers
from ...components.shell import Fold
from ...components.text import hint
from ...components.upload import upload_controls
from .page import CataloguePage
from .selection_controls import SelectionControls, stroke_on_map
from .source_controls import QueryControls, catalogue_choice, file_drop
from .state import CatalogueState

STATION_SUFFIXES = (".csv", ".txt", ".xlsx")


def catalogue_select(page: CataloguePage) -> Viewable:
    _ = page.translate
    return catalogue_choice(page.state, _, "catalogue", _("Catalogue"), page.state.open)


def map_brush(page: CataloguePage) -> Brush:
    _ = page.translate
    brush = Brush(
        {"move": _("Move"), "box": _("Box"), "lasso": _("Lasso"), "profile": _("Profile")}
    )
    page.map.brush_with(brush, partial(stroke_on_map, page.state))
    return brush


def layer_buttons(state: CatalogueState, _: Translate) -> Viewable:
    titles = {_("Beachballs"): "beachballs", _("Faults"): "faults", _("Stations"): "stations"}
    buttons = make(pn.widgets.CheckButtonGroup, options=titles, width=225, margin=0, align="end")
    return follow(
        buttons,
        state,
        lambda: [layer for layer in titles.values() if layer in state.value("layers")],
        lambda layers: state.param.update(layers=tuple(layers)),
    )


def profile_controls(page: CataloguePage) -> list[Viewable]:
    state, _ = page.state, page.translate
    return [
        numbers(state, "profile", _("Profile: lon, lat of A and of B"), page.worker.fail,
                hint=_("Or choose Profile above the map, and drag")),
        number(state, "profile_width", _("Width on each side (km)"), step=10),
    ]  # fmt: skip


def own_stations(state: CatalogueState, _: Translate) -> list[Viewable]:
    def choose(digest: str) -> None:
        state.param.update(
            stations=digest, layers=tuple(dict.fromkeys((*state.value("layers"), "stations")))
        )

    advice = _("A table with the columns station, lon and lat")
    return [
        *upload_controls(_, STATION_SUFFIXES, advice, choose),
        button(_("Back to the studies' stations"), lambda: choose("")),
        hint(_("The faults are Chile's, or those that you opened on a hazard page.")),
    ]


def side_folds(page: CataloguePage) -> list[Fold]:
    """What `/catalogue` has in full view, the other two pages have folded away."""
    state, _ = page.state, page.translate
    selection = SelectionControls(state, _, page.worker.fail)
    page.followers.append(selection.follow)
    return [
        Fold(
            "selection", _("Selection"), lambda: [*selection.limits(), *selection.types_and_area()]
        ),
        Fold("own", _("Your own catalogue"), lambda: file_drop(_, state.open)),
        Fold("fdsn", _("Ask an FDSN service"), lambda: QueryControls(_, state.open).views),
    ]
