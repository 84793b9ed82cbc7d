"""The workbench's chains, uploads, downloads and memory. Editing and saving are in test_chain_files."""

import io
import json
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

from toltools import solve, widgets
from toltools.course.study.folder import mark_course_folder
from toltools.exchange.chains import chain_files
from toltools.widgets import bench as bench_module
from toltools.widgets.bench_state import spec_as_json, spec_from_json

EXAMPLES = Path(__file__).parents[1] / "examples"
ROWS = [("name", "size", "direction"), ("pocket", "50 +0.2", "+"), ("block", "49.5 -0.1", "-")]
TABLE = "\n".join(map(",".join, ROWS)).encode()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    mark_course_folder(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_second_chain_uses_the_first(folder):
    bench = widgets.workbench()
    bench.buttons["Add a chain"].click()
    bench.rows[0].fields["size"].value = "1 ±0.01"
    bench.fields["name"].value, bench.fields["formula"].value = "play", "gap + A2"
    assert (bench.fields["chain"].label, bench.fields["chain"].value) == ("play", 1)
    name, content = bench.downloads["Download the chain"].click()
    assert not Path(name).exists()
    Path(name).write_bytes(content)
    closing = solve(name).closing
    assert (closing.min, closing.max) == approx((0.15 + 0.99, 0.35 + 1.01))

    bench.fields["name"].value = "gap"
    assert bench.downloads["Download the chain"].click() is None
    assert "same name" in bench.downloads["Download the chain"].problem
    bench.buttons["Remove this chain"].click()
    assert list(bench.solution.chains) == ["gap"] and bench.buttons["Remove this chain"].disabled
    bench.buttons["Undo remove"].click()
    assert bench.fields["formula"].value == "gap + A2"


def test_a_chain_without_a_name_keeps_its_place(folder):
    bench = widgets.workbench()
    bench.upload.choose("stack.csv", TABLE)
    bench.buttons["Add a chain"].click()
    bench.path.value = "two.toml"
    bench.buttons["Save"].click()
    assert list(solve("two.toml").chains) == ["AU", "chain2"]


@pytest.mark.parametrize("suffix", sorted({*chain_files.READ_SUFFIXES} - {".toml"}))
def test_every_kind_of_table_opens_and_replaces_no_file(folder, suffix):
    content = TABLE.replace(b",", b"\t")  # old programs export such text as .xls too
    if suffix in (".xlsx", ".xlsm"):
        from toltools.exchange.storage.workbooks import workbook

        content = workbook({"Chain": ROWS})
    elif suffix in (".md", ".markdown"):
        content = "\n".join(f"|{'|'.join(row)}|" for row in [ROWS[0], ["---"] * 3, *ROWS[1:]]).encode()
    mine = [folder / f"stack{suffix}", folder / "stack.toml"]
    for file in mine:
        file.write_text("mine")
    bench = widgets.workbench()
    bench.upload.choose(f"stack{suffix}", content)
    assert (bench.solution.closing.min, bench.solution.closing.max) == approx((0.5, 0.8))
    bench.buttons["Save"].click()
    assert Path(bench.path.value).exists() and [file.read_text() for file in mine] == ["mine", "mine"]


def test_an_upload_drops_nothing_that_was_typed(folder):
    bench = widgets.workbench()
    bench.fields["required"].value = "0.1.."
    for name, content, said in [
        ("a.docx", b"PK", "kind of file"),
        ("a.toml", b"closing = ", "a.toml"),
        ("a.xlsx", b"", "a.xlsx"),
        ("a.csv", TABLE, "not saved"),
    ]:
        bench.upload.choose(name, content)
        assert said in bench.message.value and bench.fields["required"].value == "0.1.."
    bench.buttons["Open it anyway"].click()
    assert [row.spec.name for row in bench.rows] == ["pocket", "block"]


def test_measured_values_can_follow_their_chain(folder):
    bench = widgets.workbench()
    bench.upload.choose("c.toml", b'closing = "d"\n[members]\nd = {size = "10 +-0.5", measured = "d.csv"}')
    assert bench.solution is None and "d.csv" in bench.rows[0].problem.value
    bench.upload.choose("d.csv", b"d\n9.9\n10.0\n10.4\n")
    bench.fields["method"].value = "rss"
    assert bench.solution.closing.mean == approx(10.1)
    bench.upload.choose("d.csv", b"d\n1\n2\n3\n")
    assert b"10.4" in Path("d.csv").read_bytes()


def test_reports_are_downloaded_and_pdf_needs_typst(folder, monkeypatch):
    bench = widgets.workbench()
    name, content = bench.downloads["Download the report as PDF"].click()
    assert name == "my_chain.pdf" and "circlip" in PdfReader(io.BytesIO(content)).pages[0].extract_text()
    assert [file.name for file in folder.iterdir()] == ["toltools-course.toml"]
    monkeypatch.setattr(bench_module, "can_make_pdf", lambda: False)
    bench = widgets.workbench()
    assert not any("PDF" in label for label in [*bench.buttons, *bench.downloads])


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_the_kept_form_is_the_whole_file(path):
    if "statement" not in path.read_text(encoding="utf-8"):
        spec = chain_files.load(path)
        assert spec_from_json(json.loads(json.dumps(spec_as_json(spec)))) == spec


def test_the_form_comes_back_with_its_errors(folder):
    bench = widgets.workbench()
    bench.buttons["Add a chain"].click()
    bench.fields["chain"].value = 0
    bench.rows[0].fields["size"].value, bench.fields["formula"].value = "20 +0,", "sqrt(A1"
    bench.path.value = "other.toml"
    again = widgets.workbench()
    assert (again.rows[0].fields["size"].value, again.fields["formula"].value) == ("20 +0,", "sqrt(A1")
    assert (again.path.value, len(again.spec.chains)) == ("other.toml", 2)
    again.buttons["New"].click()
    assert "not saved" in again.message.value and len(again.spec.chains) == 2
    again.buttons["New"].click()
    assert [row.spec.name for row in widgets.workbench().rows] == ["A1", "A2"]


def test_a_named_file_wins_unless_its_form_has_unsaved_changes(folder):
    Path("s.csv").write_bytes(TABLE)
    bench = widgets.workbench("s.csv")
    bench.rows[0].fields["size"].value = "51"
    assert widgets.workbench("s.csv").rows[0].spec.size == "51"
    bench.buttons["Save"].click()
    bench.buttons["Save"].click()
    Path("s.csv").write_bytes(TABLE.replace(b"pocket", b"slot"))
    assert widgets.workbench("s.csv").rows[0].spec.name == "slot"


def test_a_damaged_state_gives_the_example(folder):
    widgets.workbench().fields["title"].value = "Mine"
    file = folder / "attempts.jsonl"
    file.write_text(file.read_text().replace('"members"', '"limbs"'))
    bench = widgets.workbench()
    assert bench.solution.met and "cannot be opened" in bench.trouble.value
