"""Signals, exits, pools and copies, as a host program meets them."""

import copy
import importlib.util
import pickle
import signal
import subprocess
import sys
import time
from pathlib import Path

import nfnet
import numpy as np
import pytest
from nfnet._jvm import _split
from test_core import ROOT, python

START = """
import os, signal, sys, time, numpy as np, nfnet
# A background job inherits SIGINT as ignored, and Python then sets no handler.
signal.signal(signal.SIGINT, signal.default_int_handler)
{before}
state = nfnet.run(nfnet.Circuit.random(200, np.tile(nfnet.layouts.ring(200), (50, 1)), "general"))
state.sample(1)
print("started", flush=True)
"""
DOING = {
    "busy": "while True: pass",
    "sleeping": "time.sleep(60)",
    "calculating": "state.sample(1_000_000)",
}


def signalled(code, number, folder):
    """The status, the output, and the seconds from the signal to the end."""
    with subprocess.Popen(
        [sys.executable, "-c", code],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        cwd=folder,
    ) as process:
        try:
            assert process.stdout.readline() == "started\n"
            time.sleep(0.2)
            process.send_signal(number)
            sent = time.monotonic()
            printed = process.communicate(timeout=30)[0]
        finally:
            process.kill()
    assert not list(folder.iterdir())
    return process.returncode, printed, time.monotonic() - sent


@pytest.mark.parametrize("doing", DOING)
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_ends_the_script_as_usual(number, doing, tmp_path):
    status, _, seconds = signalled(START.format(before="") + DOING[doing], number, tmp_path)
    assert status == -number and seconds < 1


@pytest.mark.parametrize("name", ["SIGTERM", "SIGUSR2"])
def test_a_users_handler_runs_during_a_call_and_may_call_us(name, tmp_path):
    before = f"signal.signal(signal.{name}, lambda *_: (print(state.sample(2).shape), sys.exit(7)))"
    code = START.format(before=before) + DOING["calculating"]
    assert signalled(code, getattr(signal, name), tmp_path)[:2] == (7, "(2, 200)\n")


def test_a_call_outlasts_a_handler_that_returns_and_ctrl_c_leaves_us_usable(tmp_path):
    code = START.format(before="signal.signal(signal.SIGALRM, lambda *_: None)")
    code += """
try:
    state.sample(1_000_000)
except KeyboardInterrupt:
    signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
    print(state.sample(50).shape)
    signal.setitimer(signal.ITIMER_REAL, 0)
"""
    assert signalled(code, signal.SIGINT, tmp_path)[:2] == (0, "(50, 200)\n")


def test_a_closed_pipe_still_ends_a_script_that_asked_for_that(tmp_path):
    code = START.format(before="signal.signal(signal.SIGPIPE, signal.SIG_DFL)") + DOING["sleeping"]
    assert signalled(code, signal.SIGPIPE, tmp_path)[0] == -signal.SIGPIPE


def test_a_script_whose_first_call_is_on_another_thread_exits():
    printed = python("""
import threading, nfnet
threading.Thread(target=lambda: print(nfnet.state("1").expectation("Z0"))).start()
""")
    assert printed == "-1.0"


def test_spawn_pools_end_cleanly_and_fork_pools_get_the_error(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = python("""
import multiprocessing as m, operator, warnings, nfnet
warnings.simplefilter("ignore", DeprecationWarning)
circuit = nfnet.Circuit.random(5, nfnet.layouts.chain(5))
with m.get_context("spawn").Pool(1) as pool:
    print(pool.map(operator.attrgetter("qubits"), [circuit]))
with m.get_context("fork").Pool(1) as pool:
    modes = nfnet.diagonalize("Z0")
    for task, argument in [
        (nfnet.layouts.chain, 3),
        (operator.attrgetter("qubits"), circuit),
        (operator.methodcaller("sample", 1), nfnet.run(circuit)),
        (operator.attrgetter("gap"), modes),
        (nfnet.state, modes.ground_state()),
    ]:
        try:
            pool.apply(task, [argument])
        except RuntimeError as error:
            print(error)
""")
    assert printed.startswith("[5]") and printed.count("spawn") == 5
    assert not list(tmp_path.iterdir())


def test_a_forked_child_collects_its_garbage_and_exits():
    printed = python("""
import gc, os, signal, sys, warnings, nfnet
warnings.simplefilter("ignore", DeprecationWarning)
circuit = nfnet.Circuit.random(5, nfnet.layouts.chain(5))
if (child := os.fork()) == 0:
    signal.alarm(60)
    kept = [(b"1" * 10_000_000, gc.collect()) for _ in range(30)]
    sys.exit(0)
print(os.waitpid(child, 0)[1], circuit.qubits)
""")
    assert printed == "0 5"


@pytest.mark.parametrize("again", [copy.deepcopy, lambda one: pickle.loads(pickle.dumps(one))])
def test_what_a_model_may_hold_can_be_copied(again):
    modes = again(again(nfnet.diagonalize("-Z0 Z1 - X0 - X1")))
    assert modes.ground_energy == pytest.approx(-(5**0.5))
    ground = again(nfnet.state(again(modes.ground_state())))
    assert ground.expectation("Z0 Z1") == pytest.approx(5**-0.5)
    assert nfnet.state(again(modes.thermal_state(0))).entropy([0]) == pytest.approx(np.log(2))
    tilted = again(nfnet.Input.of_bloch_vectors([[0.6, 0, 0.8]]))
    assert nfnet.state(tilted).expectation(["X0", "Z0"]) == pytest.approx([0.6, 0.8])
    bits = np.array([1, 0])
    hop = nfnet.Circuit.of(2, [(0, 1)], [[0, 0, 0.5, 0]])
    state, runs = nfnet.run(hop, bits), nfnet.trajectories(hop, bits)
    bits[0] = 0
    assert again(state).probability("01") == pytest.approx(np.sin(0.5) ** 2)
    assert again(runs).expectation("Z1", 2).value == pytest.approx(np.cos(1))


def test_circuits_that_a_release_pickled_still_load():
    stored = Path(__file__).parents[1] / "resources/circuits-b90b7a3.pickle"
    plain, imported, built, noisy = pickle.loads(stored.read_bytes())
    for circuit in (plain, imported, built):
        assert nfnet.run(circuit, "10").probability("01") == pytest.approx(np.sin(0.5) ** 2)
    assert nfnet.run(imported).by("inputs").names == ["t"]
    assert noisy == built.with_noise("flip=0.1")


def test_the_want_of_openblas_is_said_once(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    folders = ("org.bytedeco.javacpp.cachedir", "user.home", "java.io.tmpdir")
    monkeypatch.setenv("JAVA_OPTS", " ".join(f"-D{name}={tmp_path}/file" for name in folders))
    printed = python("""
import warnings, numpy as np, nfnet
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    energies = [nfnet.diagonalize(-np.eye(70)).ground_energy for _ in range(2)]
print(round(energies[1]), *(one.message for one in caught))
""")
    assert printed.startswith("-70 nfnet runs in Java alone") and printed.count("Java alone") == 1


def test_java_opts_keep_their_backslashes_on_windows():
    flags = r'-Dnfnet.cache=C:\Users\me "-Dother=C:\Program Files\#1"'
    assert _split(flags, True) == [r"-Dnfnet.cache=C:\Users\me", r"-Dother=C:\Program Files\#1"]
    assert _split(r"-Da=b\ c -Xmx2g", False) == ["-Da=b c", "-Xmx2g"]


def test_the_wheels_tag_is_that_of_its_java_runtime():
    spec = importlib.util.spec_from_file_location("hook", ROOT / "nfnet-python/build_hook.py")
    spec.loader.exec_module(hook := importlib.util.module_from_spec(spec))
    assert hook.platform_tag("macosx-10.9-universal2", "14.5", "arm64") == "macosx_14_0_arm64"
    assert hook.platform_tag("macosx-10.9-x86_64", "10.15.7", "x86_64") == "macosx_10_15_x86_64"
    assert hook.platform_tag("win-amd64", "", "AMD64") == "win_amd64"
