"""Python's values, spelt as the library's keywords take them. It reads and checks them itself."""

from __future__ import annotations

import json
import keyword as reserved
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _native
from ._answer import Answer
from ._errors import InputError
from ._records import Floats

if TYPE_CHECKING:
    from ._native import _Spelt as Spelt


class Keyword(NamedTuple):
    """A row of the library's table."""

    name: str
    takes: str
    values: str
    is_repeated: bool
    choices: list[str]
    help: str
    functions: list[str]

    @property
    def shape(self) -> str:
        """The kind of its value. A `Group` is a few numbers, and `Pairs` have colons."""
        if ":" in self.values:
            return "Pairs"
        return "Group" if re.search("[ ,]", self.values) else self.takes

    @property
    def identifier(self) -> str:
        return self.name.replace("-", "_") + "_" * reserved.iskeyword(self.name)


_TABLE = [Keyword(**row) for row in json.loads(_native.keywords())]
KEYWORDS = {keyword.identifier: keyword for keyword in _TABLE}

CHUNK_BYTES = 2**20
#: One line that ends in an extension, and not in the exponent of a number such as `1.e3`.
FILE_NAME = re.compile(r".*\.(?![eE]\d+$)[A-Za-z]\w*")


def form(function: str, sizes: object, given: Mapping[str, object]) -> _native.Form:
    """The form of a call. A keyword that is None was not given."""
    entries: list[tuple[str, Spelt]] = []
    for identifier, value in given.items():
        keyword = _keyword(function, identifier)
        if identifier in ("radii", "diameters") and not (value is None or _is_bool(value)):
            # Beside saying what the sizes are, these two may hold them.
            if sizes is not None:
                raise InputError(f"the sizes were given twice, once as {identifier}", identifier)
            sizes, value = value, True
        if value is not None:
            entries += [(keyword.name, each) for each in _values(keyword, value)]
    return _native.Form(function, None if sizes is None else _sizes(sizes), entries)


def _keyword(function: str, identifier: str) -> Keyword:
    keyword = KEYWORDS.get(identifier)
    if keyword is None:
        likely = get_close_matches(identifier, KEYWORDS, n=1)
        hints = [f"did you mean {each}?" for each in likely]
        raise InputError(f"there is no --{identifier}", None, hints)
    if function not in keyword.functions:
        raise InputError(f"--{keyword.name}: it is not for {function}", keyword.name)
    return keyword


def _values(keyword: Keyword, value: Any) -> list[Spelt]:
    """What the flag would be given, once for each time that it would stand on a command line."""
    if keyword.is_repeated and _is_many(value):
        value = value if isinstance(value, tuple) else list(value)
        is_one = _is_placed(value) if keyword.shape == "File" else _are_numbers(value)
        if not is_one:
            return [each for one in value for each in _values(keyword, one)]
    if keyword.shape == "File":
        return [_file(value) if isinstance(value, str) else _source(value, keyword.name)]
    if keyword.shape == "Switch" and _is_bool(value):
        return ["1"] if value else []
    if keyword.shape == "Group" and _is_many(value):
        return [_joined(keyword, ",", value)]
    if keyword.shape == "Pairs" and (_is_many(value) or hasattr(value, "items")):
        pairs = value.items() if hasattr(value, "items") else value
        return [",".join(_joined(keyword, ":", pair) for pair in pairs)]
    return [value if isinstance(value, str) else _number(keyword, value)]


def _are_numbers(values: Iterable[object]) -> bool:
    return any(isinstance(each, numbers.Real) for each in values)


def _joined(keyword: Keyword, mark: str, values: Any) -> str:
    return mark.join(_number(keyword, each) for each in (values if _is_many(values) else [values]))


def _number(keyword: Keyword, value: object) -> str:
    if _is_bool(value) or not isinstance(value, numbers.Real):
        raise InputError(f"--{keyword.name}: it cannot take {value!r}", keyword.name)
    if isinstance(value, numbers.Integral):
        return str(int(value))
    number = float(value)
    # The shortest text that reads back as the same bits.
    return str(int(number)) if keyword.takes == "Whole" and number.is_integer() else repr(number)


def _is_bool(value: object) -> bool:
    return isinstance(value, bool | np.bool_)


def _is_many(value: Any) -> bool:
    is_iterable = isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0
    return is_iterable and not isinstance(value, str | bytes | Mapping)


def _sizes(sizes: Any) -> Spelt:
    if isinstance(sizes, str):
        return _file(sizes) if FILE_NAME.fullmatch(sizes) else sizes
    if isinstance(sizes, Answer | os.PathLike | bytes) or _is_placed(sizes):
        return _source(sizes, "sizes")
    array = _floats(sizes, "sizes")
    if array.ndim != 1:
        raise InputError(f"the sizes must be one row of numbers, and not of shape {array.shape}")
    return array.tobytes()


def _source(value: Any, name: str) -> Spelt:
    """A packing or a file."""
    if isinstance(value, Answer):
        return value._native
    if isinstance(value, os.PathLike):
        return _file(value)
    if isinstance(value, bytes):
        return "the bytes", value
    if _is_placed(value):
        return "the arrays", _table(*value)
    raise InputError(f"--{name}: it takes a path, bytes, an answer or (centres, radii)", name)


def _is_placed(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 2 and _is_many(value[0])


def _file(path: str | os.PathLike[str]) -> Spelt:
    with open(path, "rb") as file:
        # Past the highest limit, which is a mesh's, the library refuses it whatever follows.
        chunks = iter(lambda: file.read(CHUNK_BYTES), b"")
        contents = b"".join(islice(chunks, _native.MAX_FILE_BYTES // CHUNK_BYTES + 1))
    return os.fsencode(path).decode(errors="replace"), contents


def _table(centres: object, radii: object) -> bytes:
    """Centres and radii as the table that the CSV export is."""
    points, sizes = _floats(centres, "centres"), _floats(radii, "radii")
    if points.shape[1:] != (3,) or sizes.shape not in ((), points.shape[:1]):
        raise InputError(f"centres must be n × 3 and radii n, not {points.shape} and {sizes.shape}")
    rows = np.column_stack([np.broadcast_to(sizes, len(points)), points]).tolist()
    return "\n".join(["radius,x,y,z", *(",".join(map(repr, row)) for row in rows), ""]).encode()


def _floats(values: Any, name: str) -> Floats:
    # NumPy would drop a mask or a unit, and make numbers of texts and truth values.
    if np.ma.is_masked(values):
        raise InputError(f"some {name} are masked: leave them out first")
    if hasattr(type(values), "units") or hasattr(type(values), "unit"):
        raise InputError(
            f"give the {name} as plain numbers, and their unit as a keyword: unit='mm'"
        )
    try:
        array = np.asarray(
            values if hasattr(values, "__len__") or not _is_many(values) else list(values)
        )
    except ValueError as error:
        raise InputError(f"the {name} must be an array of numbers") from error
    if array.dtype.kind not in "iuf":
        raise InputError(f"the {name} must be numbers, and not of type {array.dtype}")
    return array.astype(np.float64)
