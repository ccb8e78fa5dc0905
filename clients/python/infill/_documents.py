"""Python's values as the documents that Infill reads."""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Union

from ._lists import is_list

JobSource = Union[str, "os.PathLike[str]", Mapping[str, Any]]
"""The path of a job file, its text, or its keys and values."""


def to_json(value: object) -> bytes:
    return json.dumps(value, default=_plain).encode()


def job_path(job: JobSource) -> Path | None:
    """The file that holds the job, if one does."""
    if isinstance(job, Mapping) or (isinstance(job, str) and ("\n" in job or job.lstrip().startswith("{"))):
        return None
    return Path(job)


def job_bytes(job: JobSource) -> bytes:
    path = job_path(job)
    if path is not None:
        return path.read_bytes()
    return to_json(_without_unread_text(job)) if isinstance(job, Mapping) else os.fspath(job).encode()


def may_have_data(job: bytes) -> bool:
    """Only Infill can tell for sure. UTF-16 has zeros between the letters."""
    return re.search(rb"\bdata[\"']?\s*:", job.replace(b"\0", b"")) is not None


def _without_unread_text(job: Mapping[str, Any]) -> Mapping[str, Any]:
    """As in a file, a DataFrame's column may hold text or gaps as long as no formula reads it."""
    if not isinstance(job.get("data"), Mapping):
        return job
    formulas = json.dumps({**job, "data": None}, default=_plain, ensure_ascii=False)
    tables = dict(job["data"])
    for name, table in tables.items():
        if hasattr(table, "columns") and hasattr(table, "items"):
            tables[name] = {
                str(column): values.tolist()
                for column, values in table.items()
                if re.search(re.escape(f"{name}.{column}") + r"(?!\w)", formulas)
                or (str(column).isidentifier() and all(map(_is_finite, values.tolist())))
            }
    return {**job, "data": tables}


def _is_finite(value: object) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool) and math.isfinite(value)


def _plain(value: Any) -> object:
    """NumPy's numbers and arrays, pandas' rows, decimals and the like."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "items") and not is_list(value):
        return dict(value.items())
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "__float__"):
        return float(value)
    raise TypeError(f"{value!r} is no number, text, list or dict, so it cannot be sent to Infill.")
