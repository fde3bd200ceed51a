"""The sheets of an Excel workbook, .xlsx or .xls, as numbered rows of text."""

import io
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ..errors import InputError
from .cells import cell_text
from .files import InputFile

_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"


def is_workbook(file: InputFile) -> bool:
    if file.is_zip:
        return "xl/workbook.xml" in file.archive().namelist()
    return file.content.startswith(_XLS_SIGNATURE)


def sheets(file: InputFile) -> dict[str, Iterator[tuple[int, Sequence[str]]]]:
    """The rows of each sheet, by its name. They can be gone through once."""
    try:
        found = _xlsx(file) if file.is_zip else _xls(file)
        return {name: _numbered(rows) for name, rows in found.items()}
    except Exception:  # the parsers raise almost anything on a damaged file
        raise InputError("The file is a damaged zip or workbook.") from None


def _xlsx(file: InputFile) -> dict[str, Iterable[Sequence[object]]]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it drops
        book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs record a wrong size
    return {sheet.title: sheet.iter_rows(values_only=True) for sheet in book.worksheets}


def _xls(file: InputFile) -> dict[str, Iterable[Sequence[object]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=file.content, logfile=io.StringIO())

    def values(row: Sequence[Any]) -> list[object]:
        return [
            xlrd.xldate_as_datetime(cell.value, book.datemode)
            if cell.ctype == xlrd.XL_CELL_DATE
            else cell.value
            for cell in row
        ]

    return {sheet.name: map(values, sheet.get_rows()) for sheet in book.sheets()}


def _numbered(rows: Iterable[Sequence[object]]) -> Iterator[tuple[int, Sequence[str]]]:
    try:
        for number, row in enumerate(rows, 1):
            yield number, [cell_text(value) for value in row]
    except Exception:
        raise InputError("The file is a damaged zip or workbook.") from None
