"""Writes to STEM.measured.json what trimesh, NumPy and Gmsh measure in STEM.stl, .npy and .geo."""

import json
import sys
from pathlib import Path

import gmsh
import meshio
import numpy
import trimesh

SOLID, PORE = 0, 1


def measure_surfaces(path: str) -> list:
    bodies = trimesh.load_mesh(path).split(only_watertight=False, repair=False)
    # A volume is closed, and all its triangles face outwards.
    return [
        {
            "isClosed": bool(body.is_volume),
            "volume": body.volume,
            "centre": body.center_mass.tolist(),
        }
        for body in bodies
    ]


def measure_voxels(path: str) -> dict:
    with open(path, "rb") as file:
        voxels, words = numpy.load(file), numpy.load(file)
    solid, pore = (numpy.count_nonzero(voxels == value) for value in (SOLID, PORE))
    return {"porosity": pore / (solid + pore), "words": words.item().decode()}


def measure_mesh(stem: str) -> dict:
    """Measures the mesh as it is saved, since a script in a very small unit is scaled only then."""
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Verbosity", 2)
    gmsh.open(f"{stem}.geo")
    gmsh.model.mesh.generate(3)
    gmsh.option.setNumber("Mesh.Binary", 1)
    gmsh.write(f"{stem}.msh")
    groups = {
        gmsh.model.getPhysicalName(*group): len(gmsh.model.getEntitiesForPhysicalGroup(*group))
        for group in gmsh.model.getPhysicalGroups()
    }
    gmsh.finalize()
    mesh = meshio.read(f"{stem}.msh", file_format="gmsh")
    corners = mesh.points[mesh.cells_dict["tetra"]]
    volumes = numpy.abs(numpy.linalg.det(corners[:, 1:] - corners[:, :1])) / 6
    return {"volume": volumes.sum(), "tetrahedra": len(volumes), "groups": groups}


if __name__ == "__main__":
    for stem in sys.argv[1:]:
        measures = {
            "surfaces": measure_surfaces(f"{stem}.stl"),
            "voxels": measure_voxels(f"{stem}.npy"),
            "mesh": measure_mesh(stem),
        }
        Path(f"{stem}.measured.json").write_text(json.dumps(measures))
