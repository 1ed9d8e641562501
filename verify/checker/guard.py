"""Running a user's function: stopping it if it hangs, and finding their line if it fails."""

import ctypes
import signal
import sys
import sysconfig
import threading
import traceback
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FrameType
from typing import Any, Self

_TICK = 0.05
_ROOT = Path(__file__).parents[2]
_LIBRARIES = (
    *(_ROOT / package for package in ("reductions", "solvers", "verify", "figures", "gadgetry")),
    *(Path(sysconfig.get_path(kind)) for kind in ("stdlib", "purelib", "platlib")),
)


class Overtime(BaseException):
    """Not an ``Exception``, so that a user's ``except Exception`` does not swallow it."""


class Guard:
    """Time is counted in ticks of a timer, so a run that was suspended does not seem to hang."""

    def __init__(self) -> None:
        self._ticks_left: float | None = None

    def call(self, seconds: float, function: Callable[..., Any], *arguments: object) -> Any:
        try:
            self._ticks_left = seconds / _TICK
            return function(*arguments)
        finally:
            self._ticks_left = None

    def _is_overdue(self) -> bool:
        left = self._ticks_left
        if left is None:
            return False
        self._ticks_left = left - 1
        return left < 1

    def __enter__(self) -> Self:
        self._stop: threading.Event | None = None
        if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
            self._handler = signal.signal(signal.SIGALRM, self._on_alarm)
            self._timer = signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
        else:
            self._stop = threading.Event()
            watched = threading.get_ident()
            threading.Thread(target=self._watch, args=(watched, self._stop), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._stop:
            self._stop.set()
        else:
            signal.setitimer(signal.ITIMER_REAL, *self._timer)
            signal.signal(signal.SIGALRM, self._handler or signal.SIG_DFL)

    def _on_alarm(self, *_: object) -> None:
        if self._is_overdue():
            raise Overtime

    def _watch(self, thread: int, stop: threading.Event) -> None:
        """Signals reach only the main thread. This interrupts Python code, but not a sleep."""
        ticks, call = 0, None
        while not stop.wait(_TICK):
            allowed = self._ticks_left
            ticks, call = ticks + 1 if allowed is call else 0, allowed
            if allowed is not None and ticks >= allowed:
                raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
                raise_in(ctypes.c_ulong(thread), ctypes.py_object(Overtime))


@cache
def is_library(file: str) -> bool:
    """Is this Gadgetry's, Python's or an installed package's file?"""
    return file.startswith(("<frozen", "<string>", "<class ")) or any(
        map(Path(file).is_relative_to, _LIBRARIES)
    )


def user_place(error: BaseException) -> str:
    """The innermost lines of the user's own code that led to this error."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not is_library(frame.filename)]
    in_rules = [frame for frame in frames if Path(frame.filename).parent.name == "rules"]
    lines = {(f.filename, f.lineno): f for f in reversed(own or in_rules or frames[-1:])}
    return "\n".join(
        f"{frame.filename}, line {frame.lineno}, in {frame.name}\n    {frame.line}".rstrip()
        for frame in reversed(list(lines.values())[:3])
    )


def count_steps(function: Callable[..., Any], *arguments: object) -> int:
    """The lines of the user's code that a call runs. Unlike its time, this never varies."""
    steps = 0

    def on_line(_frame: FrameType, _event: str, _argument: object) -> Any:
        nonlocal steps
        steps += 1
        return on_line

    def on_call(frame: FrameType, _event: str, _argument: object) -> Any:
        return None if is_library(frame.f_code.co_filename) else on_line

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        function(*arguments)
    finally:
        sys.settrace(before)
    return steps
