"""Compares poured beds with LAMMPS's and with the published correlations, as docs/pour.md reports.

    pip install numpy scipy 'lammps[mpi]'
    python scripts/pour/compare.py target/release/spherebox

Lengths are in diameters of a sphere, and the tube's axis is at x = y = 0.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

Centres = NDArray[np.float64]

COUNT, WIDTH = 1740, 10
FRICTIONS = (0, 0.1, 0.3)
# Each about twenty diameters deep.
TUBES = {6: 610, 10: 1740, 20: 7200}
TAPS = 10
ENDS = 3
CLOUD_HEIGHT = 58
# The field's usual contact: unit mass and gravity, a stiffness of 20,000, a restitution near 0.6.
LAMMPS = """
atom_style sphere
boundary f f f
newton off
comm_modify vel yes
region all block -6 6 -6 6 0 {ceiling}
create_box 1 all
region cloud cylinder z 0 0 4.49 0.51 {cloud}
create_atoms 1 random {count} 1 cloud overlap 1 maxtry 5000
set group all diameter 1 density $(6/PI)
pair_style gran/hooke/history 2e4 NULL 64 NULL {friction} 0
pair_coeff * *
neighbor 0.3 bin
neigh_modify delay 0
region side cylinder z 0 0 5 -1 {ceiling} open 1 open 2
fix side all wall/gran/region hooke/history 2e4 NULL 45 NULL {friction} 0 region side
fix floor all wall/gran hooke/history 2e4 NULL 45 NULL {friction} 0 zplane 0 NULL
fix pull all gravity 1 vector 0 0 -1
fix steps all nve/sphere
timestep 8e-4
run 25000
write_dump all custom end.dump x y z
"""


def run(*command: object, text: str | None = None, folder: str | None = None) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, input=text, cwd=folder, capture_output=True, text=True, check=True)
    return done.stdout


def pour(program: str, width: int, count: int, *flags: object) -> tuple[str, float]:
    """A packing's file, and the seconds that it took."""
    tube = ("--container", "cylinder", "--diameter", width)
    began = time.monotonic()
    packing = run(program, "pour", "--radius", 0.5, "--count", count, *tube, "--seed", 1, *flags)
    return packing, time.monotonic() - began


def centres_of(packing: str, width: int) -> Centres:
    spheres = json.loads(packing)["spheres"]
    return np.array([[at["x"] - width / 2, at["y"] - width / 2, at["z"]] for at in spheres])


def pour_in_lammps(friction: float) -> tuple[Centres, float]:
    sizes = {"count": COUNT, "cloud": CLOUD_HEIGHT, "ceiling": CLOUD_HEIGHT + 4}
    with tempfile.TemporaryDirectory() as folder:
        began = time.monotonic()
        run("lmp", "-log", "none", text=LAMMPS.format(friction=friction, **sizes), folder=folder)
        return np.loadtxt(Path(folder, "end.dump"), skiprows=9), time.monotonic() - began


def porosity(centres: Centres, width: int) -> float:
    levels = np.array([[ENDS], [centres[:, 2].max() - ENDS]])
    caps = np.clip(levels - centres[:, 2] + 0.5, 0, 1)
    under = (caps**2 * (0.5 - caps / 3)).sum(axis=1)
    return float(1 - (under[1] - under[0]) / (width**2 / 4 * (levels[1, 0] - levels[0, 0])))


def porosity_by_depth(centres: Centres, width: int, depths: list[float]) -> Centres:
    """Between the ends, by random points at each distance from the wall."""
    random, tree = np.random.default_rng(0), KDTree(centres)
    angles = random.uniform(0, 2 * np.pi, 4000)
    levels = random.uniform(ENDS, centres[:, 2].max() - ENDS, len(angles))

    def empty_share(off: float) -> float:
        points = np.column_stack([off * np.cos(angles), off * np.sin(angles), levels])
        return float(np.mean(tree.query(points)[0] > 0.5))

    return np.array([empty_share(width / 2 - depth) for depth in depths])


def against_correlations(program: str) -> None:
    for width, count in TUBES.items():
        packing, _ = pour(program, width, count)
        figures = json.loads(run(program, "stats", "-", text=packing))
        published = figures["published"]
        fits = ", ".join(f"{it['source']} {it['porosity']:.3f}" for it in published["correlations"])
        own = porosity_by_depth(centres_of(packing, width), width, figures["wall"]["distances"])
        miss = np.sqrt(np.mean((own - published["wall"]) ** 2))
        tapped = centres_of(pour(program, width, count, "--taps", TAPS)[0], width)
        print(f"tube {width}: porosity {figures['bulk']['porosity']:.3f}; {fits}")
        print(f"  {miss:.3f} RMS from de Klerk; {porosity(tapped, width):.3f} after {TAPS} taps")


def against_lammps(program: str) -> None:
    for friction in FRICTIONS:
        packing, seconds = pour(program, WIDTH, COUNT, "--friction", friction)
        own = porosity(centres_of(packing, WIDTH), WIDTH)
        centres, its_seconds = pour_in_lammps(friction)
        print(f"friction {friction}: porosity {own:.3f} in {seconds:.2f} s", end="; ")
        print(f"LAMMPS {porosity(centres, WIDTH):.3f} in {its_seconds:.2f} s")


if __name__ == "__main__":
    against_correlations(sys.argv[1])
    against_lammps(sys.argv[1])
