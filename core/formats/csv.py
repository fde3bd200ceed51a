"""Tables as CSV."""

import pandas as pd

_COORDINATES = ("lon", "lat")


def csv_bytes(table: pd.DataFrame) -> bytes:
    """UTF-8 with six significant digits, but for coordinates, which keep all of theirs.

    Text that a spreadsheet would run as a formula gets an apostrophe in front.
    """
    written = table.copy()
    for name, column in table.items():
        if name in _COORDINATES:
            written[name] = column.astype(str)
        elif column.dtype == bool:
            written[name] = column.map({True: "true", False: "false"})
        elif pd.api.types.is_string_dtype(column):
            written[name] = column.str.replace(r"^(?=\s*[=+\-@]|[\t\r])", "'", regex=True)
    return written.to_csv(index=False, float_format="%.6g", lineterminator="\n").encode()
