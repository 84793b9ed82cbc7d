"""Python in a browser has no threads, and may have none of the compiled libraries."""

import sys
import threading

import pytest

from toltools import Chain, ToleranceError, drawing, solve, write_report
from toltools.exchange.documents import pdf
from toltools.solver.base.libraries import COMPILED

HOLES = Chain("sqrt(A^2 - B^2)", A="118 ±0.03", B="95 ±0.025")


@pytest.fixture
def bare(monkeypatch):
    pdf._compiler.cache_clear()
    for module in COMPILED:
        monkeypatch.setitem(sys.modules, module, None)


def test_a_seed_gives_the_same_result_without_threads(monkeypatch):
    def figures():
        found = HOLES.monte_carlo(600_000, seed=5, workers=3)
        return found.mean, found.sigma, found.min, found.max, found.smallest

    def refuse(_thread):
        raise RuntimeError("can't start new thread")

    with_threads = figures()
    monkeypatch.setattr(sys, "platform", "emscripten")
    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert figures() == with_threads


def test_a_missing_library_is_named(bare, tmp_path):
    with pytest.raises(ToleranceError, match="needs NumPy"):
        HOLES.monte_carlo()
    with pytest.raises(ToleranceError, match="needs matplotlib"):
        drawing.fit_fields("50 H7/g6").save(tmp_path / "fit.png")
    with pytest.raises(ToleranceError, match="needs Typst"):
        pdf.pdf("Gap", ["It is 0.2 mm."])


def test_a_report_leaves_out_the_simulation_and_says_so(bare, tmp_path):
    (tmp_path / "gap.csv").write_text("name,nominal,tol,direction\nslot,10,0.1,+\nkey,9,0.1,-")
    write_report(solve(tmp_path / "gap.csv"), tmp_path / "gap.html")
    assert "Monte Carlo: This needs NumPy" in (tmp_path / "gap.html").read_text(encoding="utf-8")
    assert list(HOLES.compare().results) == ["Worst case", "True range", "RSS", "Six Sigma"]
