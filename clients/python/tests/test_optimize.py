import os
import tempfile
import unittest

import infill

JOB = {
    "variables": [{"name": "x", "min": 0, "max": 1}],
    "objectives": [{"minimize": "near"}, {"minimize": "far"}],
    "algorithm": "random",
    "budget": 8,
    "seed": 1,
}


class OptimizeTest(unittest.TestCase):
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
