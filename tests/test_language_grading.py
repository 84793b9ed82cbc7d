"""An assignment remembers its languages. They change what people read, and nothing that a program reads."""

import html
import json
import re
import shutil
from pathlib import Path

import openpyxl
import pseudo
import pypdf
import pytest
from classroom import Classroom, MoodleClass, contents, run, table, typed_table
from test_gradebooks import downloaded, uploaded
from test_question_bank import read_bank, respond

from toltools import answer
from toltools.grading.manifest import Manifest
from toltools.grading.roster import read_roster

DATA = Path(__file__).parent / "data"
MIXED = "id,name,jazyk\n001,ALFA,\n1.2,BETA,en\n003,GAMA,čeština\n"
PLAIN = "id,name\n001,ALFA\n1.2,BETA\n003,GAMA\n"
TASKS = "fit,hole-distance"


def classroom(home, *arguments):
    home.mkdir()
    return Classroom(home, *arguments)


def again(room, *options, tasks=TASKS):
    assert run("assign", room.home / "roster.csv", "--tasks", tasks, "--out", room.folder, *options) == 0


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(path).pages).split())
    return path.read_text(encoding="utf-8")


def students_lines(room):
    return (room.folder / "teacher" / "manifest.jsonl").read_bytes().splitlines()[1:]


def header(room):
    return json.loads(text_of(room.folder / "teacher" / "manifest.jsonl").splitlines()[0])


def hand_in_odd_work(room):
    """Swapped deviations, a value without a name, one that is no number, and a file that is no table."""
    for student in ("001", "1.2"):
        right = room.right(student)
        cell = room.cell(student, upper=right["lower"], lower=right["upper"], nominal='"X", 7.5')
        room.hand_in(f"{student}.ipynb", room.notebook(student, cell))
    (room.inbox / "003.csv").write_text("A,B\n1,2\n")
    (room.folder / "teacher" / "overrides.csv").write_text(
        "student,task,points,comment\n001,fit,1.5,§ 3.2\n", "utf-8"
    )


def test_one_class_in_both_languages(tmp_path, capsys):
    english = classroom(tmp_path / "en", PLAIN, TASKS, "--exam", "--bank-size", 1)
    czech = classroom(
        tmp_path / "cs", MIXED, TASKS, "--exam", "--bank-size", 1, "--lang", "cs", "--workers", 2
    )
    assert students_lines(czech) == students_lines(english)
    assert text_of(czech.folder / "teacher/answers.csv") == text_of(english.folder / "teacher/answers.csv")
    assert (header(english)["version"], header(czech)["version"]) == (3, 4) and "language" not in header(
        english
    )
    for name in ("students/1.2.ipynb", "teacher/solutions/1.2.html"):
        assert text_of(czech.folder / name) == text_of(english.folder / name)
    assert (
        'set_language("cs")' in json.loads(text_of(czech.folder / "students/001.ipynb"))["cells"][1]["source"]
    )
    exam = text_of(czech.folder / "teacher/exam.pdf")
    assert re.findall("písemná zkouška|chains: exam", exam) == [
        "písemná zkouška",
        "chains: exam",
        "písemná zkouška",
    ]
    assert len(re.findall(r"(?<![\d,])2\.3 ", exam)) >= 3  # a box's number is no decimal

    banks = [read_bank(czech.folder / "teacher" / name) for name in ("moodle.xml", "moodle_en.xml")]
    assert list(banks[1].values()) == list(read_bank(english.folder / "teacher/moodle.xml").values())
    assert [next(iter(bank)).split("/")[3] for bank in banks] == ["hw", "hw (en)"]
    (question,) = banks[0]["$course$/top/toltools/hw/hole-distance"]
    gaps = re.findall(r"\{\d+:NUMERICAL:.*?\}", question)
    for gap, right in zip(gaps, czech.right("001").values(), strict=True):
        assert respond(gap, right) == (True, "Správně.") and not respond(gap, right + 1)[0]
    assert not re.search(r"\d\.\d", pseudo.seen_in(re.sub(r"\{.*?\}", "", question)))

    for room in (english, czech):
        hand_in_odd_work(room)
        capsys.readouterr()
        assert run("grade", room.folder, room.inbox, "--out", room.out) == 0
    assert "Ke kontrole:" in capsys.readouterr().out
    for name in ("grades.csv", "changes.csv", "feedback/1.2.html"):
        assert czech.result(name) == english.result(name)
    assert "hodnoty bez názvu" in czech.result("feedback/001.html") and "§ 3.2" in czech.result(
        "feedback/001.html"
    )
    assert "hodnoty bez názvu" in czech.result("report.html")
    assert {path.name for path in czech.out.rglob("*")} == {path.name for path in english.out.rglob("*")}

    # The flags that the record has kept follow the teacher's language, and the feedback does not.
    feedback, nothing = contents(czech.out / "feedback"), typed_table(tmp_path / "none.csv")
    assert run("grade", czech.folder, nothing, "--out", czech.out, "--lang", "en") == 0
    assert "feedback is in the language of their sheet" in capsys.readouterr().out
    assert contents(czech.out / "feedback") == feedback and table(czech.out / "changes.csv") == []
    assert czech.result("grades.csv") == english.result("grades.csv") and not list(czech.out.rglob("*.new.*"))
    assert 'values without names, which were not read: "7.5"' in czech.result("report.html").replace(
        "&quot;", '"'
    )

    entry = openpyxl.load_workbook(czech.folder / "teacher/entry.xlsx")
    headings = [cell.value.split()[0] for cell in entry.active[1]]
    assert headings[:5] == ["student", "name", "code", "1.1", "1.2"]


def test_nothing_bypasses_the_catalogue(tmp_path, capsys, in_pseudo):
    tasks = "choose-fit,solve-chain-1,hole-distance"
    room = Classroom(
        tmp_path, PLAIN, tasks, "--pdf", "--bank-size", 1, "--weights", "1;2,5;3", "--lang", in_pseudo
    )
    hand_in_odd_work(room)
    (room.folder / "teacher/overrides.csv").write_text("student,task,points,comment\n001,1,0.5,\n")
    typed = typed_table(
        tmp_path / "T.csv", ("001", "3", "upper", "1"), ("001", "2", "chain", "A1"), ("9", "1", "X", "1")
    )
    assert run("grade", room.folder, room.inbox, typed, "--out", room.out) == 0

    cells = json.loads(text_of(room.folder / "students/001.ipynb"))["cells"]
    pages = [
        room.folder / "teacher/solutions/001.html",
        room.out / "report.html",
        *room.out.glob("feedback/*"),
    ]
    questions = [text for texts in read_bank(room.folder / "teacher/moodle.xml").values() for text in texts]
    remarks = [
        html.unescape(html.unescape(text))
        for text in re.findall(r"#(?!\d+;)([^~}]*)", " ".join(re.findall(r"\{.*?\}", " ".join(questions))))
    ]
    texts = [
        re.sub(rf"{re.escape(str(tmp_path))}\S*", "", "".join(capsys.readouterr())),
        *(pseudo.seen_in(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"),
        *(remark for cell in cells[3::2] for remark in re.findall("#.*", cell["source"])),
        *(pseudo.seen_in(re.sub(r"(?s)<math.*?</math>", "", text_of(page))) for page in pages),
        *(pseudo.seen_in(re.sub(r"\{.*?\}", "", question)) for question in questions),
        *remarks,
    ]
    keys = next(Manifest(room.folder).entries()).keys
    allowed = [*keys, *(name for key in keys.values() for name in key.answers), "ipynb", "csv", "1.2", "7.5"]
    allowed += [f"{task}.{box}" for task in (1, 2, 3) for box in range(1, 9)]
    typed_values = re.findall(r"\d+\.\d+", room.result("record.jsonl"))
    assert pseudo.leaks(" ".join(texts), [*allowed, *typed_values]) == []


@pytest.mark.parametrize(
    ("cell", "language"),
    [
        *((cell, "cs") for cell in ("cs", "CZ", "cs-CZ", "Czech", "čeština", "Česky")),
        *((cell, "en") for cell in ("en", "en_us", "English", "angličtina")),
        ("", ""),
        *((cell, None) for cell in ("němčina", "Python", "B2", "xx")),
    ],
)
def test_a_rosters_language_cell(tmp_path, cell, language):
    (tmp_path / "r.csv").write_text(f"id,name,Language\n1,A,{cell}\n", encoding="utf-8")
    (student,), notes = read_roster(tmp_path / "r.csv")
    assert student.language == language and [cell in note for note in notes] == [True] * (language is None)


def test_of_two_language_columns_the_one_with_languages_counts(tmp_path):
    (tmp_path / "r.csv").write_text("id,name,jazyk,jazyk\n1,A,B2,cs\n")
    (student,), (note,) = read_roster(tmp_path / "r.csv")
    assert student.language == "cs" and "(column 3) was not read" in note


def test_another_language_keeps_variants_and_work(tmp_path, capsys):
    room = Classroom(tmp_path, PLAIN, TASKS, "--bank-size", 1)
    (room.folder / "students/003.ipynb").write_text(json.dumps(room.notebook("003")))
    room.hand_in("001.ipynb", room.notebook("001"))
    lines, before, marks = students_lines(room), contents(room.folder), room.grade()
    again(room, "--lang", "cs")
    assert "v původním jazyce: 003" in capsys.readouterr().out and students_lines(room) == lines
    after = contents(room.folder)
    assert {data for path, data in before.items() if path.suffix != ".jsonl"} <= set(after.values())
    for name in ("students/003.ipynb", "teacher/moodle.xml"):
        assert after[room.folder / name] == before[room.folder / name]
    assert "Kód zadání" in text_of(room.folder / "students/001.ipynb")
    assert "Správně." in text_of(room.folder / "teacher/moodle_cs.xml")
    assert room.grade() == marks and "Správná hodnota" in room.result("feedback/001.html")

    again(room)
    assert contents(room.folder) == after and "Zadání jsou ve složce" in capsys.readouterr().out
    again(room, "--lang", "en")
    assert before.items() <= contents(room.folder).items()


def test_a_late_student_gets_the_classs_language_and_the_others_keep_theirs(tmp_path):
    room = Classroom(tmp_path, MIXED, "fit", "--lang", "cs")
    (tmp_path / "roster.csv").write_text(PLAIN + "004,DELTA\n")
    again(room, tasks="fit")
    assert [entry.language for entry in Manifest(room.folder).entries()] == ["cs", "en", "cs", "cs"]


def test_a_czech_comment_in_moodle_is_known_as_ours_without_a_record(tmp_path):
    room = MoodleClass(tmp_path)
    room.grade("submissions_plain.zip", "--gradebook", "worksheet_plain.csv")
    english = uploaded(room)
    stored = header(room) | {"version": 4, "language": "cs"}
    (room.folder / "teacher/manifest.jsonl").write_bytes(
        b"\n".join([json.dumps(stored).encode(), *students_lines(room)])
    )
    room.grade("submissions_plain.zip", "--gradebook", "worksheet_plain.csv")
    czech = uploaded(room)
    assert {row: grade for row, (grade, _) in czech.items()} == {
        row: grade for row, (grade, _) in english.items()
    }
    assert czech[8][1].startswith("Počet bodů: 4 (nejvýše 8). ")

    shutil.rmtree(room.out)
    (room.folder / "teacher/lms_record.json").unlink()
    room.grade("submissions_round2.zip", "--gradebook", downloaded(room, czech), "--lang", "en")
    assert uploaded(room)[8] == ("100", "Počet bodů: 8 (nejvýše 8).")


def test_the_stored_format_4_keeps_its_languages_and_flags(tmp_path):
    shutil.copytree(DATA / "format_4", tmp_path, dirs_exist_ok=True)
    folder, out = tmp_path / "assignment", tmp_path / "results"
    assert [entry.language for entry in Manifest(folder).entries()] == ["cs", "en", "cs"]
    assert run("grade", folder, typed_table(tmp_path / "none.csv"), "--out", out) == 0
    assert [row["points"] for row in table(out / "grades.csv")] == ["3", "3", "0"]
    assert "hodnoty bez názvu" in text_of(out / "feedback/001.html")
    assert "values without names" in text_of(out / "feedback/002.html")


def test_a_czech_notebook_shows_its_receipt_in_czech(capsys, in_czech):
    answer("fit", largest="0.5", smallest=...)
    shown = capsys.readouterr().out
    assert "0,5" in shown and "Potvrzení" in shown and "answered" not in shown


def test_feedback_names_an_unreadable_answer_as_the_sheet_does(tmp_path):
    room = classroom(tmp_path / "cs", PLAIN, TASKS, "--lang", "cs")
    room.grade(typed_table(tmp_path / "typed.csv", ("001", "hole-distance", "upper", "nevím")))
    feedback = " ".join(pseudo.seen_in(room.result("feedback/001.html")).split())
    assert "V úloze 2 není odpověď „Horní úchylka“ číslo: „nevím“." in feedback
    assert "hole-distance" not in feedback and "hole-distance" in room.result("problems.csv")


@pytest.mark.parametrize(("name", "english"), [("missing", "There is no"), ("damaged.zip", "not a readable")])
def test_an_unusable_source_is_refused_in_the_assignments_language(tmp_path, capsys, name, english):
    roster, folder = tmp_path / "roster.csv", tmp_path / "hw"
    roster.write_text(PLAIN)
    (tmp_path / "damaged.zip").write_text("no zip")
    assert run("assign", roster, "--tasks", "fit", "--out", folder, "--lang", "cs") == 0
    assert run("grade", folder, tmp_path / name, "--out", tmp_path / "results") == 2
    error = capsys.readouterr().err
    assert name in error and english not in error
