"""FDS simulations, LEDSA smoke experiments and EPOCH SDF dumps in NumPy, pandas and xarray.

    with plumescope.open_run("smoky_room") as run:
        run.devices.to_pandas()
        run["slice.temperature.z2"].to_xarray().sel(time=60, method="nearest").plot()

This package reads no file and computes nothing itself. It starts one Plumescope process and asks that, so its numbers
are those of the app and the command line.
"""
import importlib as _importlib
import typing as _typing

from ._connection import Progress, shutdown
from ._errors import InputError, InternalError, NotFoundError, PlumescopeError, PlumescopeWarning, ProcessError
from ._functions import call, check_ledsa, init_ledsa, run_batch, run_ledsa, write_chapter, write_report
from ._open import open_run
from ._record import Record
from ._version import __version__

if _typing.TYPE_CHECKING:
    from ._collections import Collection, Datasets, Tables
    from ._datasets import Dataset, Points, Surface, Table
    from ._field import Field
    from ._places import Mesh, Obstruction, Obstructions
    from ._results import Extremes, Frame, PointsFrame, Profile, Series, Statistics, SurfaceFrame
    from ._run import Run
    from ._sdf import SdfFile, open_sdf
    from ._studies import Figure, StudyResult, compare, run_study, studies
else:
    # These are imported on first use, so that `open_run` can start the process before them.
    _LATER = ("_collections", "_datasets", "_field", "_places", "_results", "_run", "_sdf", "_studies")

    def __getattr__(name):
        if name in __all__:
            for module in _LATER:
                members = vars(_importlib.import_module(f".{module}", __name__))
                if name in members:
                    return globals().setdefault(name, members[name])
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})

__all__ = [
    "Collection", "Dataset", "Datasets", "Extremes", "Field", "Figure", "Frame", "InputError", "InternalError", "Mesh",
    "NotFoundError", "Obstruction", "Obstructions", "PlumescopeError", "PlumescopeWarning", "Points", "PointsFrame",
    "ProcessError", "Profile", "Progress", "Record", "Run", "SdfFile", "Series", "Statistics", "StudyResult", "Surface",
    "SurfaceFrame", "Table", "Tables", "__version__", "call", "check_ledsa", "compare", "init_ledsa", "open_run",
    "open_sdf", "run_batch", "run_ledsa", "run_study", "shutdown", "studies", "write_chapter", "write_report",
]
