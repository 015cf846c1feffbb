from __future__ import annotations

import math

from ._arguments import PathLike, path_of
from ._connection import ask
from ._display import MOST_ROWS, table_text, with_caveats
from ._errors import warn
from ._record import Record


class SdfFile:
    """One SDF dump block by block: all that the file holds, in the types that it has. `open_sdf` makes it."""

    def __init__(self, path: PathLike) -> None:
        self.path = path_of(path)
        found = ask("sdf", {"path": self.path}).value
        self.header: Record = found.header
        self.run_info: Record | None = found.run_info
        # The `id`, `name`, `kind` and `details` of each, in the order of the file.
        self.blocks: list[Record] = found.blocks
        self.warnings: list[str] = found.warnings
        warn(self.warnings)

    def read(self, block: str, *, raw: bool = False) -> Record:
        """The block with this ID, or the only one with this name. Multipliers are applied unless `raw` is set.

        By its kind it has `values` in the shape of its dimensions with their `unit` and `grid`, or a single `value`.
        """
        content: Record = ask("sdf", {"path": self.path, "block": block, "raw": raw}).value
        dims = content.details.get("dims")
        if "values" in content and dims and math.prod(dims) == content["values"].size:
            content["values"] = content["values"].reshape(dims, order="F")
        return content

    def __getitem__(self, block: str) -> Record:
        return self.read(block)

    def _ipython_key_completions_(self) -> list[str]:
        return [block.id for block in self.blocks]

    def __repr__(self) -> str:
        rows = [[block.id, block.kind, block.name] for block in self.blocks[:MOST_ROWS]]
        return with_caveats(f"<SdfFile {self.path}>\n{table_text(rows, len(self.blocks) - MOST_ROWS)}", self.warnings)


def open_sdf(path: PathLike) -> SdfFile:
    """Reads the headers of one .sdf file. For a series of dumps as arrays over time, use `open_run`."""
    return SdfFile(path)
