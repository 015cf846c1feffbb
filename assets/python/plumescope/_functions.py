"""The library's functions that work on folders: LEDSA's pipeline, batches and reports."""
from __future__ import annotations

from typing import Any, Literal, Mapping, Sequence

from ._arguments import PathLike, choice_of, options_of, path_of
from ._connection import OnProgress, ask
from ._errors import warn
from ._record import Record, camel_case
from ._wire import PROGRESS_CALLBACK


def call(function: str, /, *arguments: Any, on_progress: OnProgress = None) -> Any:
    """Calls a function of Plumescope's library that takes and gives plain data, as in `call("listPresets")`.

    The arguments go as they are, so their keys are spelled as in the library. The result's `warnings` are issued.
    """
    result = ask("library", {"name": camel_case(function), "args": arguments}, on_progress).value
    if isinstance(result, Record):
        warn(each if isinstance(each, str) else each.message for each in result.get("warnings", []))
    return result


def _work(function: str, paths: Sequence[PathLike], on_progress: OnProgress, **keywords: Any) -> Any:
    options = {**options_of(keywords), "onProgress": PROGRESS_CALLBACK}
    return call(function, *map(path_of, paths), options, on_progress=on_progress)


def _path_or_content(given: PathLike | Mapping[str, Any] | None) -> str | Mapping[str, Any] | None:
    return given if given is None or isinstance(given, Mapping) else path_of(given)


def _with_findings_issued(report: Record) -> Record:
    said = {warning.message for warning in report.warnings}
    serious = (each for each in report.findings if each.severity in ("error", "warning"))
    warn(text for text in (f"{each.message} {each.get('remedy', '')}".rstrip() for each in serious) if text not in said)
    return report


def init_ledsa(
    folder: PathLike, *, photos: PathLike | None = None, on_progress: OnProgress = None, **settings: Any,
) -> Record:
    """Writes LEDSA's configuration files from what the photos tell. The settings are keys of those files."""
    return Record(_work("initLedsa", [folder], on_progress, photos=photos and path_of(photos), settings=settings))


def run_ledsa(
    folder: PathLike, *, threads: int | None = None, on_progress: OnProgress = None, **settings: Any,
) -> Record:
    """Runs every step of an experiment whose output is missing or stale. Open it afterwards to read the results.

    The settings are keys of the configuration files, such as `solver="linear"`. They hold for this call only.
    """
    return _with_findings_issued(_work("runLedsa", [folder], on_progress, threads=threads, overrides=settings))


def check_ledsa(
    folder: PathLike, *, threads: int | None = None, on_progress: OnProgress = None, **settings: Any,
) -> Record:
    """Runs the quality checks of an experiment, and gives their `findings`."""
    return _with_findings_issued(_work("checkLedsa", [folder], on_progress, threads=threads, overrides=settings))


def run_batch(
    folder: PathLike, *, recipe: PathLike | Mapping[str, Any] | None = None, results: PathLike | None = None,
    threads: int | None = None, on_progress: OnProgress = None,
) -> Record:
    """Analyses every run below a folder that is not up to date. A run that fails is listed, and stops no other."""
    options = {"recipe": _path_or_content(recipe), "results": results and path_of(results), "threads": threads}
    outcome: Record = _work("runBatch", [folder], on_progress, **options)
    if outcome.failed:
        warn([f"{len(outcome.failed)} of the runs below {path_of(folder)} failed. The result's `failed` says why."])
    return outcome


def write_report(
    path: PathLike, out: PathLike, *, datasets: Sequence[str] | None = None, against: PathLike | None = None,
    on_progress: OnProgress = None,
) -> str:
    """Writes one self-contained HTML page for a run, a folder of runs, or a run `against` another. Gives its path."""
    return str(_work("writeReport", [path, out], on_progress, datasets=datasets, against=against and path_of(against)))


def write_chapter(
    path: PathLike, out: PathLike, *, study: PathLike | Mapping[str, Any] | None = None,
    paper: Literal["A4", "Letter"] | None = None, on_progress: OnProgress = None,
) -> Record:
    """Writes the results chapter of a run or a folder of scenarios as .docx or .html, or its tables as .xlsx."""
    options = {"study": _path_or_content(study), "paper": choice_of("paper", paper, "A4", "Letter")}
    return Record(_work("writeChapter", [path, out], on_progress, **options))
