"""What comes of a question."""

from __future__ import annotations

import json
import os
import secrets
import shutil
from copy import deepcopy
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._errors import InputError
from ._picture import picture
from ._records import Floats, Note

#: Where `npm start` serves the page.
LOCAL_PAGE = "http://localhost:4173/"


class Answer:
    """A verified packing, with its verdict and the record of its run. It cannot be changed.

    Where a bound proves that the spheres do not fit, there is no packing and the arrays are empty.
    """

    def __init__(self, native: _native.Answer):
        self._native = native

    def __reduce__(self) -> tuple[type[Answer], tuple[_native.Answer]]:
        return Answer, (self._native,)

    @cached_property
    def _facts(self) -> Any:
        return json.loads(self._native.facts())

    @property
    def _judgement(self) -> Any:
        return self._facts["judgement"]

    @cached_property
    def _centres(self) -> Floats:
        return np.frombuffer(self._native.centres()).reshape(-1, 3)

    @cached_property
    def _radii(self) -> Floats:
        return np.frombuffer(self._native.radii())

    @property
    def centres(self) -> Floats:
        """The centres, n × 3. The array is read-only."""
        return self._centres

    @property
    def radii(self) -> Floats:
        """The n radii, in the order in which they were given. The array is read-only."""
        return self._radii

    @property
    def size(self) -> float | None:
        """The container's free size: a height, a cube's side or a ball's diameter."""
        return _number(self._facts["size"])

    @property
    def container(self) -> dict[str, Any]:
        """Its shape and its sizes, with any `profile` and `rods`."""
        container: dict[str, Any] = deepcopy(self._facts["container"])
        return container

    @property
    def gap(self) -> float:
        """The least distance from a sphere to any other sphere or wall."""
        return float(self._facts["gap"])

    @property
    def unit(self) -> str | None:
        """The unit of every length, if one was given."""
        unit: str | None = self._facts["unit"]
        return unit

    @property
    def density(self) -> float | None:
        """The share of the container that the spheres fill."""
        return _number(self._judgement["density"])

    @property
    def porosity(self) -> float | None:
        """The share that they leave empty."""
        return None if self.density is None else 1 - self.density

    @property
    def verdict(self) -> str:
        """The answer in one word, such as `fits`, `not-found`, `impossible`, `bed` or `short`."""
        return str(self._judgement["verdict"])

    @property
    def is_missed(self) -> bool:
        """Whether a goal was asked for, and not reached."""
        return bool(self._facts["isMissed"])

    @property
    def is_optimal(self) -> bool:
        """Whether it meets its bound, which proves that none is better."""
        return bool(self._judgement["isOptimal"])

    @property
    def bound(self) -> float | None:
        """The free size that no packing of these spheres goes below."""
        return _number((self._judgement["bound"] or {}).get("height"))

    @property
    def capacity(self) -> int | None:
        """The count that no fill of this container passes, where one is proved."""
        count: int | None = (self._judgement["capacity"] or {}).get("count")
        return count

    @property
    def summary(self) -> tuple[str, ...]:
        """The lines in which the command gives this answer."""
        return tuple(self._judgement["summary"])

    @property
    def notes(self) -> tuple[Note, ...]:
        """What there is to say of the reading and of the search."""
        return tuple(Note(note["kind"], note["text"]) for note in self._facts["notes"])

    @property
    def run(self) -> dict[str, Any] | None:
        """How it was found: the method, seed, work, seconds, workers and why it stopped."""
        return self._facts["run"] and dict(self._facts["run"])

    def figures(self, *, neighbours: bool = False) -> dict[str, Any]:
        """Measures the packing as `spherebox stats` does, with each curve as arrays."""
        figures: dict[str, Any] = json.loads(self._native.figures(neighbours))
        for name, group in figures.items():
            if isinstance(group, dict) and name != "container":
                figures[name] = {key: _array(value) for key, value in group.items()}
        return figures

    def certificate(self) -> dict[str, Any]:
        """The proof that it is a local minimum, as `--certificate` writes it."""
        certificate: dict[str, Any] = json.loads(self._native.certificate())
        return certificate

    def export(self, format: str, *, resolution: int | None = None) -> bytes:
        """The contents of a file in a format that `--format` takes."""
        return self._native.export(format, resolution)[0]

    def save(
        self,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        resolution: int | None = None,
    ) -> list[str]:
        """Writes a file, whole or not at all, in the format that its extension names.

        Returns what the file's user must know and the file does not say.
        """
        if not (format or Path(path).suffix):
            raise InputError(f"“{path}” has no extension, so give a format, such as format='json'")
        format = format or _native.Answer.format_of(path) or Path(path).suffix
        contents, notes = self._native.export(format, resolution)
        _replace(Path(path), contents)
        return notes

    def link(self, page: str = LOCAL_PAGE) -> str:
        """The address that opens the packing in the page, which is served at `page`."""
        return self._native.link(page)

    def __repr__(self) -> str:
        return f"<spherebox.Answer {self.verdict}: {'; '.join(self.summary)}>"

    def __str__(self) -> str:
        return "\n".join([*self.summary, *(f"note: {note.text}" for note in self.notes)])

    def _repr_html_(self) -> str | None:
        """In a notebook, a picture that can be turned."""
        if not len(self.radii):
            return None
        return picture(self.centres, self.radii, self.container, str(self))


def _number(value: float | None) -> float | None:
    return None if value is None else float(value)


def _array(value: object) -> object:
    return np.array(value) if isinstance(value, list) else value


def _replace(path: Path, contents: bytes) -> None:
    if path.exists() and not path.is_file():
        # A device or a pipe must be written to, and not replaced.
        path.write_bytes(contents)
        return
    target = path.resolve()
    draft = target.with_name(f".spherebox-{secrets.token_hex(8)}")
    try:
        draft.write_bytes(contents)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
