"""Packs spheres: how low can the container be, will they fit, how many fit, or a random bed.

>>> import spherebox
>>> low = spherebox.solve([2, 1.5], length=4.5, width=4.2, seed=1, work=50_000)
>>> round(low.size, 4), low.centres.shape
(6.7802, (2, 3))

Keywords are the flags of the `spherebox` command, with `_` for `-`.
"""

from ._answer import Answer
from ._errors import InputError, InvalidPackingError, MissedGoalError, SphereboxWarning
from ._functions import fill, fit, pour, read, solve, verify
from ._native import RELEASE
from ._records import Note, Progress, Reading

__version__ = RELEASE

__all__ = [
    "Answer",
    "InputError",
    "InvalidPackingError",
    "MissedGoalError",
    "Note",
    "Progress",
    "Reading",
    "SphereboxWarning",
    "fill",
    "fit",
    "pour",
    "read",
    "solve",
    "verify",
]

# Tracebacks and pickles name each where users find it.
for _name in __all__:
    globals()[_name].__module__ = __name__
del _name
