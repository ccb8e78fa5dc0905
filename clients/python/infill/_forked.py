"""Calls the function in forked copies of this process, which can run side by side and can be killed."""

from __future__ import annotations

import contextlib
import math
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from multiprocessing.connection import Connection, wait

from ._answers import Answer, Simulator, evaluate
from ._relay import Relay, Request
from ._version import Version

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class ForkedCalls:
    def __init__(
        self, function: Simulator, version: Version, workers: int, timeout: float | None, private: Sequence[int]
    ) -> None:
        """`private` lists the file descriptors that a worker must not keep open."""
        self._function = function
        self._version = version
        self._most = workers
        self._timeout = math.inf if timeout is None else timeout
        self._lifeline, self._held = os.pipe()
        self._private = [*private, self._held]
        self._workers: list[_Worker] = []

    def close(self) -> None:
        for worker in self._workers:
            worker.kill()
        os.close(self._held)
        os.close(self._lifeline)

    def serve(self, relay: Relay, seconds: float) -> Iterator[tuple[Request, Answer]]:
        """Starts the next design if one comes in time, and gives the answers that are in."""
        has_room = sum(worker.request is not None for worker in self._workers) < self._most
        pipes = [worker.pipe.fileno() for worker in self._workers]
        ready = wait(pipes + [relay.fileno()] * has_room, seconds)
        for worker in list(self._workers):
            request, answer = worker.request, self._collect(worker)
            if request is not None and answer is not None:
                worker.request = None
                yield request, answer
        request = relay.take() if relay.fileno() in ready else None
        if request is not None:
            self._idle_worker().start(request)

    def _collect(self, worker: _Worker) -> Answer | None:
        # Asked first, because a process may answer and end at once.
        alive = worker.process.is_alive()
        try:
            while worker.pipe.poll():
                message = worker.pipe.recv()
                if isinstance(message, Answer):
                    return message
                if isinstance(message, BaseException):
                    raise message
                self._version.learn(message)
        except (EOFError, OSError):
            alive = False
        late = worker.request is not None and time.monotonic() - worker.since > self._timeout
        if alive and not late and not (worker.request and worker.request.is_withdrawn()):
            return None
        self._workers.remove(worker)
        status = worker.kill(wait_seconds=0 if alive else 1)
        if alive:
            return Answer.too_late(self._timeout) if late else None
        if -status in (*_STOP_SIGNALS, signal.SIGKILL):
            return Answer.signalled(-status)
        ending = f"crashed: {signal.strsignal(-status)}" if status < 0 else f"exited with status {status}"
        return Answer.failure(f"The function's process {ending}.")

    def _idle_worker(self) -> _Worker:
        idle = next((worker for worker in self._workers if worker.request is None), None)
        if idle is None:
            idle = _Worker(self._function, self._version, self._lifeline, self._private)
            self._workers.append(idle)
        return idle


class _Worker:
    def __init__(self, function: Simulator, version: Version, lifeline: int, private: list[int]) -> None:
        self.request: Request | None = None
        self.since = 0.0
        self.pipe, theirs = multiprocessing.Pipe()
        # Only a fork can take along a lambda, a closure or a function from a notebook.
        self.process = multiprocessing.get_context("fork").Process(
            target=_work, args=(function, version, theirs, lifeline, private)
        )
        with theirs:
            self.process.start()

    def start(self, request: Request) -> None:
        self.request, self.since = request, time.monotonic()
        # If the process has just died, the next look at it will tell.
        with contextlib.suppress(OSError):
            self.pipe.send(request.design)

    def kill(self, wait_seconds: float = 0) -> int:
        """Ends it with all the programs that it has started, and returns its exit status."""
        self.process.join(wait_seconds)
        assert self.process.pid
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.join()
        status = self.process.exitcode or 0
        self.process.close()
        self.pipe.close()
        return status


def _work(function: Simulator, version: Version, pipe: Connection, lifeline: int, private: list[int]) -> None:
    """In a session of its own, so that Ctrl-C reaches only the parent and never cuts a call short unnoticed."""
    os.setsid()
    for descriptor in private:
        os.close(descriptor)
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    # The lifeline ends when the parent dies. A thread could not act on that while compiled code holds the interpreter.
    guard = subprocess.Popen(["sh", "-c", "read -r over; kill -s KILL 0"], stdin=lifeline)
    # Python reseeds its own generator in a fork. NumPy does not, so every worker would draw the same noise.
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed()
    first = True
    while guard.poll() is None:
        try:
            answer = evaluate(function, pipe.recv())
        except (TypeError, KeyboardInterrupt) as ending:
            pipe.send(ending)
            continue
        finally:
            _flush()
        if first:
            pipe.send(version.current())
        first = False
        pipe.send(answer)


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(Exception):
            stream.flush()
