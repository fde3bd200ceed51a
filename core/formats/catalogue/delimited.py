"""Text tables with any separator. Regular ones are split by Arrow, and the rest row by row."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ...errors import InputError
from ...messages import Message
from ..table import Line, UnclosedQuoteError, delimited
from . import hypodd, isc, iscgem, zmap
from .cells import Skipped, require_column_count, require_event_count, skip
from .options import ReadOptions
from .sheet import HEAD_ROWS, Head, Loaded, Sheet, find_head, load_rows

HEAD_BYTES = 300_000
SPACES, COLUMNS = " ", "  "  # any run of spaces separates cells, or only a run of two or more

_FORMATS = {
    ",": Message("a table with commas"),
    ";": Message("a table with semicolons"),
    "\t": Message("a table with tabs"),
    "|": Message("a table with bars"),
    SPACES: Message("a table with spaces"),
    COLUMNS: Message("a table with spaces"),
}
_UNIT = re.compile(r"[NSEWO]|km|[ap]\.?m\.?|AM|PM|UTC|[Mm][wWlLbBsSdDc]?\w?")
_QUOTED_LINES = re.compile(rb'(?:"[^"\n]*[,;\t](?:[^"\n]|"")*"\r?\n){2}')
_CLOCK = re.compile(r"\d\d?:\d\d\S*")


def text_sheet(content: bytes, options: ReadOptions) -> Sheet:
    """From UTF-8 text."""
    if _QUOTED_LINES.match(
        content[:4000]
    ):  # a spreadsheet took each line for one cell, and saved that
        content = re.sub(
            rb'(?m)^"(.*)"(?=\r?$)', lambda line: line[1].replace(b'""', b'"'), content
        )
    top = content[:HEAD_BYTES].decode(errors="ignore").split("\n")
    top = top[:-1] if len(content) > HEAD_BYTES else top
    for count in (60, HEAD_ROWS):
        separator, head = _best_head(top[:count], options)
        if head and head.is_complete:
            break
    if not head:
        raise InputError(
            "The file is not an earthquake catalogue: it is in none of the known formats, and has "
            "no table of times, latitudes and longitudes."
        )
    line_count = content.count(b"\n") + (not content.endswith(b"\n"))
    require_event_count(line_count - head.end)
    require_column_count(
        content.count(separator.encode()) // line_count if separator.strip(" ") else 0
    )
    if _has_row_names(head):
        head = head._replace(header=["", *head.header])
    load = partial(_load, content, separator, head, line_count - head.end)
    sheet = Sheet(_FORMATS[separator], head.header, head.sample, load)
    for recognise in (isc.recognise, iscgem.recognise, zmap.recognise, hypodd.recognise):
        recognise(sheet)
    return sheet


def _best_head(lines: Sequence[str], options: ReadOptions) -> tuple[str, Head | None]:
    best: tuple[str, Head | None] = ",", None
    for separator in _FORMATS:
        if separator == SPACES or any(separator in line for line in lines):
            head = find_head(list(_rows(lines, separator, 1, [])), options)
            if head and separator == SPACES:
                joined = _mended(enumerate(head.sample), head.header)
                sample = [cells for _, cells in joined]
                fit = round(
                    np.mean([len(cells) == len(head.header) for cells in sample] or [False])
                )
                score = head.score[0], fit if any(head.header) else 0, *head.score[2:]
                head = head._replace(sample=sample, score=score)
            if head and (best[1] is None or head.score[:3] > best[1].score[:3]):
                best = separator, head
                if head.is_complete and head.score[1]:
                    break
    return best


def _has_row_names(head: Head) -> bool:
    """R writes a number in front of each row, and no header for it."""
    longer = all(len(cells) == len(head.header) + 1 and cells[-1] for cells in head.sample)
    return longer and [cells[0] for cells in head.sample[:2]] == ["1", "2"]


def _rows(
    lines: Iterable[str], separator: str, first: int, skipped: list[Skipped]
) -> Iterator[Line]:
    """After a quotation mark that is not closed, reading goes on with the next line."""
    if separator in (SPACES, COLUMNS):
        yield from enumerate(map(partial(_split_at_spaces, separator), lines), first)
        return
    source, again = iter(lines), list[str]()
    row_lines: list[str] = []

    def feed() -> Iterator[str]:
        while (line := again.pop() if again else next(source, None)) is not None:
            row_lines.append(line)
            yield line.rstrip("\r\n") + "\n"

    while True:
        try:
            for row in delimited(feed(), separator, first):
                row_lines.clear()
                yield row
            return
        except UnclosedQuoteError as error:
            skip(skipped, error.row, Message("A quotation mark is not closed."))
            again.extend(reversed(row_lines[1:]))
            row_lines.clear()
            first = error.row + 1


def _split_at_spaces(separator: str, line: str) -> list[str]:
    if separator == COLUMNS:
        return re.split(r"\s{2,}|\t", line.strip())
    cells = (
        [c.strip('"') for c in re.findall(r'"[^"]*"|\S+', line)] if '"' in line else line.split()
    )
    if not re.search(r"[(\[#%]", line):
        return cells
    words: list[str] = []
    for cell in cells:  # a unit in brackets belongs to its header, and so does a comment's mark
        if words in (["#"], ["%"]) or (words and re.fullmatch(r"\(.*\)|\[.*\]", cell)):
            words[-1] += " " + cell
        else:
            words.append(cell)
    return words


def _mended(rows: Iterable[Line], header: Sequence[str]) -> Iterator[Line]:
    """Where spaces separate cells, a long row's times, units and place are joined up."""
    ends_in_text = header[-1].lower() in ("place", "lugar", "region", "location", "referencia")
    has_clock = (
        sum(title.lower().startswith(("date", "fecha", "time", "hora")) for title in header) > 1
    )
    for line, cells in rows:
        if len(cells) > len(header):
            cells = list(cells)
            for i in range(len(cells) - 1, 0, -1):
                unit = _UNIT.fullmatch(cells[i]) and cells[i - 1][-1:].isdigit()
                if unit or (_CLOCK.match(cells[i]) and not has_clock):
                    cells[i - 1 : i + 1] = [f"{cells[i - 1]} {cells[i]}"]
            if ends_in_text:
                cells[len(header) - 1 :] = [" ".join(cells[len(header) - 1 :])]
        yield line, cells


def _load(content: bytes, separator: str, head: Head, count: int, positions: list[int]) -> Loaded:
    stream = io.BytesIO(content)
    for _ in islice(stream, head.end):
        pass
    if separator not in (SPACES, COLUMNS):
        body = pa.py_buffer(content)[stream.tell() :]
        if arrays := _regular(body, separator, head, count, positions):
            return Loaded(arrays, np.arange(count) + head.end + 1, [], [])
    skipped: list[Skipped] = []
    rows = _rows(map(bytes.decode, stream), separator, head.end + 1, skipped)
    if isc.is_open_ended(head.header):
        rows = ((line, cells[: len(head.header)]) for line, cells in rows)
    if separator == SPACES:
        rows = _mended(rows, head.header)
    elif not content.endswith(b"\n"):
        rows = _without_cut_row(rows, head.end + count, len(head.header), head, skipped)
    return load_rows(rows, head, positions, skipped, exact=separator in (SPACES, COLUMNS))


def _without_cut_row(
    rows: Iterable[Line], last: int, width: int, head: Head, skipped: list[Skipped]
) -> Iterator[Line]:
    full = all(len(cells) == width for cells in head.sample[:-1])
    for line, cells in rows:
        if line == last and len(cells) == width - 1 and full:
            skip(skipped, line, Message("The file ends in the middle of this row."))
        else:
            yield line, cells


def _regular(
    body: Any, separator: str, head: Head, count: int, positions: list[int]
) -> dict[int, Any]:
    """The columns, if every line is one full row. Otherwise nothing."""
    names = [str(i) for i in range(len(head.header))]
    wanted = [names[i] for i in sorted({0, *positions})]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(body),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False),
            pyarrow.csv.ParseOptions(delimiter=separator, newlines_in_values=True),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(wanted, pa.string()),
                include_columns=wanted,
                check_utf8=False,
            ),
        )
    except pa.ArrowException:
        return {}
    if table.num_rows != count or not count:
        return {}
    # Empty rows, comments and repeated headers all start in one of these ways.
    title = re.escape(head.header[0].partition(" (")[0]) or "$"
    odd = pc.match_substring_regex(table["0"], f"^\\s*(?:$|[#%/\\x{{feff}}]|--|{title})")
    if pc.any(odd).as_py():
        return {}
    return {i: table[names[i]].combine_chunks() for i in positions}
