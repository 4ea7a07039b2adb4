"""The example notebook runs, and its results display as mathematics."""

import os
import sys
from pathlib import Path

import nbformat
from folders import ROOT
from nbclient import NotebookClient


def test_the_tour(monkeypatch, tmp_path):
    # The kernel must be this environment's, whatever kernels the user has installed.
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    for folder in ("JUPYTER_DATA_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(folder, str(tmp_path))
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300).execute()
    shown = {
        cell.source.splitlines()[-1]: output["data"].get("text/latex", "")
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        if output["output_type"] == "execute_result"
    }
    assert r"\frac{1}{\sqrt{2}}" in shown["ocb"] and r"\lambda_{1}" in shown["cs.analyze(ocb)"]
    assert r"\exp\Bigl(\frac{i\pi}{8}" in shown["found"]
    assert r"\frac{3}{5}" in shown["switch"] and "SWAP" in shown["example"]
    assert r"\frac{3}{4}" in shown['cs.game("ocb", ocb)']
