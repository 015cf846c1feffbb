"""What all datasets have, and the three simple shapes. Fields are in _field.py."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, Mapping, Sequence

import numpy as np

from ._arguments import Array, Numbers, PathLike, TimeRange, Vec3
from ._arguments import index_of, number_of, options_of, path_of, range_of, region_of, vec3_of
from ._connection import Answer, OnProgress, RunHandle
from ._display import bounds_text, html, point_text, table_text, with_caveats
from ._errors import InputError, NotFoundError, require, warn
from ._labelled import attributes, data_frame, distinct, numbered
from ._record import Record
from ._results import Extremes, PointsFrame, Statistics, SurfaceFrame

if TYPE_CHECKING:
    import pandas
    import xarray

_LARGEST_EXACT_INTEGER = 2 ** 53


class Dataset:
    """Something that a run holds. Making one reads nothing, and each call reads only what it needs.

    Calls that read one frame take `time` in seconds or `frame` as an index, and take the last frame without either.
    `raw=True` gives values as they are stored: placeholders in solids, no SDF multiplier, and smoke as bytes.
    """

    # "table", "field", "points" or "surface". It is not called `shape`, which NumPy users read as sizes.
    form: ClassVar[str]

    def __init__(self, run: RunHandle, info: Record, steps: Sequence[Any] = (), root: str | None = None) -> None:
        self._run = run
        self._info = info
        self._steps = list(steps)
        self._root = root or info["id"]
        self.id: str = info["id"]
        self.kind: str = info["kind"]
        self.name: str = info["name"]
        self.title: str = info["title"]
        self.unit: str = info["unit"]
        self.quantity: str = info.get("quantity", self.name)
        # The ID that a slice has in the input file.
        self.label: str | None = info.get("label")
        self.position: Vec3 | None = vec3_of(info["position"]) if "position" in info else None
        self.bounds: Record | None = info.get("bounds")
        self.files: list[str] = info["files"]
        # Caveats that hold for all its numbers, such as lost precision.
        self.notes: list[str] = info.get("notes", [])
        self.details: Record = info.get("details", Record())

    @property
    def times(self) -> Array:
        """The rising times of the complete frames or rows, in seconds."""
        times: Array = self._ask("times").value
        return times

    def nearest_frame(self, time: float) -> int:
        """The index of the frame that is nearest to a time."""
        return int(self._ask("nearestFrame", {"time": float(time)}).value)

    def statistics(
        self, *, time: float | None = None, frame: int | None = None, times: TimeRange | None = None,
        region: Numbers | None = None, attribute: str | None = None, raw: bool = False, on_progress: OnProgress = None,
    ) -> Statistics:
        """Count, extremes, mean and deviation outside solids, over all frames unless some are chosen.

        `region` is a box of a field, in the order of FDS's XB. `attribute` is one of points, or a column of a table.
        """
        options = {**self._choice(time, frame, times), "region": region_of(region), "attribute": attribute, "raw": raw}
        found, caveats = self._ask("statistics", options, on_progress)
        return Statistics(
            unit=self._unit(raw, found.unit), caveats=caveats, count=found.count, min=float(found.min),
            max=float(found.max), mean=float(found.mean), std=float(found.std), min_at=found.get("minAt"),
            max_at=found.get("maxAt"), weighted_mean=found.get("weightedMean"),
            centroid=vec3_of(found.centroid) if "centroid" in found else None,
        )

    def extremes(
        self, *, times: TimeRange | None = None, region: Numbers | None = None, attribute: str | None = None,
        raw: bool = False, on_progress: OnProgress = None,
    ) -> Extremes:
        """The least and the greatest value at each time, by the rules of `statistics`."""
        options = {"times": range_of(times), "region": region_of(region), "attribute": attribute, "raw": raw}
        found, caveats = self._ask("extremes", options, on_progress)
        return Extremes(self._unit(raw, found.unit), caveats, found.times, found.min, found.max)

    def export(self, out: PathLike, *, on_progress: OnProgress = None, **options: Any) -> Record:
        """Saves it as `plumescope export` does, whose flags are the options. The ending of `out` picks the format."""
        written: Record = self._ask("export", {"out": path_of(out), "options": options_of(options)}, on_progress).value
        warn(warning.message for warning in written.warnings)
        return written

    def _as_setting(self) -> str:
        """A study that is given a dataset gets its ID, which would name the whole and not a part of it."""
        if self._steps:
            raise InputError(f'"{self.title}" was made from "{self._root}". A setting takes only a whole dataset.')
        return self._root

    def _name(self) -> dict[str, Any]:
        return {"id": self._root, "steps": self._steps}

    def _ask(self, method: str, options: Mapping[str, Any] = {}, on_progress: OnProgress = None) -> Answer:
        value, caveats = self._run.ask(method, options, on_progress, dataset=self._name())
        return Answer(value, [*caveats, *self.notes])

    def _describe(self, step: list[Any], on_progress: OnProgress = None) -> Record:
        name = {"id": self._root, "steps": [*self._steps, step]}
        info: Record = self._run.ask("describe", {}, on_progress, dataset=name).value
        return info

    def _choice(self, time: float | None, frame: int | None, times: TimeRange | None = None) -> dict[str, Any]:
        if sum(each is not None for each in (time, frame, times)) > 1:
            raise TypeError("Choose the frames in one way only: by time, by frame or by times.")
        if frame is not None:
            frame = index_of(frame, len(self.times) if frame < 0 else 0)
        return {"time": number_of(time), "frame": frame, "times": range_of(times)}

    def _unit(self, raw: bool, unit: str | None = None) -> str:
        own = self.unit if unit is None else unit
        return "as stored" if raw else own

    def _facts(self) -> dict[str, str]:
        return {
            "quantity": self.quantity,
            "unit": self.unit,
            "position": point_text(self.position) if self.position else "",
            "bounds": bounds_text(self.bounds) if self.bounds else "",
        }

    def __repr__(self) -> str:
        facts = [text for name, text in self._facts().items() if text and name in ("unit", "position", "part")]
        notes = [f"{len(self.notes)} note{'s' * (len(self.notes) > 1)}"] if self.notes else []
        return f"<{type(self).__name__} {self.id}: {'; '.join([self.title, *facts, *notes])}>"

    def __str__(self) -> str:
        rows = [[name, text] for name, text in self._facts().items() if text]
        return with_caveats(f"{type(self).__name__} {self.id}: {self.title}\n{table_text(rows)}", self.notes)

    def _repr_html_(self) -> str:
        return html("pre", str(self))


class Table(Dataset):
    """Columns over time. A device, or a column of the heat release file, is a table of one column."""

    form = "table"

    @property
    def abscissa(self) -> Record:
        """The name and unit of what the rows run over. That is nearly always time, and `times` holds it in any case."""
        return Record(self._info.get("abscissa", {"name": "time", "unit": "s"}))

    @property
    def columns(self) -> list[Record]:
        """The `name` and `unit` of each column."""
        return list(self._ask("columns").value)

    @property
    def values(self) -> Array:
        """The only column, with one value for each of `times`."""
        return self.to_numpy()

    def to_numpy(self, column: str | int | None = None, *, raw: bool = False) -> Array:
        """A column by its name or number, which may be left out if there is only one."""
        if isinstance(column, int) and column < 0:
            column = index_of(column, len(self.columns))
        values: Array = self._ask("column", {"column": column, "raw": raw}).value
        return values

    def to_pandas(self, *, raw: bool = False) -> pandas.DataFrame:
        """All columns, indexed by time. `attrs` has their `units` and any `caveats`."""
        return join_tables(self._run, [self], raw)

    def to_xarray(self, *, raw: bool = False) -> xarray.DataArray:
        """An array over time. Several columns add the dimension `column`, with the unit of each as a coordinate."""
        (table,), caveats = self._run.ask("tables", {"names": [self._name()], "raw": raw})
        rows = self.abscissa.name
        units = [self._unit(raw, column.unit) for column in table.columns]
        coordinates = {
            rows: (rows, table.times, attributes(rows[:1].upper() + rows[1:], self.abscissa.unit)),
            "column": numbered([column.name for column in table.columns]),
            "unit": ("column", units),
        }
        # An SDF block of text is a table without columns.
        values = np.reshape([column["values"] for column in table.columns], (len(units), len(table.times))).T
        array: xarray.DataArray = require("xarray").DataArray(
            values, coordinates, [rows, "column"], self.name,
            attributes(self.title, units[0] if len(set(units)) == 1 else "", [*caveats, *self.notes]),
        )
        return array.isel(column=0, drop=True) if len(units) == 1 else array

    def __getitem__(self, column: str) -> Array:
        if column not in self._ipython_key_completions_():
            known = self._ipython_key_completions_()
            names = ", ".join(known[:30]) + (f" and {len(known) - 30} more" if len(known) > 30 else "")
            raise NotFoundError(f'"{self.title}" has no column {column!r}. It has: {names}.')
        return self.to_numpy(column)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.asarray(self.values, dtype)

    def _ipython_key_completions_(self) -> list[str]:
        return [column.name for column in self.columns]


def join_tables(run: RunHandle, tables: Sequence[Table], raw: bool) -> pandas.DataFrame:
    """Tables with different times get all their rows, and NaN where one has none. Nothing is interpolated."""
    abscissas = {(table.abscissa.name, table.abscissa.unit) for table in tables} or {("time", "s")}
    if len(abscissas) > 1:
        names = " and ".join(sorted(name for name, _ in abscissas))
        raise InputError(f"The rows of these tables run over {names}, so they make no single table.")
    contents, caveats = run.ask("tables", {"names": [table._name() for table in tables], "raw": raw})
    all_times = list({id(content.times): content.times for content in contents}.values()) or [np.empty(0)]
    is_shared = all(np.array_equal(times, all_times[0]) for times in all_times)
    index = all_times[0] if is_shared else np.unique(np.concatenate(all_times))
    names_and_ids, columns = [], []
    for table, content in zip(tables, contents):
        for column in content.columns:
            values = column["values"]
            if not is_shared:
                values = np.full(len(index), np.nan)
                values[np.searchsorted(index, content.times)] = column["values"]
            is_alone = len(content.columns) == 1
            substitute = column.name if len(tables) == 1 else table.id if is_alone else f"{table.id}: {column.name}"
            names_and_ids.append((column.name, substitute))
            columns.append((table._unit(raw, column.unit), values))
        caveats.extend(note if len(tables) == 1 else f'"{table.title}": {note}' for note in table.notes)
    headings = distinct([name for name, _ in names_and_ids], [substitute for _, substitute in names_and_ids])
    (name, unit), = abscissas
    return data_frame([(heading, *column) for heading, column in zip(headings, columns)], caveats, (name, unit, index))


class Points(Dataset):
    """Particles of one class or species, or the people of FDS+Evac."""

    form = "points"

    @property
    def attributes(self) -> list[Record]:
        """The `id`, `name` and `unit` of what each point has: its coordinates, its tag and its quantities."""
        return list(self._ask("attributes").value)

    def read(
        self, *, time: float | None = None, frame: int | None = None, attributes: Sequence[str] | None = None,
        raw: bool = False,
    ) -> PointsFrame:
        """All points of one frame, over all meshes, with all their attributes or those that you name."""
        wanted = [attributes] if isinstance(attributes, str) else attributes
        found, caveats = self._ask("points", {**self._choice(time, frame), "attributes": wanted, "raw": raw})
        values = dict(found["values"])
        tags = values.get(found.get("tag"))
        if tags is not None and np.all(np.abs(tags) < _LARGEST_EXACT_INTEGER):
            values[found.tag] = tags.astype(np.int64)
        units = {name: self._unit(raw, unit) for name, unit in found.units.items()}
        return PointsFrame(caveats, found.frame, float(found.time), found.count, values, units)

    def to_pandas(
        self, *, time: float | None = None, frame: int | None = None, attributes: Sequence[str] | None = None,
        raw: bool = False,
    ) -> pandas.DataFrame:
        """One frame, with a row for each point."""
        return self.read(time=time, frame=frame, attributes=attributes, raw=raw).to_pandas()

    def to_xarray(
        self, *, time: float | None = None, frame: int | None = None, attributes: Sequence[str] | None = None,
        raw: bool = False,
    ) -> xarray.Dataset:
        """One frame, with a variable for each attribute along the dimension `point`."""
        return self.read(time=time, frame=frame, attributes=attributes, raw=raw).to_xarray()

    def track(self, tag: int, *, on_progress: OnProgress = None) -> Table:
        """The particle with this tag over time, with a column for each attribute. It is NaN while it is absent."""
        step = ["track", float(tag)]
        info = Record(self._describe(step, on_progress), notes=self.notes)
        return Table(self._run, info, [*self._steps, step], self._root)


class Surface(Dataset):
    """Triangles with values: an isosurface, values on GEOM, or a slice that GEOM cuts."""

    form = "surface"

    @property
    def coloured_by(self) -> Record | None:
        """The name and unit of the values, where they are not the dataset's own quantity."""
        return self._info.get("colouredBy")

    def read(
        self, *, time: float | None = None, frame: int | None = None, mesh: int | None = None, raw: bool = False,
    ) -> SurfaceFrame:
        """One frame as one list of triangles, of all meshes or of the one with this number."""
        found, caveats = self._ask("surface", {**self._choice(time, frame), "mesh": mesh, "raw": raw})
        return SurfaceFrame(
            caveats, found.frame, float(found.time), found.vertices.reshape(-1, 3), found.triangles.reshape(-1, 3),
            found.get("values"), found.get("valuesAt"), found.get("levels"),
        )
