"""One `plumescope pipe` process, from its start to its end."""
from __future__ import annotations

import contextlib
import io
import os
import signal
import subprocess
import sys
import time
from typing import cast

from . import _wire
from ._errors import ProcessError
from ._record import Record
from ._version import __version__

_EXIT_WAIT_SECONDS = 2
_SIGNAL_WAIT_SECONDS = 0.5
_POLL_SECONDS = 0.0003
_MOST_LOG_BYTES = 4000


def _open_log() -> io.FileIO:
    """For the process's stderr. A pipe that nobody reads would fill up, and a notebook does not show its own."""
    # This needs no writable folder, and spares the slow import below.
    if sys.platform == "linux" and hasattr(os, "memfd_create"):
        with contextlib.suppress(OSError):
            return io.FileIO(os.memfd_create("plumescope-stderr"), "r+")
    import tempfile

    return cast(io.FileIO, tempfile.TemporaryFile(buffering=0))


class Process:
    def __init__(self, command: list[str]) -> None:
        self._command = subprocess.list2cmdline(command)
        self._log = _open_log()
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        try:
            # In a group of its own, it does not get the Ctrl-C that is meant for other Python code.
            self._child = subprocess.Popen(
                [*command, "pipe"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log, bufsize=0,
                start_new_session=True, creationflags=flags,
            )
        except OSError as error:
            self._log.close()
            raise ProcessError(f"Plumescope could not be started as {self._command}: {error.strerror}.") from None
        self._input = cast(io.FileIO, self._child.stdin)
        self._output = cast(io.FileIO, self._child.stdout)
        self._has_greeted = False

    @property
    def is_running(self) -> bool:
        return self._child.poll() is None

    def send(self, message: bytes) -> None:
        if not self._has_greeted:
            self._read_greeting()
        rest = memoryview(message)
        try:
            while len(rest) > 0:
                rest = rest[self._input.write(rest):]
        except (BrokenPipeError, ConnectionError):
            raise self._ended("ended unexpectedly") from None
        except OSError:
            # Windows reports a closed pipe as an invalid argument.
            if self.is_running:
                raise
            raise self._ended("ended unexpectedly") from None

    def receive(self) -> Record:
        try:
            return _wire.receive(self._output)
        except EOFError:
            raise self._ended("ended while it worked. The next call starts it again") from None

    def _read_greeting(self) -> None:
        line = next((line for line in iter(self._output.readline, b"") if line.startswith(_wire.GREETING)), None)
        if line is None:
            raise self._ended("did not start, or is too old for this package")
        _, protocol, version = line.decode().split()
        if int(protocol) != _wire.PROTOCOL:
            raise ProcessError(
                f"This package (version {__version__}) does not fit Plumescope {version} ({self._command}). "
                'Install it again with pip, from the folder that "plumescope python-path" prints.'
            )
        self._has_greeted = True

    def _ended(self, what: str) -> ProcessError:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._child.wait(_EXIT_WAIT_SECONDS)
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - _MOST_LOG_BYTES))
        said = self._log.read().decode(errors="replace").strip()
        status = self._child.returncode
        return ProcessError(f"Plumescope ({self._command}, exit status {status}) {what}.\n{said}".strip())

    def close(self) -> None:
        """Lets an idle process end by itself."""
        self._input.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._child.wait(_EXIT_WAIT_SECONDS)
        self.kill()

    def kill(self) -> None:
        """Ends it at once, together with any launcher between us and it."""
        if self.is_running:
            if sys.platform == "win32":
                taskkill = os.path.expandvars(r"%SystemRoot%\System32\taskkill.exe")
                with contextlib.suppress(OSError):
                    subprocess.run(
                        [taskkill, "/T", "/F", "/PID", str(self._child.pid)],
                        capture_output=True, creationflags=subprocess.CREATE_NO_WINDOW,
                    )
            else:
                # The gentler signal lets a launcher collect its own child, which would otherwise be left to the system.
                with contextlib.suppress(OSError):
                    os.killpg(self._child.pid, signal.SIGTERM)
                    if not self._ends_within(_SIGNAL_WAIT_SECONDS):
                        os.killpg(self._child.pid, signal.SIGKILL)
            self._child.kill()
            self._child.wait()
        self.abandon()

    def _ends_within(self, seconds: float) -> bool:
        """`Popen.wait` doubles its pauses, and so would hold up Python's exit for up to twice as long."""
        deadline = time.monotonic() + seconds
        while self.is_running and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
        return not self.is_running

    def abandon(self) -> None:
        """Lets go of it without ending it, as a forked copy of its owner must."""
        for stream in (self._input, self._output, self._log):
            stream.close()
        if self._child.returncode is None:
            self._child.returncode = 0
