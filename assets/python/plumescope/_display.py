"""Text and HTML for prompts and notebooks. Nothing here reads data."""
from __future__ import annotations

from typing import Any, Iterable, Mapping, Sequence

import numpy as np

MOST_ROWS = 60


def number_text(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, (float, np.floating)) else "" if value is None else str(value)


def point_text(point: Iterable[float]) -> str:
    return f"({', '.join(map(number_text, point))})"


def bounds_text(bounds: Mapping[str, Any], axes: Iterable[tuple[int, str]] = ((0, "x"), (1, "y"), (2, "z"))) -> str:
    """For example "x 0 to 4, y 1.2, z 0 to 3"."""
    def along(axis: int) -> str:
        return " to ".join(dict.fromkeys(number_text(bounds[end][axis]) for end in ("min", "max")))

    return ", ".join(f"{name} {along(axis)}" for axis, name in axes)


def values_text(values: np.ndarray[Any, Any], unit: str) -> str:
    """For example "21 × 13 values from 20 to 143.1 C"."""
    finite = values[np.isfinite(values)]
    reach = f"from {number_text(finite.min())} to {number_text(finite.max())} {unit}" if finite.size else "without data"
    return f"{' × '.join(map(str, values.shape)) or 1} values {reach}".rstrip()


def with_caveats(text: str, caveats: Iterable[str]) -> str:
    return "\n".join([text, *(f"  ! {caveat}" for caveat in caveats)])


def table_text(rows: Sequence[Sequence[str]], left_out: int = 0) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in rows]
    return "\n".join([*lines, *([f"  and {left_out} more"] if left_out > 0 else [])])


def html(tag: str, text: str) -> str:
    """Names from a user's files stay text. A notebook would take what stands between dollar signs for mathematics."""
    from html import escape

    return f'<{tag} class="tex2jax_ignore mathjax_ignore" style="text-align: left">{escape(text)}</{tag}>'


def table_html(rows: Sequence[Sequence[str]], left_out: int = 0) -> str:
    head, *body = ["".join(html("td" if rank else "th", cell) for cell in row) for rank, row in enumerate(rows)]
    lines = "".join(f"<tr>{row}</tr>" for row in body)
    more = html("p", f"and {left_out} more") if left_out > 0 else ""
    return f"<table><thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table>{more}"
