"""`infill run`, with a Python function as its simulator, and the results folder that it leaves."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Any, Literal

from ._answers import Simulator
from ._arguments import checked_workers, guide_flags, seconds, without_time_limit
from ._designs import predicted, texts
from ._documents import JobSource, job_bytes, job_path, may_have_data
from ._process import run_plain, run_with_function
from ._rows import Rows, read_rows


@dataclass(frozen=True, repr=False)
class Results:
    """What a results folder holds."""

    folder: Path
    summary: dict[str, Any]
    evaluations: Rows
    front: Rows

    @classmethod
    def read(cls, folder: str | os.PathLike[str]) -> Results:
        path = Path(folder)
        return cls(
            path,
            json.loads((path / "summary.json").read_bytes()),
            read_rows((path / "evaluations.csv").read_bytes()),
            read_rows((path / "front.csv").read_bytes()),
        )

    @property
    def knee(self) -> dict[str, Any] | None:
        """The front's best compromise; None if no design is feasible."""
        return next((row for row in self.front if row["_number"] == self.summary.get("knee")), None)

    def predict(self, designs: Any) -> Any:
        """Estimates designs without simulating them.

        A list of dicts gives a list of dicts, one dict gives one, and a DataFrame gives a DataFrame.
        """

        def ask(table: bytes) -> bytes:
            with tempfile.NamedTemporaryFile(prefix="infill-designs-", suffix=".csv") as file:
                file.write(table)
                file.flush()
                return run_plain(["predict", str(self.folder.absolute()), f"--table={file.name}"])

        return predicted(designs, ask)

    def try_design(
        self, values: Mapping[str, Any], *, start: int | None = None, function: Simulator | None = None
    ) -> dict[str, Any]:
        """Simulates a design of your own and adds it to the job; `Results.read` then shows it.

        Values that you leave out are those of design number `start`. If the simulator is a function, pass it again.
        """
        arguments = [] if start is None else [f"--from={start}"]
        arguments += [f"{name}={text}" for name, text in texts(values).items()]
        return self._ask("try", arguments, function)

    def tolerance(
        self, number: int, *, simulate: int | None = None, function: Simulator | None = None, workers: int = 1
    ) -> dict[str, Any]:
        """A design's yield and spread. `simulate` checks them with so many built parts, which `function` runs."""
        if simulate is None:
            return self._ask("tolerance", [str(number)], None)
        workers = checked_workers(workers)
        return self._ask("tolerance", [str(number), f"--simulate={simulate}", f"--slots={workers}"], function, workers)

    def _ask(self, command: str, rest: list[str], function: Simulator | None, workers: int = 1) -> dict[str, Any]:
        folder = self.folder.absolute()
        arguments = [command, str(folder), "--json", *rest]
        if function is None:
            return dict(json.loads(run_plain(arguments)))
        with tempfile.TemporaryDirectory(prefix="infill-python-") as name:
            job, answer = folder / "job.yaml", Path(name, "answer.json")
            run_with_function(
                arguments, function, job, folder, Path(name), workers=workers, forked=workers > 1, answer=answer
            )
            return dict(json.loads(answer.read_bytes()))

    def __repr__(self) -> str:
        return f"<Results in {self.folder}: {len(self.evaluations)} designs, {len(self.front)} on the front>"


def optimize(
    function: Simulator,
    job: JobSource,
    out: str | os.PathLike[str] = "results",
    *,
    data: str | os.PathLike[str] | None = None,
    budget: int | None = None,
    amend: bool = False,
    old_results: Literal["keep", "guide", "withdraw"] | None = None,
    guide: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] = (),
    workers: int = 1,
    timeout: float | str | timedelta | None = None,
    options: Sequence[str] = (),
    quiet: bool = False,
) -> Results:
    """Runs a job on this machine, and calls `function` for each design.

    The function takes a dict of the variables and returns a dict of outputs. An exception fails that design.
    Called again with the same `out`, it continues where it stopped, unless the function or a value that it uses has
    changed. `data`, `budget`, `amend` and `old_results` are the flags of `infill run`, and `options` takes any others.
    `guide` names CSV files or results folders of related studies: the models learn from them, and they never count.

    The function runs in this thread. With several `workers`, or with a `timeout` in seconds for each call, it runs in
    forked copies of this process.
    """
    if not callable(function):
        raise TypeError(f"function: {function!r} cannot be called. Pass the function itself, and then the job.")
    workers = checked_workers(workers)
    arguments, time_limit = without_time_limit(options)
    time_limit = time_limit if timeout is None else seconds("timeout", timeout)
    arguments += [] if data is None else [f"--data={os.fspath(data)}"]
    arguments += [] if budget is None else ["--budget", str(budget)]
    arguments += ["--amend"] if amend else []
    arguments += [] if old_results is None else ["--old-results", old_results]
    arguments += guide_flags(guide, arguments)
    # The function may change the current folder.
    folder = Path(out).absolute()
    with tempfile.TemporaryDirectory(prefix="infill-python-") as name:
        scratch = Path(name)
        command = ["run", *_job_arguments(job, scratch), f"--out={os.fspath(out)}", f"--slots={workers}", *arguments]
        forked = workers > 1 or timeout is not None
        folder = run_with_function(
            command, function, job, folder, scratch, workers=workers, time_limit=time_limit, forked=forked, quiet=quiet
        )
    return Results.read(out if Path(out).absolute() == folder else folder)


def _job_arguments(job: JobSource, scratch: Path) -> list[str]:
    path = job_path(job)
    if path is not None:
        return [str(path.absolute())]
    content = job_bytes({"evaluator": "python", **job} if isinstance(job, Mapping) else job)
    (scratch / "job.yaml").write_bytes(content)
    return [str(scratch / "job.yaml"), *([f"--job-folder={Path.cwd()}"] if may_have_data(content) else [])]
