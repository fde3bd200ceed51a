"""The sheets of an Excel workbook, .xlsx or .xls, as numbered rows of text."""

import io
import warnings
from collections.abc import Iterable, Iterator, Sequence

from ..errors import InputError
from .cells import cell_text
from .files import InputFile

_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"


def is_workbook(file: InputFile) -> bool:
    if file.is_zip:
        return "xl/workbook.xml" in file.archive().namelist()
    return file.content.startswith(_XLS_SIGNATURE)


def sheets(file: InputFile) -> list[Iterator[tuple[int, Sequence[str]]]]:
    try:
        return [_numbered(rows) for rows in (_xlsx(file) if file.is_zip else _xls(file))]
    except Exception:  # the parsers raise almost anything on a damaged file
        raise InputError("The file is a damaged zip or workbook.") from None


def _xlsx(file: InputFile) -> list[Iterable[Sequence[object]]]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it drops
        book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs record a wrong size
    return [sheet.iter_rows(values_only=True) for sheet in book.worksheets]


def _xls(file: InputFile) -> list[Iterable[Sequence[object]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=file.content, logfile=io.StringIO())
    return [map(sheet.row_values, range(sheet.nrows)) for sheet in book.sheets()]


def _numbered(rows: Iterable[Sequence[object]]) -> Iterator[tuple[int, Sequence[str]]]:
    try:
        for number, row in enumerate(rows, 1):
            yield number, [cell_text(value) for value in row]
    except Exception:
        raise InputError("The file is a damaged zip or workbook.") from None
