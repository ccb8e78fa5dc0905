"""Hashes of the values and the code that a function reaches, which are the same in every process."""

from __future__ import annotations

import argparse
import contextlib
import dis
import functools
import hashlib
import inspect
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

Place = tuple[str, ...]
"""The steps from the function to a value, such as ("self", ".load")."""

# The hashes of these kinds of value start with a mark.
ARRAY = "array:"
CODE = "code:"
LIST = "list:"

# A container past one of these limits gets one hash, in place of one for each item.
_DEEPEST = 4
_MOST_KEYS = 1000
_MOST_ITEMS = 16
_SCALARS = (type(None), bool, float, complex, str, bytes, range, type(Ellipsis))
_LIBRARY_FOLDERS = ("site-packages", "dist-packages")
# Their objects hold handles, clocks and random state, which differ in every process.
_RESOURCE_MODULES = (
    "_io", "_thread", "asyncio", "concurrent", "ctypes", "logging", "matplotlib", "multiprocessing", "numpy.random",
    "os", "queue", "random", "socket", "sqlite3", "subprocess", "tempfile", "threading", "tqdm", "unittest", "weakref",
)
# Code that uses one of these can read attributes without naming them.
_REFLECTION = frozenset("getattr attrgetter vars __dict__ asdict astuple format render dump dumps eval".split())
_CLASS_BOOKKEEPING = frozenset({"_abc_impl", "__module__", "__doc__", "__annotate__", "__annotate_func__"})


@dataclass(frozen=True)
class Fingerprint:
    hashes: dict[Place, str]
    opaque: frozenset[str]
    """The types of the objects whose contents could not be read."""


def fingerprint(function: object) -> Fingerprint:
    """Attributes count only if some code that is reached names them, so the walk is repeated until it finds no more."""
    walk = _Walk()
    while True:
        known = len(walk.names)
        hashes = walk.run(function)
        if len(walk.names) == known:
            return Fingerprint(hashes, frozenset(walk.opaque))


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:16]


_Contents = tuple[str, list[tuple[str, Any]]]
"""A hash of an object itself, and the objects that it holds, each with the step to it."""


@dataclass(frozen=True)
class _Hashed:
    value: str


class _Walk:
    def __init__(self) -> None:
        self.names: set[str] = set()
        self.opaque: set[str] = set()
        self._hashes: dict[Place, str] = {}
        self._globals: dict[tuple[int, str], tuple[dict[str, Any], str]] = {}
        self._arrays: dict[int, tuple[object, str]] = {}

    def run(self, function: object) -> dict[Place, str]:
        self._hashes, self._globals = {}, {}
        self._visit(("",), function, (), 0)
        done = 0
        while done < len(self._globals):
            for scope, name in list(self._globals.values())[done:]:
                # The module's name would not do, because a script is __main__ only when it is not imported.
                while ("global", name) in self._hashes:
                    name += " "
                self._visit(("global", name), scope[name.rstrip()], (), 0)
                done += 1
        return self._hashes

    def _visit(self, place: Place, value: object, above: tuple[object, ...], depth: int) -> None:
        if any(value is outer for outer in above):
            self._hashes[place] = "cycle"
            return
        own, held = self._contents(value)
        most = _MOST_ITEMS if isinstance(value, (list, tuple)) else _MOST_KEYS
        if held and (depth >= _DEEPEST or len(held) > most):
            self._hashes[place] = self._whole(value, above)
            return
        self._hashes[place] = own
        for step, item in held:
            self._visit((*place, step), item, (*above, value), depth + (not callable(value)))

    def _whole(self, value: object, above: tuple[object, ...] = ()) -> str:
        """One hash of all that a value holds. It needs no recursion, since a mesh may be one long chain of objects."""
        hashed = hashlib.sha256()
        seen = {id(outer): (number, outer) for number, outer in enumerate(above)}
        waiting = [value]
        while waiting:
            item = waiting.pop()
            if id(item) in seen:
                hashed.update(b"again %d" % seen[id(item)][0])
                continue
            own, held = self._contents(item)
            hashed.update(ascii([own, *(step for step, _ in held)]).encode())
            # Whether equal tuples are one object is up to the compiler.
            if held and not isinstance(item, tuple):
                seen[id(item)] = (len(seen), item)
            waiting.extend(inner for _, inner in held)
        return hashed.hexdigest()[:16]

    def _contents(self, value: Any) -> _Contents:
        kind = type(value)
        if kind is _Hashed:
            return value.value, []
        if kind is int:
            return digest(hex(value)), []
        if kind in _SCALARS:
            return digest(value), []
        try:
            own, held = self._open(value)
        except Exception:
            self.opaque.add(kind.__qualname__)
            return digest(kind.__qualname__), []
        if own.startswith(ARRAY):
            return own, held
        if isinstance(value, list):
            return LIST + digest(len(value)), held
        return digest(kind.__qualname__, own), held

    def _open(self, value: Any) -> _Contents:
        kind = type(value)
        if isinstance(value, (types.FunctionType, types.CodeType, types.MethodType, functools.partial)):
            return self._callable(value)
        if isinstance(value, (staticmethod, classmethod)):
            return "", [("", value.__func__)]
        if isinstance(value, property):
            return "", [("", value.fget), (".setter", value.fset)]
        if isinstance(value, functools.cached_property):
            return "", [("", value.func)]
        if isinstance(value, types.ModuleType):
            return value.__name__, self._named(vars(value)) if _is_users_module(value) else []
        if isinstance(value, type):
            return digest(value.__qualname__), self._members(value, with_constructor=True)
        if _is_resource(value):
            return "resource", self._own_attributes(value)
        if isinstance(value, PurePath):
            return digest(str(value)), []
        if hasattr(kind, "__array_interface__") and hasattr(kind, "tobytes"):
            return self._array(value)
        if isinstance(value, (set, frozenset)):
            return digest(sorted(self._whole(item) for item in value)), []
        if isinstance(value, (list, tuple)):
            items = [(f"[{index}]", item) for index, item in enumerate(value)]
            return "list", items + self._own_attributes(value)
        if isinstance(value, (dict, types.MappingProxyType)):
            return "dict", self._entries(value) + self._own_attributes(value)
        if callable(value) and "__wrapped__" in getattr(value, "__dict__", ()) and not _is_users_class(kind):
            return "", [("", value.__wrapped__)]
        if isinstance(value, (types.SimpleNamespace, argparse.Namespace)):
            return "namespace", self._named(_attributes(value), every=self._reflects())
        if all(_is_users_class(base) or _is_plain(base) for base in kind.__mro__):
            return kind.__qualname__, self._own_attributes(value)
        own, held = self._pickled(value)
        return own, held + [(".class" + step, item) for step, item in self._members(kind, with_constructor=False)]

    def _callable(self, value: Any) -> _Contents:
        if isinstance(value, types.CodeType):
            return self._code(value, {}), []
        if isinstance(value, types.MethodType):
            return "", [("", value.__func__), (".self", value.__self__)]
        if isinstance(value, functools.partial):
            bound = [(f".args[{index}]", item) for index, item in enumerate(value.args)]
            return "", [("", value.func), *bound, *((f".{key}", item) for key, item in sorted(value.keywords.items()))]
        code = value.__code__
        held = []
        for name, cell in zip(code.co_freevars, value.__closure__ or ()):
            with contextlib.suppress(ValueError):
                held.append((f".{name}", cell.cell_contents))
        positional = reversed(code.co_varnames[: code.co_argcount])
        defaults = {**dict(zip(positional, reversed(value.__defaults__ or ()))), **(value.__kwdefaults__ or {})}
        held += [(f".{name}", item) for name, item in sorted(defaults.items())]
        if not _is_users(code.co_filename):
            return digest(value.__module__, value.__qualname__), held
        own = self._code(code, value.__globals__, value.__doc__)
        attributes = [(step, item) for step, item in self._named(vars(value)) if step not in dict(held)]
        return "", [(".code", _Hashed(CODE + own)), *held, *attributes]

    def _code(self, code: types.CodeType, scope: dict[str, Any], docstring: object = None) -> str:
        """The compiled code is what runs, whatever has become of its file. Comments and line numbers are not in it."""
        names, read = _names(code)
        self.names.update(names)
        for name in read:
            if name in scope and not name.startswith("__"):
                self._globals.setdefault((id(scope), name), (scope, name))
        constants = [
            self._code(item, scope) if isinstance(item, types.CodeType) else self._whole(item)
            for item in code.co_consts
            if item is not docstring or item is None
        ]
        return digest(code.co_code, code.co_names, code.co_varnames, constants)

    def _array(self, value: Any) -> _Contents:
        if value.dtype.hasobject or hasattr(value, "mask"):
            return digest(value.shape), [("", value.tolist())]
        if not value.shape:
            return digest(repr(value.item())), []
        if id(value) not in self._arrays:
            # Extended precision is padded with bytes that mean nothing.
            plain = value.astype(complex) if value.dtype.char in "gG" else value
            content = hashlib.sha256(plain.tobytes()).hexdigest()
            unit = str(getattr(value, "unit", getattr(value, "units", "")))
            self._arrays[id(value)] = (value, ARRAY + digest(str(value.dtype), value.shape, unit, content))
        return self._arrays[id(value)][1], []

    def _entries(self, value: Mapping[Any, Any]) -> list[tuple[str, Any]]:
        """Sorted, because a dict that was built from a set has another order in every process."""
        steps = [
            (f"[{key!r}]" if type(key) in (str, int) else f"[#{self._whole(key)}]", item) for key, item in value.items()
        ]
        return sorted(steps, key=lambda entry: entry[0])

    def _own_attributes(self, value: object) -> list[tuple[str, Any]]:
        if not _is_users_class(type(value)):
            return []
        attributes = _attributes(value)
        members = self._members(type(value), with_constructor=False)
        held = self._named(attributes, every=self._reflects())
        return held + [(step, member) for step, member in members if step[1:] not in attributes]

    def _members(self, kind: type, with_constructor: bool) -> list[tuple[str, Any]]:
        """What a constructor has done for an object that exists already is seen in its attributes."""
        bases = [base for base in kind.__mro__ if _is_users_class(base)]
        # A library may call a method of its subclass, or read a constant, that the user's code never names.
        every = self._reflects() or any(base not in bases and not _is_plain(base) for base in kind.__mro__)
        members: dict[str, Any] = {}
        for base in bases:
            for name, member in sorted(vars(base).items()):
                special = name.startswith("__") and name.endswith("__")
                wanted = inspect.isfunction(member) if special else every or name in self.names
                if name in ("__init__", "__post_init__") and not with_constructor:
                    continue
                if wanted and name not in _CLASS_BOOKKEEPING and not inspect.ismemberdescriptor(member):
                    members[f".{base.__name__}.{name}" if f".{name}" in members else f".{name}"] = member
        return list(members.items())

    def _reflects(self) -> bool:
        return not _REFLECTION.isdisjoint(self.names)

    def _named(self, attributes: Mapping[str, Any], every: bool = False) -> list[tuple[str, Any]]:
        wanted = (name for name in attributes if (every or name in self.names) and not name.startswith("__"))
        return [(f".{name}", attributes[name]) for name in sorted(wanted)]

    def _pickled(self, value: Any) -> _Contents:
        """A library's object is what pickle would save of it."""
        if isinstance(value, types.BuiltinFunctionType) or type(value).__name__ in ("ufunc", "fortran"):
            owner = getattr(value, "__self__", None)
            return digest(getattr(value, "__name__", "")), [] if inspect.ismodule(owner) else [(".self", owner)]
        saved = value.__reduce_ex__(4)
        if isinstance(saved, str):
            return digest(saved), []
        _, arguments, state, items, entries = (*saved, None, None, None)[:5]
        held = [(".arguments", arguments), (".items", list(items or ())), (".entries", dict(entries or ()))]
        named = isinstance(state, dict) and all(isinstance(key, str) for key in state)
        return "", held + ([(f".{key}", state[key]) for key in sorted(state)] if named else [(".state", state)])


def _attributes(value: object) -> dict[str, Any]:
    found = dict(getattr(value, "__dict__", {}))
    for base in type(value).__mro__:
        for name, member in vars(base).items():
            if inspect.ismemberdescriptor(member) and not name.startswith("__"):
                with contextlib.suppress(AttributeError):
                    found[name] = member.__get__(value)
    return found


@functools.lru_cache(maxsize=4096)
def _names(code: types.CodeType) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """All the names that the code uses, and the global ones that it reads."""
    read = [step.argval for step in dis.get_instructions(code) if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")]
    return code.co_names, tuple(read)


def _is_plain(base: type) -> bool:
    """Whether a base class adds no state of its own."""
    return base is object or base.__module__ in ("abc", "typing")


def _is_resource(value: object) -> bool:
    modules = [f"{base.__module__}." for base in type(value).__mro__]
    listed = any(module.startswith(f"{name}.") for module in modules for name in _RESOURCE_MODULES)
    return not isinstance(value, PurePath) and (listed or isinstance(value, Iterator))


@functools.lru_cache(maxsize=4096)
def _is_users(file: str | None) -> bool:
    """Whether code is the user's own, and not Python's or an installed package's."""
    if file is None or file.startswith("<frozen") or file.endswith((".so", ".pyd")):
        return False
    path = PurePath(file)
    installed = any(folder in path.parts for folder in _LIBRARY_FOLDERS)
    return not installed and not path.is_relative_to(sysconfig.get_path("stdlib"))


def _is_users_module(module: types.ModuleType) -> bool:
    """One that was not imported is a notebook's own or was made by hand, unless it is part of a compiled package."""
    if vars(module).get("__file__") is None and vars(module).get("__spec__") is None:
        return "." not in module.__name__
    return _is_users(getattr(module, "__file__", None))


def _is_users_class(kind: type) -> bool:
    module = sys.modules.get(kind.__module__)
    if kind.__module__ == "__main__" or module is None:
        # A class of a compiled extension may name a module that does not exist, too.
        return "__module__" in vars(kind)
    return _is_users(getattr(module, "__file__", None))
