"""Python's values as the documents that Infill reads."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Union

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
    return job.encode() if isinstance(job, str) else to_json(job)


def _plain(value: Any) -> object:
    """NumPy's numbers and arrays, pandas' rows, decimals and the like."""
    if hasattr(value, "items"):
        return dict(value.items())
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "__float__"):
        return float(value)
    raise TypeError(f"{value!r} is no number, text, list or dict, so it cannot be sent to Infill.")
