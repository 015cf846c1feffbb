"""What the calls of a dataset give. Each has the `caveats` that belong to its numbers."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arguments import Array, Vec3
from ._display import number_text, point_text, table_text, values_text, with_caveats
from ._errors import require
from ._labelled import attributes, data_frame, time_coordinate
from ._record import Record

if TYPE_CHECKING:
    import pandas
    import xarray


@dataclass(frozen=True, repr=False, eq=False)
class _Values:
    name: str
    unit: str
    values: Array
    caveats: list[str]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.values, dtype) if copy else np.asarray(self.values, dtype)

    def _text(self, where: str) -> str:
        text = f"<{type(self).__name__} {self.name} {where}: {values_text(self.values, self.unit)}>"
        return with_caveats(text, self.caveats)


@dataclass(frozen=True, repr=False, eq=False)
class Frame(_Values):
    """One frame of a field over all its meshes. `values` is indexed x, y, z, without the axis across a plane."""

    frame: int
    time: float
    # Where the values lie along each axis of `values`, by the name of the axis.
    coordinates: dict[str, Array]
    # For each value: 0 where there is data, 1 in a solid or where a file lacks it, 2 outside all meshes.
    mask: Array

    def __repr__(self) -> str:
        return self._text(f"at {number_text(self.time)} s")


@dataclass(frozen=True, repr=False, eq=False)
class Series(_Values):
    """The values of a field over time. `at` is where they really lie: the nearest node or cell centre with data."""

    at: Vec3
    times: Array
    # Of a measured field that has such times: `informed` is False while nothing was measured there, and `at_least` is
    # True while the value is only a lower bound.
    marks: dict[str, Array]

    def to_pandas(self) -> pandas.DataFrame:
        marks = [(name, "", mark) for name, mark in self.marks.items()]
        frame = data_frame([(self.name, self.unit, self.values), *marks], self.caveats, ("time", "s", self.times))
        frame.attrs["at"] = self.at
        return frame

    def to_xarray(self) -> xarray.DataArray:
        marks = {name: ("time", mark) for name, mark in self.marks.items()}
        array: xarray.DataArray = require("xarray").DataArray(
            self.values, {"time": time_coordinate(self.times), **marks}, ["time"], self.name,
            {**attributes(self.name, self.unit, self.caveats), "at": self.at},
        )
        return array

    def __repr__(self) -> str:
        return self._text(f"at {point_text(self.at)}")


@dataclass(frozen=True, repr=False, eq=False)
class Profile(_Values):
    """The values of a field along a line, with their `distances` from its start and their `points`."""

    time: float
    distances: Array
    distance_unit: str
    points: Array

    def to_pandas(self) -> pandas.DataFrame:
        places = [(axis, self.distance_unit, self.points[:, i]) for i, axis in enumerate("xyz")]
        index = ("distance", self.distance_unit, self.distances)
        frame = data_frame([(self.name, self.unit, self.values), *places], self.caveats, index)
        frame.attrs["time"] = self.time
        return frame

    def to_xarray(self) -> xarray.DataArray:
        coordinates = {
            "distance": ("distance", self.distances, attributes("Distance", self.distance_unit)),
            "time": time_coordinate(self.time),
            **{axis: ("distance", self.points[:, i]) for i, axis in enumerate("xyz")},
        }
        array: xarray.DataArray = require("xarray").DataArray(
            self.values, coordinates, ["distance"], self.name, attributes(self.name, self.unit, self.caveats),
        )
        return array

    def __repr__(self) -> str:
        return self._text(f"from {point_text(self.points[0])} to {point_text(self.points[-1])}")


@dataclass(frozen=True, repr=False, eq=False)
class Statistics:
    """Of the finite values outside solids. `min_at` and `max_at` say when and where the extremes are."""

    unit: str
    caveats: list[str]
    count: int
    min: float
    max: float
    mean: float
    # Of the whole population, as NumPy's is.
    std: float
    min_at: Record | None
    max_at: Record | None
    # Of fields: weighted by the length, area or volume that each value stands for.
    weighted_mean: float | None
    # Of points and surfaces.
    centroid: Vec3 | None

    def __repr__(self) -> str:
        names = [name for name in ("min", "max", "mean", "weighted_mean", "std") if getattr(self, name) is not None]
        rows = [[name, f"{number_text(getattr(self, name))} {self.unit}"] for name in names]
        return with_caveats(f"<Statistics of {self.count} values>\n{table_text(rows)}", self.caveats)


@dataclass(frozen=True, repr=False, eq=False)
class Extremes:
    """The least and the greatest value at each time."""

    unit: str
    caveats: list[str]
    times: Array
    min: Array
    max: Array

    def to_pandas(self) -> pandas.DataFrame:
        columns = [("min", self.unit, self.min), ("max", self.unit, self.max)]
        return data_frame(columns, self.caveats, ("time", "s", self.times))

    def __repr__(self) -> str:
        return with_caveats(f"<Extremes: {values_text(np.stack([self.min, self.max]), self.unit)}>", self.caveats)


@dataclass(frozen=True, repr=False, eq=False)
class PointsFrame:
    """The points of one frame. `frame["x"]` is that attribute of every point."""

    caveats: list[str]
    frame: int
    time: float
    count: int
    values: dict[str, Array]
    units: dict[str, str]

    def __getitem__(self, attribute: str) -> Array:
        return self.values[attribute]

    def __len__(self) -> int:
        return self.count

    def _ipython_key_completions_(self) -> list[str]:
        return list(self.values)

    def to_pandas(self) -> pandas.DataFrame:
        frame = data_frame([(name, self.units[name], values) for name, values in self.values.items()], self.caveats)
        frame.attrs["time"] = self.time
        return frame

    def to_xarray(self) -> xarray.Dataset:
        variables = {name: ("point", values, attributes("", self.units[name])) for name, values in self.values.items()}
        dataset: xarray.Dataset = require("xarray").Dataset(
            variables, {"time": time_coordinate(self.time)}, attributes("", "", self.caveats),
        )
        return dataset

    def __repr__(self) -> str:
        text = f"<PointsFrame of {self.count} points at {number_text(self.time)} s: {', '.join(self.values)}>"
        return with_caveats(text, self.caveats)


@dataclass(frozen=True, repr=False, eq=False)
class SurfaceFrame:
    """The triangles of one frame. Each row of `vertices` is a point, and each of `triangles` three vertex numbers."""

    caveats: list[str]
    frame: int
    time: float
    vertices: Array
    triangles: Array
    # `values_at` says whether there is one for each "vertex" or for each "face".
    values: Array | None
    values_at: str | None
    # Of an isosurface: the level of each triangle.
    levels: Array | None

    def __repr__(self) -> str:
        text = f"<SurfaceFrame of {len(self.triangles)} triangles at {number_text(self.time)} s>"
        return with_caveats(text, self.caveats)
