"""A user's designs on their way to Infill, and their predictions on the way back."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Callable, Mapping
from typing import Any

from ._errors import InfillError
from ._rows import read_rows


def texts(design: Mapping[str, Any]) -> dict[str, str]:
    """The values as Infill reads them. Gaps, lists and Infill's own columns are left out, so a result's row will do."""
    if not hasattr(design, "items"):
        raise TypeError(f"{design!r} is no design. Give each variable by name, as in {{'width': 0.05}}.")
    plain = {str(name): value.tolist() if hasattr(value, "tolist") else value for name, value in design.items()}
    return {
        name: str(value)
        for name, value in plain.items()
        if not (name.startswith("_") or value is None or isinstance(value, list) or _is_nan(value))
    }


def predicted(designs: Any, ask: Callable[[bytes], bytes]) -> Any:
    """The predictions in the form that the designs have. `ask` turns a table of designs into one of predictions."""
    frame = hasattr(designs, "columns") and hasattr(designs, "to_dict")
    single = not frame and hasattr(designs, "items")
    given = list(designs.to_dict("records") if frame else [designs] if single else designs)
    rows = [texts(each) for each in given]
    if not rows:
        return designs.iloc[:0, :0] if frame else []
    table = io.StringIO()
    # Infill skips an empty row, so each has a number.
    gaps = [str(name) for each in given for name, value in each.items() if _is_nan(value) and str(name)[:1] != "_"]
    writer = csv.DictWriter(table, [*dict.fromkeys([*(name for row in rows for name in row), *gaps]), "_row"])
    writer.writeheader()
    writer.writerows({**row, "_row": place} for place, row in enumerate(rows))
    try:
        answers = read_rows(ask(table.getvalue().encode()))
    except InfillError as refusal:
        raise InfillError(re.sub(r"^line (\d+)", _place, str(refusal)), refusal.status) from None
    return answers.to_pandas().set_index(designs.index) if frame else answers[0] if single else answers


def _place(line: re.Match[str]) -> str:
    return "designs" if line[1] == "1" else f"designs[{int(line[1]) - 2}]"


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)
