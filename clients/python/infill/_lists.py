"""Tells lists of numbers from the other values that NumPy, pandas and Python have."""

from __future__ import annotations

from typing import Any

LONGEST = 100_000
MOST_IN_ALL = 300_000


def is_list(value: Any) -> bool:
    """A pandas Series is one unless texts label its values, which then are their names."""
    if hasattr(value, "items"):
        return getattr(value, "ndim", 0) == 1 and not any(isinstance(label, str) for label in value.index)
    return isinstance(value, (list, tuple, range)) or getattr(value, "ndim", 0) > 0 or hasattr(value, "typecode")
