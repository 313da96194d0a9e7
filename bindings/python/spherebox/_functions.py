"""The package's functions. Each fills in a form, which the library reads and answers."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._answer import Answer
from ._errors import MissedGoalError, SphereboxWarning
from ._records import Note, Progress, Reading
from ._spelling import KEYWORDS, form

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from . import _keywords

Packing: TypeAlias = Answer | str | os.PathLike[str] | bytes | tuple[ArrayLike, ArrayLike]
Sizes: TypeAlias = Packing | ArrayLike | Iterable[float]
Pairs: TypeAlias = Mapping[float, float] | ArrayLike
Listener: TypeAlias = Callable[[Progress], object]

#: The kinds of note that are also warnings.
URGENT = ("unused", "fault")

OF_QUESTIONS = """
`sizes` are radii as numbers, a text such as "3x2.1, 6x1.5", a file's path or bytes, or an answer.
A missed goal raises `MissedGoalError`, which carries the best answer; `strict=False` returns it.
`progress` is given a `Progress` up to ten times a second, and may raise `StopIteration` to end
the search with the best so far. Bad input raises `InputError`, which is a `ValueError`.
"""


def solve(
    sizes: Sizes | None = None,
    *,
    strict: bool = True,
    progress: Listener | None = None,
    **keywords: Unpack[_keywords.Solve],
) -> Answer:
    """Finds the lowest or least container for these spheres."""
    return _ask("solve", sizes, strict, progress, keywords)


def fit(
    sizes: Sizes | None = None,
    *,
    strict: bool = True,
    progress: Listener | None = None,
    **keywords: Unpack[_keywords.Fit],
) -> Answer:
    """Fits these spheres into a whole container."""
    return _ask("fit", sizes, strict, progress, keywords)


def fill(
    sizes: Sizes | None = None,
    *,
    strict: bool = True,
    progress: Listener | None = None,
    **keywords: Unpack[_keywords.Fill],
) -> Answer:
    """Fills a container with as many as fit, or with a random bed of a given porosity or count."""
    return _ask("fill", sizes, strict, progress, keywords)


def pour(
    sizes: Sizes | None = None,
    *,
    strict: bool = True,
    progress: Listener | None = None,
    **keywords: Unpack[_keywords.Pour],
) -> Answer:
    """Pours spheres into a container, and gives the bed in which they come to rest."""
    return _ask("pour", sizes, strict, progress, keywords)


def read(source: Sizes, **keywords: Unpack[_keywords.Read]) -> Reading:
    """Reads radii, a size distribution or a packing from a text or a file, and checks nothing."""
    facts, radii, centres = form("read", source, keywords).read()
    understood = json.loads(facts)
    request = understood["request"]
    notes = tuple(Note(note["kind"], note["text"]) for note in understood["notes"])
    _warn(notes, depth=1)
    return Reading(
        radii=np.frombuffer(radii).copy(),
        centres=None if centres is None else np.frombuffer(centres).reshape(-1, 3).copy(),
        distribution=request.get("distribution"),
        container=request["container"],
        gap=request["gap"],
        unit=request.get("unit"),
        name=request.get("name"),
        notes=notes,
    )


def verify(packing: Packing, **keywords: Unpack[_keywords.Verify]) -> Answer:
    """Checks a file, an answer or `(centres, radii)`, in its own container or in the keywords'.

    Raises `InvalidPackingError` if a sphere enters another, a wall or the gap.
    """
    answer = Answer(form("verify", packing, keywords).verify())
    _warn(answer.notes, depth=1)
    return answer


def _ask(
    verb: str,
    sizes: object,
    strict: bool,
    progress: Listener | None,
    keywords: Mapping[str, object],
) -> Answer:
    listener = None if progress is None else lambda *standing: progress(Progress(*standing))
    native, raised = form(verb, sizes, keywords).answer(listener)
    answer = Answer(native)
    if raised is not None and not isinstance(raised, StopIteration):
        # The search may have taken hours, so Ctrl-C must not lose it.
        vars(raised)["answer"] = answer
        raise raised
    _warn(answer.notes, depth=2)
    if strict and answer.is_missed:
        raise MissedGoalError(answer)
    return answer


def _warn(notes: Iterable[Note], depth: int) -> None:
    """`depth` is the number of the package's own calls between here and the user's line."""
    for note in notes:
        if note.kind in URGENT:
            warnings.warn(note.text, SphereboxWarning, stacklevel=depth + 2)


def _document(function: Callable[..., object], more: str = "") -> None:
    """Adds its keywords to what `help` shows."""
    taken = [each for each in KEYWORDS.values() if function.__name__ in each.functions]
    lines = [f"    {each.identifier}: {each.help}\n" for each in taken]
    function.__doc__ = f"{function.__doc__}\n{more}\nKeywords:\n{''.join(lines)}"


for _function in (solve, fit, fill, pour):
    _document(_function, OF_QUESTIONS)
_document(read)
_document(verify)
