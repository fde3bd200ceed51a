"""Which channel is the vertical, and which are the horizontals."""

import re
from collections.abc import Mapping, Sequence
from pathlib import PurePath

from ..errors import InputError
from .recording import Piece
from .traces import Trace

Channels = Mapping[str, Sequence[Piece]]

_WORDS = {"UP": "Z", "UD": "Z", "DWN": "Z", "DOWN": "Z", "VER": "Z", "VERT": "Z", "VRT": "Z",
          "VERTICAL": "Z", "NS": "N", "NORTH": "N", "NORTE": "N", "EW": "E", "EAST": "E",
          "ESTE": "E"}  # fmt: skip
# The vertical, a horizontal, and the horizontal that is 90° clockwise from it.
_TRIOS = ("ZNE", "VNE", "Z12", "V12", "Z23", "ZRT", "ZLT", "VLT", "ZYX")
_SEED_CODE = re.compile(r"[A-Z?][A-Z?].")


def sensor_of(header: Trace) -> str:
    """The location and the band and instrument codes, as in 00.HH."""
    is_seed = _SEED_CODE.fullmatch(header.code) and header.code not in _WORDS
    return f"{header.location}.{header.code[:2] if is_seed else ''}".strip(".")


def recognised(channels: Channels) -> tuple[str, ...] | None:
    """The names of the vertical and the two horizontals, if their codes or headers tell."""
    headers = {name: pieces[0].header for name, pieces in channels.items()}
    letters = [_letter(header.code) for header in headers.values()]
    names = dict(zip(letters, headers, strict=True))
    for trio in _TRIOS:
        if all(letters.count(letter) == 1 for letter in trio):
            return tuple(names[letter] for letter in trio)
    upright = [name for name, h in headers.items() if h.is_vertical or _letter(h.code) in "ZV"]
    level = {name: h.azimuth for name, h in headers.items() if name not in upright}
    if len(upright) == 1 and len(level) == 2 and (pair := right_angled(*level.values())):
        return upright[0], *(level if (pair[1] - pair[0]) % 360 < 180 else reversed(level))
    return None


def chosen(channels: Channels, words: Sequence[str]) -> tuple[str, ...] | None:
    """The channels that go by these words: a code, a full name, or a file's name."""

    def called(word: str) -> list[str]:
        return [name for name in channels if word.casefold() in _aliases(name, channels[name])]

    found = [called(word) for word in words]
    is_clear = all(len(names) == 1 for names in found) and len({n[0] for n in found}) == 3
    return tuple(names[0] for names in found) if is_clear else None


def unrecognised(channels: Channels, words: Sequence[str]) -> InputError:
    """Why three components could not be told."""
    listed = ", ".join(list(channels)[:12])
    letters = {_letter(pieces[0].header.code) for pieces in channels.values()}
    if len(channels) < 3:
        trio = max(_TRIOS, key=lambda trio: len(letters & set(trio)))
        if not letters <= set(trio):
            return InputError(
                "H/V needs three components, and has only {channels}.", channels=listed
            )
        return InputError(
            "H/V needs three components, and has only {channels}. Missing: {missing}.",
            channels=listed,
            missing=", ".join(letter for letter in trio if letter not in letters),
        )
    if words:
        return InputError(
            "“{words}” does not name three different channels among {channels}.",
            words=", ".join(words),
            channels=listed,
        )
    if letters == set("UVW"):
        return InputError(
            "{channels} look like the inclined axes of a triaxial sensor, which must first be "
            "rotated. If one is vertical, assign them (--components VERTICAL,H1,H2).",
            channels=listed,
        )
    return InputError(
        "The names {channels} do not tell the vertical and the two horizontals. Assign them "
        "(--components VERTICAL,H1,H2).",
        channels=listed,
    )


def azimuths_of(first: Trace, second: Trace) -> tuple[float, float] | None:
    named = (0.0, 90.0) if (_letter(first.code), _letter(second.code)) == ("N", "E") else None
    return right_angled(first.azimuth, second.azimuth) or named


def right_angled(first: float | None, second: float | None) -> tuple[float, float] | None:
    if first is None or second is None or not abs((second - first) % 180 - 90) <= 5:
        return None
    return first % 360, second % 360


def _letter(code: str) -> str:
    """A code that stands in for a missing one is a file's name, as in site_z."""
    last = re.split(r"[\W_]+", code.upper().strip("_-. "))[-1]
    if word := _WORDS.get(last) or _WORDS.get(last.rstrip("12")):  # KiK-net has NS1 and NS2
        return word
    return last[-1] if len(last) in (1, 2) or _SEED_CODE.fullmatch(last) else "?"


def _aliases(name: str, pieces: Sequence[Piece]) -> set[str]:
    header, file = pieces[0].header, PurePath(pieces[0].source.name)
    known = name, header.code, f"{header.location}.{header.code}", header.code[-1:], file.name
    return {word.casefold() for word in known}
