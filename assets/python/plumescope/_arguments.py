"""Turns Python's ways of giving places, times and paths into the library's."""
from __future__ import annotations

import math
import operator
import os
from typing import TYPE_CHECKING, Any, Mapping, Optional, Sequence, Tuple, Union

import numpy as np

from ._errors import InputError
from ._record import camel_case

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
    PathLike = Union[str, os.PathLike[str]]
else:
    Array = np.ndarray
    PathLike = Union[str, os.PathLike]

Vec3 = Tuple[float, float, float]
Numbers = Union[Sequence[float], Array]
# The first of three coordinates, or all of them.
Place = Union[float, Numbers, None]
# From and to, in seconds. None is open-ended.
TimeRange = Tuple[Optional[float], Optional[float]]
# FDS's orientation, ±1 to ±3, or a direction such as "-z".
Facing = Union[int, str]

_FACINGS: dict[object, int] = {
    name: sign * number
    for number, axis in enumerate("xyz", 1)
    for sign, mark in ((1, "+"), (1, ""), (-1, "-"))
    for name in (sign * number, mark + axis)
}


def point_of(x: Place, y: float | None = None, z: float | None = None) -> list[float]:
    """A coordinate that is not given becomes NaN, which matches anything."""
    given: list[Any] = [x, y, z]
    if np.ndim(given[0]) > 0:
        if y is not None or z is not None or not 1 <= len(given[0]) <= 3:
            raise TypeError("Give a point as x, y and z, or as one sequence of them.")
        given = [*given[0], None, None][:3]
    point = [math.nan if each is None else float(each) for each in given]
    if any(map(math.isinf, point)):
        raise InputError(f"A point needs finite coordinates, and not {tuple(point)}.")
    return point


def vec3_of(numbers: Numbers) -> Vec3:
    return float(numbers[0]), float(numbers[1]), float(numbers[2])


def facing_of(facing: Facing | None) -> int | None:
    if facing is not None and facing not in _FACINGS:
        raise InputError(f'A facing is FDS\'s orientation, ±1 to ±3, or a direction such as "-z", and not {facing!r}.')
    return _FACINGS.get(facing)


def number_of(value: float | None) -> float | None:
    return None if value is None else float(value)


def range_of(times: TimeRange | None) -> list[float | None] | None:
    if times is None:
        return None
    if np.ndim(np.array(times, dtype=object)) != 1 or len(times) != 2:
        raise TypeError("Give times as a range (from, to) in seconds. None leaves an end open.")
    return [number_of(end) for end in times]


def region_of(region: Numbers | None) -> dict[str, list[float]] | None:
    if region is None:
        return None
    if len(region) != 6:
        raise TypeError("Give a region as six coordinates, in the order of FDS's XB: x0, x1, y0, y1, z0, z1.")
    ends = np.asarray(region, float).reshape(3, 2)
    return {"min": ends.min(axis=1).tolist(), "max": ends.max(axis=1).tolist()}


def index_of(index: int, count: int) -> int:
    """A negative index counts from the end, as everywhere in Python."""
    number = operator.index(index)
    return number + count if -count <= number < 0 else number


def choice_of(name: str, value: str | None, *choices: str) -> str | None:
    if value is not None and value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, and not {value!r}.", setting=name)
    return value


def path_of(path: PathLike) -> str:
    return os.path.abspath(os.path.expanduser(os.fsdecode(path)))


def options_of(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Keyword arguments under the library's names. Those that are None keep their defaults."""
    return {camel_case(name): value for name, value in keywords.items() if value is not None}
