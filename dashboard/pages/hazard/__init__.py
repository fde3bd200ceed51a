"""`/hazard`: probabilistic maps, curves and spectra."""
