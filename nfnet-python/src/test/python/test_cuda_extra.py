"""The cuda extra beside PyTorch's own, newer CUDA. The libraries are loaded; no GPU is needed."""

from pathlib import Path

import pytest
from test_core import python

pytest.importorskip("torch")
solver = pytest.importorskip("nvidia.cusolver")


@pytest.mark.long
def test_one_whole_set_is_found_though_cuda_home_names_another(monkeypatch):
    monkeypatch.setenv("CUDA_HOME", str(Path(solver.__path__[0]).parent / "cu13"))
    for variable in ("VIRTUAL_ENV", "CONDA_PREFIX", "LD_LIBRARY_PATH", "PATH"):
        monkeypatch.setenv(variable, "")
    version, *files = python("""
import ctypes, os, torch
from nfnet import _jvm
_jvm.start()
host = _jvm.java("cuda.internal.host.Host").current()
toolkit = _jvm.java("cuda.internal.host.Toolkit").find(host, 13)
for library in toolkit.libraries():
    ctypes.CDLL(str(library), os.RTLD_NOW)
print(toolkit.version(), *toolkit.libraries(), sep="\\n")
""").splitlines()
    assert version == "12" and len(files) == 8
    assert not any("cu13" in file for file in files)
