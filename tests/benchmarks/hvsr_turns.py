"""One program's turns at a day's H/V, in a process of its own: ``WHO PATH TURNS``.

It prints the median CPU seconds, the peak memory in MB, and f0 and A0. The peer's environment does
not have Remezón, so each program is imported only when it is asked for.
"""

import json
import re
import sys
import time
from pathlib import Path
from statistics import median

WINDOW_S, BAND_HZ, FREQUENCIES = 120, (0.2, 20), 256


def hvsrpy_day(path):
    import hvsrpy
    import numpy as np

    before = hvsrpy.settings.HvsrPreProcessingSettings(
        detrend="linear", window_length_in_seconds=WINDOW_S, orient_to_degrees_from_north=None
    )
    during = hvsrpy.settings.HvsrTraditionalProcessingSettings(
        window_type_and_width=("tukey", 0.1),
        method_to_combine_horizontals="squared_average",
        smoothing={
            "operator": "konno_and_ohmachi",
            "bandwidth": 40,
            "center_frequencies_in_hz": np.geomspace(*BAND_HZ, FREQUENCIES),
        },
    )
    records = hvsrpy.preprocess(hvsrpy.read([[path]]), before)
    return hvsrpy.process(records, during).mean_curve_peak()


def ours(method):
    def run(path):
        from remezon.core import hvsr as methods
        from remezon.core.formats import read_recordings

        execution = methods.Execution(cache=False, threads=1)
        (recording,) = read_recordings([path], execution=execution)
        settings = methods.HvsrSettings(
            window=WINDOW_S, fmin=BAND_HZ[0], fmax=BAND_HZ[1], frequencies=FREQUENCIES
        )
        result = getattr(methods, method)(recording, settings, execution=execution)
        return result.f0, result.a0

    return run


if __name__ == "__main__":
    who, path, turns = sys.argv[1:]
    work, seconds = hvsrpy_day if who == "hvsrpy" else ours(who), []
    for _ in range(int(turns) + 1):  # the first loads and compiles what is needed
        start = time.process_time()
        peak = work(path)
        seconds.append(time.process_time() - start)
    memory = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
    print(json.dumps([median(seconds[1:]), memory, *map(float, peak)]))
