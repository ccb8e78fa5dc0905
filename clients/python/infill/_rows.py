from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

_INTEGER = re.compile(r"-?(0|[1-9]\d*)")
_REAL = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|NaN|-?Infinity")
# Infill puts an apostrophe before text that a spreadsheet would take for a formula.
_GUARD = re.compile(r"^'(?='*(?:[\t\r]|\s*[-=+@]))")
_TEXT_COLUMNS = ("_reason", "_worker", "_version", "_study")


class Rows(list[dict[str, Any]]):
    """A list with a dict for each design, under the columns of evaluations.csv. An empty cell is None."""

    def __init__(self, columns: Sequence[str], rows: Iterable[dict[str, Any]]) -> None:
        super().__init__(rows)
        self.columns = list(columns)

    def to_pandas(self) -> Any:
        """The same as a pandas.DataFrame."""
        try:
            import pandas
        except ImportError as missing:
            raise ImportError("to_pandas() needs pandas. Install it, or use the rows as a list of dicts.") from missing
        return pandas.DataFrame(list(self), columns=self.columns)


def read_rows(content: bytes) -> Rows:
    header, *lines = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
    names = [_text(name) for name in header]
    readers = [_reader(name, [line[i] for line in lines if line[i]]) for i, name in enumerate(names)]
    return Rows(
        names,
        ({name: read(cell) if cell else None for name, read, cell in zip(names, readers, line)} for line in lines),
    )


def _reader(name: str, cells: list[str]) -> Callable[[str], object]:
    """A column has one type, so that the label 7 beside the label 7a stays text."""
    if name == "_feasible":
        return lambda cell: cell == "true"
    if name in _TEXT_COLUMNS or not all(_REAL.fullmatch(cell) for cell in cells):
        return _text
    return int if all(_INTEGER.fullmatch(cell) for cell in cells) else float


def _text(cell: str) -> str:
    return _GUARD.sub("", cell)
