import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from infill._version import Version

PRELUDE = """
import argparse, collections, dataclasses, decimal, enum, functools, itertools, logging, pathlib, random, threading
import numpy, pandas
"""

# Each defines `f`, whose results depend on LOAD.
DEPENDS = {
    "keyword": "f = functools.partial(lambda d, load: load, load=LOAD)",
    "positional": "f = functools.partial(lambda load, d: load, LOAD)",
    "default": "def f(d, load=LOAD): return load",
    "keyword default": "def f(d, *, load=LOAD): return load",
    "closure": "f = (lambda load: lambda d: load)(LOAD)",
    "constant": "load = LOAD\ndef f(d): return [load for _ in d]",
    "helper's constant": "load = LOAD\ndef g(): return load\ndef f(d): return g()",
    "helper's code": "def g(): return LOAD\ndef f(d): return g()",
    "cached helper": "@functools.lru_cache\ndef g(): return LOAD\ndef f(d): return g()",
    "vectorised helper": "g = numpy.vectorize(lambda x: x * LOAD)\ndef f(d): return g(1)",
    "method": "class B:\n def sag(self, d): return self.load\nb = B(); b.load = LOAD; f = b.sag",
    "property": "class B:\n __slots__ = ['_l']\n l = property(lambda s: s._l)\n def __call__(s, d): return s.l\n"
    "f = B(); f._l = LOAD",
    "base class": "class A:\n load = LOAD\nclass B(A):\n def __call__(self, d): return self.load\nf = B()",
    "constructor": "class B:\n def __init__(self): self.load = LOAD\ndef f(d): return B().load",
    "dataclass": "@dataclasses.dataclass\nclass C:\n load: int\nc = C(LOAD)\ndef f(d): return dataclasses.asdict(c)",
    "named tuple": "c = collections.namedtuple('C', 'load')(LOAD)\ndef f(d): return c.load",
    "decorator": "def scale(k):\n return lambda g: functools.wraps(g)(lambda d: k * g(d))\n"
    "@scale(LOAD)\ndef f(d): return 1",
    "array": "a = numpy.zeros(5000); a[2500] = LOAD\ndef f(d): return a.sum()",
    "NumPy number": "a = numpy.float32(LOAD)\ndef f(d): return a",
    "table": "t = pandas.DataFrame({'n': ['a', 'b'], 'load': [0.5, LOAD]})\ndef f(d): return t.load.sum()",
    "set": "s = {'steel', 'oak', 'glass', 'LOAD'}\ndef f(d): return s, d in [{'a'}], 'a' in {'a', 'b', 'c'}",
    "path": "p = pathlib.Path('mesh-LOAD')\ndef f(d): return p",
    "decimal": "p = decimal.Decimal(LOAD)\ndef f(d): return p",
    "enum": "class M(enum.Enum):\n A = 1\n B = 2\nm = M(LOAD)\ndef f(d): return m",
    "flags": "args = argparse.Namespace(load=LOAD, budget=random.random())\ndef f(d): return args.load",
    "module made by hand": "c = type(random)('c'); c.load = LOAD\ndef f(d): return c.load",
    "long chain": "c = [LOAD]\nfor _ in range(5000): c = [c]\nc.append(c)\ndef f(d): return c",
    "beside resources": "r = [threading.Lock(), logging.getLogger(), numpy.random.default_rng(), object(), LOAD]\n"
    "def f(d): return r",
}

# These also change something whenever they are called.
KEEPS_STATE = {
    "list": "calls = []\ndef f(d): calls.append(d); return LOAD",
    "global": "n, load = 0, LOAD\ndef f(d):\n global n, last\n n += 1; last = d\n return load, last",
    "nonlocal": "def make(load, n=0):\n def f(d):\n  nonlocal n\n  n += 1\n  return load\n return f\nf = make(LOAD)",
    "attribute": "class B:\n n = 0\n def __call__(s, d): s.n += 1; s.last = d; return s.load\nf = B(); f.load = LOAD",
    "function's attribute": "def f(d, load=LOAD): f.n += 1\nf.n = 0",
    "argument": "f = functools.partial(lambda d, log, load: log.append(d), log=collections.deque(), load=LOAD)",
    "parameters": "p = {'load': LOAD, 'x': 0}\ndef f(d): p.update(d)",
    "cache": "cache, load = {}, LOAD\ndef f(d): return cache.setdefault(tuple(d.values()), load)",
    "cache by text": "cache, load = {}, LOAD\ndef f(d): return cache.setdefault(str(d), load)",
    "iterator": "n, load = itertools.count(), LOAD\ndef f(d): return next(n), load",
}


def define(text, load):
    scope = {"__name__": "__main__"}
    exec(PRELUDE + text.replace("LOAD", str(load)), scope)
    return scope["f"]


def parts(function, folder="absent"):
    return Version(function, Path(folder), lambda note: None).parts()


def study(function, folder, calls):
    version = Version(function, Path(folder), lambda note: None)
    for call in range(calls):
        function({"x": call + 0.5, "y": 1})
        version.learn(version.current())
    return version.parts()


class VersionTest(unittest.TestCase):
    def test_changes_with_each_value_that_the_function_depends_on(self):
        for name, text in {**DEPENDS, **KEEPS_STATE}.items():
            with self.subTest(name):
                self.assertEqual(parts(define(text, 1)), parts(define(text, 1)))
                self.assertNotEqual(parts(define(text, 1)), parts(define(text, 2)))

    def test_is_the_same_in_every_process(self):
        script = "from test_version import *; print([parts(define(text, 1)) for text in DEPENDS.values()])"
        path = os.pathsep.join([str(Path(__file__).parent), str(Path(__file__).parent.parent)])
        printed = {
            subprocess.check_output(
                [sys.executable, "-B", "-c", script], env={**os.environ, "PYTHONHASHSEED": seed, "PYTHONPATH": path}
            )
            for seed in ("1", "2")
        }
        self.assertEqual(len(printed), 1)

    def test_stays_when_the_function_changes_its_own_state(self):
        for name, text in KEEPS_STATE.items():
            with self.subTest(name), tempfile.TemporaryDirectory() as out:
                function = define(text, 1)
                function({"x": 7})
                first = study(function, out, 2)
                function({"x": 8})
                self.assertEqual(study(function, out, 30), first)
                self.assertEqual(parts(function, out), first)
                self.assertEqual(parts(function, "another"), first)
                self.assertEqual(parts(define(text, 1), out), first)
                self.assertNotEqual(parts(define(text, 2), out), first)

    def test_covers_the_constants_in_a_work_array(self):
        text = "k = numpy.array([0.0, LOAD])\ndef f(d): k[0] = d['x']"
        with tempfile.TemporaryDirectory() as out:
            function = define(text, 1)
            first = study(function, out, 2)
            self.assertEqual(study(function, out, 3), first)
            self.assertEqual(parts(define(text, 1), out), first)
            self.assertNotEqual(parts(define(text, 2), out), first)

    def test_covers_a_parameter_that_is_added_beside_the_design(self):
        with tempfile.TemporaryDirectory() as out:
            first = study(define("p = {}\ndef f(d): p.update(d)", 1), out, 2)
            self.assertNotEqual(parts(define("p = {'load': 2}\ndef f(d): p.update(d)", 1), out), first)

    def test_names_the_value_that_differs(self):
        for case, name in [("keyword", "load"), ("method", "self.load"), ("flags", "args.load"), ("array", "a")]:
            before, after = parts(define(DEPENDS[case], 1)), parts(define(DEPENDS[case], 2))
            self.assertEqual([part for part in after if before[part] != after[part]], [name])

    def test_says_what_it_cannot_look_inside(self):
        notes = []
        Version(define("m = memoryview(b'1')\ndef f(d): return m", 1), Path("absent"), notes.append)
        self.assertIn("memoryview", notes[0])
