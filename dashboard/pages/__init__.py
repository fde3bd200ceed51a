"""For each page, its state and its views."""
