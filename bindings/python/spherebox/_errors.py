"""What the package raises. Each error pickles whole, so it can come from another process."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._answer import Answer


class InputError(ValueError):
    """Bad input. Its message is the command's, so it spells keywords as flags."""

    keyword: str | None
    """The flag at fault, if one is."""
    hints: tuple[str, ...]
    """What to try, a line each."""

    def __init__(self, message: str, keyword: str | None = None, hints: Sequence[str] = ()):
        super().__init__(message)
        self.keyword = keyword
        self.hints = tuple(hints)
        # A traceback shows these under the message.
        self.__notes__ = list(hints)


class InvalidPackingError(InputError):
    """A packing was given in which spheres overlap, or cross a wall."""


class MissedGoalError(RuntimeError):
    """The spheres were not fitted, or the bed is not the one that was asked for."""

    answer: Answer
    """The best that was found."""

    def __init__(self, answer: Answer):
        super().__init__(answer)
        self.answer = answer

    def __str__(self) -> str:
        return "; ".join(self.answer.summary)


class SphereboxWarning(UserWarning):
    """A note that must not go unseen, such as that a keyword was not used."""
