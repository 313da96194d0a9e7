"""Writes to each STEM.read.json what other people's readers find in STEM.xyz, .data, .vtk and .csv.

Each reader gives rows of radius, x, y and z, and the box and its periodic axes if its format
has them.
"""

import ctypes
import json
import re
import sys
from pathlib import Path

import ase.io
import meshio
import numpy
import ovito.io


def rows(radii, centres) -> list:
    return numpy.column_stack([radii, centres]).tolist()


def read_with_ase(path: str) -> dict:
    atoms = ase.io.read(path, format="extxyz")
    spheres = rows(atoms.arrays["radius"], atoms.positions)
    return {
        "spheres": spheres,
        "box": atoms.cell.array.diagonal().tolist(),
        "wraps": atoms.pbc.tolist(),
    }


def read_with_ovito(path: str) -> dict:
    data = ovito.io.import_file(path).compute()
    return {
        "spheres": rows(data.particles["Radius"][...], data.particles.positions[...]),
        "box": data.cell[...].diagonal().tolist(),
        "wraps": list(data.cell.pbc),
        # It keeps radii in single precision, and its parser may miss a number's last bits.
        "precision": {"radius": 1e-6, "length": 1e-14},
    }


def read_csv(path: str) -> dict:
    table = numpy.atleast_1d(numpy.genfromtxt(path, delimiter=",", names=True))
    return {"spheres": rows(table["radius"], numpy.column_stack([table[axis] for axis in "xyz"]))}


def read_lammps(path: str) -> dict:
    # The wheel does not look for MPI where pip puts it.
    for library in Path(sys.prefix, "lib").glob("libmpi.*12*"):
        ctypes.CDLL(str(library), mode=ctypes.RTLD_GLOBAL)
    from lammps import lammps

    boundary = re.search(r"boundary . . .", Path(path).read_text()).group()
    with lammps(cmdargs=["-screen", "none", "-log", "none"]) as simulation:
        simulation.commands_list(["units si", "atom_style sphere", boundary])
        simulation.command(f'read_data "{path}"')
        count, atoms = simulation.get_natoms(), simulation.numpy
        order = numpy.argsort(atoms.extract_atom("id")[:count])
        spheres = rows(atoms.extract_atom("radius")[order], atoms.extract_atom("x")[order])
        low, high, _, _, _, periodic, _ = simulation.extract_box()
    return {
        "spheres": spheres,
        "box": numpy.subtract(high, low).tolist(),
        "wraps": [bool(axis) for axis in periodic],
    }


def read_vtk(path: str) -> dict:
    mesh = meshio.read(path)
    radii = mesh.point_data["radius"].ravel()
    if not numpy.array_equal(mesh.point_data["diameter"].ravel(), 2 * radii):
        sys.exit("meshio finds diameters that are not twice the radii")
    return {"spheres": rows(radii, mesh.points[mesh.cells_dict["vertex"].ravel()])}


if __name__ == "__main__":
    for stem in sys.argv[1:]:
        readings = {
            "ASE": read_with_ase(f"{stem}.xyz"),
            "OVITO": read_with_ovito(f"{stem}.xyz"),
            "LAMMPS": read_lammps(f"{stem}.data"),
            "meshio": read_vtk(f"{stem}.vtk"),
            "NumPy's table": read_csv(f"{stem}.csv"),
        }
        Path(f"{stem}.read.json").write_text(json.dumps(readings))
