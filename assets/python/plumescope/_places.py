"""Meshes and obstructions."""
from __future__ import annotations

from typing import Callable, Iterable

import numpy as np

from ._arguments import Array, Place, Vec3, point_of, vec3_of
from ._collections import Collection, Datasets
from ._connection import RunHandle
from ._display import bounds_text
from ._field import Field
from ._record import Record


class Mesh:
    def __init__(self, run: RunHandle, info: Record) -> None:
        self._run = run
        # Its number as text, since names need not be unique.
        self.id: str = info.id
        self.number: int = info.number
        self.name: str = info.name
        self.cells: tuple[int, ...] = tuple(info.cells)
        self.bounds: Record = info.bounds
        self.nodes: dict[str, Array] = dict(zip("xyz", info.nodes))

    def nearest_index(
        self, x: Place, y: float | None = None, z: float | None = None, *, cell_centered: bool = False,
    ) -> tuple[int, ...]:
        """The indices of the nearest node or cell."""
        point = point_of(x, y, z)
        if np.isnan(point).any():
            raise TypeError("A place in a mesh needs x, y and z.")
        return tuple(self._run.ask("meshIndex", {"id": self.id, "point": point, "cellCentered": cell_centered}).value)

    def solid_cells(self, time: float) -> Array:
        """True for each cell that an obstruction fills at this time, indexed x, y, z. GEOM is not included."""
        mask: Array = self._run.ask("solidCells", {"id": self.id, "time": float(time)}).value
        return mask.view(bool).reshape(self.cells, order="F")

    def __repr__(self) -> str:
        cells = " × ".join(map(str, self.cells))
        return f"<Mesh {self.number}: {self.name}, {cells} cells, {bounds_text(self.bounds)}>"


class Obstruction:
    """One &OBST line of the input."""

    def __init__(self, run: RunHandle, info: Record) -> None:
        self._run = run
        self.id: str = info["id"]
        # Its ID in the input, which several obstructions may share.
        self.name: str = info["name"]
        self.bounds: Record = info["bounds"]
        # The intervals in which it exists, from `start` to `end`. None is open-ended.
        self.exists: list[Record] = info["exists"]
        self.texture_origin: Vec3 = vec3_of(info["textureOrigin"])
        # How Smokeview draws it: -1 as its surface says, 0 as a solid block, 2 as an outline.
        self.block_type: int = info["blockType"]

    @property
    def pieces(self) -> list[Record]:
        """What meshes and holes cut it into, each with its `mesh`, `bounds`, `surfaces` and `colours`."""
        return list(self._run.ask("pieces", {"id": self.id}).value)

    def exists_at(self, time: float) -> bool:
        return len(self.visible_times([time])) > 0

    def visible_times(self, times: Iterable[float]) -> Array:
        """Those of the times at which it exists."""
        given = np.fromiter(times, float)
        exists = np.array(self._run.ask("existsAt", {"id": self.id, "times": given}).value, bool)
        return np.asarray(given[exists])

    @property
    def boundaries(self) -> Datasets[Field]:
        """The boundary data on its faces, with one field for each quantity that it has."""
        infos = self._run.ask("boundariesOf", {"id": self.id}).value
        fields = [Field(self._run, info, [["select", {"obstruction": self.id}]]) for info in infos]
        return Datasets(self._run, "boundaries", fields, is_whole=False)

    def _as_setting(self) -> str:
        return self.id

    def __repr__(self) -> str:
        return f"<Obstruction {self.id}: {self.name}, {bounds_text(self.bounds)}>"


class Meshes(Collection[Mesh]):
    def _cells(self, member: Mesh) -> dict[str, str]:
        cells = " × ".join(map(str, member.cells))
        return {**super()._cells(member), "Cells": cells, "Bounds (m)": bounds_text(member.bounds)}


class Obstructions(Collection[Obstruction]):
    def filter(
        self, test: Callable[[Obstruction], object] | None = None, *, has_boundary_data: bool | None = None,
    ) -> Obstructions:
        """Those that pass a test of your own, and that have or lack boundary data."""
        members = [member for member in self if test is None or test(member)]
        if has_boundary_data is not None:
            owners = set(self._run.ask("withBoundaryData").value)
            members = [member for member in members if (member.id in owners) == has_boundary_data]
        return self._only(members)

    def _cells(self, member: Obstruction) -> dict[str, str]:
        return {**super()._cells(member), "Bounds (m)": bounds_text(member.bounds)}
