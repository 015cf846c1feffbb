from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, Mapping, Sequence

import numpy as np

from ._arguments import Array
from ._errors import InputError

if TYPE_CHECKING:
    from ._field import Field

# Plumescope holds one request's values, so this bounds its memory.
_MOST_VALUES_AT_ONCE = 2 ** 22


class Stack:
    """Frames of a field as an array of which any part can be read. Its axes are time, then those of z, y and x."""

    def __init__(self, field: Field, choice: Mapping[str, Any], raw: bool) -> None:
        layout, self.caveats = field._ask("layout", {**choice, "raw": raw})
        self._field = field
        self._raw = raw
        self._frames: Array = layout.frames
        self.times: Array = layout.times
        # The coordinates along x, y and z: once, or for each frame where the grid moves.
        self.grids: list[list[Array]] = layout.grids
        self.axes = field._spans[::-1]
        first = self.grids[0]
        if any(len(grid[axis]) != len(first[axis]) for grid in self.grids for axis in self.axes):
            raise InputError(f'The grid of "{field.title}" changes its size over time. Choose one time or frame.')
        self.moving_axes = [
            axis for axis in self.axes if not all(np.array_equal(grid[axis], first[axis]) for grid in self.grids)
        ]
        self.shape = (len(self.times), *(len(first[axis]) for axis in self.axes))
        self.is_uneven: bool = layout.is_uneven
        self.dtype = np.dtype(np.float64 if layout.is_double else np.float32)

    def read(self, indices: Sequence[Array], fill: float = math.nan) -> Array:
        """The values at these rising indices along each axis."""
        ranks, *across = indices
        result = np.empty([len(each) for each in indices], self.dtype)
        if result.size == 0:
            return result
        along = dict(zip(self.axes, across))
        options = {"indices": [along.get(axis) for axis in range(3)], "fill": fill, "raw": self._raw}
        step = 1 if self.moving_axes else max(1, _MOST_VALUES_AT_ONCE // result[0].size)
        for start in range(0, len(ranks), step):
            some = ranks[start:start + step]
            found = self._field._ask("frames", {**options, "frames": self._frames[some]}).value
            grid = self.grids[some[0] if self.moving_axes else 0]
            is_same_grid = all(np.allclose(found.coordinates[i], grid[i][each], 1e-9, 0) for i, each in along.items())
            if not is_same_grid or not np.array_equal(found.times, self.times[some]):
                raise InputError(f'The files of "{self._field.title}" have changed. Make this array again.')
            result[start:start + step] = found["values"].reshape(len(some), *result.shape[1:])
        return result
