"""Studies. None is named here: Plumescope's registry says which there are, and what each takes."""
from __future__ import annotations

import keyword
from typing import TYPE_CHECKING, Any, Callable, Generic, Iterable, Iterator, Literal, Mapping, TypeVar

from ._arguments import PathLike, choice_of, options_of, path_of
from ._connection import OnProgress, ask
from ._display import MOST_ROWS, html, number_text, table_html, table_text, with_caveats
from ._errors import NotFoundError, warn
from ._labelled import data_frame
from ._record import Record, camel_case, snake_case

if TYPE_CHECKING:
    import pandas

Made = TypeVar("Made")


class Figure:
    """A figure as the app draws it. A notebook shows it, and `svg` is its text."""

    def __init__(self, name: str, svg: str) -> None:
        self.name = name
        self.svg = svg

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Figure {self.name}>"


class _MadeOnDemand(Mapping[str, Made], Generic[Made]):
    def __init__(self, noun: str, names: list[str], make: Callable[[str], Made]) -> None:
        self._noun = noun
        self._names = names
        self._make = make

    def __getitem__(self, name: str) -> Made:
        if name not in self._names:
            names = ", ".join(self._names) or "none"
            raise NotFoundError(f"This result has no {self._noun} {name!r}. It has: {names}.")
        return self._make(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def _ipython_key_completions_(self) -> list[str]:
        return self._names

    def __repr__(self) -> str:
        return f"<{self._noun.capitalize()}s: {', '.join(self._names) or 'none'}>"


class StudyResult:
    """The result of a study. The entries of `data`, which is all of it, are also attributes, as in `result.rows`."""

    def __init__(self, answer: Record) -> None:
        self.data: Record = answer.result
        self.title: str = answer.title
        # What was found, in sentences.
        self.summary: list[str] = answer.summary
        # What a reader must know before trusting the numbers.
        self.warnings: list[str] = list(dict.fromkeys([*self.data.warnings, *answer.warnings]))
        self._tables: list[Record] = answer.tables
        self._figures: list[str] = answer.figures
        self._kept: bytes = answer.kept.tobytes()
        warn(self.warnings)

    @property
    def tables(self) -> Mapping[str, pandas.DataFrame]:
        """Its tables by name. The `attrs` of each have the `units` of its columns, and the study's `caveats`."""
        return _MadeOnDemand("table", [table.name for table in self._tables], self._table)

    @property
    def figures(self) -> Mapping[str, Figure]:
        return _MadeOnDemand("figure", self._figures, lambda name: Figure(name, self._ask("studyFigure", name=name)))

    def save(self, folder: PathLike, *, format: Literal["png", "svg"] = "png") -> list[str]:
        """Writes the summary, the tables as CSV and the figures to a folder, and gives their paths."""
        return list(self._ask("saveStudy", folder=path_of(folder), format=choice_of("format", format, "png", "svg")))

    def write_report(self, out: PathLike) -> None:
        """Writes one self-contained HTML page."""
        self._ask("studyReport", out=path_of(out))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "data":
            raise AttributeError(name)
        return getattr(self.data, name)

    def __getitem__(self, key: str) -> Any:
        return self.data[key]

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *map(snake_case, self.data)]

    def _ask(self, method: str, **options: Any) -> Any:
        return ask(method, {**options, "kept": self._kept}).value

    def _table(self, name: str) -> pandas.DataFrame:
        columns = self._ask("studyTable", name=name)
        count = max((len(column["values"]) for column in columns), default=0)

        def filled(values: Any) -> Any:
            return values if len(values) == count else [*values, *[None] * (count - len(values))]

        named = [(each.name, each.get("unit", ""), filled(each["values"])) for each in columns]
        return data_frame(named, self.warnings)

    def _brief_tables(self) -> Iterator[tuple[str, list[list[str]], int]]:
        for table in self._tables:
            columns = table.get("columns")
            if columns and len(columns[0]["values"]) > 0:
                headings = [f"{each.name} ({each.unit})" if each.get("unit") else each.name for each in columns]
                cells = [[number_text(value) for value in each["values"][:MOST_ROWS]] for each in columns]
                rows = [list(row) for row in zip(*cells)]
                yield table.title, [headings, *rows], len(columns[0]["values"]) - MOST_ROWS

    def __repr__(self) -> str:
        head = with_caveats("\n".join([f"<StudyResult {self.title}>", *self.summary]), self.warnings)
        tables = [f"{title}\n{table_text(rows, left_out)}" for title, rows, left_out in self._brief_tables()]
        return "\n\n".join([head, *tables])

    def _repr_html_(self) -> str:
        sentences = [*self.summary, *(f"Warning: {warning}" for warning in self.warnings)]
        tables = [html("h5", title) + table_html(rows, left_out) for title, rows, left_out in self._brief_tables()]
        return "".join([html("h4", self.title), *(html("p", sentence) for sentence in sentences), *tables])


def run_study(id: str, /, *inputs: PathLike, on_progress: OnProgress = None, **settings: Any) -> StudyResult:
    """Runs a study by its ID, such as "tenability" or "compare.runs". `help(plumescope.studies.NAME)` tells of each.

    The inputs are runs or paths, in their order or by their names. A setting that is not valid is an `InputError`.
    """
    names = list(ask("studyHelp", {"id": id}).value.inputs)
    if len(inputs) > len(names):
        raise TypeError(f'The study "{id}" takes the inputs {", ".join(names)}. Give its settings by name.')
    given = options_of(settings)
    paths = dict(zip(names, inputs))
    paths.update({name: given.pop(name) for name in names[len(inputs):] if name in given})
    request = {"id": id, "inputs": {name: path_of(path) for name, path in paths.items()}, "settings": given}
    return StudyResult(ask("study", request, on_progress).value)


def compare(a: PathLike, b: PathLike, *, on_progress: OnProgress = None, **settings: Any) -> StudyResult:
    """Compares two runs, or any two of an FDS run, a measured table and a LEDSA experiment."""
    request = {"a": path_of(a), "b": path_of(b), "settings": options_of(settings)}
    return StudyResult(ask("compare", request, on_progress).value)


def _keyword_of(setting: str) -> str:
    name = snake_case(setting)
    return f"{name}_" if keyword.iskeyword(name) else name if camel_case(name) == setting else setting


def _function_of(id: str, name: str) -> Callable[..., StudyResult]:
    from inspect import Parameter, Signature

    def study(*inputs: PathLike, **settings: Any) -> StudyResult:
        return run_study(id, *inputs, **settings)

    found = ask("studyHelp", {"id": id}).value
    inputs = {_keyword_of(each): text for each, text in found.inputs.items()}
    settings = {_keyword_of(each.name): each for each in found.settings}
    meanings = {**inputs, **{each: setting.help for each, setting in settings.items()}}
    lines = [f"{each}: {text}" if text else each for each, text in meanings.items()]
    parameters = [
        *(Parameter(each, Parameter.POSITIONAL_OR_KEYWORD) for each in inputs),
        *(
            Parameter(each, Parameter.KEYWORD_ONLY, default=Parameter.empty if setting.required else None)
            for each, setting in settings.items()
        ),
        Parameter("on_progress", Parameter.KEYWORD_ONLY, default=None),
    ]
    study.__name__ = study.__qualname__ = name
    study.__doc__ = "\n".join([f"{found.summary}.", "", *lines])
    setattr(study, "__signature__", Signature(parameters, return_annotation=StudyResult))
    return study


class Studies:
    """Every study as a function, such as `studies.tenability(run, height=2)`. A dot in an ID is an underscore here."""

    def __iter__(self) -> Iterator[str]:
        """The IDs of the studies."""
        return iter(ask("studyIds").value)

    def __getattr__(self, name: str) -> Callable[..., StudyResult]:
        ids = {} if name.startswith("_") else self._ids()
        if name not in ids:
            raise AttributeError(f"There is no study {name!r}. There are: {', '.join(ids)}.")
        return _function_of(ids[name], name)

    def __dir__(self) -> Iterable[str]:
        return self._ids()

    def _ids(self) -> dict[str, str]:
        return {id.replace(".", "_").replace("-", "_"): id for id in self}

    def __repr__(self) -> str:
        return f"<Studies: {', '.join(self._ids())}>"


studies = Studies()
