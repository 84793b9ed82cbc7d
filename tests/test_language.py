"""Choosing a language, decimal commas, and phrases that stay English to a program."""

import copy
import json
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import catalogues
import pseudo
import pytest
from babel.messages import Catalog
from babel.messages.mofile import write_mo

from toltools import ToleranceError, dim, set_language
from toltools.commands.cli import main
from toltools.solver.base import language
from toltools.solver.base.errors import listed
from toltools.solver.base.language import (
    Phrase,
    Verbatim,
    current_language,
    read_language,
    sentences,
    shown_text,
    tr,
    tr_plural,
    using_language,
)


@pytest.mark.parametrize(
    ("inside", "shown"),
    [
        ("20.5 +0.1/-0.25", "20,5 +0,1/-0,25"),
        ("0.15..0.35", "0,15..0,35"),
        ("1..2.5", "1..2,5"),
        ("Ø20.5H7, R2.5, M8×1.25", "Ø20,5H7, R2,5, M8×1,25"),
        ("1.500 ±.002 in", "1,500 ±0,002 in"),
        ('20.5" +10.5"/-2.5"', '20,5" +10,5"/-2,5"'),
        ("1.5e-3.", "1,5e-3."),
        ("0.1, -0.2, 3", "0,1; -0,2; 3"),
        ("1, 2, 3", "1, 2, 3"),
        ("1. 5.2.1 127.0.0.1 v1.2 week_1.5 1.5.csv shaft.left", None),
        ('"bolt 8.8" „steel 1.4301“', None),
        (Verbatim("bolt 8.8"), None),
        (Path("results 1.5"), None),
    ],
)
def test_decimal_commas(inside, shown, in_czech):
    assert shown_text(inside) == (shown or str(inside))
    with using_language("en"):
        assert shown_text(inside) == str(inside)


def test_a_users_words_stay_inside_nested_messages(in_czech):
    inner = listed([Verbatim("bolt 8.8"), 0.5, 0.25])
    assert tr("{others} or {last}", others=inner, last=1.5) == "bolt 8.8; 0,5 a 0,25 nebo 1,5"


@pytest.mark.parametrize(("more", "words"), [(1, "1 další"), (4, "4 další"), (5, "5 dalších")])
def test_plural_forms(more, words, in_czech):
    assert listed("x" * (1 + more), limit=1) == f"x a {words}"


def test_a_size_keeps_its_point_for_programs_and_shows_a_comma(in_czech):
    size = dim("20 ±0,1")
    assert (str(size), repr(size)) == ("20 ±0.1", "20 ±0,1")


def test_a_phrase_is_english_to_a_program_and_czech_to_a_reader():
    phrase = sentences(Phrase("{value} is not a finite number.", value=0.5), "", Phrase("File exists"))
    with using_language("cs"):
        for same in (phrase, pickle.loads(pickle.dumps(phrase)), copy.deepcopy(phrase)):
            assert json.loads(json.dumps(same)) == same == "0.5 is not a finite number. File exists"
            assert f"{same}" == "0,5 není konečné číslo. Soubor už existuje"
    assert f"{phrase}" == "0.5 is not a finite number. File exists"


@pytest.mark.parametrize("typed", ["cs", "CS", " cs", "cs_CZ", "cs-CZ", "cz"])
def test_spellings_of_czech(typed):
    assert read_language(typed) == "cs"


@pytest.mark.parametrize("typed", ["", "klingon", "../cs", None])
def test_an_unknown_language_is_refused_and_changes_nothing(typed):
    with pytest.raises(ToleranceError, match='Unknown language .* Choose "en" or "cs"'):
        set_language(typed)
    assert current_language() == "en"


def test_the_flag_lasts_for_one_command(capsys):
    assert main(["fit", "22 H9", "--lang", "cs"]) == main(["fit", "22 H9"]) == 0
    first_lines = [line for line in capsys.readouterr().out.splitlines() if line.startswith("22 H9")]
    assert first_lines == ["22 H9 +0,052/0", "22 H9 +0.052/0"]


def test_errors_about_flags_are_czech_too(capsys):
    with pytest.raises(SystemExit):
        main(["fit", "22 H9", "--lang=cs", "--colour"])
    assert "chyba: neznámé argumenty: --colour" in capsys.readouterr().err


def fit_with(*flags, **variables):
    command = [sys.executable, "-m", "toltools", "fit", "22 H9", *flags]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, encoding="utf-8")


def test_the_variable_chooses_and_the_systems_locale_does_not():
    czech_system = dict.fromkeys(["LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES"], "cs_CZ.UTF-8")
    assert "+0.052" in fit_with(**czech_system).stdout
    assert "+0,052" in fit_with(TOLTOOLS_LANG="cs").stdout
    assert "+0.052" in fit_with("--lang", "en", TOLTOOLS_LANG="cs").stdout
    refused = fit_with(TOLTOOLS_LANG="xx")
    assert refused.returncode == 2 and 'TOLTOOLS_LANG: Unknown language "xx"' in refused.stderr


def test_a_teacher_adds_a_language_without_code(tmp_path):
    catalogues.update(tmp_path, "de", ["solver", "commands"])
    for part, english, context, german in [
        ("solver", ".", "decimal sign", ","),
        ("solver", "{value} is not a finite number.", None, "{Wert} ist keine endliche Zahl."),
        ("commands", "usage: ", None, "Aufruf: "),
    ]:
        path = catalogues.path_of(tmp_path, "de", part)
        catalogue = catalogues.read(path)
        catalogue.get(english, context).string = german
        catalogues.save(catalogue, path)
    report = "\n".join(catalogues.update(tmp_path, "de", ["solver", "commands"]))
    assert "stays English: its placeholders must be ['value']" in report
    assert "+0,052" in fit_with("--lang", "de", TOLTOOLS_LOCALE=str(tmp_path)).stdout
    helped = fit_with("--lang", "de", "--help", TOLTOOLS_LOCALE=str(tmp_path)).stdout
    assert helped.startswith("Aufruf: ") and "show this help message" in helped


def catalogue_from_an_editor(folder, code, entries):
    """An editor compiles whatever the translator typed."""
    catalogue = Catalog(locale=code)
    for english, context, translation in entries:
        catalogue.add(english, translation, context=context)
    path = folder / code / "LC_MESSAGES" / "own.mo"
    path.parent.mkdir(parents=True)
    with path.open("wb") as file:
        write_mo(file, catalogue)
    return path


@pytest.fixture
def own_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TOLTOOLS_LOCALE", str(tmp_path))
    yield tmp_path
    language._load.cache_clear()


@pytest.mark.parametrize("faulty", ["{Wert}", "{size", "size}", "{}", "{0}", "{size.x}", "{size:d}", "Spiel"])
def test_a_translation_with_a_wrong_placeholder_stays_english(own_folder, faulty):
    entries = [
        ("The gap is {size}.", None, faulty),
        ("Gap {size}", None, "Spiel {size}"),
        (("{count} shim of {size}", "{count} shims of {size}"), None, ("Eine Scheibe zu {size}", faulty)),
        (".", "decimal sign", "Komma"),
    ]
    catalogue_from_an_editor(own_folder, "de", entries)
    with using_language("de"):
        assert tr("The gap is {size}.", size=0.5) == "The gap is 0.5."
        assert tr("Gap {size}", size=0.5) == "Spiel 0.5"
        shims = [tr_plural("{count} shim of {size}", "{count} shims of {size}", n, size=3) for n in (1, 2)]
    assert shims == ["Eine Scheibe zu 3", "2 shims of 3"]


def test_a_wrong_placeholder_in_an_error_about_flags_stays_english(own_folder, capsys):
    entries = [("unrecognized arguments: %s", None, "unbekannt: % s %"), ("usage: ", None, "Aufruf: ")]
    catalogue_from_an_editor(own_folder, "de", entries)
    with pytest.raises(SystemExit):
        main(["fit", "22 H9", "--lang=de", "--colour"])
    said = capsys.readouterr().err
    assert said.startswith("Aufruf: ") and "unrecognized arguments: --colour" in said


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:40],
        lambda data: data.replace(b"charset=utf-8", b"charset=CHARS"),
        lambda data: data.replace(b"; plural=", b", plural="),
    ],
)
def test_a_damaged_catalogue_is_named_and_left_out(own_folder, damage, capsys):
    path = catalogue_from_an_editor(own_folder, "de", [("File exists", None, "Die Datei gibt es schon")])
    path.write_bytes(damage(path.read_bytes()))
    with using_language("de"):
        assert tr("File exists") == "File exists"
    assert f"Cannot read the catalogue {path}" in capsys.readouterr().err


def test_making_a_phrase_leaves_the_language_of_other_threads_alone(in_czech):
    """The threads that talk to worker processes unpickle phrases while the main one writes notes."""

    class Value:
        def __str__(self):
            with ThreadPoolExecutor(1) as pool:
                return f"{current_language()} {pool.submit(current_language).result()}"

    assert Phrase("{here_and_there}", here_and_there=Value()) == "en cs"


def test_the_pseudo_language_shows_up_what_bypasses_the_catalogue(in_pseudo):
    text = tr("{others} and {last}", others="shims", last=0.5) + " 0.25 mm, Anna"
    assert pseudo.leaks(text, allowed=["Anna"]) == ["0.25", "shims"]
