from __future__ import annotations

import copy
import functools
from typing import TYPE_CHECKING, Any, Callable, Iterable, Iterator, Literal, Protocol, Sequence, TypeVar, overload

from ._arguments import Place, choice_of, point_of
from ._connection import RunHandle
from ._datasets import Dataset, Table, join_tables
from ._display import MOST_ROWS, html, table_html, table_text
from ._errors import InputError, NotFoundError

if TYPE_CHECKING:
    import pandas


class Named(Protocol):
    id: str
    name: str


Member = TypeVar("Member", bound=Named)
AnyDataset = TypeVar("AnyDataset", bound=Dataset)
Self = TypeVar("Self", bound="Collection[Any]")


class Collection(Sequence[Member]):
    """A list whose members can also be looked up by ID, by name and by place."""

    def __init__(self, run: RunHandle, collection: str, members: Iterable[Member], is_whole: bool = True) -> None:
        self._run = run
        self._collection = collection
        self._members = list(members)
        self._is_whole = is_whole

    @overload
    def __getitem__(self, key: int | str) -> Member:
        ...

    @overload
    def __getitem__(self: Self, key: slice) -> Self:
        ...

    def __getitem__(self, key: int | str | slice) -> Any:
        """By position, by ID, or by a name, label or title that only one member has."""
        if isinstance(key, slice):
            return self._only(self._members[key])
        if not isinstance(key, str):
            return self._members[key]
        if key in self._by_id:
            return self._by_id[key]
        try:
            return self._look_up("get", name=key)
        except InputError as error:
            if error.file:
                raise
            raise NotFoundError(str(error)) from None

    def nearest(self, x: Place = None, y: float | None = None, z: float | None = None) -> Member:
        """The member that is nearest to a point, and of two as near the flatter. Leave out what does not matter."""
        return self._look_up("nearest", point=point_of(x, y, z))

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> Iterator[Member]:
        return iter(self._members)

    def __contains__(self, member: object) -> bool:
        """A name is in it if it can be looked up."""
        if not isinstance(member, str):
            return member in self._members
        try:
            self[member]
        except NotFoundError:
            return False
        return True

    @functools.cached_property
    def _by_id(self) -> dict[str, Member]:
        return {member.id: member for member in self._members}

    def _look_up(self, method: str, **options: Any) -> Member:
        among = None if self._is_whole else list(self._by_id)
        found = self._run.ask(method, {"collection": self._collection, "among": among, **options}).value
        if found not in self._by_id:
            raise NotFoundError(f'"{found}" was written after the run was opened. Open the run again.')
        return self._by_id[found]

    def _only(self: Self, members: Iterable[Any]) -> Self:
        some = copy.copy(self)
        some.__dict__.pop("_by_id", None)
        some._members = list(members)
        some._is_whole = False
        return some

    def _ipython_key_completions_(self) -> list[str]:
        return list(dict.fromkeys([*self._by_id, *(member.name for member in self._members)]))

    def _cells(self, member: Member) -> dict[str, str]:
        return {"ID": member.id, "Name": member.name}

    def _rows(self) -> list[list[str]]:
        cells = [self._cells(member) for member in self._members[:MOST_ROWS]]
        return [list(cells[0]), *(list(row.values()) for row in cells)]

    def _heading(self) -> str:
        return f"<{self._collection.capitalize()}: {len(self)}>"

    def __repr__(self) -> str:
        return f"{self._heading()}\n{table_text(self._rows(), len(self) - MOST_ROWS)}" if self else self._heading()

    def _repr_html_(self) -> str:
        return table_html(self._rows(), len(self) - MOST_ROWS) if self else html("p", self._heading())


class Datasets(Collection[AnyDataset]):
    """Datasets of one run."""

    @property
    def quantities(self) -> list[str]:
        """The quantities that occur, each once."""
        return list(dict.fromkeys(member.quantity for member in self))

    def filter(
        self: Self, test: Callable[[Any], object] | None = None, *, quantity: str | None = None,
        kind: str | None = None, orientation: Literal["x", "y", "z", "3d"] | None = None,
    ) -> Self:
        """Those that meet every given condition.

        `quantity` is a whole name in any letter case, and `orientation` the axis across a plane or "3d". `test` is a
        function of your own.
        """
        if test is not None and not callable(test):
            raise TypeError(f"Say what {test!r} is, as in filter(quantity={test!r}).")
        choice_of("orientation", orientation, "x", "y", "z", "3d")
        conditions = {"quantity": quantity, "kind": kind, "orientation": orientation}
        fitting = set(self._run.ask("filter", conditions).value)
        return self._only(member for member in self if member.id in fitting and (test is None or test(member)))

    def _cells(self, member: AnyDataset) -> dict[str, str]:
        return {"ID": member.id, "Title": member.title, "Unit": member.unit}


class Tables(Datasets[Table]):
    """Tables of one run, such as its devices."""

    def to_pandas(self, *, raw: bool = False) -> pandas.DataFrame:
        """All their columns in one frame that is indexed by time. `attrs` has their `units` and any `caveats`.

        Columns that share a name go by their IDs. A column is NaN at the times that only other tables have.
        """
        return join_tables(self._run, self._members, raw)
