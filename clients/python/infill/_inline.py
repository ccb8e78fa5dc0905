"""Calls the function in the caller's own thread, where its side effects and a debugger work as usual."""

from __future__ import annotations

import contextlib
import signal
import subprocess
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from multiprocessing.connection import wait
from types import FrameType
from typing import Any

from ._answers import Answer, Simulator, evaluate
from ._relay import Relay, Request
from ._version import Version

_Handler = Callable[[int, "FrameType | None"], Any]
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_ALARM_REPEAT_SECONDS = 1


class _OutOfTime(BaseException):
    """Not an Exception, so that the function's own handlers let it pass."""


class InlineCalls:
    def __init__(self, function: Simulator, version: Version, time_limit: float | None) -> None:
        self._function = function
        self._version = version
        self._time_limit = time_limit
        self._witness = _Witness()
        self._calls = 0

    def close(self) -> None:
        self._witness.close()
        if self._calls:
            self._version.learn(self._version.current())

    def serve(self, relay: Relay, seconds: float) -> Iterator[tuple[Request, Answer]]:
        """Evaluates the next design, if one comes in time."""
        request = relay.take() if wait([relay.fileno()], seconds) else None
        if request is not None:
            self._calls += 1
            yield request, self._call(request.design)
            # Also now, since this process may not live to close the study.
            if self._calls == 1:
                self._version.learn(self._version.current())

    def _call(self, design: dict[str, Any]) -> Answer:
        """A function may catch Ctrl-C and return what it has so far. That is no result."""
        with _noting_stop_signals() as received:
            answer = self._call_in_time(design)
        stopped_by = self._witness.ended_by()
        if stopped_by:
            received.append(stopped_by)
            self._witness.close()
            self._witness = _Witness()
        if signal.SIGINT in received:
            raise KeyboardInterrupt
        return Answer.signalled(received[0]) if received else answer

    def _call_in_time(self, design: dict[str, Any]) -> Answer:
        if self._time_limit is None:
            return evaluate(self._function, design)
        start = time.monotonic()
        try:
            with _alarm(self._time_limit):
                answer = evaluate(self._function, design)
        except _OutOfTime as late:
            return Answer.too_late(self._time_limit, "".join(traceback.format_tb(late.__traceback__)[2:-1]))
        return answer if time.monotonic() - start < self._time_limit else Answer.too_late(self._time_limit)


class _Witness:
    """An idle process that dies of any signal sent to this process group, as Ctrl-C in a terminal is.

    Python never learns of one that comes during os.system, although the solver that it started has been cut short.
    """

    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(["cat"], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, bufsize=0)

    def ended_by(self) -> int:
        """The signal's number, or 0. A process acts on a pending signal before it can echo."""
        assert self._process.stdin and self._process.stdout
        with contextlib.suppress(BrokenPipeError):
            if self._process.poll() is None and self._process.stdin.write(b"\n") and self._process.stdout.read(1):
                return 0
        status = -self._process.wait()
        return status if status in _STOP_SIGNALS else 0

    def close(self) -> None:
        with self._process:
            self._process.kill()


@contextlib.contextmanager
def _noting_stop_signals() -> Iterator[list[int]]:
    received: list[int] = []

    def noting(handler: _Handler) -> _Handler:
        def note(number: int, frame: FrameType | None) -> None:
            received.append(number)
            handler(number, frame)

        return note

    with contextlib.ExitStack() as handlers:
        for number in _STOP_SIGNALS:
            handler = signal.getsignal(number)
            if callable(handler) and _has_signals():
                handlers.enter_context(_handling(number, noting(handler)))
        yield received


@contextlib.contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    armed = True

    def ring(number: int, frame: FrameType | None) -> None:
        if armed:
            raise _OutOfTime

    if not _has_signals():
        yield
        return
    with _handling(signal.SIGALRM, ring):
        signal.setitimer(signal.ITIMER_REAL, seconds, _ALARM_REPEAT_SECONDS)
        try:
            yield
        finally:
            armed = False
            signal.setitimer(signal.ITIMER_REAL, 0)


@contextlib.contextmanager
def _handling(number: int, handler: _Handler) -> Iterator[None]:
    previous = signal.signal(number, handler)
    try:
        yield
    finally:
        signal.signal(number, signal.SIG_DFL if previous is None else previous)


def _has_signals() -> bool:
    return threading.current_thread() is threading.main_thread()
