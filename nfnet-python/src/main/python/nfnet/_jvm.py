"""Starts the JVM at first use, and turns its exceptions into Python's."""

import functools
import gc
import importlib.util
import os
import shlex
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import jpype
import jpype.config

P = ParamSpec("P")
T = TypeVar("T")

_FORKED = (
    "This process was forked from one that runs nfnet's JVM, which does not survive a fork. "
    'Use multiprocessing.get_context("spawn").'
)
_starting = threading.Lock()
_owner: int | None = None


def _folder(package: str) -> Path | None:
    spec = importlib.util.find_spec(package)
    return (
        Path(next(iter(spec.submodule_search_locations)))
        if spec and spec.submodule_search_locations
        else None
    )


def _home() -> Path:
    home = _folder("nfnet_java")
    if home is None:
        raise RuntimeError("nfnet's jars are missing. Install the package with pip.")
    return home


def _options() -> list[str]:
    """The launcher's flags, and then the user's."""
    # Idle OpenBLAS threads would spin on the cores that Java's need.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "20")
    lines = (_home() / "jvm.options").read_text().splitlines()
    wheels = _folder("nvidia")
    return [
        *(line for line in lines if line.startswith("-")),
        *(
            [f"-Dnfnet.cuda.home={wheels.parent}"]
            if wheels and "CUDA_HOME" not in os.environ
            else []
        ),
        *shlex.split(os.environ.get("JAVA_OPTS", "")),
    ]


def _start() -> None:
    global _owner
    with _starting:
        if _owner is not None:
            return
        jars = sorted(map(str, (_home() / "lib").glob("*.jar")))
        if jpype.isJVMStarted():
            for jar in jars:
                jpype.addClassPath(jar)
        else:
            library = next((_home() / "runtime").glob("*/server/*jvm.*"))
            # The JVM shortens the main thread's stack to -Xss, and NumPy's OpenBLAS needs much of
            # it.
            jpype.startJVM(
                "-Xss8m",
                *_options(),
                jvmpath=str(library),
                classpath=jars,
                interrupt=False,
                convertStrings=True,
            )
        if os.name == "posix":
            os.register_at_fork(after_in_child=_leave_jvm)
        _owner = os.getpid()


def _leave_jvm() -> None:
    """A forked child has none of the JVM's threads. JPype would wait for them for ever, in Python's
    garbage collection and at its exit, even if the child never calls us."""
    gc.callbacks[:] = [one for one in gc.callbacks if getattr(one, "__module__", "") != "_jpype"]
    jpype.config.onexit = False


@functools.cache
def java(name: str) -> Any:
    """A class of the JDK by its full name, or of the engine by what follows org.nfnet."""
    return jpype.JClass(name if name.startswith("java.") else "org.nfnet." + name)


def bridge() -> Any:
    return java("python.internal.Bridge")


def _translated(error: Any) -> BaseException:
    if isinstance(error, java("java.util.concurrent.CancellationException")):
        return KeyboardInterrupt()
    kinds: dict[str, type[Exception]] = {
        "java.lang.IllegalArgumentException": ValueError,
        "java.lang.ArithmeticException": ArithmeticError,
        "java.nio.file.NoSuchFileException": FileNotFoundError,
        "java.io.IOException": OSError,
        "java.lang.OutOfMemoryError": MemoryError,
    }
    kind = next(
        (kind for name, kind in kinds.items() if isinstance(error, java(name))), RuntimeError
    )
    return kind(str(error.getMessage()))


def engine(function: Callable[P, T]) -> Callable[P, T]:
    """Marks a function that calls into Java."""

    @functools.wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> T:
        if _owner is None:
            _start()
        elif _owner != os.getpid():
            raise RuntimeError(_FORKED)
        try:
            # A Ctrl-C that came between two calls has left the thread's flag set.
            java("java.lang.Thread").interrupted()
            return function(*arguments, **keywords)
        except jpype.JException as error:
            raise _translated(error) from None

    return call


def command() -> None:
    """The nfnet command."""
    program = str(_home() / "runtime" / "bin" / "java")
    line = [program, *_options(), f"-Dnfnet.terminal={str(sys.stderr.isatty()).lower()}"]
    line += ["-cp", str(_home() / "lib" / "*"), "org.nfnet.cli.internal.Main", *sys.argv[1:]]
    if os.name == "posix":
        os.execv(program, line)
    sys.exit(subprocess.call(line))
