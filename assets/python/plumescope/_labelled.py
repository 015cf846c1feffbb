"""Puts names, units and caveats on pandas and xarray objects."""
from __future__ import annotations

import collections
from typing import TYPE_CHECKING, Any, Iterable, Sequence

from ._arguments import Array
from ._errors import require

if TYPE_CHECKING:
    import pandas


def attributes(name: str, unit: str, caveats: Iterable[str] = ()) -> dict[str, Any]:
    """xarray labels its plots with the first two. The caveats are one text, since netCDF stores no lists of them."""
    entries = {"long_name": name, "units": unit, "caveats": "\n".join(caveats)}
    return {key: text for key, text in entries.items() if text}


def time_coordinate(times: Array | float) -> tuple[Any, ...]:
    return ("time" if hasattr(times, "__len__") else ()), times, attributes("Time", "s")


def distinct(names: Sequence[str], substitutes: Sequence[str]) -> list[str]:
    """A name that occurs twice gives way to its substitute, since one column would hide the other."""
    counts = collections.Counter(names)
    return [name if counts[name] == 1 else substitute for name, substitute in zip(names, substitutes)]


def numbered(names: Sequence[str]) -> list[str]:
    return distinct(names, [f"{name} ({number})" for number, name in enumerate(names, 1)])


def data_frame(
    columns: Sequence[tuple[str, str, Any]], caveats: Iterable[str], index: tuple[str, str, Array] | None = None,
) -> pandas.DataFrame:
    """Each column, and the index, is its name, its unit and its values."""
    pd = require("pandas")
    names = numbered([name for name, _, _ in columns])
    frame = pd.DataFrame(
        {name: values for name, (_, _, values) in zip(names, columns)},
        index=None if index is None else pd.Index(index[2], name=index[0]),
    )
    units = {name: unit for name, (_, unit, _) in zip(names, columns)}
    frame.attrs = {"units": {**({index[0]: index[1]} if index else {}), **units}, **attributes("", "", caveats)}
    return frame
