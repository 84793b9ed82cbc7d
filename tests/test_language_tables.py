"""Tables are read alike in every language, and all that is said of them is translated."""

import re
from dataclasses import replace

import catalogues
import openpyxl
import pseudo
import pytest
import test_measured_files as measured_files
import test_stackup_guards as guards
import test_stackups as stackups
from openpyxl.styles import Font
from pytest import approx

from toltools import ToleranceError, dim, solve
from toltools.exchange.chains import chain_tables
from toltools.exchange.chains.vocabulary import closes, distribution_in, is_included
from toltools.exchange.measurements.columns import read_columns
from toltools.exchange.stackups.headings import read_heading
from toltools.solver.base.language import ENGLISH, SHIPPED, shown_text, using_language

#: Plain letters for the pseudo-language's, and one sign for those that differ by language.
PLAIN = {ord(pseudo.disguised(letter)): letter for letter in "abcdefghijklmnopqrstuvwxyz"}
PLAIN |= dict.fromkeys(map(ord, ".;"), ",")
#: The reader's own names, which no language changes: an unnamed member's, a spelled-out "Pos", and a symbol.
NAMES = ['"row 4"', '"Positive"', "cpk"]


def cases_in(module):
    """The arguments of a module's parametrized tests."""
    for test in vars(module).values():
        for mark in getattr(test, "pytestmark", ()):
            names, rows = mark.args
            for row in rows:
                yield {names: row} if isinstance(names, str) else dict(zip(names, row, strict=True))


STACKUPS = [
    *(case["text"] for module in (stackups, guards) for case in cases_in(module) if "text" in case),
    *(guards.with_column(case["title"], case["cells"]) for case in cases_in(guards) if "cells" in case),
    *(guards.THREE + case["row"] for case in cases_in(guards) if "row" in case),
    *(path.read_text(encoding="utf-8") for path in sorted(stackups.TABLES.glob("*.csv"))),
    "nominal,tol,dir,material,CTE [1/°F],temp,Cpk,shift,use\n40,0.2,+,brass,6.5e-6,70,1.33,0.1,yes",
    "name,nominal,upper,lower,dir\na,5,0.1,,+",
    "name,nominal,plus,minus,dir\na,5,wide,0.1,+",
]
SAMPLES = [(case["text"], case.get("options", {})) for case in cases_in(measured_files) if "text" in case]


def stackup_in(path):
    found = chain_tables.read(path)
    return replace(found, notes=[]), found.notes


def sample_in(path, column=None, where=None, unit=None):
    found, source = read_columns(path, dim("25 ±0.1"), column, where, None, unit)
    return (found.readings, found.unit), [source, *found.notes]


def outcome(read, path, **options):
    """What is read, or None, and what is said of it."""
    try:
        found, notes = read(path, **options)
    except ToleranceError as error:
        return None, shown_text(error)
    return found, " ".join(map(shown_text, notes))


def require_alike(read, path, typed, **options):
    with using_language(ENGLISH):
        expected, english = outcome(read, path, **options)
    found, said = outcome(read, path, **options)
    assert found == expected, typed
    assert said.translate(PLAIN) == english.translate(PLAIN)
    own = re.findall(r"\d+\.\d\w*|\w+", f"{typed} {path.name} {options}")
    assert pseudo.leaks(said, [*own, *NAMES]) == [], said


def test_stackups_are_read_alike(in_pseudo, tmp_path):
    assert len(STACKUPS) > 200
    for text in STACKUPS:
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        require_alike(stackup_in, tmp_path / "t.csv", text)


def test_measured_values_are_read_alike(in_pseudo, tmp_path):
    assert len(SAMPLES) > 30
    for text, options in SAMPLES:
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        require_alike(sample_in, tmp_path / "t.csv", text, **options)


@pytest.mark.parametrize("struck", ["A1", "B3"])
@pytest.mark.parametrize(
    ("read", "rows"),
    [(stackup_in, stackups.ROWS), (sample_in, [["part", "size"], *enumerate(measured_files.VALUES)])],
)
def test_workbooks_are_read_alike(in_pseudo, tmp_path, read, rows, struck):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet("Copy")):
        for row in rows:
            sheet.append(row)
        sheet[struck].font = Font(strike=True)
        sheet.row_dimensions[2].hidden = True
    book.save(tmp_path / "t.xlsx")
    require_alike(read, tmp_path / "t.xlsx", f"{rows} Sheet Copy")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (guards.HEAD + "bolt 8.8,-5,0.1,-\nnut,3,0.1,-", "Člen bolt 8.8 má záporný"),
        (guards.HEAD + "bolt 8.8,5,,+", "rev 1.2 a.csv, řádek 2, člen „bolt 8.8“: Chybí tolerance"),
        (
            guards.THREE + "Total,1.2,0.3,",
            "v řádku 5 stojí 1.2, ale z členů vychází metodou maxima a minima 1 ±0,3",
        ),
        ("name,nominal,upper,lower,dir\na,5,0.1,0.2,+", "Dolní úchylka 0.2 je větší než horní úchylka 0.1."),
        (guards.with_column("steel 1.4301", "a|b|c"), "nečtou: „steel 1.4301“."),
    ],
)
def test_what_the_user_typed_stays_as_typed(in_czech, tmp_path, text, expected):
    (tmp_path / "rev 1.2 a.csv").write_text(text, encoding="utf-8")
    assert expected in outcome(stackup_in, tmp_path / "rev 1.2 a.csv")[1]


def test_advice_on_an_argument_can_be_pasted_into_python(in_czech, tmp_path):
    with pytest.raises(ToleranceError, match=r'„a“ nebo „b“, například column="a"\..*column=\["a", "b"\]'):
        measured_files.read(tmp_path, "a;b\n" + measured_files.lines("{x};{x}"))


def meaning_of(word):
    if is_included(word) is not None:
        return is_included(word)
    return read_heading(word).role, closes(word), distribution_in(word)


def test_the_czech_advises_words_that_the_reader_takes_for_the_english_ones():
    pairs = set()
    for entry in catalogues.read(catalogues.path_of(SHIPPED, "cs", "tables")):
        if entry.id and not entry.pluralizable and entry.locations[0][0].startswith("exchange/stackups/"):
            pairs |= {*zip(re.findall('"(.*?)"', entry.id), re.findall("„(.*?)“", entry.string), strict=True)}
    assert {("closing", "uzavírací"), ("note", "poznámka"), ("sigma level", "úroveň sigma")} <= pairs
    assert [pair for pair in pairs if meaning_of(pair[0]) != meaning_of(pair[1])] == []


@pytest.mark.parametrize("cell", ["11,7", "ocel"])
def test_a_table_that_follows_the_czech_advice(in_czech, tmp_path, cell):
    (tmp_path / "t.csv").write_text(
        "název;jmenovitý rozměr;šířka tolerančního pole;směr;počet;součinitel roztažnosti;teplota;poznámka házení\n"
        f"skříň;100;0,4;+;1;{cell};120;0,05\nkroužek;49,5;0,2;-;2;0;20;0,02\nvůle;1;1,2;uzavírací;;;;",
        encoding="utf-8",
    )
    solution = solve(tmp_path / "t.csv")
    growth = 100 * 11.7e-6 * (120 - 20)
    assert (solution.closing.min, solution.closing.max) == approx((0.6 + growth, 1.4 + growth), abs=1e-3)
