"""Catalogues in Excel workbooks."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from ...errors import InputError
from ...messages import Message
from ...names import fold
from ..files import InputFile
from ..table import Line
from ..workbook import sheets
from .options import ReadOptions
from .sheet import HEAD_ROWS, Head, Loaded, Sheet, find_head, load_rows


def workbook_sheet(file: InputFile, options: ReadOptions) -> Sheet:
    """The sheet that was named, or else the first of those most like a catalogue."""
    found, heads = sheets(file), dict[str, tuple[Head, Iterator[Line]]]()
    named = [name for name in found if not options.sheet or fold(name) == fold(options.sheet)]
    if not named:
        raise InputError(
            "There is no sheet “{name}”. The sheets are {sheets}.",
            name=options.sheet,
            sheets=", ".join(found),
        )
    for name in named:
        top = [(line, _trimmed(cells)) for line, cells in islice(found[name], HEAD_ROWS)]
        width = max((len(cells) for _, cells in top), default=0)
        if head := find_head([(line, _padded(cells, width)) for line, cells in top], options):
            heads[name] = head, chain(top[head.end :], found[name])
    if not heads:
        raise InputError("No sheet has a table of times, latitudes and longitudes.")
    chosen = max(heads, key=lambda name: heads[name][0].score[0])
    head, rows = heads.pop(chosen)

    def load(positions: list[int]) -> Loaded:
        width = len(head.header)
        full = ((line, _padded(cells, width)[:width]) for line, cells in rows)
        return load_rows(full, head, positions, [], exact=True)

    sheet = Sheet(Message("the sheet “{name}”", name=chosen), head.header, head.sample, load)
    if others := [name for name, (other, _) in heads.items() if other.is_complete]:
        note = Message("Sheets not read (--sheet): {sheets}.", sheets=", ".join(others))
        sheet.notes.append(note)
    return sheet


def _trimmed(cells: Sequence[str]) -> Sequence[str]:
    return cells[: max((i + 1 for i, cell in enumerate(cells) if cell), default=0)]


def _padded(cells: Sequence[str], width: int) -> list[str]:
    return [*cells, *[""] * (width - len(cells))]
