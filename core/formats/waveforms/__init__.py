"""Waveform files, and folders and zips of them."""
