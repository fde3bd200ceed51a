"""SeismoStats and scikit-learn at work. `catalogue.py` runs this in an environment of their own."""

import json
import resource
import sys
import time
import warnings

import numpy as np
import pandas as pd


def gardner_knopoff(events):
    from seismostats.analysis.declustering import GardnerKnopoffType1, GardnerKnopoffWindow

    return lambda: int(GardnerKnopoffType1(GardnerKnopoffWindow())(events).sum())


def kolmogorov_smirnov(events):
    from seismostats.analysis import estimate_mc_ks, estimate_mc_maxc
    from seismostats.utils import bin_to_precision

    magnitudes = bin_to_precision(events.magnitude.to_numpy(), 0.1)
    fullest = estimate_mc_maxc(magnitudes, 0.1, correction_factor=0)[0]
    candidates = bin_to_precision(np.arange(fullest, magnitudes.max(), 0.1), 0.1)
    return lambda: float(estimate_mc_ks(magnitudes, 0.1, mcs_test=candidates)[0])


def dbscan(events):
    from sklearn.cluster import DBSCAN

    method = DBSCAN(50 / 6371, min_samples=21, metric="haversine", algorithm="ball_tree")

    def sizes():
        labels = method.fit_predict(np.radians(events[["latitude", "longitude"]].to_numpy()))
        return sorted(np.bincount(labels[labels >= 0]).tolist(), reverse=True)

    return sizes


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    table = pd.read_csv(sys.argv[2])
    table["time"] = pd.to_datetime(table["time"]).dt.tz_localize(None)
    work, times = globals()[sys.argv[1]](table), []
    for _ in range(int(sys.argv[3])):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    print(json.dumps([float(np.median(times)), result, peak_mb]))
