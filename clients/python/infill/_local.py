"""`infill run`, with a Python function as its simulator."""

from __future__ import annotations

import collections
import contextlib
import fcntl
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
from datetime import timedelta
from pathlib import Path
from typing import Any, Literal

from ._answers import Simulator, reading_elements
from ._arguments import checked_workers, guide_flags, in_python_words, seconds, without_time_limit
from ._documents import JobSource, job_bytes, job_path, may_have_data
from ._errors import InfillError
from ._forked import ForkedCalls
from ._inline import InlineCalls
from ._relay import COMMAND, RESULTS, Relay
from ._rows import Rows, read_rows
from ._version import Version

_POLL_SECONDS = 0.1
_SHUTDOWN_SECONDS = 30
_QUOTED_LINES = 12

# A fork in the middle of a print would leave the stream locked in the child.
_PRINTING = threading.RLock()
os.register_at_fork(
    before=_PRINTING.acquire, after_in_parent=_PRINTING.release, after_in_child=_PRINTING.release
)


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
    version = Version(function, folder, (lambda note: None) if quiet else _say)
    arguments += [f"--version-part={name}={hashed}" for name, hashed in version.parts().items()]
    with tempfile.TemporaryDirectory(prefix="infill-python-") as name:
        scratch = Path(name)
        source = scratch / "function.py"
        source.write_text(version.source, encoding="utf-8")
        command = [_program(), "run", *_job_arguments(job, scratch), f"--out={os.fspath(out)}", f"--slots={workers}"]
        command += [*arguments, f"--copy={source}", f"--results={RESULTS}", "--", *COMMAND]
        said: collections.deque[str] = collections.deque(maxlen=_QUOTED_LINES)
        function = reading_elements(function, job_bytes(job).replace(b"\0", b"").decode(errors="replace"))
        with contextlib.closing(Relay(scratch / "relay")) as relay, _turn(folder) as turn:
            with _running(command, scratch / "relay", turn, said, quiet) as (process, guard):
                if workers == 1 and timeout is None:
                    _serve(InlineCalls(function, version, time_limit), relay, process)
                else:
                    _serve(ForkedCalls(function, version, workers, time_limit, [turn, guard]), relay, process)
            folder = _where_now(folder, turn)
    if process.returncode != 0:
        raise InfillError("".join(said).strip() or f"infill run ended with status {process.returncode}.")
    return Results.read(out if Path(out).absolute() == folder else folder)


def _serve(calls: InlineCalls | ForkedCalls, relay: Relay, process: subprocess.Popen[str]) -> None:
    named: set[str] = set()
    with contextlib.closing(calls):
        while process.poll() is None:
            for request, answer in calls.serve(relay, _POLL_SECONDS):
                request.answer(answer)
                for name, reason in answer.left_out:
                    if name not in named:
                        _say(f"Warning: the output {name!r} is not stored, because {reason}.")
                    named.add(name)


def _where_now(folder: Path, descriptor: int) -> Path:
    """The folder may have been renamed during the run."""
    link = Path(f"/proc/self/fd/{descriptor}")
    return link.resolve() if link.exists() and link.resolve() != folder.resolve() else folder


def _program() -> str:
    beside = Path(__file__).resolve().parent.joinpath("../../../bin/infill").resolve()
    found = os.environ.get("INFILL_PROGRAM") or shutil.which("infill") or shutil.which(str(beside))
    if not found or not shutil.which(found):
        raise InfillError("There is no 'infill' program. Put Infill's bin folder on the PATH, or set INFILL_PROGRAM.")
    return found


def _job_arguments(job: JobSource, scratch: Path) -> list[str]:
    path = job_path(job)
    if path is not None:
        return [str(path.absolute())]
    content = job_bytes({"evaluator": "python", **job} if isinstance(job, Mapping) else job)
    (scratch / "job.yaml").write_bytes(content)
    return [str(scratch / "job.yaml"), *([f"--job-folder={Path.cwd()}"] if may_have_data(content) else [])]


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
) -> Iterator[tuple[subprocess.Popen[str], int]]:
    """Infill in a session of its own, and the file descriptor whose closing tells its guard that this process died.

    Infill is asked to stop then, and also when this block ends.
    """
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
        echo = threading.Thread(target=_echo, args=(process.stdout, relay.parent, said, quiet), daemon=True)
        echo.start()
        try:
            assert guard.stdin
            yield process, guard.stdin.fileno()
        finally:
            process.terminate()
            process.wait()
            guard.communicate(b"\n")
            echo.join(_SHUTDOWN_SECONDS)


def _echo(lines: Iterable[str], scratch: Path, said: collections.deque[str], quiet: bool) -> None:
    for line in lines:
        said.append(in_python_words(line, scratch))
        if not quiet:
            _say(said[-1].rstrip("\n"))


def _say(line: str) -> None:
    """Through sys.stderr, which is all that a notebook shows."""
    with _PRINTING:
        print(line, file=sys.stderr)
