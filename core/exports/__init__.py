"""Views of a result: what a page shows and a command writes, from the same functions."""
