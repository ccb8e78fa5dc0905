"""`infill run`, with a Python function as its simulator."""

from __future__ import annotations

import collections
import contextlib
import fcntl
import inspect
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ._documents import JobSource, job_bytes, job_path
from ._errors import InfillError
from ._relay import COMMAND, RESULTS, Relay, Simulator
from ._rows import Rows, read_rows

_POLL_SECONDS = 0.1
_SHUTDOWN_SECONDS = 30
_QUOTED_LINES = 12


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

    def __repr__(self) -> str:
        return f"<Results in {self.folder}: {len(self.evaluations)} designs, {len(self.front)} on the front>"


def optimize(
    function: Simulator,
    job: JobSource,
    out: str | os.PathLike[str] = "results",
    *,
    budget: int | None = None,
    amend: bool = False,
    old_results: Literal["keep", "withdraw"] | None = None,
    options: Sequence[str] = (),
    quiet: bool = False,
) -> Results:
    """Runs a job on this machine, and calls `function` in this thread for each design.

    The function takes a dict of the variables and returns a dict of outputs. An exception fails that design.
    Called again with the same `out`, it continues where it stopped. `budget`, `amend` and `old_results` are the
    flags of `infill run`, and `options` takes any others. The function's source code is the simulator's version.
    """
    arguments = [] if budget is None else ["--budget", str(budget)]
    arguments += ["--amend"] if amend else []
    arguments += [] if old_results is None else ["--old-results", old_results]
    with tempfile.TemporaryDirectory(prefix="infill-python-") as name:
        scratch = Path(name)
        source = scratch / "function.py"
        source.write_text(_source(function), encoding="utf-8")
        command = [_program(), "run", str(_job_file(job, scratch)), f"--out={os.fspath(out)}", "--slots=1"]
        command += [*arguments, *options, f"--copy={source}", f"--results={RESULTS}", "--", *COMMAND]
        said: collections.deque[str] = collections.deque(maxlen=_QUOTED_LINES)
        with contextlib.closing(Relay(scratch / "relay")) as relay, _turn(Path(out)) as turn:
            with _running(command, scratch / "relay", turn, said, quiet) as process:
                while process.poll() is None:
                    relay.serve(function, _POLL_SECONDS)
    if process.returncode != 0:
        raise InfillError("".join(said).strip() or f"infill run ended with status {process.returncode}.")
    return Results.read(out)


def _program() -> str:
    beside = Path(__file__).resolve().parent.joinpath("../../../bin/infill").resolve()
    found = os.environ.get("INFILL_PROGRAM") or shutil.which("infill") or shutil.which(str(beside))
    if not found or not shutil.which(found):
        raise InfillError("There is no 'infill' program. Put Infill's bin folder on the PATH, or set INFILL_PROGRAM.")
    return found


def _job_file(job: JobSource, scratch: Path) -> Path:
    path = job_path(job)
    if path is None:
        path = scratch / "job.yaml"
        path.write_bytes(job_bytes({"evaluator": "python", **job} if isinstance(job, Mapping) else job))
    return path.absolute()


def _source(function: Any) -> str:
    """Where there is no source, as at a prompt, the compiled code stands in for it."""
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


@contextlib.contextmanager
def _turn(folder: Path) -> Iterator[int]:
    """Waits for the Infill of a Python that was just killed to let go of the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        deadline = time.monotonic() + _SHUTDOWN_SECONDS
        while _is_held(descriptor) and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
        yield descriptor
    finally:
        os.close(descriptor)


def _is_held(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as refusal:
        return isinstance(refusal, BlockingIOError)
    return False


@contextlib.contextmanager
def _running(
    command: list[str], relay: Path, turn: int, said: collections.deque[str], quiet: bool
) -> Iterator[subprocess.Popen[str]]:
    """Infill in a session of its own. It is asked to stop when this block ends, and also if this process dies."""
    with subprocess.Popen(
        command,
        env={**os.environ, "INFILL_RELAY": str(relay)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
        pass_fds=[turn],
        start_new_session=True,
    ) as process:
        guard = subprocess.Popen(
            ["sh", "-c", 'read -r over || { kill "$1"; rm -r "$2"; }', "sh", str(process.pid), str(relay.parent)],
            stdin=subprocess.PIPE,
            start_new_session=True,
        )
        echo = threading.Thread(target=_echo, args=(process.stdout, said, quiet), daemon=True)
        echo.start()
        try:
            yield process
        finally:
            process.terminate()
            process.wait()
            guard.communicate(b"\n")
            echo.join(_SHUTDOWN_SECONDS)


def _echo(lines: Iterable[str], said: collections.deque[str], quiet: bool) -> None:
    """Through sys.stderr, which is all that a notebook shows."""
    for line in lines:
        said.append(line)
        if not quiet:
            print(line, end="", file=sys.stderr)
