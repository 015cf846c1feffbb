"""A field as a lazy xarray array. This is the only module that imports xarray when it is loaded."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, Mapping

import numpy as np
import xarray
from xarray.backends import BackendArray
from xarray.core import indexing

from ._arguments import Array
from ._errors import require
from ._labelled import attributes, time_coordinate
from ._stack import Stack

if TYPE_CHECKING:
    from ._field import Field

_UNEVEN = (
    "The cells differ in size, so a plain mean counts the small ones too much. "
    "For the mean over the space, use array.weighted(field.weights()).mean()."
)


class FieldArray(BackendArray):
    def __init__(self, stack: Stack, is_mark: bool) -> None:
        self.stack = stack
        self.shape = stack.shape
        self.dtype = np.dtype(bool) if is_mark else stack.dtype

    def __getitem__(self, key: Any) -> Any:
        return indexing.explicit_indexing_adapter(key, self.shape, indexing.IndexingSupport.OUTER, self._read)

    def _read(self, key: tuple[Any, ...]) -> Array:
        wanted = [np.arange(size)[each] for size, each in zip(self.shape, key)]
        rising = [np.unique(each) for each in wanted]
        values = self.stack.read(rising)
        for axis, (asked, read) in enumerate(zip(wanted, rising)):
            if not np.array_equal(np.ravel(asked), read):
                values = values.take(np.searchsorted(read, asked), axis)
        values = values.reshape([len(each) for each in wanted if np.ndim(each) > 0])
        return np.asarray(values == 1) if self.dtype == bool else values


def _lazy(dims: list[str], stack: Stack, is_mark: bool = False) -> Any:
    """These are the layers that `xarray.open_dataset` puts around a file's arrays."""
    layers: Any = indexing
    lazy = layers.LazilyIndexedArray(FieldArray(stack, is_mark))
    return require("xarray").Variable(dims, layers.MemoryCachedArray(layers.CopyOnWriteArray(lazy)))


def lazy_array(field: Field, choice: Mapping[str, Any], raw: bool) -> xarray.DataArray:
    stack = Stack(field, choice, raw)
    dims = ["time"]
    coordinates: dict[str, Any] = {"time": time_coordinate(stack.times)}
    for axis in (2, 1, 0):
        name = field._axis_names[axis]
        labels = attributes(name, field._info.axes[axis].unit)
        if axis in stack.moving_axes:
            dims.append(f"{name}_index")
            coordinates[name] = (("time", dims[-1]), np.stack([grid[axis] for grid in stack.grids]), labels)
        elif axis in stack.axes:
            dims.append(name)
            coordinates[name] = (name, stack.grids[0][axis], labels)
        elif field.orientation == "xyz"[axis] or field.kind == "line" and "x" in field._axis_names:
            coordinates[name] = ((), stack.grids[0][axis][0], labels)
    for name, mark in field.marks().items():
        coordinates[name] = _lazy(dims, Stack(mark, choice, False), is_mark=True)
    # A DataArray that is made straight from a Variable loads it.
    array = xarray.Dataset({"": _lazy(dims, stack)}, coordinates)[""]
    # A netCDF file takes no slash in a name.
    array.name = field.id.replace("/", "_")
    caveats = [*stack.caveats, _UNEVEN] if stack.is_uneven else stack.caveats
    array.attrs = {**attributes(field.quantity, field._unit(raw), caveats), "title": field.title}
    return array
