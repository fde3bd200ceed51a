"""Earthquake catalogues. Each reader gives `Cells` of text, and `assemble` makes events of them."""
