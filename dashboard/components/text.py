"""Panes of text. Whatever came from a file or a URL is escaped on its way in."""

from collections.abc import Iterable, Sequence
from html import escape

import panel as pn

from .assets import asset


def text_pane(html: str = "", **options: object) -> pn.pane.HTML:
    defaults = {"sizing_mode": "stretch_width", "margin": 0, "stylesheets": [asset("text.css")]}
    return pn.pane.HTML(html, disable_math=True, **{**defaults, **options})


def tag(name: str, text: str, css_class: str = "") -> str:
    return f'<{name} class="{css_class}">{escape(text)}</{name}>'


def notes_html(notes: Iterable[str]) -> str:
    items = "".join(tag("li", note) for note in dict.fromkeys(notes))
    return items and f'<ul class="soft">{items}</ul>'


def table_html(header: Sequence[str], rows: Iterable[tuple[Sequence[str], bool]]) -> str:
    """A table from rows of cells, each with whether to highlight it."""
    lines = ["<tr>" + "".join(tag("th", title) for title in header) + "</tr>"]
    for cells, marked in rows:
        written = "".join(tag("td", cell) for cell in cells)
        lines.append(f'<tr class="{"miss" if marked else ""}">{written}</tr>')
    return f"<table>{''.join(lines)}</table>"
