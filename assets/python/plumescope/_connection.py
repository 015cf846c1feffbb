"""The one connection to Plumescope, which all runs and threads share.

A request names its run by path and its dataset by how it was made, so any process can answer it. That is what makes
Ctrl-C safe: it ends the process, and the next request starts another.
"""
from __future__ import annotations

import atexit
import collections
import os
import threading
import weakref
from typing import Any, Callable, Mapping, NamedTuple, Optional

from . import _wire
from ._errors import InputError, InternalError, PlumescopeError, warn
from ._locate import find_command
from ._process import Process
from ._record import Record


class Progress(NamedTuple):
    """How far long work has come. An `on_progress` function gets this about five times a second."""

    done: float
    total: float
    label: str


OnProgress = Optional[Callable[[Progress], object]]


class Answer(NamedTuple):
    value: Any
    caveats: list[str]


class _Connection:
    def __init__(self) -> None:
        self._lock = threading.RLock()
        # The process while it waits for a request, and the one that was last used, be it waiting or at work.
        self._idle: Process | None = None
        self._latest: Process | None = None
        self._is_busy = False
        # The garbage collector adds to this at any moment, so it must need no lock.
        self.closed_runs: collections.deque[str] = collections.deque()

    def start_ahead(self) -> None:
        with self._lock:
            if not self._latest:
                self._idle = self._latest = Process(find_command())

    def exchange(self, request: Mapping[str, Any], on_progress: OnProgress) -> Record:
        with self._lock:
            if self._is_busy:
                raise PlumescopeError("Plumescope cannot be asked from within an on_progress function.")
            closed = [self.closed_runs.popleft() for _ in range(len(self.closed_runs))]
            message = _wire.encode({**request, "folder": _working_folder(), "closed": closed})
            # Only a process that has given its whole answer is put back, wherever an interrupt strikes.
            process, self._idle = self._idle, None
            try:
                self._is_busy = True
                if process and not process.is_running:
                    process.kill()
                    process = None
                process = self._latest = process or Process(find_command())
                process.send(message)
                reply = process.receive()
                while progress := reply.get("progress"):
                    if on_progress:
                        on_progress(Progress(progress.done, progress.total, progress.get("label", "")))
                    reply = process.receive()
                self._idle = process
                return reply
            except BaseException:
                if process:
                    process.kill()
                raise
            finally:
                self._is_busy = False

    def close_run(self, key: str) -> None:
        with self._lock:
            self.closed_runs.append(key)
            if self._idle and self._idle.is_running:
                self.exchange({"method": "close"}, None)

    def close(self) -> None:
        with self._lock:
            process, self._idle = self._idle, None
            if process:
                process.close()

    def end_at_exit(self) -> None:
        # This takes no lock, since a daemon thread holds that for as long as its work takes.
        if self._idle and os.name == "nt":
            # Only there is it slower to end the process than to let it end by itself.
            self._idle.close()
        elif self._latest:
            self._latest.kill()

    def leave_to_parent(self) -> None:
        if self._latest:
            self._latest.abandon()
        self._lock = threading.RLock()
        self._idle = self._latest = None
        self._is_busy = False


def _working_folder() -> str | None:
    try:
        return os.getcwd()
    except OSError:
        return None


_connection = _Connection()
atexit.register(_connection.end_at_exit)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_connection.leave_to_parent)


def start_ahead() -> None:
    """Starts the first process without waiting for it."""
    _connection.start_ahead()


def shutdown() -> None:
    """Ends the Plumescope process and frees its memory. The next call starts another. Python's exit ends it too."""
    _connection.close()


def ask(method: str, options: Mapping[str, Any] = {}, on_progress: OnProgress = None, **subject: Any) -> Answer:
    """Options that are None are left out. Failures are raised, and caveats are issued as warnings."""
    given = {name: value for name, value in options.items() if value is not None}
    reply = _connection.exchange({"method": method, "options": given, **subject}, on_progress)
    failure = reply.get("failure")
    if failure and failure.kind == "input":
        raise InputError(failure.message, failure.get("file"), failure.get("setting"))
    if failure:
        details = reply.get("stack", failure.message)
        raise InternalError(f"Plumescope failed in a way that it should not. Please report this:\n{details}")
    warn(reply.caveats)
    return Answer(reply.get("value"), reply.caveats)


class RunHandle:
    """A snapshot of a run in the process. It is dropped there when the last object that needs it is."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._key = os.urandom(8).hex()
        weakref.finalize(self, _connection.closed_runs.append, self._key)

    def ask(
        self, method: str, options: Mapping[str, Any] = {}, on_progress: OnProgress = None, **subject: Any,
    ) -> Answer:
        return ask(method, options, on_progress, run={"key": self._key, "path": self.path}, **subject)

    def close(self) -> None:
        _connection.close_run(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return RunHandle, (self.path,)

    def __deepcopy__(self, memo: object) -> RunHandle:
        return self
