"""Exceptions and warnings. Each names the package as its module, which is where users find it."""
from __future__ import annotations

import importlib
import sys
import warnings
from types import FrameType
from typing import Any, Iterable


class PlumescopeError(Exception):
    """The base of this package's exceptions."""

    __module__ = "plumescope"


class InputError(PlumescopeError, ValueError):
    """A fault in your files or in what you asked for. `file` and `setting` name its place, where that is known."""

    __module__ = "plumescope"

    def __init__(self, message: str, file: str | None = None, setting: str | None = None) -> None:
        super().__init__(message)
        self.file = file
        self.setting = setting


class NotFoundError(InputError, KeyError):
    """Nothing has this name, or several things have it."""

    __module__ = "plumescope"

    def __str__(self) -> str:
        # A KeyError would put the sentence in quotes.
        return str(self.args[0])


class ProcessError(PlumescopeError):
    """The Plumescope process could not be found or started, or it ended while it worked."""

    __module__ = "plumescope"


class InternalError(PlumescopeError):
    """A fault of Plumescope's own. Please report it."""

    __module__ = "plumescope"


class PlumescopeWarning(UserWarning):
    """Something was left out or is doubtful, or an answer comes from another time or place than you asked for."""

    __module__ = "plumescope"


def warn(messages: Iterable[str]) -> None:
    """Blames the user's line, also when a lazy array is read from deep inside xarray."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and str(frame.f_globals.get("__name__")).split(".")[0] in ("plumescope", "xarray", "numpy"):
        frame = frame.f_back
        level += 1
    for message in dict.fromkeys(messages):
        warnings.warn(message, PlumescopeWarning, stacklevel=level)


def require(name: str) -> Any:
    """Imports pandas or xarray when it is first needed. Each takes longer to import than most answers take."""
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        raise ModuleNotFoundError(f"This call needs {name}. Install it with: pip install {name}", name=name) from None
