"""Sphinx's settings. The pages are plain Markdown; this adds the tutorials and the side bar."""

from typing import Any

import jupytext
import nfnet

project = "NFNet for the JVM"
version = release = nfnet.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
root_doc = "README"
include_patterns = [
    "examples/python/*.py",
    "README.md",
    "docs/*.md",
    "docs/*.rst",
    "docs/*/*.md",
    "docs/tutorials/*.py",
]
source_suffix = {".md": "markdown", ".py": "markdown", ".rst": "restructuredtext"}
myst_heading_anchors = 3
suppress_warnings = ["misc.highlighting_failure"]
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True
default_role = "literal"
html_theme = "furo"
html_title = project
html_show_copyright = False

_SIDE_BAR = {
    "Learn": "ideas tutorials/benchmark tutorials/classifier tutorials/kitaev tutorials/hubbard",
    "Use": "python pytorch pennylane qiskit java command-line spark training",
    "Topics": "openqasm hamiltonians noise interactions what-runs files maths limits "
    "performance backends",
    "Reference": "reference",
    "Contribute": "development/architecture development/algorithms development/cuda "
    "development/profiles",
}


def _prepare(app: Any, name: str, source: list[str]) -> None:
    if name.startswith("docs/tutorials/"):
        notebook = jupytext.reads(source[0], fmt="py:percent")
        source[0] = "\n\n".join(
            cell.source if cell.cell_type == "markdown" else f"```python\n{cell.source}\n```"
            for cell in notebook.cells
        )
    elif name.startswith("examples/"):
        source[0] = f"---\norphan: true\n---\n# {name}.py\n\n```python\n{source[0]}```\n"
    elif name == root_doc:
        for caption, pages in _SIDE_BAR.items():
            entries = "\n".join(f"docs/{page}" for page in pages.split())
            source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}\n```\n"


def setup(app: Any) -> None:
    app.connect("source-read", _prepare)
