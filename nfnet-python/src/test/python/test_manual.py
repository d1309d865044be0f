"""Runs the Python of the manual, and compares what it prints with what the manual shows."""

import doctest
import importlib
import inspect
import os
import pkgutil
import re
import subprocess
import sys

import nfnet
import numpy as np
import pytest
from test_core import ROOT

torch = pytest.importorskip("torch")
for extra in ("pennylane", "qiskit"):
    pytest.importorskip(extra)

MODULES = [
    importlib.import_module(one.name) for one in pkgutil.walk_packages(nfnet.__path__, "nfnet.")
]
PACKAGES = [nfnet, nfnet.layouts, nfnet.torch, nfnet.qiskit, nfnet.pennylane]


def code_of(path):
    text = path.read_text()
    return text if path.suffix == ".py" else "".join(re.findall(r"(?s)```python\n(.*?)```", text))


PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("docs/*/*.py"))]


@pytest.mark.long
@pytest.mark.parametrize("page", [page for page in PAGES if code_of(page)], ids=lambda p: p.name)
def test_a_page_prints_what_it_shows(page, tmp_path):
    code = code_of(page)
    done = subprocess.run(
        [sys.executable, "-c", code],
        capture_output=True,
        encoding="utf-8",
        cwd=tmp_path,
        env=os.environ | {"MPLBACKEND": "agg", "PYTHONIOENCODING": "utf-8"},
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines() == re.findall(r"(?m)^# -> (.*)$", code) != []


def test_the_examples_in_docstrings_print_what_they_show():
    names = {"nfnet": nfnet, "np": np, "torch": torch}
    results = [doctest.testmod(module, globs=dict(names)) for module in MODULES]
    assert sum(one.attempted for one in results) > 50
    assert not any(one.failed for one in results)


def public_calls():
    for package in PACKAGES:
        for name in package.__all__:
            member = getattr(package, name)
            if inspect.isclass(member):
                own = [getattr(member, key) for key in vars(member) if not key.startswith("_")]
                yield from filter(inspect.isfunction, own)
            elif callable(member):
                yield member


def test_every_public_call_explains_its_arguments():
    missing = [
        f"{call.__qualname__}: {argument}"
        for call in public_calls()
        for argument in inspect.signature(call).parameters
        if argument != "self"
        and not call.__module__.startswith("nfnet.pennylane")  # PennyLane calls those.
        and not re.search(rf"(?m)^\s+\**{argument}: ", call.__doc__ or "")
    ]
    assert not missing
