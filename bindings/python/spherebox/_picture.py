"""A packing as a picture for a notebook. It needs no network and no extension."""

from __future__ import annotations

import base64
import html
import json
from importlib import resources
from typing import Any

import numpy as np

from ._records import Floats

#: The straight pieces of a circle.
CHORDS = 48


def picture(centres: Floats, radii: Floats, container: dict[str, Any], caption: str) -> str:
    """HTML. Its script has a frame of its own, so that it meets no other picture's."""
    lines = _outline(container)
    corners = np.vstack([centres - radii[:, None], centres + radii[:, None], *lines])
    low, high = corners.min(axis=0), corners.max(axis=0)
    middle, reach = (low + high) / 2, np.linalg.norm(high - low) / 2
    spheres = (np.column_stack([centres - middle, radii]) / reach).astype("<f4")
    scene = {
        "spheres": base64.b64encode(spheres.tobytes()).decode(),
        "lines": [((line - middle) / reach).round(4).tolist() for line in lines],
    }
    script = resources.files("spherebox").joinpath("picture.js").read_text(encoding="utf-8")
    page = (
        '<body style="margin:0;overflow:hidden"><canvas tabindex="0" role="img" '
        'aria-label="The packing. Drag, or press the arrow keys, to turn it." '
        'style="width:100vw;height:100vh;cursor:grab;touch-action:none"></canvas>'
        f'<script id="scene" type="application/json">{json.dumps(scene)}</script>'
        f'<script type="module">{script}</script>'
    )
    return (
        f'<iframe title="Packing" sandbox="allow-scripts" srcdoc="{html.escape(page)}" '
        'style="width:100%;max-width:480px;height:400px;border:0"></iframe>'
        f'<pre style="white-space:pre-wrap">{html.escape(caption)}</pre>'
    )


def _outline(container: dict[str, Any]) -> list[Floats]:
    """Lines through points that suggest the container."""
    shape = container["shape"]
    if shape == "cube":
        return _box(*[container["side"]] * 3)
    if shape == "box":
        return _box(container["length"], container["width"], container["height"])
    if shape == "cylinder":
        radius = container["diameter"] / 2
        return [_circle(radius, radius, z) for z in (0, container["height"])]
    if shape == "ball":
        radius = container["diameter"] / 2
        return [np.roll(_circle(radius, radius, radius), turn, axis=1) for turn in range(3)]
    if shape == "vessel":
        heights, radii = np.transpose(container["profile"]) / [[1], [2]]
        rings = np.array([_circle(radii.max(), *ring) for ring in zip(radii, heights, strict=True)])
        return [*rings, *rings[:, :: CHORDS // 8].swapaxes(0, 1)]
    return []


def _box(length: float, width: float, height: float) -> list[Floats]:
    base = [(0, 0), (length, 0), (length, width), (0, width), (0, 0)]
    rims = [np.array([(x, y, z) for x, y in base]) for z in (0.0, height)]
    return rims + [np.array([(x, y, 0.0), (x, y, height)]) for x, y in base[1:]]


def _circle(axis: float, radius: float, z: float) -> Floats:
    angles = np.linspace(0, 2 * np.pi, CHORDS + 1)
    x, y = axis + radius * np.cos(angles), axis + radius * np.sin(angles)
    return np.column_stack([x, y, np.full_like(x, z)])
