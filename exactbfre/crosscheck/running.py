"""Calling someone's code so that its crashes and endless loops become findings."""

import json
import math
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any

from exactbfre.crosscheck import worker
from exactbfre.errors import InputError, excerpt

_STARTUP = 120


@dataclass(frozen=True)
class Outcome:
    """Numbers, or None; unless there is a `fault`, which is `crash` or `timeout`."""

    value: list[float] | None = None
    fault: str | None = None
    message: str = ""


Target = Callable[..., Any] | str
Caller = Callable[[list[Any]], Outcome]


def timed_out(seconds: float) -> Outcome:
    return Outcome(None, "timeout", f"it gave no answer within {seconds:g} s")


def check_seconds(seconds: float) -> None:
    if not isinstance(seconds, int | float) or not 0 < seconds < 1e6 or math.isnan(seconds):
        raise InputError(f"time limit: {excerpt(seconds)} is not a positive number of seconds")


def _outcome(answer: dict[str, Any]) -> Outcome:
    return (
        Outcome(None, "crash", answer["error"]) if "error" in answer else Outcome(answer["value"])
    )


@contextmanager
def calling(target: Target, seconds: float) -> Iterator[Caller]:
    """`file.py:name` runs in its own process. A callable runs here, timed where signals allow."""
    check_seconds(seconds)
    if callable(target):
        yield lambda arguments: _call_here(target, arguments, seconds)
        return
    process = _Process(target, seconds)
    try:
        yield process.call
    finally:
        process.stop()


class _Alarm(BaseException):
    pass


def _call_here(function: Callable[..., Any], arguments: list[Any], seconds: float) -> Outcome:
    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
    ):
        return _outcome(worker.call(function, arguments))

    def ring(*_: object) -> None:
        raise _Alarm

    handler = signal.signal(signal.SIGALRM, ring)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        return _outcome(worker.call(function, arguments))
    except _Alarm:
        return timed_out(seconds)
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)


def kill(process: "subprocess.Popen[Any]") -> None:
    """End the process, and whatever it started."""
    with suppress(OSError):
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
    process.wait()


class _Process:
    def __init__(self, target: Any, seconds: float) -> None:
        source, _, name = str(target).rpartition(":")
        if not isinstance(target, str) or not source or not name:
            raise InputError(f"'{excerpt(target)}' names no function; write file.py:name")
        if source.endswith(".py") and not os.path.isfile(source):
            raise InputError(f"{source}: there is no such file; check the name and the folder")
        self.target, self.seconds = (source, name), seconds
        self.process: subprocess.Popen[str] | None = None
        self.start()

    def start(self) -> "subprocess.Popen[str]":
        self.answers: SimpleQueue[str] = SimpleQueue()
        self.process = process = subprocess.Popen(
            [sys.executable, worker.__file__, *self.target],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        threading.Thread(target=_pass_on, args=(process, self.answers), daemon=True).start()
        try:
            ready = json.loads(
                self.answers.get(timeout=_STARTUP) or '{"error": "its process ended"}'
            )
        except Empty:
            ready = {"error": f"importing it takes over {_STARTUP} s"}
        except KeyboardInterrupt:
            self.stop()
            raise
        if "error" in ready:
            self.stop()
            raise InputError(
                f"{':'.join(self.target)} cannot be loaded: {excerpt(ready['error'], 300)}"
            )
        return process

    def call(self, arguments: list[Any]) -> Outcome:
        process = self.process or self.start()
        assert process.stdin is not None
        with suppress(OSError):
            print(json.dumps(arguments), file=process.stdin, flush=True)
        try:
            if line := self.answers.get(timeout=self.seconds):
                return _outcome(json.loads(line))
            outcome = Outcome(None, "crash", "its process ended")
        except Empty:
            outcome = timed_out(self.seconds)
        self.stop()
        return outcome

    def stop(self) -> None:
        if self.process is not None:
            kill(self.process)
            with suppress(OSError):
                self.process.stdin.close()  # type: ignore[union-attr]
            self.process = None


def _pass_on(process: "subprocess.Popen[str]", answers: SimpleQueue[str]) -> None:
    assert process.stdout is not None
    with process.stdout:
        for line in process.stdout:
            answers.put(line)
    answers.put("")
