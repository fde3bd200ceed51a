"""Make the bundled recordings again from a wheel on PyPI.

pip download --no-deps sprit==3.14.1
python data/waveforms/build.py sprit-*.whl
"""

import io
import sys
import zipfile
from pathlib import Path

import obspy
import pandas as pd

HERE = Path(__file__).parent
SAMPLES = (9, 11, 14)

if __name__ == "__main__":
    with zipfile.ZipFile(sys.argv[1]) as wheel:
        listed = pd.read_csv(wheel.open("sprit/resources/sample_data/Batch_SampleData.csv"))
        sites = listed.iloc[[number - 1 for number in SAMPLES]]
        sites = sites.assign(site=sites["site"].str.partition("_")[2])
        for number, site in zip(SAMPLES, sites["site"], strict=True):
            content = wheel.read(f"sprit/extra_sample_data/SampleHVSRSite{number:02}.MSEED")
            stream = obspy.read(io.BytesIO(content))
            stream.write(str(HERE / f"{site}.mseed"), encoding="STEIM2", reclen=4096)
        places = sites.rename(columns={"xcoord": "lon", "ycoord": "lat"})
        places[["site", "lon", "lat"]].to_csv(HERE / "sites.csv", index=False)
        (HERE / "licence.txt").write_bytes(wheel.read("sprit-3.14.1.dist-info/licenses/LICENSE"))
