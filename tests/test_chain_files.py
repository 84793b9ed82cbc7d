import json
import re

import openpyxl
import pypdf
import pytest
from pytest import approx

from toltools import ToleranceError, dim, solve, widgets, write_report
from toltools.commands.cli import main
from toltools.course import content
from toltools.exchange.chains import chain_files

EXAMPLES = content.root() / "examples"
CHAINS = ["circlip.toml", "gearbox.toml", "pump.toml", "stack.csv", "kolo.csv"]
HEAD = "name,nominal,lower,upper,direction\n"


def written(folder, text, name="c.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def test_the_gearbox_example(tmp_path):
    chains = solve(EXAMPLES / "gearbox.toml").chains
    assert (chains["A"].result, chains["C"].sought) == (dim("54 ±0.65"), dim("4 +0.3/-0.1"))
    assert (chains["D"].result.min, chains["D"].result.max, chains["B"].met) == (2.05, 5.35, True)
    text = (EXAMPLES / "gearbox.toml").read_text(encoding="utf-8").replace('link = "result"', "")
    assert solve(written(tmp_path, text, "c.toml")).closing.tolerance == 2.5


def test_a_shared_sought_member_serves_every_chain(tmp_path):
    text = (
        '[members]\nX = "?"\n[chains.b]\nclosing = "2*X"\n[chains.a]\nclosing = "X - 5"\nrequired = "1..2"\n'
    )
    assert solve(written(tmp_path, text, "c.toml")).chains["b"].result == dim("12..14")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (HEAD + "A1,50,-0.2,0.2,+\nD,40,-0.1,0,-0.5\n", "utf-8"),
        (
            "Obvod;;\r\n\r\nSMĚR;Člen;Horní úchylka;Dolní úchylka;Jmenovitý "
            "rozměr\r\nzvětšující;A1;0,2;-0,2;50\r\n;;;;\r\n-0,5;D;0;-0,1;40\r\n",
            "cp1250",
        ),
        ("Name\tSize\tDirection\nA1\t50 ±0,2\t+\nD\tØ40 0/−0,1\t−0,5\n", "utf-16"),
        ("name;size;direction\nA1;50 ±0,2;'+\nD;Ø40 -0,1;-0,5\n", "cp1252"),
        (
            'name,nominal [mm],lower (µm),upper (µm),direction\nA1,50,-200,+200,1\nD,"40,0",-100,0,"-0,5"\n',
            "utf-8-sig",
        ),
    ],
)
def test_tables_as_excel_saves_them(tmp_path, text, encoding):
    assert solve(written(tmp_path, text, encoding=encoding)).closing == dim("30 +0.25/-0.2")


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Title"],
        HEAD.strip().split(","),
        ["bearing 6308", 50, -0.2, 0.1 + 0.1, "+"],
        [],
        ["D", 40, -0.1, 0, -0.5],
    ):
        book.active.append(row)
    book.save(tmp_path / "c.xlsx")
    solution = solve(tmp_path / "c.xlsx")
    assert solution.closing == dim("30 +0.25/-0.2") and "bearing 6308" in solution.as_dict()["members"]
    book.active["B3"] = "=25*2"
    book.save(tmp_path / "c.xlsx")
    with pytest.raises(ToleranceError, match="row 3, .*formula whose value was not saved"):
        solve(tmp_path / "c.xlsx")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,5,0.1,-0.1,+", 'row 2, member "A": The lower deviation 0.1 is above'),
        ("A,5,0.1,0.1,+", "minus sign missing"),
        ("A,50,49.9,50.1,+\nB,5,0,1,+", "If they are limits"),
        ("A,5,,0.1,+", "lower cell is empty"),
        ("A,5,0,0.1,", "direction"),
        ("A,5,0,x,+", 'upper deviation "x"'),
        ("A,5,0,1,+\nA,6,0,1,-", "row 3.*Row 2 has this name"),
        ("A,5,-0,1,0,1,+", "more cells than headings"),
        ('A,"1,200",-0.5,0.5,+', "thousands sign"),
        ("", "no members"),
        ("A,?,,,+", "needs a requirement"),
        ("A,5,±1,1,+", "lower"),
        ("A,,0,1,+", "nominal cell is empty"),
    ],
)
def test_a_bad_table_names_the_row_and_the_cause(tmp_path, rows, message):
    with pytest.raises(ToleranceError, match=message):
        solve(written(tmp_path, HEAD + rows))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('closing = "A"\nrequierd = "1..2"', "Did you mean required"),
        ('[members]\nA = "1"', "closing is missing"),
        ('closing = "A"\n[members]\nA = 1\nrequired = "1..2"', "Move it above"),
        ('closing = "A"\n[members]\nA = 1,5', "not valid TOML"),
        ('closing = "A"\n[members]\nA = {size = "1", cp = 0}', "Member A: cp"),
        ('version = 3\nclosing = "A"', "Upgrade"),
        ('[chains.a]\nclosing = "b"\n[chains.b]\nclosing = "a"', "circle"),
        ('closing = "open(A)"', "not an allowed function"),
        ('closing = "A"\nmethod = "best"', "Unknown method"),
    ],
)
def test_a_bad_toml_file(tmp_path, text, message):
    with pytest.raises(ToleranceError, match=message):
        solve(written(tmp_path, text, "c.toml"))


@pytest.mark.parametrize("name", ["idler_task.toml", "lever_task.toml", "play_task.toml", "spacer_task.toml"])
def test_a_task_file_is_not_solved_but_named(name, capsys):
    assert main(["solve", str(EXAMPLES / name)]) == 2
    assert re.search(f"{name} is a task file.*toltools assign", capsys.readouterr().err)


@pytest.mark.parametrize("name", ["circlip.toml", "gearbox.toml", "pin_plan.toml"])
def test_a_chain_file_is_not_assigned_but_named(name, tmp_path, capsys):
    roster, task = EXAMPLES / "roster.csv", EXAMPLES / name
    assert main(["assign", str(roster), "--tasks", str(task), "--out", str(tmp_path / "hw")]) == 2
    assert re.search(f"{name} is a chain file.*toltools solve", capsys.readouterr().err)


def test_exit_codes_and_json(capsys):
    stack = str(EXAMPLES / "stack.csv")
    assert main(["solve", stack, "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["closing"] == {
        "nominal": 14,
        "lower": -0.65,
        "upper": 0.4,
        "min": 13.35,
        "max": 14.4,
        "tolerance": 1.05,
    }
    assert (data["sensitivities"]["A4"], data["warnings"], data["members"]["A1"]["min"]) == (-1, [], 19.75)
    assert main(["solve", stack, "--required", "13.5..14.4", "--steps"]) == 1
    assert "MISSED by 0.15 below" in capsys.readouterr().out
    assert main(["solve", stack, "--required", ">= 13.5", "--method", "rss", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["closing"]["mean"] == approx(13.875)
    assert main(["solve", "nowhere.toml"]) == 2


@pytest.mark.parametrize("name", CHAINS)
def test_saving_and_loading_changes_nothing(tmp_path, name):
    before = solve(EXAMPLES / name).as_dict()
    for suffix in (".toml",) if name in ("gearbox.toml", "pump.toml") else chain_files.SUFFIXES:
        chain_files.save(chain_files.load(EXAMPLES / name), tmp_path / f"c{suffix}")
        assert solve(tmp_path / f"c{suffix}").as_dict() == before


@pytest.mark.parametrize("method", ["worst-case", "exact-range", "rss", "six-sigma", "monte-carlo"])
@pytest.mark.parametrize("formula", ["vůle = A - B_1", "x = hypot(A, B_1) * abs(cos(A / B_1))"])
def test_reports_keep_text_as_text(tmp_path, method, formula):
    text = "Příliš žluťoučký <b>$x$ #pagebreak() \\ *kůň*"
    source = f"title = '{text}'\nclosing = '{formula}'\nrequired = '>= 0'\n"
    source += f"[members]\nA = '22 H9'\nB_1 = {{size = '21 ±0.1', description = '{text}'}}"
    solution = solve(written(tmp_path, source, "c.toml"), method)
    for name in ("r.html", "r.pdf"):
        write_report(solution, tmp_path / name)
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert all(part in html for part in ("žluťoučký &lt;b&gt;", "<math", "<img", "Monte Carlo", "is met"))
    assert not re.search(r"http|<script|\\frac", re.sub('base64,[^"]*', "", html))
    assert text in " ".join(pypdf.PdfReader(tmp_path / "r.pdf").pages[0].extract_text().split())


def test_the_workbench(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bench = widgets.workbench()
    assert bench.solution.met
    bench.buttons["Add a member"].click()
    added = bench.rows[-1]
    added.fields["size"].value = "0,1 0,05"
    assert (
        "needs its sign" in added.problem.value and bench.solution is None and added.spec.size == "0,1 0,05"
    )
    added.fields["size"].value, added.fields["direction"].value = "0,1 ±0,05", "−"
    assert bench.solution.closing == dim("0.15 ±0.15") and "MISSED" in bench.pictures.value
    added.remove.click()
    assert bench.solution.met
    bench.buttons["Undo remove"].click()
    bench.fields["formula"].value = "A1 - bearing - ring - A2^2"
    bench.fields["method"].value = "rss"
    bench.rows[0].fields["distribution"].value, bench.rows[1].fields["cp"].value = "uniform", "2"
    assert bench.solution.closing.sigma == approx(
        (0.02**2 / 12 + 0.01**2 + 0.01**2 + (0.2 * 0.1 / 6) ** 2) ** 0.5
    )

    (tmp_path / "my_chain.toml").write_text("mine")
    bench.buttons["Save"].click()
    assert (tmp_path / "my_chain.toml").read_text() == "mine" and "again" in bench.message.value
    bench.buttons["Save"].click()
    assert solve("my_chain.toml").closing == bench.solution.closing
    for label in ("Report as HTML", "Report as PDF"):
        bench.buttons[label].click()
    assert {path.suffix for path in tmp_path.iterdir()} == {".toml", ".html", ".pdf"}

    bench.fields["required"].value, bench.path.value = "soon", str(EXAMPLES / "gearbox.toml")
    bench.buttons["Load"].click()
    assert "no number" in bench.problems["required"].value and "not saved" in bench.message.value
    bench.buttons["Load"].click()
    bench.fields["chain"].value = 0
    assert "54 ±0.65" in bench.pictures.value


def test_a_member_sought_by_the_true_range_meets_it(tmp_path):
    text = 'closing = "sqrt(A^2 - B^2)"\nrequired = "70 ±0.2"\n[members]\nA = "118 ±0.03"\nB = "?"'
    found = solve(written(tmp_path, text, "c.toml"), "exact-range").main.sought
    ends = (117.97**2 - found.max**2) ** 0.5, (118.03**2 - found.min**2) ** 0.5
    assert 69.8 <= ends[0] < 69.801 and 70.199 < ends[1] <= 70.2


@pytest.mark.parametrize(("delimiter", "note"), [(",", '"x;"'), (";", '"x,"')])
def test_quotes_are_judged_by_the_file_s_own_delimiter(delimiter, note, tmp_path):
    rows = [("name", "size", "direction", "note"), ("A", "5 +0.1", "+", note), ("B", "4", "-", "y")]
    path = tmp_path / "notes.csv"
    path.write_text("".join(delimiter.join(row) + "\n" for row in rows))
    assert solve(path).closing.max == 1.1
    path.write_text(path.read_text().replace(note, '"x'))
    with pytest.raises(ToleranceError, match="quote not closed"):
        solve(path)
