"""Written by `npm run keywords` from the table in src/request/keywords.rs."""

from collections.abc import Sequence
from typing import Literal, SupportsIndex, TypedDict

from numpy.typing import ArrayLike

from ._functions import Packing, Pairs, Sizes

class ForSolveFitFillPourReadVerify(TypedDict, total=False):
    container: Literal["box", "cylinder", "ball", "cube", "carton", "vessel", "mesh"] | None
    """The container's shape [default: the file's own, or box]."""
    vessel: Pairs | None
    """A round upright vessel, by its outline from the floor up: a hopper is 0:4,12:24,24:24."""
    mesh: Packing | None
    """An STL or OBJ file, whose largest space is filled; spheres keep its coordinates."""
    mesh_scale: float | str | None
    """What the coordinates of the mesh and of obstacles' meshes are multiplied by."""
    mesh_unit: str | int | None
    """The unit of those meshes, if it is not the radii's."""
    up: Literal["x", "y", "z"] | None
    """The mesh's axis that points up [default: z]."""
    inside: ArrayLike | None
    """A point of the mesh's space to fill, after the scale."""
    length: float | str | None
    """A box along x, in the radii's unit; each of these replaces the file's own."""
    width: float | str | None
    """A box along y."""
    diameter: float | str | None
    """Of a cylinder; or of a ball, unless solve is to find it."""
    side: float | str | None
    """Of a cube, unless solve is to find it."""
    height: float | str | None
    """Of a box or a cylinder, or of a lid in a vessel or a mesh, unless solve is to find it."""
    periodic: Literal["xy", "xyz", "z", "none"] | None
    """The axes along which it repeats, instead of having walls."""
    rod: ArrayLike | Sequence[ArrayLike] | None
    """An upright rod, from the floor or from a flat lower end up through the lid; may be repeated."""
    obstacle: Packing | Sequence[Packing] | None
    """A mesh, or a packing whose spheres never move; may be repeated."""
    gap: float | str | None
    """The least distance from a sphere to any other sphere or wall."""
    diameters: bool | Sizes | None
    """The sizes are diameters."""
    radii: bool | Sizes | None
    """The sizes are radii, whatever their header says."""
    header: bool | None
    """A first row of numbers heads the columns."""
    sheet: str | int | None
    """The sheet of a workbook: a name, or a number from 1."""
    frame: SupportsIndex | float | None
    """The frame or time step of a trajectory, from 1."""
    sample: str | int | None
    """One of several size distributions: a name, or a number from 1."""
    comma: Literal["decimal", "thousands", "separator"] | None
    """What a comma between digits is."""
    point: Literal["decimal", "thousands"] | None
    """What a point between digits is."""
    space: Literal["thousands", "separator"] | None
    """What a space between digits is."""
    layout: str | int | None
    """What a table means, in place of detection, such as 'head=1 diameter=3:mm count=4'; see read --explain."""
    column: str | int | None
    """The column of sizes: a name, a number from 1, or all."""
    counts: str | int | None
    """The column of counts: a name, a number from 1, or none; or the side of "3 x 2" that counts."""
    equivalent: Literal["area", "surface", "volume"] | None
    """The numbers are this measure, and each gives the sphere that has as much."""
    unit: str | int | None
    """The unit of sizes that name none, such as mm."""

class ForSolveReadVerify(TypedDict, total=False):
    max_length: float | str | None
    """The most that a carton may measure along x."""
    max_width: float | str | None
    """The same along y."""
    max_height: float | str | None
    """The same along z."""

class ForSolveFitFill(TypedDict, total=False):
    random: bool | None
    """Allow no crystal: jam the spheres at random, or in a fill place as many as fit so."""

class ForFillPour(TypedDict, total=False):
    count: SupportsIndex | float | None
    """Place this many spheres in all."""
    radius: float | str | None
    """One size."""
    mix: Pairs | None
    """A few radii with their shares, such as 1.5:8,2.5:3."""
    uniform: ArrayLike | None
    """Every radius between these two is as likely."""
    normal: ArrayLike | None
    """Normal radii, cut at three deviations."""
    log_normal: ArrayLike | None
    """Log-normal radii; the spread is the geometric standard deviation."""
    sieve: Pairs | None
    """A sieve curve: openings, which are diameters, with the per cent passing, such as 1:0,2:60,4:100."""

class ForFill(TypedDict, total=False):
    porosity: float | str | None
    """Leave this share of the container empty: 0.42 or 42%."""

class ForPour(TypedDict, total=False):
    friction: float | str | None
    """The coefficient of friction, between spheres and at the walls [default: 0.1]."""
    taps: SupportsIndex | float | None
    """Tap the bed so often, to shake it down [default: 0]."""

class ForFillPourReadVerify(TypedDict, total=False):
    by: Literal["number", "mass", "volume"] | None
    """What a distribution's shares or its median are of [default: number, but mass for a sieve]."""

class ForSolveFitFillPour(TypedDict, total=False):
    from_: Packing | None
    """Go on from this packing, or in a fill add to it; slight overlaps are mended first."""
    method: Literal["auto", "dns", "dns-economy", "dns-2003", "dns-adaptive"] | None
    """The way to search; the DNS methods keep to the paper's box [default: auto]."""
    seed: SupportsIndex | float | None
    """The source of every random choice [default: a fresh one, which is shown]."""
    seconds: float | str | None
    """Stop after this long [default: 10, but a pour goes on until its bed is at rest]."""
    work: SupportsIndex | float | None
    """Stop after this much work, so that the run repeats exactly; 1000000 is about a second."""
    whole_search: bool | None
    """DNS methods: go on until one search stops by its own rule, in place of seconds or work."""
    threads: SupportsIndex | float | None
    """Workers that search side by side [default: 1]."""
    lambda_: SupportsIndex | float | None
    """DNS methods: the sequences in a sample [default: 50]."""
    mu: float | str | None
    """DNS methods: the factor by which the neighbourhoods shrink [default: 0.9]."""
    tau: float | str | None
    """DNS methods: the weight of a sample's spread in its score [default: 1.5]."""

class ForSolve(TypedDict, total=False):
    target: float | str | None
    """Stop as soon as the spheres fit under this height, side or diameter, or a carton's volume."""

class Solve(ForSolveFitFillPourReadVerify, ForSolveReadVerify, ForSolveFitFill, ForSolveFitFillPour, ForSolve): ...

class Fit(ForSolveFitFillPourReadVerify, ForSolveFitFill, ForSolveFitFillPour): ...

class Fill(ForSolveFitFillPourReadVerify, ForSolveFitFill, ForFillPour, ForFill, ForFillPourReadVerify, ForSolveFitFillPour): ...

class Pour(ForSolveFitFillPourReadVerify, ForFillPour, ForPour, ForFillPourReadVerify, ForSolveFitFillPour): ...

class Read(ForSolveFitFillPourReadVerify, ForSolveReadVerify, ForFillPourReadVerify): ...

class Verify(ForSolveFitFillPourReadVerify, ForSolveReadVerify, ForFillPourReadVerify): ...
