"""Turns what a function returns or raises into what Infill stores."""

from __future__ import annotations

import contextlib
import json
import reprlib
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

Simulator = Callable[[dict[str, Any]], Mapping[str, Any]]

_DEEPEST = 20
_BY_NAME = "Return the outputs by name, as in {'mass': 2.5}."


@dataclass(frozen=True)
class Answer:
    """The exit status of the relay's command, and the outputs as JSON or else the reason for the failure."""

    status: int
    content: bytes
    left_out: tuple[tuple[str, str], ...] = ()
    """The name and the value of each output that cannot be stored."""

    @classmethod
    def failure(cls, reason: str, status: int = 1) -> Answer:
        return cls(status, reason.encode(errors="replace"))

    @classmethod
    def too_late(cls, seconds: float, where: str = "") -> Answer:
        return cls.failure(f"{where}The function ran past its time limit of {seconds:g}s.")

    @classmethod
    def signalled(cls, number: int) -> Answer:
        return cls.failure(f"The function was stopped by signal {number}.", 128 + number)


def evaluate(function: Simulator, design: dict[str, Any]) -> Answer:
    try:
        outputs: Any = function(design)
    except Exception:
        return Answer.failure(traceback.format_exc())
    if outputs is None:
        return Answer.failure(f"The function returned None. {_BY_NAME}")
    if not hasattr(outputs, "items"):
        raise TypeError(f"The function returned {reprlib.repr(outputs)}. {_BY_NAME}")
    left_out: list[tuple[str, str]] = []
    content = json.dumps(_storable(outputs, (), left_out))
    return Answer(0, content.encode(), tuple(left_out))


def _storable(value: Any, keys: tuple[str, ...], left_out: list[tuple[str, str]]) -> object:
    """What is not a number is sent as a short text, which Infill quotes if the job needs that output."""
    with contextlib.suppress(Exception):
        if hasattr(value, "items") and len(keys) < _DEEPEST and (not keys or len(value) <= 1000):
            return {_key(key): _storable(item, (*keys, _key(key)), left_out) for key, item in value.items()}
        return _number(value)
    shown = f"a {type(value).__name__}"
    with contextlib.suppress(Exception):
        shown = " ".join(reprlib.repr(value).split())
    left_out.append((".".join(keys), shown))
    return f"<{shown}>"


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
