"""Calls into Java: their thread, their exceptions and their warnings.

Python handles signals on its main thread alone, and not while that is inside Java. So the main
thread hands each long call to a helper and waits. If a handler raises, as Ctrl-C's does, the call
is interrupted; if it returns, the call goes on.
"""

import atexit
import contextlib
import contextvars
import functools
import importlib
import os
import queue
import threading
import warnings
from collections.abc import Callable, Iterator
from typing import Any, ParamSpec, TypeVar

import jpype

from nfnet import _jvm
from nfnet._jvm import java

P = ParamSpec("P")
T = TypeVar("T")

# A signal may reach another thread, and on Windows none ends a wait, so the wait has pauses.
_SECONDS_BETWEEN_LOOKS = 0.1
_SECONDS_TO_STOP = 0.3


class Unsupported(ValueError):  # noqa: N818
    """No route can answer the question. The message gives each route's reason."""


class Planned(Exception):  # noqa: N818
    """Ends a call that asked only for its plan. It holds the engine's explanation."""


_EXCEPTIONS: dict[str, type[BaseException]] = {
    "java.util.concurrent.CancellationException": KeyboardInterrupt,
    "error.UnsupportedException": Unsupported,
    "java.lang.IllegalArgumentException": ValueError,
    "java.lang.ArithmeticException": ArithmeticError,
    "java.nio.file.NoSuchFileException": FileNotFoundError,
    "java.io.IOException": OSError,
    "java.lang.OutOfMemoryError": MemoryError,
}

_warnings: contextvars.ContextVar[list[Warning]] = contextvars.ContextVar("warnings")
_bars: contextvars.ContextVar[Callable[[], Any] | None] = contextvars.ContextVar(
    "bars", default=None
)
_said_slow = threading.Event()


def warn(warning: Warning) -> None:
    """Gives a warning when the outermost call has ended, so that it names the user's line."""
    _warnings.get().append(warning)


@contextlib.contextmanager
def progress(**options: Any) -> Iterator[None]:
    """Shows a tqdm bar for each long call inside a `with` block. It needs the package tqdm.

    Shots, trajectories, quenches, fidelities and sums over interactions tell their progress.

    Args:
        **options: Further arguments of `tqdm`, such as `desc`.

    Examples:
        >>> with nfnet.progress(desc="Sampling"):
        ...     shots = nfnet.state("10x50").sample(1000)
    """
    tqdm = importlib.import_module("tqdm.auto").tqdm
    style = {"total": 1, "delay": 0.5, "bar_format": "{l_bar}{bar}| {elapsed}<{remaining}"}
    token = _bars.set(functools.partial(tqdm, **style | options))
    try:
        yield
    finally:
        _bars.reset(token)


def _watched(work: Callable[[], T]) -> T:
    if (make := _bars.get()) is None:
        return work()
    _jvm.start()
    with make() as bar:
        _jvm.bridge().watch(lambda share: bar.update(max(0, share - bar.n)))
        try:
            return work()
        finally:
            _jvm.bridge().watch(None)


def quick(function: Callable[P, T]) -> Callable[P, T]:
    """Marks a function that calls into Java and returns at once."""

    @functools.wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> T:
        _jvm.require_own_process()
        _jvm.start()
        try:
            return function(*arguments, **keywords)
        except jpype.JException as error:
            if isinstance(error, java("Explanation$Planned")):
                raise Planned(error.explanation()) from None
            kinds = (kind for name, kind in _EXCEPTIONS.items() if isinstance(error, java(name)))
            raise next(kinds, RuntimeError)(str(error.getMessage())) from None

    return call


def engine(function: Callable[P, T]) -> Callable[P, T]:
    """Marks a function that calls into Java and may take long."""
    translated = quick(function)

    @functools.wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> T:
        _jvm.require_own_process()
        if _warnings.get(None) is not None:
            return translated(*arguments, **keywords)
        gathered: list[Warning] = []

        def work() -> T:
            _warnings.set(gathered)
            result = _watched(lambda: translated(*arguments, **keywords))
            _warn_once_if_slow()
            return result

        context = contextvars.copy_context()
        is_main = threading.current_thread() is threading.main_thread()
        result: T = _Helper.run(lambda: context.run(work)) if is_main else context.run(work)
        for warning in gathered:
            warnings.warn(warning, stacklevel=2)
        return result

    return call


def _warn_once_if_slow() -> None:
    remark = java("cpu.internal.dense.NativeAlgebra").remark()
    if remark.startswith("; Java alone") and not _said_slow.is_set():
        _said_slow.set()
        warn(RuntimeWarning("nfnet runs in" + remark[1:]))


class _Helper:
    """A thread that does the main thread's calls, one at a time."""

    _idle: list["_Helper"] = []

    def __init__(self) -> None:
        self._tasks: queue.SimpleQueue[Callable[[], Any] | None] = queue.SimpleQueue()
        self._results: queue.SimpleQueue[tuple[Any, BaseException | None]] = queue.SimpleQueue()
        self._java_thread: Any = None
        self._is_cancelled = False
        self._thread = threading.Thread(target=self._serve, name="nfnet", daemon=True)
        self._thread.start()

    @classmethod
    def run(cls, work: Callable[[], Any]) -> Any:
        helper = cls._idle.pop() if cls._idle else cls()
        try:
            helper._tasks.put(work)
            value, error = helper._wait()
        except BaseException:
            helper._cancel()
            raise
        cls._idle.append(helper)
        if error is not None:
            raise error
        return value

    def _wait(self) -> tuple[Any, BaseException | None]:
        while True:
            try:
                return self._results.get(timeout=_SECONDS_BETWEEN_LOOKS)
            except queue.Empty:
                continue

    def _cancel(self) -> None:
        """Ends the helper. Python must not exit under one that is still inside Java."""
        self._is_cancelled = True
        self._tasks.put(None)
        if self._java_thread is not None:
            self._java_thread.interrupt()
        self._thread.join(_SECONDS_TO_STOP)
        if self._thread.is_alive():
            atexit.register(self._thread.join)

    def _serve(self) -> None:
        while (work := self._tasks.get()) is not None:
            self._results.put(self._outcome(work))
            del work

    def _outcome(self, work: Callable[[], Any]) -> tuple[Any, BaseException | None]:
        try:
            if self._java_thread is None:
                _jvm.start()
                self._java_thread = java("java.lang.Thread").currentThread()
            return None if self._is_cancelled else work(), None
        except BaseException as error:
            return None, error


if os.name == "posix":
    os.register_at_fork(after_in_child=_Helper._idle.clear)
