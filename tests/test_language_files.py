"""Chain files, task files and reports in another language: no English is left, and programs read the same."""

import base64
import datetime
import io
import json
import re
from pathlib import Path

import openpyxl
import pseudo
import pytest
from pypdf import PdfReader

from toltools import ToleranceError, dim, solve, write_report
from toltools.commands.cli import main
from toltools.exchange.chains import chain_files
from toltools.exchange.chains.methods import METHODS
from toltools.exchange.documents.pages import Heading, page
from toltools.exchange.documents.pdf import Booklet, Room, pdf
from toltools.exchange.task_files import read_task
from toltools.solver.base.language import ENGLISH, Phrase, Verbatim, using_language
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

EXAMPLES = Path(__file__).parents[1] / "examples"
TASKS = sorted(EXAMPLES.glob("*_task.toml"))
CHAINS = sorted({*EXAMPLES.glob("*.toml"), *EXAMPLES.glob("*.csv")} - {*TASKS})
CHAINS = [path for path in CHAINS if path.stem not in ("roster", "shims")]
FOR_PEOPLE = {"warnings", "notes", "source"}  #: the keys of JSON that hold sentences
#: What a user types: keys, methods, and the names in the messages' examples.
TYPED = set(
    """closing between gap stock required link members chains assembly plan mechanism size sizes left right
    expansion material temperature kind zone length height tilt position measured column pins csv toml xlsx
    formula result runout ring shaft groove shoulder drawing cuts steel solve steps worst case exact range rss six
    sigma monte carlo bender mean shift name title method description distribution scatter asymmetry where sheet
    unit feature hole fastener Windows Excel""".split()  # noqa: SIM905
)
PLAIN = 'closing = "a - b"\n[members]\na = "20 ±0.1"\nb = "19.5 ±0.1"\n'
OWN_WORDS = """title = "Joint 2.1, 3.5"
closing = "bolt_8_8 - sleeve"
required = "0.1..0.5"
temperature = { "bolt 8.8" = 80.5 }
[members]
"bolt 8.8" = { size = "20.5 ±0.1", description = "steel 1.4301", expansion = 16 }
sleeve = "20.2 ±0.05"
"""


def leaks(text, source=""):
    """The English that is neither in the user's file nor a word to type."""
    own = re.sub(r"#.*", "", source)
    formulas = re.findall(r'(?m)^(?:closing|formula) = "(.*)"', own)
    words = {*TYPED, "Ppk", *re.findall(r"[^\W\d_]+", own)}
    return [leak for leak in pseudo.leaks(text, formulas) if leak not in words]


def seen_in_report(path):
    html = path.read_text(encoding="utf-8")
    drawings = [base64.b64decode(data).decode() for data in re.findall(r'svg\+xml;base64,([^"]*)', html)]
    return " ".join(map(pseudo.seen_in, [html, *drawings]))


def text_of(document):
    return " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(document)).pages).split())


def for_programs(data):
    if isinstance(data, dict):
        return {key: bool(value) if key in FOR_PEOPLE else for_programs(value) for key, value in data.items()}
    return list(map(for_programs, data)) if isinstance(data, list) else data


def written(tmp_path, text, name="f.toml"):
    (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return tmp_path / name


@pytest.mark.parametrize("path", CHAINS, ids=lambda path: path.name)
def test_an_example_has_no_english_and_the_same_data(path, in_pseudo, capsys, tmp_path):
    def run(language, *options):
        return main(["solve", str(path), "--lang", language, *options]), capsys.readouterr().out

    code, english = run(ENGLISH, "--json")
    other_code, other = run(in_pseudo, "--json", "--report", str(tmp_path / "r.html"))
    assert (other_code, for_programs(json.loads(other))) == (code, for_programs(json.loads(english)))
    shown = run(in_pseudo, "--steps")[1] + seen_in_report(tmp_path / "r.html")
    assert leaks(shown, path.read_text(encoding="utf-8")) == []


@pytest.mark.parametrize("method", METHODS)
def test_each_method_seeks_and_judges_without_english(method, in_pseudo, tmp_path):
    path = written(tmp_path, 'required = "0.1..0.9"\n' + PLAIN.replace("19.5 ±0.1", "?"))
    assert leaks(repr(solve(path, method, m=0.2 if method == "mean-shift" else None))) == []


@pytest.mark.parametrize("path", CHAINS, ids=lambda path: path.name)
def test_a_saved_file_is_the_same_in_czech(path, tmp_path):
    for language in (ENGLISH, "cs"):
        with using_language(language):
            for suffix in {".toml", path.suffix}:
                chain_files.save(chain_files.load(path), tmp_path / f"{language}{suffix}")
    for suffix in {".toml", path.suffix}:
        assert (tmp_path / f"cs{suffix}").read_bytes() == (tmp_path / f"en{suffix}").read_bytes()


def test_a_saved_workbook_keeps_its_english_titles(in_czech, tmp_path):
    chain_files.save(chain_files.load(EXAMPLES / "stack.csv"), tmp_path / "f.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "f.xlsx")["Chain"].values)
    assert (rows[0], rows[1][1]) == (("name", "size", "direction", "description"), "20 0/-0.25")


def test_a_users_words_stay_as_typed(in_czech, tmp_path):
    solution = solve(written(tmp_path, OWN_WORDS))
    for name in ("r.html", "r.pdf"):
        write_report(solution, tmp_path / name)
    on_paper = text_of((tmp_path / "r.pdf").read_bytes())
    for text in (repr(solution), seen_in_report(tmp_path / "r.html"), on_paper):
        assert all(words in text for words in ("Joint 2.1, 3.5", "bolt 8.8", "steel 1.4301", "80,5 °C"))
        assert not re.search("8,8|1,4301|Joint 2,1", text)
        assert "Požadavek (0,1 až 0,5) je splněn." in text


def test_a_long_chain_on_paper_has_no_english(in_pseudo, tmp_path):
    rows = "".join(f"A{number},1.5 ±0.01,+,steel 1.4301\n" for number in range(101))
    write_report(
        solve(written(tmp_path, "name,size,direction,description\n" + rows, "f.csv")), tmp_path / "r.pdf"
    )
    assert leaks(text_of((tmp_path / "r.pdf").read_bytes())) == ["1.4301"]


def with_a_date():
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["name", "size", "direction"])
    book.active.append(["a", datetime.date(2020, 1, 5), "+"])
    book.save(out)
    return out.getvalue()


FAULTY = [
    *(
        ("f.toml", line + "\n" + PLAIN)
        for line in (
            "version = 9",
            "titel = 1",
            "title = 1",
            'title = "x',
            "title = x",
            'title = "\\q"',
            "m = 0,2",
            "vůle = 1",
            'closing = "a"',
            'method = "mean-shift"',
            'method = "x"',
            'link = "x"',
            'temperature = ""',
            "temperature = 80",
            "temperature = [1, 2, 3]",
            'temperature = "(20)"',
            'temperature = "20-80"',
            "temperature = { x = 80 }",
            "expansion = 1\nmaterial = 1",
            'expansion = 1\ntemperature = [0, 80]\nmethod = "bender"',
        )
    ),
    *(
        ("f.toml", PLAIN.replace('"19.5 ±0.1"', member))
        for member in ('"?"', '"x"', "{ zone = 1 }", '{ kind = "tilt" }', '{ size = 1, measured = "x.csv" }')
    ),
    ("f.toml", ""),
    ("f.toml", "stock = 1"),
    ("f.toml", '[chains.a]\nclosing = "b"\n[chains.b]\nclosing = "a"'),
    ("f.toml", '[assembly]\ncontacts = [1]\nsizes = { a = ["p.l", "p.r", 1] }'),
    ("f.toml", '[plan]\nfaces = { L = "left" }\ncuts = [1]'),
    ("f.toml", b"\x00\x01\x02"),
    ("f.csv", 'name,size,direction\na,1,"+\nb,2,-\n'),
    ("f.xlsx", b"PK\x03\x04 x"),
    ("f.xlsx", b"\xd0\xcf\x11\xe0"),
    ("f.xlsx", with_a_date()),
]


@pytest.mark.parametrize(("name", "content"), FAULTY, ids=range(len(FAULTY)))
def test_a_refusal_has_no_english(name, content, in_pseudo, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ToleranceError) as refusal:
        solve(written(tmp_path, content, name).name)
    assert set(leaks(str(refusal.value), content if isinstance(content, str) else "")) <= {"0.2", "11.7"}


def test_a_mended_line_keeps_its_decimal_point(in_czech, tmp_path):
    with pytest.raises(ToleranceError, match=r"\(řádek 1, sloupec 6\).*napište m = 0\.2\."):
        solve(written(tmp_path, "m = 0,2\n" + PLAIN))


def test_a_task_that_was_read_in_english_is_shown_in_czech(tmp_path):
    (tmp_path / "bracket.svg").write_bytes((EXAMPLES / "bracket.svg").read_bytes())
    opening = 'statement = "Use a bolt 8.8."\npicture = "bracket.svg"\nformula = "a - 0.5*b"\n'
    task = read_task(written(tmp_path, PLAIN.replace('closing = "a - b"\n', opening)))
    given = task.variant("1")[0]
    with using_language("cs"):
        assert str(task.statement).startswith("Use a bolt 8.8. Rovnice obvodu je a - 0.5*b. Použijte")
        assert task.picture(given).alt == "Obrázek k této úloze."
    assert str(task.statement).startswith("Use a bolt 8.8. The chain is a - 0.5*b. Use")


@pytest.mark.parametrize(("language", "title"), [("en", "Member"), ("cs", "Člen")])
def test_a_document_names_its_language(language, title):
    with using_language(language):
        html, document = page(Phrase("Member"), []), PdfReader(io.BytesIO(pdf(Phrase("Member"), ["x"])))
    assert f'<html lang="{language}">' in html and f"<title>{title}</title>" in html
    assert (document.root_object["/Lang"], document.metadata.title) == (language, title)


def test_every_number_of_a_czech_pdf_has_a_comma(in_czech):
    line = r"\frac{1.25}{2} = \sqrt{3.25} = \operatorname{max}\left(4.25, 2\right)"
    working = Steps([Step("5.25", [line], "6.25")], ["7.25"])
    blocks = [
        Heading("8.25"),
        Table(["9.25"], [[dim("10.25 ±0.1")]]),
        working,
        Verbatim("8.8"),
        Room("11.25"),
    ]
    text = text_of(pdf("", [Booklet("2024.17", "", blocks)]))
    assert sorted(map(int, re.findall(r"(\d+),25", text))) == [1, 3, 4, 5, 6, 7, 8, 9, 10, 11]
    assert re.findall(r"\d+\.\d+", text) == ["2024.17", "8.8"]


def test_no_line_of_a_czech_pdf_ends_in_a_word_of_one_letter(in_czech):
    words = " ".join(f"{'kolo' * (1 + n % 3)} {'vkszouaiV'[n % 9]}" for n in range(300)) + " konec"
    lines = PdfReader(io.BytesIO(pdf("Text", [Verbatim(words)]))).pages[0].extract_text().splitlines()[:-1]
    assert len(lines) > 20 and all(len(line.split()[-1]) > 1 for line in lines)
