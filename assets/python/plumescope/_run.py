from __future__ import annotations

import collections
import functools
from typing import Any, Iterator, TypeVar

from ._arguments import PathLike, path_of
from ._collections import Collection, Datasets, Tables
from ._connection import RunHandle
from ._datasets import Dataset, Points, Surface, Table
from ._display import html, table_text, with_caveats
from ._field import Field
from ._places import Mesh, Meshes, Obstruction, Obstructions
from ._record import Record

Shaped = TypeVar("Shaped", bound=Dataset)

_CLASSES: dict[str, type[Dataset]] = {each.form: each for each in (Table, Field, Points, Surface)}
_KIND_WORDS = {"fds": "FDS simulation", "ledsa": "LEDSA experiment", "sdf": "SDF dumps"}


class Run:
    """One FDS simulation, LEDSA experiment or series of SDF dumps. `open_run` makes it.

    `run[name]` gives any dataset, by its ID or by a name that only it has. A run can stand wherever its path can.
    """

    def __init__(self, path: PathLike) -> None:
        self._handle = RunHandle(path_of(path))
        info, self._caveats = self._handle.ask("open")
        # A folder that later gets a second run would no longer name this one.
        self._handle.path = info.path
        # "fds", "ledsa" or "sdf".
        self.kind: str = info.kind
        self.name: str = info.name
        self.path: str = info.path
        # Facts of the format. For FDS these include `chid`, `title`, `version`, `end_time` and `surfaces`.
        self.details: Record = info.details
        self.datasets: Datasets[Dataset] = Datasets(self._handle, "datasets", map(self._dataset, info.datasets))
        self.tables = Tables(self._handle, "tables", self._of(Table))
        self.fields: Datasets[Field] = Datasets(self._handle, "fields", self._of(Field))
        self.points: Datasets[Points] = Datasets(self._handle, "points", self._of(Points))
        self.surfaces: Datasets[Surface] = Datasets(self._handle, "surfaces", self._of(Surface))
        self.devices = Tables(self._handle, "devices", self._of(Table, "device"))
        self.hrr = Tables(self._handle, "hrr", self._of(Table, "hrr"))
        self.slices: Datasets[Field] = Datasets(self._handle, "slices", self._of(Field, "slice"))
        self.boundaries: Datasets[Field] = Datasets(self._handle, "boundaries", self._of(Field, "boundary"))

    @property
    def particles(self) -> Datasets[Points]:
        """Another name for `points`."""
        return self.points

    @functools.cached_property
    def meshes(self) -> Collection[Mesh]:
        return Meshes(self._handle, "meshes", (Mesh(self._handle, info) for info in self._handle.ask("meshes").value))

    @functools.cached_property
    def obstructions(self) -> Obstructions:
        infos = self._handle.ask("obstructions").value
        return Obstructions(self._handle, "obstructions", (Obstruction(self._handle, info) for info in infos))

    @functools.cached_property
    def vents(self) -> list[Record]:
        return self._list("vents")

    @functools.cached_property
    def bodies(self) -> list[Record]:
        """The triangles of FDS's GEOM: each body's `name`, `vertices`, `triangles` and `colours`."""
        widths = {"vertices": 3, "triangles": 3, "colours": 4}
        bodies = self._list("bodies")
        return [Record(body, **{key: body[key].reshape(-1, width) for key, width in widths.items()}) for body in bodies]

    @functools.cached_property
    def markers(self) -> list[Record]:
        """Where devices, cameras and LEDs are, also those that have no data."""
        return self._list("markers")

    @functools.cached_property
    def events(self) -> list[Record]:
        """When devices, controls, obstructions and vents changed their state."""
        return self._list("events")

    def measure(self, id: str) -> Any:
        """A measurement as a dataset, by an ID such as "layer.height@at=1,2,0.5"."""
        return self._dataset(self._handle.ask("describe", dataset={"id": id, "steps": []}).value, id)

    def progress(self) -> Record | None:
        """Of an FDS run: its `state` ("running", "finished" or "stopped"), its `time` and its `end_time`."""
        progress: Record | None = self._handle.ask("progress").value
        return progress

    def warnings(self) -> list[str]:
        """All that was found to be left out or doubtful so far. Reading can add to it."""
        return list(self._handle.ask("warnings").value)

    def close(self) -> None:
        """Frees the memory that the run takes. A later call, also from a lazy array, opens it again."""
        self._handle.close()

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getitem__(self, name: str) -> Any:
        """The shape of the dataset depends on the name. `fields`, `tables` and the others give exact types."""
        return self.datasets[name]

    def __contains__(self, name: object) -> bool:
        return name in self.datasets

    def __iter__(self) -> Iterator[Dataset]:
        return iter(self.datasets)

    def __fspath__(self) -> str:
        return self.path

    def _ipython_key_completions_(self) -> list[str]:
        return self.datasets._ipython_key_completions_()

    def _dataset(self, info: Record, root: str | None = None) -> Dataset:
        return _CLASSES[info["shape"]](self._handle, info, root=root)

    def _of(self, shape: type[Shaped], kind: str | None = None) -> list[Shaped]:
        return [each for each in self.datasets if isinstance(each, shape) and kind in (None, each.kind)]

    def _list(self, what: str) -> list[Record]:
        return list(self._handle.ask("list", {"what": what}).value)

    def __repr__(self) -> str:
        ids = collections.defaultdict(list)
        for dataset in self.datasets:
            ids[dataset.kind].append(dataset.id)
        rows = [[kind, str(len(some)), ", ".join(some[:2]) + ", …" * (len(some) > 2)] for kind, some in ids.items()]
        heading = f"<Run {self.name}: {_KIND_WORDS.get(self.kind, self.kind)} with {len(self.datasets)} datasets>"
        return with_caveats(f"{heading}\n{table_text(rows)}".rstrip(), self._caveats)

    def _repr_html_(self) -> str:
        return f"{html('pre', repr(self))}<details><summary>Datasets</summary>{self.datasets._repr_html_()}</details>"
