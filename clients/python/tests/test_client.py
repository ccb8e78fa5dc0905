"""Needs a service with a worker for zdt1, named by INFILL_URL and INFILL_TOKEN."""

import tempfile
import unittest
from pathlib import Path

import numpy
import pandas

import infill

MANUAL = {
    "evaluator": "manual",
    "variables": [{"name": "x", "min": 0, "max": 1}, {"name": "skin", "values": ["=a", "-b"]}],
    "objectives": [{"minimize": "mass"}],
    "algorithm": "random",
    "budget": 3,
}
ZDT = """
evaluator: zdt1
variables: [{name: x, count: 2, min: 0, max: 1}]
objectives: [{minimize: f1}, {minimize: f2}]
algorithm: random
budget: 8
"""


class ClientTest(unittest.TestCase):
    def test_submits_waits_and_gives_rows_or_a_frame(self):
        job = infill.Client().submit(ZDT)

        status = job.wait(timeout=120)

        rows = job.evaluations()
        self.assertEqual([row["_number"] for row in rows], list(range(1, 9)))
        self.assertEqual([row["f1"] for row in rows], [row["x1"] for row in rows])
        self.assertEqual(len(job.front()), status["front_size"])
        frame = rows.to_pandas()
        self.assertEqual((frame["f2"].dtype.kind, frame["_feasible"].dtype.kind), ("f", "b"))
        self.assertEqual(frame["f2"].tolist(), [row["f2"] for row in rows])

    def test_predicts_tries_and_checks_tolerances(self):
        job = infill.Client().submit(ZDT.replace("max: 1}", "max: 1, tolerance: 0.01}"))
        job.wait(timeout=120)

        inside, outside = job.predict([{"x1": 0.5, "x2": 0.5}, {"x1": 1.02, "x2": 0.5}])
        tried = job.try_design({"x1": 0.5, "x2": 0.1})
        checked = job.tolerance(tried["number"], simulate=3)

        self.assertAlmostEqual(inside["f1"], 0.5, delta=0.05)
        self.assertIsNone(inside["_remark"])
        self.assertIn("x1 is 1.02", outside["_remark"])
        self.assertRaisesRegex(infill.InfillError, r"^designs\[1\]: x1 is 9", job.predict, [inside, {"x1": 9, "x2": 0}])
        self.assertEqual((tried["number"], tried["evaluation"]["objectives"]["f1"]), (9, 0.5))
        self.assertEqual((checked["simulated"]["count"], checked["simulated"]["passed"]), (3, 3))

    def test_asks_and_tells(self):
        job = infill.Client().submit(MANUAL)
        first, second, third = job.ask(3)

        job.tell(first, {"mass": numpy.float32(2.5)})
        job.tell(second.number, failure="It broke, \"twice\"")
        job.tell(third, {"mass": 1}, variables={"x": 0.25})
        job.wait(timeout=120)

        rows = job.evaluations()
        self.assertEqual([row["mass"] for row in rows], [2.5, None, 1])
        self.assertEqual([row["x"] for row in rows], [first.variables["x"], second.variables["x"], 0.25])
        self.assertEqual(rows[0]["skin"], first.variables["skin"])
        self.assertEqual(rows[1]["_reason"], "It broke, \"twice\"")
        self.assertEqual(job.ask(), [])

    def test_curves_are_told_compared_with_data_and_given_back(self):
        fit = {**MANUAL, "objectives": [{"name": "gap", "minimize": "max(abs(interpolate(test.t, t, y) - test.y))"}]}
        times = numpy.linspace(0, 2, 3000)
        with tempfile.TemporaryDirectory() as folder:
            table = Path(folder, "test.csv")
            table.write_text("T [s];Y;remark\n0;0,5;first\n2;2;\n")
            job = infill.Client().submit({**fit, "data": {"test": table}})
            table.write_text("t,y\n0,\n")
            with self.assertRaisesRegex(infill.InfillError, "test.csv: .*2.*'y' is empty"):
                job.amend({**fit, "data": {"test": table}})

        job.tell(job.ask()[0], {"t": times, "y": pandas.Series(times)})

        row = job.evaluations()[0]
        self.assertEqual((row["gap"], row["y"], list(row)[-2:]), (0.5, times.tolist(), ["t", "y"]))
        frame = pandas.DataFrame({"t": [0, 2], "y": [0.25, 2], "remark": ["first", None]})
        self.assertEqual(len(job.amend({**fit, "data": {"test": frame}})["changes"]), 1)
        self.assertEqual(job.evaluations()[0]["gap"], 0.25)
        job.cancel()

    def test_imports_and_amends_to_guide(self):
        job = infill.Client().submit(MANUAL)
        job.tell(job.ask()[0], {"mass": 2, "_sd.mass": 0.5})
        with tempfile.TemporaryDirectory() as folder:
            table = Path(folder, "last month.csv")
            table.write_text("x,skin,mass\n0.5,-b,3\n")
            self.assertEqual(job.import_csv(table, guide=True)["imported"], 1)

        self.assertEqual(job.amend({**MANUAL, "settings": {"load": 2}}, "guide")["counting"], 0)

        rows = [(row["_status"], row["_study"], row["_sd.mass"]) for row in job.evaluations()]
        self.assertEqual(rows, [("guide", None, 0.5), ("guide", str(table), None)])
        job.cancel()

    def test_wait_says_why_it_gave_up(self):
        job = infill.Client().submit(ZDT, paused=True)

        self.assertRaisesRegex(TimeoutError, "paused", job.wait, timeout=0)
        job.cancel()
        self.assertRaisesRegex(infill.InfillError, "cancelled", job.wait)

    def test_refusal_has_the_services_own_words(self):
        with self.assertRaisesRegex(infill.InfillError, "Did you mean 'budget'") as refusal:
            infill.Client().submit({**MANUAL, "budgte": 3})
        self.assertEqual(refusal.exception.status, 400)
        with self.assertRaises(infill.InfillError) as refusal:
            infill.Client(token="wrong").job(1).wait()
        self.assertEqual(refusal.exception.status, 401)
