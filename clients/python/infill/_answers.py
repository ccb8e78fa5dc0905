"""Turns what a function returns or raises into what Infill stores."""

from __future__ import annotations

import contextlib
import json
import re
import reprlib
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ._lists import LONGEST, MOST_IN_ALL, is_list

Simulator = Callable[[dict[str, Any]], Mapping[str, Any]]

_DEEPEST = 20
_BY_NAME = "Return the outputs by name, as in {'mass': 2.5}."


@dataclass(frozen=True)
class Answer:
    """The exit status of the relay's command, and the outputs as JSON or else the reason for the failure."""

    status: int
    content: bytes
    left_out: tuple[tuple[str, str], ...] = ()
    """The name of each output that cannot be stored, and why."""

    @classmethod
    def failure(cls, reason: str, status: int = 1) -> Answer:
        return cls(status, reason.encode(errors="replace"))

    @classmethod
    def too_late(cls, seconds: float, where: str = "") -> Answer:
        return cls.failure(f"{where}The function ran past its time limit of {seconds:g}s.")

    @classmethod
    def signalled(cls, number: int) -> Answer:
        return cls.failure(f"The function was stopped by signal {number}.", 128 + number)


def reading_elements(function: Simulator, job: str) -> Simulator:
    """A job may read a pandas Series by its index, as `modes.0`. Such a Series stays one output for each element."""

    def split(value: Any, name: str, depth: int) -> Any:
        if not hasattr(value, "items") or depth > _DEEPEST:
            return value
        if is_list(value) and not re.search(rf"(?<![\w.]){re.escape(name)}\.-?\d", job):
            return value
        return {key: split(item, f"{name}.{key}" if name else str(key), depth + 1) for key, item in value.items()}

    def splitting(design: dict[str, Any]) -> Any:
        return split(function(design), "", 0)

    return splitting if re.search(r"[^\W\d]\w*\.-?\d", job) else function


def evaluate(function: Simulator, design: dict[str, Any]) -> Answer:
    try:
        outputs: Any = function(design)
    except Exception:
        return Answer.failure(traceback.format_exc())
    if outputs is None:
        return Answer.failure(f"The function returned None. {_BY_NAME}")
    if not hasattr(outputs, "items"):
        raise TypeError(f"The function returned {reprlib.repr(outputs)}. {_BY_NAME}")
    storable = _Storable()
    content = json.dumps(storable.of(outputs, ()))
    return Answer(0, content.encode(), tuple(storable.left_out))


class _Storable:
    """What cannot be stored is sent as a short text, which Infill quotes if the job needs that output."""

    def __init__(self) -> None:
        self.left_out: list[tuple[str, str]] = []
        self._room = MOST_IN_ALL

    def of(self, value: Any, keys: tuple[str, ...]) -> object:
        with contextlib.suppress(Exception):
            if keys and is_list(value):
                return self._list(value, keys)
            if hasattr(value, "items") and len(keys) < _DEEPEST and (not keys or len(value) <= 1000):
                return {_key(key): self.of(item, (*keys, _key(key))) for key, item in value.items()}
            return _number(value)
        shown = f"a {type(value).__name__}"
        with contextlib.suppress(Exception):
            shown = " ".join(reprlib.repr(value).split())
        self.left_out.append((".".join(keys), f"{shown} is neither a number nor a flat list of numbers"))
        return f"<{shown}>"

    def _list(self, value: Any, keys: tuple[str, ...]) -> object:
        # NumPy gives times as counts of some unit.
        if getattr(value, "ndim", 1) != 1 or getattr(getattr(value, "dtype", None), "kind", "f") in "mM":
            raise TypeError
        if len(value) > min(LONGEST, self._room):
            limit = f"{LONGEST} in a list" if len(value) > LONGEST else f"{MOST_IN_ALL} in all lists"
            self.left_out.append((".".join(keys), f"its {len(value)} numbers go past the limit of {limit}"))
            return f"<{len(value)} numbers, past the limit of {limit}>"
        numbers = [_number(item) for item in (value.tolist() if hasattr(value, "tolist") else value)]
        self._room -= len(numbers)
        return numbers


def _key(key: object) -> str:
    """The text of a key that is a member of an Enum of strings is its value."""
    return str.__str__(key) if isinstance(key, str) else str(key)


def _number(value: Any) -> object:
    if isinstance(value, str):
        if value.strip().lower() not in ("true", "false", ".true.", ".false."):
            float(value.lower().replace("d", "e"))
        return value
    # NumPy would turn a complex number into its real part, and a masked one into nan.
    plain = value.tolist() if hasattr(value, "tolist") else value
    if not hasattr(plain, "__float__") or isinstance(plain, complex):
        raise TypeError
    return plain if isinstance(plain, bool) else float(plain)
