from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, Literal, Sequence

import numpy as np

from ._arguments import Array, Facing, Numbers, Place, TimeRange
from ._arguments import choice_of, facing_of, number_of, point_of, vec3_of
from ._connection import OnProgress, RunHandle
from ._datasets import Dataset
from ._display import bounds_text
from ._errors import InputError, require
from ._labelled import numbered
from ._record import Record, snake_case
from ._results import Frame, Profile, Series
from ._stack import Stack

if TYPE_CHECKING:
    import xarray


class Field(Dataset):
    """Values on grids: a slice, boundary data, 3D smoke, Plot3D, LEDSA's extinction or an SDF variable.

    Its arrays span all meshes. Solids, and places that no mesh covers, are NaN.
    """

    form = "field"

    def __init__(self, run: RunHandle, info: Record, steps: Sequence[Any] = (), root: str | None = None) -> None:
        super().__init__(run, info, steps, root)
        self.cell_centered: bool = info.get("cellCentered", False)
        # The axis across a flat field ("x", "y" or "z"), or "3d".
        self.orientation: str | None = info.get("orientation")
        # Of one of `parts()`: the number of its mesh and, for boundary data, its facing and its obstruction's ID.
        self.mesh: int | None = info.get("mesh")
        self.facing: int | None = info.get("facing")
        self.obstruction: str | None = info.get("obstruction")
        self._spans: list[int] = info["spans"]

    @property
    def dims(self) -> tuple[str, ...]:
        """The names of the axes along which it has extent, in the order of its NumPy arrays."""
        return tuple(self._axis_names[axis] for axis in self._spans)

    def coordinates(self, frame: int = 0) -> dict[str, Array]:
        """Where the values lie along each of `dims`. The frame matters only where the grid moves."""
        return self._by_name(self._ask("coordinates", self._choice(None, frame)).value)

    def weights(self, frame: int = 0) -> xarray.DataArray:
        """The length, area or volume that each value of `to_xarray` stands for. Give it to xarray's `weighted`."""
        along = self._by_name(self._ask("weights", self._choice(None, frame)).value)
        labelled = require("xarray").DataArray
        weights: xarray.DataArray = labelled(1.0)
        for name, coordinates in reversed(self.coordinates(frame).items()):
            weights = weights * labelled(along[name], {name: coordinates}, [name])
        return weights

    def nearest_index(
        self, x: Place = None, y: float | None = None, z: float | None = None, *, frame: int = 0,
    ) -> tuple[int, ...]:
        """The indices, along `dims`, of the node that is nearest to a point or of the cell that holds it."""
        indices = self._ask("nearestIndex", {"point": self._point(x, y, z), **self._choice(None, frame)}).value
        return tuple(indices[axis] for axis in self._spans)

    def read(
        self, *, time: float | None = None, frame: int | None = None, fill: float = math.nan, raw: bool = False,
    ) -> Frame:
        """One frame. `fill` stands in solids and gaps."""
        found, caveats = self._ask("frame", {**self._choice(time, frame), "fill": float(fill), "raw": raw})
        shape = [found.shape[axis] for axis in self._spans]
        return Frame(
            self.quantity, self._unit(raw), found["values"].reshape(shape, order="F"), caveats, found.frame,
            float(found.time), self._by_name(found.coordinates), found.mask.reshape(shape, order="F"),
        )

    def to_numpy(self, *, times: TimeRange | None = None, fill: float = math.nan, raw: bool = False) -> Array:
        """All times, or a range of them, as one array that is indexed by time and then by `dims`."""
        stack = Stack(self, self._choice(None, None, times), raw)
        if stack.moving_axes:
            raise InputError(f'The grid of "{self.title}" moves. Use to_xarray(), or read one frame at a time.')
        values = stack.read([np.arange(size) for size in stack.shape], float(fill))
        return values.transpose(0, *range(values.ndim - 1, 0, -1))

    def to_xarray(
        self, *, time: float | None = None, frame: int | None = None, times: TimeRange | None = None, raw: bool = False,
    ) -> xarray.DataArray:
        """All times as a lazy array with coordinates and units. Selecting a time or a point reads only that.

        Its dimensions are time, z, y and x, so that `plot` draws a map the right way up. `attrs["caveats"]` holds what
        is doubtful about it. With `time` or `frame` it has only that frame.
        """
        require("xarray")
        from ._lazy import lazy_array

        array = lazy_array(self, self._choice(time, frame, times), raw)
        return array if time is None and frame is None else array.isel(time=0)

    def series(
        self, x: Place = None, y: float | None = None, z: float | None = None, *, facing: Facing | None = None,
        raw: bool = False, on_progress: OnProgress = None,
    ) -> Series:
        """The values over time at the nearest place that has data. It warns if that is not where you asked."""
        options = {"point": self._point(x, y, z), "facing": facing_of(facing), "raw": raw}
        found, caveats = self._ask("series", options, on_progress)
        marks = {snake_case(name): found[name] == 1 for name in ("informed", "atLeast") if name in found}
        return Series(self.quantity, self._unit(raw), found["values"], caveats, vec3_of(found.at), found.times, marks)

    def profile(
        self, start: Numbers, end: Numbers, *, time: float | None = None, frame: int | None = None,
        samples: int | None = None, raw: bool = False,
    ) -> Profile:
        """The values along a straight line: one in each cell or on each grid line that it crosses, or so many."""
        if samples is not None and samples < 1:
            raise InputError(f"A profile needs at least one sample, and not {samples}.")
        ends = {"from": self._whole_point(start), "to": self._whole_point(end)}
        found, caveats = self._ask("profile", {**ends, **self._choice(time, frame), "samples": samples, "raw": raw})
        unit = self._info.axes[self._spans[0] if self._spans else 0].unit
        return Profile(
            self.quantity, self._unit(raw), found["values"], caveats, float(found.time), found.distances, unit,
            np.array(found.points, float),
        )

    def select(
        self, *, x: float | None = None, y: float | None = None, z: float | None = None,
        side: Literal["lower", "upper"] | None = None, facing: Facing | None = None, obstruction: str | None = None,
        walls: bool = False,
    ) -> Field:
        """A plane of a 3D field, one `side` of a mesh border, or some faces of boundary data. Nothing is read yet.

        `facing` is the direction in which the faces look into the gas, so a ceiling is "-z" or -3. `obstruction` is an
        ID or a unique name, and `walls=True` takes the outer walls.
        """
        if walls and obstruction is not None:
            raise TypeError("Choose either an obstruction or the outer walls.")
        given = {
            "x": number_of(x), "y": number_of(y), "z": number_of(z), "side": choice_of("side", side, "lower", "upper"),
            "facing": facing_of(facing), "obstruction": obstruction,
        }
        selection = {name: value for name, value in given.items() if value is not None}
        return self._derive(["select", {**selection, "obstruction": None} if walls else selection])

    def average(self, start: float | None = None, end: float | None = None, *, on_progress: OnProgress = None) -> Field:
        """The mean over a range of time, or all of it, as a field of one frame. Uneven steps count by their length."""
        return self._derive(["average", [number_of(start), number_of(end)]], on_progress=on_progress)

    def parts(self) -> list[Field]:
        """One field for each mesh, on that mesh's own grid. Boundary data has one for each patch."""
        parts = self._ask("parts").value
        return [self._derive(["part", index], Record({**self._info, **part})) for index, part in enumerate(parts)]

    def components(self) -> tuple[Field | None, Field | None, Field | None]:
        """The x, y and z components of the vector that was written with it. Each is None if the run lacks it."""
        infos = self._ask("components").value
        x, y, z = (info and self._derive(["component", axis], info) for axis, info in enumerate(infos))
        return x, y, z

    def marks(self) -> dict[str, Field]:
        """Of a measured field: `informed` is 0 where nothing was measured, and `at_least` 1 for a lower bound."""
        return {snake_case(name): self._derive(["mark", name], info) for name, info in self._ask("marks").value}

    def facings(self) -> list[int]:
        """Of boundary data: the directions in which its exposed faces look, as FDS's orientations."""
        return list(self._ask("facings").value)

    def nearest_patch(
        self, x: Place = None, y: float | None = None, z: float | None = None, *, facing: Facing | None = None,
    ) -> Field:
        """Of boundary data: the patch with the exposed place that is nearest to a point."""
        return self._derive(["nearestPatch", self._point(x, y, z), facing_of(facing)])

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.asarray(self.to_numpy(), dtype)

    @property
    def _axis_names(self) -> list[str]:
        # EPOCH writes X, Y and Z.
        return numbered([axis.name.lower() if axis.name in ("X", "Y", "Z") else axis.name for axis in self._info.axes])

    def _by_name(self, coordinates: Sequence[Array]) -> dict[str, Array]:
        return {self._axis_names[axis]: coordinates[axis] for axis in self._spans}

    def _point(self, x: Place, y: float | None = None, z: float | None = None) -> list[float]:
        point = point_of(x, y, z)
        missing = ["xyz"[axis] for axis in self._spans if math.isnan(point[axis])]
        if missing:
            raise TypeError(f'A place in "{self.title}" also needs {" and ".join(missing)}.')
        return point

    def _whole_point(self, place: Numbers) -> list[float]:
        """A coordinate that is left out, across the field, is the field's own."""
        own = self.bounds.min if self.bounds else [0, 0, 0]
        return [own[axis] if math.isnan(given) else given for axis, given in enumerate(self._point(place))]

    def _derive(self, step: list[Any], info: Record | None = None, on_progress: OnProgress = None) -> Field:
        return Field(self._run, info or self._describe(step, on_progress), [*self._steps, step], self._root)

    def _facts(self) -> dict[str, str]:
        axes = zip(self._spans, self.dims)
        part = {"mesh": self.mesh, "facing": self.facing, "on": self.obstruction}
        return {
            **super()._facts(),
            "bounds": bounds_text(self.bounds, axes) if self.bounds else "",
            "values at": "cell centres" if self.cell_centered else "nodes",
            "part": ", ".join(f"{name} {value}" for name, value in part.items() if value),
        }
