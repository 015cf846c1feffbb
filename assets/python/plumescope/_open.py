from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import PathLike, path_of
from ._connection import start_ahead

if TYPE_CHECKING:
    from ._run import Run


def open_run(path: PathLike) -> Run:
    """Opens an FDS simulation, a LEDSA experiment or a series of SDF dumps. Only headers are read.

    `path` is a .smv or .sdf file, or a folder or zip that holds one run. Open a run again to see what FDS has written
    since.
    """
    path = path_of(path)
    # The classes of a run are imported while the process starts.
    start_ahead()
    from ._run import Run

    return Run(path)
