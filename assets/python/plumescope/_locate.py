"""Finds the command that starts Plumescope."""
from __future__ import annotations

import functools
import json
import os
import shlex
import sys
from pathlib import Path
from typing import Iterable, Iterator

from ._errors import ProcessError

_IS_WINDOWS = sys.platform == "win32"


def _program_in(folders: Iterable[str | Path], name: str) -> str | None:
    """Unlike `shutil.which` on Windows, this takes neither a shell script nor a file of the working folder."""
    names = [name + ending for ending in (".exe", ".cmd", ".bat")] if _IS_WINDOWS else [name]
    paths = (os.path.join(folder, each) for folder in folders if folder for each in names)
    return next((os.path.abspath(path) for path in paths if os.path.isfile(path) and os.access(path, os.X_OK)), None)


def _on_path(name: str) -> str | None:
    return _program_in((folder.strip('"') for folder in os.get_exec_path()), name)


def split_command(text: str, is_windows: bool = _IS_WINDOWS) -> list[str]:
    """Quotes hold words together. On Windows a backslash is part of a path."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split = True
    lexer.commenters = ""
    if is_windows:
        lexer.escape = ""
        lexer.quotes = '"'
    return list(lexer)


@functools.lru_cache(maxsize=None)
def _given_command(text: str) -> tuple[str, ...]:
    """It is remembered with absolute paths, so that it still works after a change of the working folder."""
    try:
        words = [text] if os.path.isfile(text) else split_command(text)
    except ValueError as error:
        raise ProcessError(f"PLUMESCOPE holds {text!r}, which is not a command: {error}.") from None
    words = [os.path.abspath(word) if os.path.dirname(word) and os.path.isfile(word) else word for word in words]
    if words[0].endswith(".js"):
        words.insert(0, "node")
    return (_on_path(words[0]) or words[0], *words[1:])


def _own_folders() -> Iterator[Path]:
    """The folder that this package lies in, and the one that pip installed it from."""
    here = Path(__file__).resolve().parent.parent
    yield here
    for record in here.glob("plumescope-*.dist-info/direct_url.json"):
        from urllib.request import url2pathname

        url = json.loads(record.read_text("utf-8")).get("url", "")
        if url.startswith("file:"):
            # Three slashes begin a local path, and two a network share.
            yield Path(url2pathname(url[len("file://"):] if url.startswith("file:///") else url[len("file:"):]))


def _command_beside(folder: Path) -> list[str] | None:
    """The command of the Plumescope that has `folder` as its assets/python."""
    root = folder.parent.parent
    script = root / "bin" / "plumescope.js"
    if not script.is_file():
        return None
    launcher = _program_in([root.parent / "bin"], "plumescope") if root.name == "app" else None
    node = _on_path("node")
    return [launcher] if launcher else [node, str(script)] if node else None


def _app_folders() -> list[str]:
    if _IS_WINDOWS:
        roots = [os.environ.get(name) for name in ("ProgramW6432", "ProgramFiles")]
        roots.append(os.path.expandvars(r"%LOCALAPPDATA%\Programs"))
        return [os.path.join(root, "Plumescope", "resources", "bin") for root in roots if root]
    if sys.platform == "darwin":
        roots = ["/Applications", os.path.expanduser("~/Applications")]
        return [f"{root}/Plumescope.app/Contents/Resources/bin" for root in roots]
    return ["/opt/Plumescope/resources/bin"]


def find_command() -> list[str]:
    given = os.environ.get("PLUMESCOPE", "").strip()
    if given:
        return list(_given_command(given))
    on_path = _on_path("plumescope")
    if on_path:
        return [on_path]
    for folder in _own_folders():
        command = _command_beside(folder)
        if command:
            return command
    installed = _program_in(_app_folders(), "plumescope")
    if installed:
        return [installed]
    raise ProcessError(
        "Plumescope was not found on PATH or as an installed app. Install it, or set the environment variable "
        "PLUMESCOPE to the command that starts it."
    )
