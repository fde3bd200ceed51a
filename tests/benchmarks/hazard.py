"""The hazard engine beside OpenQuake: ``python -m benchmarks.hazard [--oq PATH]`` in ``tests/``.

It needs ``REMEZON_REFERENCE_DATA``, and Linux or macOS. Nothing comes from the result cache.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import numpy as np

from remezon.core.formats import read_sites
from remezon.core.hazard import Execution, Sites, chile_faults, hazard_map

REMEZON = [sys.executable, "-m", "remezon.cli", "hazard", "--no-cache"]
BLOCK = bytes(30_000_000)


def run(words, folder, **environment):
    """CPU seconds and peak memory in MB of a command and its children."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(words, cwd=folder, env=os.environ | environment, **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{words} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e3
    )


def compute(sites, threads=1):
    """CPU and wall seconds."""
    cpu, wall = time.process_time(), time.perf_counter()
    hazard_map(chile_faults("central"), sites, execution=Execution(cache=False, threads=threads))
    return time.process_time() - cpu, time.perf_counter() - wall


def hashing(threads):
    """Wall seconds of perfectly parallel work, which shows what the machine's cores can give."""
    start = time.perf_counter()
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(hashlib.sha512, [BLOCK] * 2))
    return time.perf_counter() - start


def report_threads(label, sites, turns):
    """A virtual machine does not always have its second core, so a control runs in each turn."""
    ours, control = np.transpose(
        [
            (compute(sites, 1)[1] / compute(sites, 2)[1], hashing(1) / hashing(2))
            for _ in range(turns)
        ]
    )
    print(f"Two threads on {label}: {median(ours):.2f} times one; control {median(control):.2f}")
    if (free := control > 1.8).any():
        print(f"  in {free.sum()} turns with two free cores: {median(ours[free]):.2f} (target 1.7)")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--oq", help="the oq command of an environment with OpenQuake 3.26")
    oq = parser.parse_args().oq
    job = Path(os.environ["REMEZON_REFERENCE_DATA"], "hazard", "chile", "central_grid")
    sites = read_sites(job / "sites.csv")
    shifts = np.repeat(np.linspace(-0.02, 0.02, 10), len(sites))
    tenfold = Sites(np.tile(sites.lon, 10) + shifts, np.tile(sites.lat, 10) + shifts)
    compute(sites)

    few, many = np.median([(compute(sites)[0], compute(tenfold)[0]) for _ in range(9)], axis=0)
    print(f"Ten times the sites: {many / few:.1f} times the CPU time (target 11)")
    report_threads("the grid", sites, 121)
    report_threads("ten times the sites", tenfold, 15)

    with tempfile.TemporaryDirectory() as folder:
        for path in job.iterdir():
            shutil.copyfile(path, Path(folder, path.name))
        words = [*REMEZON, "--zone", "central", "--sites", "sites.csv", "-o", "x.csv"]
        command = median(run(words, folder)[0] for _ in range(7))
        cpu, memory = run([*REMEZON, "--zone", "all", "--spacing", "0.05", "-o", "x.csv"], folder)
        print(f"All Chile at 0.05°: {memory:.0f} MB (target 1000), {cpu:.1f} CPU s")
        print(f"Computation {few:.3f} CPU s, whole command {command:.2f} CPU s")
        if oq:
            words = [oq, "run", "job.ini", "-e", "csv", "-p", "export_dir=out"]
            peer, memory = run(words, folder, CI="true", OQ_DISTRIBUTE="no")
            print(f"OpenQuake: {peer:.0f} CPU s, {memory:.0f} MB")
            print(f"Computation: {peer / few:.0f} times faster (target 200)")
            print(f"Whole command: {peer / command:.0f} times faster (target 50)")


if __name__ == "__main__":
    main()
