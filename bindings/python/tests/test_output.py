"""What an answer gives: arrays, files, figures, a link and a picture."""

import json
import re
import runpy
from pathlib import Path

import numpy as np
import pytest

import spherebox

ROOT = Path(__file__).parents[3]


def test_the_arrays_are_a_packing_that_cannot_be_changed(bed):
    apart = np.linalg.norm(bed.centres[:, None] - bed.centres, axis=2)
    gaps = apart - bed.radii[:, None] - bed.radii
    assert gaps[np.triu_indices(len(gaps), 1)].min() > -1e-9
    solid = 4 / 3 * np.pi * np.sum(bed.radii**3)
    assert bed.porosity == pytest.approx(1 - solid / (np.pi * 6**2 * 14))
    with pytest.raises(ValueError, match="read-only"):
        bed.centres[0] = 0


@pytest.mark.parametrize("extension", ["csv", "data", "vtk", "glb", "stl", "npy", "geo", "xyz"])
def test_each_file_is_the_commands(bed, command, tmp_path, extension):
    bed.save(tmp_path / "bed.json")
    bed.save(tmp_path / f"ours.{extension}")
    assert command(f"export bed.json --output theirs.{extension}").returncode == 0
    ours, theirs = (tmp_path / f"{name}.{extension}" for name in ("ours", "theirs"))
    assert ours.read_bytes() == theirs.read_bytes()


def test_a_saved_packing_opens_whole(bed, tmp_path):
    bed.save(tmp_path / "bed.json")
    for opened in (spherebox.verify(tmp_path / "bed.json"), spherebox.read(tmp_path / "bed.json")):
        assert np.array_equal(opened.centres, bed.centres)
        assert (opened.container, opened.unit) == (bed.container, "mm")


def test_a_refused_export_leaves_the_old_file(bed, tmp_path):
    path = tmp_path / "bed.txt"
    path.write_text("old")
    with pytest.raises(ValueError, match="names no format"):
        bed.save(path)
    with pytest.raises(ValueError, match="resolution"):
        bed.save(path, "csv", resolution=8)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_the_figures_are_the_commands_with_arrays(bed, command):
    theirs = json.loads(command("stats -", bed.export("json").decode()).stdout)
    figures = bed.figures()
    assert figures["porosity"] == theirs["porosity"]
    assert figures["profile"]["densities"].tolist() == theirs["profile"]["densities"]
    assert bed.link("https://example.org/").startswith("https://example.org/#")


def test_the_picture_needs_no_network(bed):
    page = bed._repr_html_()
    assert "&lt;canvas" in page
    assert not re.search("https?:|src=", page)


def test_the_versions_agree():
    manifest = (ROOT / "bindings" / "python" / "Cargo.toml").read_text()
    assert f'\nversion = "{spherebox.__version__}"' in manifest


def test_the_readme_makes_the_bed_that_its_comment_gives(tmp_path, capsys):
    code = (ROOT / "README.md").read_text("utf-8").split("```python\n")[1].split("```")[0]
    script = tmp_path / "readme.py"
    script.write_text(code.replace("porosity=0.42", "porosity=0.42, seed=1, work=5_000_000"))
    runpy.run_path(str(script))
    assert capsys.readouterr().out == code.split("# ")[1]
