"""The ISC's catalogue CSV, whose rows run on with three cells for each further magnitude."""

from collections.abc import Sequence

from ...messages import Message
from .columns import header_key
from .sheet import Sheet


def is_open_ended(header: Sequence[str]) -> bool:
    keys = [header_key(title) for title in header]
    return "depfix" in keys and keys[-3:] == ["author", "type", "mag"]


def recognise(sheet: Sheet) -> None:
    if is_open_ended(sheet.header):
        sheet.notes.append(Message("Each event has the first of the magnitudes in its row."))
