"""FDS simulations, LEDSA smoke experiments and EPOCH SDF dumps in NumPy, pandas and xarray.

    with plumescope.open_run("smoky_room") as run:
        run.devices.to_pandas()
        run["slice.temperature.z2"].to_xarray().sel(time=60, method="nearest").plot()

This package reads no file and computes nothing itself. It starts one Plumescope process and asks that, so its numbers
are those of the app and the command line.
"""
from ._collections import Collection, Datasets, Tables
from ._connection import Progress, shutdown
from ._datasets import Dataset, Points, Surface, Table
from ._errors import InputError, InternalError, NotFoundError, PlumescopeError, PlumescopeWarning, ProcessError
from ._field import Field
from ._functions import call, check_ledsa, init_ledsa, run_batch, run_ledsa, write_chapter, write_report
from ._places import Mesh, Obstruction, Obstructions
from ._record import Record
from ._results import Extremes, Frame, PointsFrame, Profile, Series, Statistics, SurfaceFrame
from ._run import Run, open_run
from ._sdf import SdfFile, open_sdf
from ._studies import Figure, StudyResult, compare, run_study, studies
from ._version import __version__

__all__ = [
    "Collection", "Dataset", "Datasets", "Extremes", "Field", "Figure", "Frame", "InputError", "InternalError", "Mesh",
    "NotFoundError", "Obstruction", "Obstructions", "PlumescopeError", "PlumescopeWarning", "Points", "PointsFrame",
    "ProcessError", "Profile", "Progress", "Record", "Run", "SdfFile", "Series", "Statistics", "StudyResult", "Surface",
    "SurfaceFrame", "Table", "Tables", "__version__", "call", "check_ledsa", "compare", "init_ledsa", "open_run",
    "open_sdf", "run_batch", "run_ledsa", "run_study", "shutdown", "studies", "write_chapter", "write_report",
]
