"""The version of a Python function as a simulator: its source, and the values and code that it reaches."""

from __future__ import annotations

import contextlib
import inspect
import json
import os
import re
from collections.abc import Callable, Container
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._fingerprint import ARRAY, CODE, LIST, Place, digest, fingerprint

_FILE = ".python-state.json"
_FORMAT = 1
_MOST_PARTS = 200
_NAME = re.compile(r"\w+(\.\w+|\['\w+'])?")


@dataclass
class _State:
    """The values that a function was seen to change itself, such as a counter or a list of calls.

    They keep the hashes that they had at first, so the version stays the same although it was worked out before any
    call could show what they are.
    """

    changed: dict[Place, str | None] = field(default_factory=dict)
    """A work array may also hold constants, so it keeps its first hash only while it has the one given here."""
    first: dict[Place, str] = field(default_factory=dict)

    def covers(self, place: Place) -> bool:
        return _is_within(place, self.changed)

    def holders(self) -> set[Place]:
        return {place[:-1] for place in self.changed if len(place) > 2}

    def undo(self, now: dict[Place, str]) -> dict[Place, str]:
        # A call by hand before the study may have made a container that a new process does not have yet.
        absent = self.holders() - now.keys()
        hashes = {at: first for at, first in self.first.items() if self.covers(at) or _is_within(at, absent)}
        for place, current in now.items():
            if place not in self.first:
                if not self.covers(place):
                    hashes[place] = current
            elif place in self.changed and self.changed[place] in (None, current):
                hashes[place] = self.first[place]
            else:
                hashes[place] = current
        return hashes


# What this process has learnt, for a second study of the same code in a new folder.
_STATES: dict[str, _State] = {}


class Version:
    def __init__(self, function: object, folder: Path, say: Callable[[str], None]) -> None:
        self.source = _source(function)
        self._function = function
        self._file = folder / _FILE
        self._say = say
        self._stored = _read(self._file)
        found = fingerprint(function)
        self._start = found.hashes
        self._key = digest(self.source, sorted({each for each in found.hashes.values() if each.startswith(CODE)}))
        self._state = self._stored.get(self._key) or _STATES.get(self._key) or _State()
        self._hashes = self._state.undo(found.hashes)
        self._has_learnt = False
        if found.opaque:
            kinds = ", ".join(sorted(found.opaque))
            say(f"Infill cannot look inside objects of the type {kinds}, so it will not notice if you change them.")

    def parts(self) -> dict[str, str]:
        """A hash for each name that a message may give as the cause of a change."""
        groups: dict[str, list[tuple[Place, str]]] = {}
        for place, hashed in sorted(self._hashes.items()):
            name = _name(place)
            groups.setdefault(name if name in groups or len(groups) < _MOST_PARTS else "a value", []).append(
                (place, hashed)
            )
        return {name: digest(group) for name, group in groups.items()}

    def current(self) -> dict[Place, str]:
        return fingerprint(self._function).hashes

    def learn(self, now: dict[Place, str]) -> None:
        """Takes whatever has changed since the start of the study as changed by the function."""
        changed = dict(self._state.changed)
        for place, before in self._start.items():
            after = now.get(place, "")
            if after != before:
                work_array = before.startswith(ARRAY) and after.startswith(ARRAY)
                changed[place] = after if work_array and changed.get(place, "") is not None else None
                if before.startswith(LIST):
                    changed.update((inner, None) for inner in self._start if inner[: len(place)] == place)
        for place in now:
            outermost = place[:-1] in self._start or len(place) == 2
            if place not in self._start and outermost and not self._state.covers(place):
                # Keys that keep coming are a cache. Those that the first call adds may stand beside parameters.
                is_cache = place[-1].startswith("[") and (self._has_learnt or not place[-1].startswith("['"))
                changed[place[:-1] if is_cache else place] = None
        self._has_learnt = True
        if not changed:
            return
        fresh = {
            _name(place)
            for place, last in changed.items()
            if last is None and not self._state.covers(place) and place[:-1] not in changed
        }
        state = _State(changed)
        kept = state.holders() | changed.keys()
        state.first = {place: hashed for place, hashed in self._hashes.items() if _is_within(place, kept)}
        self._state = self._stored[self._key] = _STATES[self._key] = state
        _write(self._file, self._stored)
        if fresh:
            names = ", ".join(sorted(fresh))
            self._say(f"The function itself changes {names}, so the function's version does not cover that.")


def _is_within(place: Place, places: Container[Place]) -> bool:
    return any(place[:length] in places for length in range(1, len(place) + 1))


def _name(place: Place) -> str:
    """As the user would write it, up to the first attribute or key."""
    steps = "".join(step for step in place[1:] if step != ".code")
    if place[0] != "global" and not steps.startswith("."):
        return "the function"
    match = _NAME.match(steps.lstrip("."))
    return match.group() if match else "a value"


def _read(file: Path) -> dict[str, _State]:
    """Without the file a change may be reported where there is none, but none is missed."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        stored = json.loads(file.read_bytes())
        if stored["format"] == _FORMAT:
            return {
                key: _State(*({tuple(place): hashed for place, hashed in state[part]} for part in ("changed", "first")))
                for key, state in stored["functions"].items()
            }
    return {}


def _write(file: Path, states: dict[str, _State]) -> None:
    functions = {
        key: {"changed": list(state.changed.items()), "first": list(state.first.items())}
        for key, state in states.items()
    }
    draft = file.with_suffix(".part")
    with contextlib.suppress(OSError):
        draft.write_text(json.dumps({"format": _FORMAT, "functions": functions}), encoding="utf-8")
        os.replace(draft, file)


def _source(function: Any) -> str:
    """The first part of stored versions is a checksum of this, so it must stay as it is.

    Where there is no source, as at a prompt, the compiled code stands in for it.
    """
    function = inspect.unwrap(getattr(function, "func", function))
    subject = function if inspect.isroutine(function) else type(function)
    # The source of a lambda is its whole line, with whatever else stands there.
    if subject.__name__ != "<lambda>":
        with contextlib.suppress(OSError, TypeError):
            return inspect.getsource(subject)
    code = getattr(subject, "__code__", None)
    if code is None:
        return str(subject.__qualname__)
    constants = [value for value in code.co_consts if isinstance(value, (int, float, str))]
    return repr((code.co_code, code.co_names, constants))
