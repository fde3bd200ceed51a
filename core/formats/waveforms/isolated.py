"""Decoding in a process of its own. ObsPy's GSE decoder overruns its buffer on a damaged file.

This file is also the script that the other process runs, so it imports nothing of ours.
"""

import io
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

TIMEOUT_S = 120

_KEPT = ("network", "station", "location", "channel", "sampling_rate", "calib")


def read_isolated(path: Path, kind: str) -> list[Any]:
    """ObsPy's traces. It raises `subprocess.SubprocessError` if the decoder fails in any way."""
    import obspy

    command = [sys.executable, "-P", __file__, str(path.absolute()), kind]
    done = subprocess.run(command, capture_output=True, check=True, timeout=TIMEOUT_S)
    with np.load(io.BytesIO(done.stdout)) as arrays:
        headers = json.loads(str(arrays["headers"]))
        return [obspy.Trace(arrays[f"arr_{i}"], header) for i, header in enumerate(headers)]


def _decode(path: str, kind: str) -> None:
    import obspy

    with Path(path).open("rb") as file:
        stream = obspy.read(file, format=kind, check_compression=False)
    headers = [
        {name: trace.stats[name] for name in _KEPT} | {"starttime": str(trace.stats.starttime)}
        for trace in stream
    ]
    np.savez(packed := io.BytesIO(), *(t.data for t in stream), headers=json.dumps(headers))
    sys.stdout.buffer.write(packed.getvalue())


if __name__ == "__main__":
    _decode(*sys.argv[1:])
