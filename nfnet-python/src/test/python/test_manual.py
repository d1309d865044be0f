import re

import pytest
from test_core import ROOT

for extra in ("torch", "pennylane", "qiskit"):
    pytest.importorskip(extra)


@pytest.mark.parametrize(
    "snippet",
    re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text()),
    ids=lambda code: code.splitlines()[0],
)
def test_each_snippet_runs_with_its_own_assertions(snippet):
    assert "assert" in snippet
    exec(snippet, {})
