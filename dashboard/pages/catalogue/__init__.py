"""The three pages that look at one catalogue: `/catalogue`, `/clusters` and `/statistics`."""
