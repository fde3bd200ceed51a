"""Comparing names as people type them."""

import unicodedata


def fold(text: str) -> str:
    """A name without its accents, capitals and outer spaces."""
    letters = unicodedata.normalize("NFKD", text.strip())
    return "".join(c for c in letters if not unicodedata.combining(c)).casefold()
