"""Runs the `infill` program, if need be with a Python function as its simulator."""

from __future__ import annotations

import collections
import contextlib
import fcntl
import os
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ._answers import Simulator, reading_elements
from ._arguments import in_python_words
from ._documents import JobSource, job_bytes
from ._errors import InfillError
from ._forked import ForkedCalls
from ._inline import InlineCalls
from ._relay import COMMAND, RESULTS, Relay
from ._version import Version

_POLL_SECONDS = 0.1
_SHUTDOWN_SECONDS = 30
_QUOTED_LINES = 12

# A fork in the middle of a print would leave the stream locked in the child.
_PRINTING = threading.RLock()
os.register_at_fork(
    before=_PRINTING.acquire, after_in_parent=_PRINTING.release, after_in_child=_PRINTING.release
)


def run_plain(arguments: Sequence[str]) -> bytes:
    """What a command prints."""
    done = subprocess.run([_program(), *arguments], stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if done.returncode != 0:
        said = done.stderr.decode(errors="replace").strip().removeprefix("infill: ")
        raise InfillError(said or f"infill {arguments[0]} ended with status {done.returncode}.")
    return done.stdout


def run_with_function(
    arguments: Sequence[str],
    function: Simulator,
    job: JobSource,
    folder: Path,
    scratch: Path,
    *,
    workers: int = 1,
    time_limit: float | None = None,
    forked: bool = False,
    quiet: bool = True,
    answer: Path | None = None,
) -> Path:
    """Runs a command on a results folder, and returns where that folder is now.

    With `answer`, that file gets what the command prints as its result.
    """
    version = Version(function, folder, (lambda note: None) if quiet else _say)
    source = scratch / "function.py"
    source.write_text(version.source, encoding="utf-8")
    command = [_program(), *arguments, *(f"--version-part={name}={hashed}" for name, hashed in version.parts().items())]
    command += [f"--copy={source}", f"--results={RESULTS}", "--", *COMMAND]
    if answer is not None:
        command = ["sh", "-c", 'exec "$@" > "$0"', str(answer), *command]
    said: collections.deque[str] = collections.deque(maxlen=_QUOTED_LINES)
    function = reading_elements(function, job_bytes(job).replace(b"\0", b"").decode(errors="replace"))
    with contextlib.closing(Relay(scratch / "relay")) as relay, _turn(folder) as turn:
        with _running(command, scratch / "relay", turn, said, quiet) as (process, guard):
            if forked:
                _serve(ForkedCalls(function, version, workers, time_limit, [turn, guard]), relay, process)
            else:
                _serve(InlineCalls(function, version, time_limit), relay, process)
        folder = _where_now(folder, turn)
    if process.returncode != 0:
        raise InfillError("".join(said).strip() or f"infill {arguments[0]} ended with status {process.returncode}.")
    return folder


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
