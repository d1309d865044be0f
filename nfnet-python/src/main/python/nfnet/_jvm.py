"""Starts the JVM at first use, and leaves the process's signals as they were."""

import contextlib
import ctypes
import functools
import gc
import importlib.util
import os
import shlex
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jpype
import jpype.config

_FORKED = (
    "This process was forked from one that runs nfnet's JVM, which does not survive a fork. "
    'Use multiprocessing.get_context("spawn").'
)
_GUEST_FLAGS = (
    # Leaves SIGINT, SIGTERM, SIGHUP and SIGQUIT alone, and the limit on open files.
    "-Xrs",
    "-XX:-MaxFDLimit",
    # The JVM shortens the main thread's stack to -Xss, and NumPy's OpenBLAS needs much of it.
    "-Xss8m",
)
_starting = threading.Lock()
_owner: int | None = None


def _folders(package: str) -> list[Path]:
    spec = importlib.util.find_spec(package)
    return [Path(folder) for folder in (spec and spec.submodule_search_locations) or ()]


def _home() -> Path:
    homes = _folders("nfnet_java")
    if not homes:
        raise RuntimeError("nfnet's jars are missing. Install the package with pip.")
    return homes[0]


def _split(flags: str, has_backslashes: bool) -> list[str]:
    """Parts flags as a shell does. On Windows a backslash is part of a path, and no escape."""
    words = shlex.shlex(flags, posix=True)
    words.whitespace_split, words.commenters = True, ""
    words.escape = "" if has_backslashes else words.escape
    return list(words)


def _options() -> list[str]:
    """The launcher's flags, and then the user's."""
    # Idle OpenBLAS threads would spin on the cores that Java's need.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "20")
    lines = (_home() / "jvm.options").read_text().splitlines()
    wheels = os.pathsep.join(str(folder.parent) for folder in _folders("nvidia"))
    return [
        *(line for line in lines if line.startswith("-")),
        f"-Dnfnet.cuda.wheels={wheels}",
        *_split(os.environ.get("JAVA_OPTS", ""), os.name == "nt"),
    ]


@contextlib.contextmanager
def _signals_kept() -> Iterator[None]:
    """Puts back the three that the JVM takes even with -Xrs. It ignores the first two, and sends
    the third only while it is profiled.
    """
    if os.name != "posix":
        yield
        return
    sigaction = ctypes.CDLL(None).sigaction
    numbers = (signal.SIGPIPE, signal.SIGXFSZ, signal.SIGUSR2)
    saved = {number: ctypes.create_string_buffer(1024) for number in numbers}
    for number, action in saved.items():
        sigaction(number, None, action)
    try:
        yield
    finally:
        for number, action in saved.items():
            sigaction(number, action, None)


def require_own_process() -> None:
    if _owner not in (None, os.getpid()):
        raise RuntimeError(_FORKED)


def start() -> None:
    global _owner
    if _owner is not None:
        return
    with _starting:
        if _owner is not None:
            return
        jars = sorted(map(str, (_home() / "lib").glob("*.jar")))
        if jpype.isJVMStarted():
            for jar in jars:
                jpype.addClassPath(jar)
        else:
            library = next((_home() / "runtime").glob("*/server/*jvm.*"))

            with _signals_kept():
                jpype.startJVM(
                    *_GUEST_FLAGS,
                    *_options(),
                    jvmpath=str(library),
                    classpath=jars,
                    interrupt=False,
                    convertStrings=True,
                )
            # At exit the JVM would wait for the thread that started it. JPype attaches it again as
            # a daemon. Not destroying the JVM is no cure: its threads then abort a dying Python.
            java("java.lang.Thread").detach()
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


def command() -> None:
    """The nfnet command."""
    program = str(_home() / "runtime" / "bin" / "java")
    line = [program, *_options(), f"-Dnfnet.terminal={str(sys.stderr.isatty()).lower()}"]
    line += ["-cp", str(_home() / "lib" / "*"), "org.nfnet.cli.internal.Main", *sys.argv[1:]]
    if os.name == "posix":
        os.execv(program, line)
    sys.exit(subprocess.call(line))
