"""H/V beside hvsrpy: ``python -m benchmarks.hvsr [--peers PYTHON]`` in ``tests/``.

It needs Linux, and 1.5 GB of disk for thirty days of miniSEED. Nothing comes from the result cache.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from support.waveforms import START, noise, saved


def turns(python, who, path, count):
    """CPU seconds, peak MB, f0 and A0."""
    script = Path(__file__).with_name("hvsr_turns.py")
    command = [python, "-P", script, who, path, str(count)]
    return json.loads(
        subprocess.check_output(command, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    )


def write_days(folder):
    """The same day of noise thirty times over, of which the first three are also in `3/`."""
    stream = noise(86_400, 100)
    for day in range(30):
        for trace in stream:
            trace.stats.starttime = START.replace(hour=0) + 86_400 * day
        for count in (n for n in (1, 3, 30) if day < n):
            saved(stream, folder / str(count) / f"{day:02}.mseed", encoding="STEIM2", reclen=4096)


def compare(title, count, first, second):
    """The median of each, and of their ratios, over rounds in which they take turns."""
    rounds = np.array([(first(), second()) for _ in range(count)])
    print(title)
    for seconds, memory, f0, a0 in np.median(rounds, axis=0):
        print(f"  {seconds:.2f} CPU s, {memory:.0f} MB; f0 {f0:.4f} Hz, A0 {a0:.4f}")
    ratios = rounds[:, 1, :2] / rounds[:, 0, :2]
    for name, ratio in zip(("time", "memory"), ratios.T, strict=True):
        print(
            f"  {name}: {np.median(ratio):.2f} times, from {ratio.min():.2f} to {ratio.max():.2f}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--peers", help="a Python that has hvsrpy 2.1")
    peers = parser.parse_args().peers
    with tempfile.TemporaryDirectory() as scratch:
        write_days(folder := Path(scratch))
        day = folder / "1" / "00.mseed"
        if peers:
            compare(
                "One day, ours and hvsrpy's (at least 7 times the time, and 3 times the memory)",
                11,
                lambda: turns(sys.executable, "hvsr", day, 9),
                lambda: turns(peers, "hvsrpy", day, 2),
            )
        compare(
            "Three days and thirty (at most 11 times the time, and 1.2 times the memory)",
            7,
            lambda: turns(sys.executable, "hvgram", folder / "3", 3),
            lambda: turns(sys.executable, "hvgram", folder / "30", 1),
        )
