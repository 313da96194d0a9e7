"""The plain records that the functions give."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class Note(NamedTuple):
    """Something that the user should know. Its text may be reworded; its kind stays."""

    kind: str
    text: str


@dataclass(frozen=True)
class Progress:
    """How a search stands."""

    share: float
    """How much of the budget is spent, from 0 to 1."""
    seconds: float
    size: float | None
    """The least free size so far."""
    count: int | None
    """In a fill, the most spheres so far."""


@dataclass(frozen=True, eq=False)
class Reading:
    """What a text or a file holds. Nothing in it has been verified."""

    radii: Floats
    """In the order of the text. There are none if it holds a distribution."""
    centres: Floats | None
    """n × 3, if it holds a packing and its container is known."""
    distribution: dict[str, Any] | None
    container: dict[str, Any]
    gap: float
    unit: str | None
    name: str | None
    notes: tuple[Note, ...]
    """Every guess and conversion that was made, and all that was left out."""
