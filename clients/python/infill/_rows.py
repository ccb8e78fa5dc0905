from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ._errors import InfillError

_INTEGER = re.compile(r"-?(0|[1-9]\d*)")
_REAL = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|NaN|-?Infinity")
# Infill puts an apostrophe before text that a spreadsheet would take for a formula.
_GUARD = re.compile(r"^'(?='*(?:[\t\r]|\s*[-=+@]))")
# A list that is too long for a spreadsheet's cell ends so, and goes on in such columns.
_MORE = ",...]"
_PART = re.compile(r"_part\d+\.")
_TEXT_COLUMNS = ("_reason", "_worker", "_version", "_study", "_remark")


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
    rows: list[dict[str, Any]] = [
        {name: read(cell) if cell else None for name, read, cell in zip(names, readers, line)} for line in lines
    ]
    # Before this column, a cell in brackets is a variable's label.
    later = names[names.index("_version") + 1:] if "_version" in names else []
    for name in later:
        if not name.startswith("_") or name.startswith(("_output.", "_list.")):
            for row in rows:
                if isinstance(row[name], str) and row[name].startswith("["):
                    row[name] = _list(row, name)
    columns = [name for name in names if not _PART.match(name)]
    return Rows(columns, ({name: row[name] for name in columns} for row in rows))


def _list(row: dict[str, Any], name: str) -> list[float]:
    numbers: list[float] = []
    cell, part = row[name], 1
    while cell and cell.endswith("]"):
        more = cell.endswith(_MORE)
        numbers += [float(item) for item in cell[1:-len(_MORE) if more else -1].split(",") if item]
        if not more:
            return numbers
        part += 1
        cell = row.get(f"_part{part}.{name}")
    raise InfillError(f"The list {name!r} of design {row['_number']} is cut short. Export the results again.")


def _reader(name: str, cells: list[str]) -> Callable[[str], object]:
    """A column has one type, so that the label 7 beside the label 7a stays text."""
    if name == "_feasible":
        return lambda cell: cell == "true"
    if name in _TEXT_COLUMNS or not all(_REAL.fullmatch(cell) for cell in cells):
        return _text
    return int if all(_INTEGER.fullmatch(cell) for cell in cells) else float


def _text(cell: str) -> str:
    return _GUARD.sub("", cell)
