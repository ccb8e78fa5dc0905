import contextlib
import ctypes
import functools
import io
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import infill
from infill._answers import evaluate, reading_elements
from infill._version import Version

JOB = {
    "variables": [{"name": "x", "min": 0, "max": 1}],
    "objectives": [{"minimize": "near"}, {"minimize": "far"}],
    "algorithm": "random",
    "budget": 8,
    "seed": 1,
}


def beam(design, load):
    return {"near": load * design["x"], "far": 1 - design["x"]}


class OptimizeTest(unittest.TestCase):
    def test_keeps_the_database_elsewhere_and_follows_a_renamed_folder(self):
        with tempfile.TemporaryDirectory() as name:
            out, moved, data = (Path(name).resolve() / each for each in ("out", "moved", "data"))

            def simulate(design):
                if out.exists():
                    out.rename(moved)
                return beam(design, 1)

            results = infill.optimize(simulate, JOB, out, data=data, budget=2, quiet=True)

            self.assertEqual((results.folder, len(results.evaluations)), (moved, 2))
            self.assertTrue((moved / "database").is_file())
            self.assertTrue((data / "database" / "cluster").is_dir())

    def test_continues_after_an_interrupt_and_repeats_no_finished_call(self):
        calls = []

        def simulate(design):
            calls.append((os.getpid(), design["x"]))
            if len(calls) == 2:
                raise ValueError("too thin")
            if len(calls) == 5:
                raise KeyboardInterrupt
            return {"near": design["x"], "far": 1 - design["x"]}

        with tempfile.TemporaryDirectory() as out:
            self.assertRaises(KeyboardInterrupt, infill.optimize, simulate, JOB, out, quiet=True)
            results = infill.optimize(simulate, JOB, out, quiet=True)

        self.assertEqual({pid for pid, _ in calls}, {os.getpid()})
        self.assertEqual(sorted(row["x"] for row in results.evaluations), sorted(x for _, x in calls[:4] + calls[5:]))
        self.assertEqual(len(results.front), 7)
        self.assertIn("ValueError: too thin", results.evaluations[1]["_reason"])
        self.assertIn(results.knee, results.front)

    def test_wrong_job_is_refused_in_infills_words(self):
        with tempfile.TemporaryDirectory() as out:
            with self.assertRaisesRegex(infill.InfillError, "Did you mean 'budget'"):
                infill.optimize(dict, {**JOB, "budgte": 3}, out, quiet=True)

    def test_continues_a_released_folder_and_then_refuses_another_argument(self):
        light, heavy = functools.partial(beam, load=1), functools.partial(beam, load=1000)
        with tempfile.TemporaryDirectory() as out:
            # The release sent no parts, and gave this function this version.
            with mock.patch.object(Version, "parts", return_value={}):
                released = infill.optimize(light, JOB, out, budget=2, quiet=True)
            self.assertEqual(released.evaluations[0]["_version"], "5c9a53f4+835bb6fc")
            self.assertEqual(len(infill.optimize(light, JOB, out, budget=3, quiet=True).evaluations), 3)
            with self.assertRaisesRegex(infill.InfillError, ': load differs.*old_results="withdraw"') as refusal:
                infill.optimize(heavy, JOB, out, quiet=True)
        self.assertNotIn(" --", str(refusal.exception))

    def test_stuck_call_in_this_process_fails_alone_and_odd_output_is_named(self):
        calls = []

        def simulate(design):
            calls.append(design["x"])
            time.sleep(600 if len(calls) == 2 else 0)
            return {**beam(design, 1), "case_folder": Path("case")}

        with tempfile.TemporaryDirectory() as out, contextlib.redirect_stderr(io.StringIO()) as said:
            rows = infill.optimize(simulate, JOB, out, options=["--time-limit", "1s"], quiet=True).evaluations

        self.assertEqual([row["_status"] for row in rows], ["ok", "failed"] + ["ok"] * 6)
        self.assertIn("time limit of 1s", rows[1]["_reason"])
        self.assertEqual(said.getvalue().count("'case_folder' is not stored"), 1)

    def test_workers_run_side_by_side_and_outlive_a_stuck_or_crashed_one(self):
        def is_first(name):
            with contextlib.suppress(FileExistsError):
                Path(marks, name).mkdir()
                return True

        def simulate(design):
            if is_first("stuck"):
                ctypes.PyDLL(None).sleep(600)
            if is_first("crashed"):
                os._exit(3)
            return {**beam(design, 1), "at": time.time()}

        with tempfile.TemporaryDirectory() as out, tempfile.TemporaryDirectory() as marks:
            rows = infill.optimize(simulate, JOB, out, workers=2, timeout=3, quiet=True).evaluations
            stuck_at = Path(marks, "stuck").stat().st_mtime

        reasons = " ".join(row["_reason"] or "" for row in rows)
        self.assertEqual([row["_status"] for row in rows].count("ok"), 6)
        self.assertIn("time limit of 3s", reasons)
        self.assertIn("process exited with status 3", reasons)
        self.assertLess(min(row["at"] for row in rows if row["at"]), stuck_at + 3)

    def test_ctrl_c_that_the_function_swallows_is_no_result(self):
        script = """if True:
            import os, signal, sys, time
            from infill._inline import InlineCalls
            signal.signal(signal.SIGINT, signal.default_int_handler)
            def catches(design):
                try:
                    os.kill(os.getpid(), signal.SIGINT)
                    time.sleep(60)
                except KeyboardInterrupt:
                    return {"y": 0}
            def never_learns(design):
                os.system("kill -s INT 0")
                return {"y": 0}
            print(InlineCalls(globals()[sys.argv[1]], None, None)._call({}))
        """
        for function in ("catches", "never_learns"):
            command = [sys.executable, "-B", "-c", script, function]
            ended = subprocess.run(command, capture_output=True, start_new_session=True)
            self.assertEqual((ended.returncode, ended.stdout), (-signal.SIGINT, b""), ended.stderr)

    def test_only_numbers_are_sent_as_numbers(self):
        import numpy

        outputs = {"a": numpy.float32(2), "b": {"c": "1.5", "d": numpy.complex64(1)}, (1, 2): Path("12"), "e": 10**400}
        answer = evaluate(lambda design: {**outputs, "f": numpy.ma.masked, "g": numpy.ones((3, 1))}, {})
        self.assertTrue(answer.content.startswith(b'{"a": 2.0, "b": {"c": "1.5", "d": "<'), answer.content)
        self.assertEqual([name for name, _ in answer.left_out], ["b.d", "(1, 2)", "e", "f", "g"])

    def test_flat_sequences_are_lists(self):
        import numpy
        import pandas

        lists = {"a": numpy.arange(2), "b": (0, 1), "c": pandas.Series([0, 1], index=[0.5, 7])}
        others = {"text": [1, "x"], "long": numpy.zeros(100_001), "days": numpy.arange(2).astype("datetime64[ns]")}
        answer = evaluate(lambda design: {**lists, **others, "named": pandas.Series({"x": 1})}, {})
        sent = json.loads(answer.content)
        self.assertEqual([sent[name] for name in (*lists, "named")], [[0, 1], [0, 1], [0, 1], {"x": 1}])
        self.assertEqual([name for name, _ in answer.left_out], list(others))
        self.assertIn("limit of 100000", dict(answer.left_out)["long"])
        by_index = reading_elements(lambda design: {"modes": pandas.Series([4, 9]), "y": lists["c"]}, "max: modes.1")
        self.assertEqual(json.loads(evaluate(by_index, {}).content), {"modes": {"0": 4, "1": 9}, "y": [0, 1]})

    def test_wrong_arguments_are_named(self):
        for name, value in [("workers", 0), ("workers", 1.5), ("timeout", -1), ("timeout", "soon"), ("options", "-x")]:
            with self.assertRaisesRegex(infill.InfillError, f"^{name}: {value!r} "):
                infill.optimize(dict, JOB, "unused", **{name: value})
