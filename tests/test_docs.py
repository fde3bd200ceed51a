"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest
from support.serving import ROOT

from remezon.core.formats import read_faults

PAGES = [ROOT / "README.md", ROOT / "data" / "README.md", *sorted(ROOT.glob("docs/*.md"))]
TEXT = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)


def block(language):
    (found,) = re.findall(rf"```{language}\n(.*?)```", TEXT, re.DOTALL)
    return found


@pytest.mark.parametrize(
    "command", re.findall(r"^remezon ((?:hazard|scenario) .*)", TEXT, re.MULTILINE)
)
def test_a_command_writes_its_file(remezon, command):
    words = shlex.split(command)
    assert remezon(*words)[0] == 0
    assert Path(words[-1]).stat().st_size > 500


def test_the_python_example_prints_its_tables(capsys):
    exec(block("python"), {})
    assert "San Ramón S1" in capsys.readouterr().out


def test_the_example_fault_file_is_read(tmp_path):
    (tmp_path / "f.csv").write_text(block("csv"), encoding="utf-8")
    assert read_faults(tmp_path / "f.csv")[0].width_km == pytest.approx(16.971, abs=1e-3)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
