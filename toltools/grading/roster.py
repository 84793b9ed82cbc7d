"""The class list: a plain table of ids and names, or an export from Moodle or Canvas."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from toltools.exchange.storage.grids import Row
from toltools.exchange.storage.sheets import Sheet, heading, read_sheet
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, languages, read_language, tr

_PARTICIPANT = ("identifier", "identifikator")
#: Columns that can serve as the id, the best first. All of them also help to match an LMS's rows.
IDS = (
    "id",
    "student id",
    "id studenta",
    "osobni cislo",
    "os cislo",
    "uco",
    "student number",
    "cislo studenta",
    "id number",
    "idnumber",
    "identifikacni cislo",
    "sis user id",
    "login",
    "username",
    "uzivatelske jmeno",
    "sis login id",
    *_PARTICIPANT,
    "email address",
    "e mailova adresa",
    "email",
    "e mail",
)
_FULL = (
    "full name",
    "cele jmeno",
    "cely nazev",
    "jmeno a prijmeni",
    "prijmeni a jmeno",
    "student name",
    "student",
)
_FIRST = ("first name", "firstname", "given name", "krestni jmeno", "jmeno", "name")
_LAST = ("last name", "lastname", "surname", "family name", "prijmeni")
_GRADE = ("grade", "znamka")
_GROUPS = ("groups", "skupiny")
_LANGUAGE = ("lang", "language", "jazyk")
_LANGUAGE_NAMES = {
    **dict.fromkeys(("czech", "cestina", "cesky", "cesky jazyk", "cze", "ces", "cj"), "cs"),
    **dict.fromkeys(("english", "anglictina", "anglicky", "anglicky jazyk", "eng", "aj"), "en"),
}
_TITLES = {"bc", "ing", "mgr", "dis", "dr", "phd", "bca", "mga"}
_NOT_STUDENTS = {
    "points possible",
    "muted",
    "manual posting",
    "student test",
    "test student",
}


@dataclass(frozen=True)
class Student:
    """One row of a roster."""

    id: str
    name: str
    aliases: tuple[str, ...] = ()  #: the other ids that the roster has, as `column:value`
    language: str | None = None  #: what the roster asks for: "" for the class's, and None if it does not say


def has_students(headings: Collection[str]) -> bool:
    """Whether a row of headings has a column of ids and one of names."""
    return any(title in headings for title in IDS) and any(
        title in headings for title in (*_FULL, *_FIRST, *_LAST)
    )


def name_in(sheet: Sheet, row: Row) -> str:
    """A row's full name, or else its first and last name."""
    return (
        row.at(sheet.column(*_FULL))
        or f"{row.at(sheet.column(*_FIRST))} {row.at(sheet.column(*_LAST))}".strip()
    )


def ids_in(sheet: Sheet, row: Row) -> dict[str, str]:
    """Column → id. Moodle's `Participant 12345` is the number under "participant"."""
    found = {title: row.at(sheet.column(title)) for title in IDS if title in sheet.headings}
    for title in _PARTICIPANT:
        if number := re.fullmatch(r"(?:Participant|Účastník) ?(\d+)", found.get(title, "")):
            renamed = {title: ("participant", number[1])}
            found = dict(renamed.get(key, (key, value)) for key, value in found.items())
    return found


def is_student(sheet: Sheet, row: Row) -> bool:
    """False for the extra rows of a Canvas gradebook, and for its test student."""
    return not ("section" in sheet.headings and heading(name_in(sheet, row)) in {*_NOT_STUDENTS, ""})


def _is_roster(headings: Collection[str]) -> bool:
    """The worksheet of an anonymous Moodle assignment has no names."""
    return has_students(headings) or (
        any(title in headings for title in _PARTICIPANT) and any(title in headings for title in _GRADE)
    )


def read_roster(path: Path) -> tuple[list[Student], Sequence[str]]:
    """Read a class list.

    Args:
        path: A CSV or XLSX table of ids and names, or an export from Moodle or Canvas.

    Returns:
        The students in their order, and notes on how the file was read.

    Raises:
        ToleranceError: It lists nobody, or an id is missing, repeated or spoilt by a spreadsheet.
    """
    sheet = read_sheet(path, _is_roster, tr('the columns "id" and "name" (or "osobní číslo" and "jméno")'))
    rows = [(row, ids_in(sheet, row)) for row in sheet.rows if is_student(sheet, row)]
    if not rows:
        raise ToleranceError(tr("{name} lists no students.", name=Verbatim(sheet.name)))
    titles = list(rows[0][1])
    # Exports often have an id column that nobody filled in.
    column = next((title for title in titles if any(ids.get(title) for _, ids in rows)), titles[0])
    students, seen = [], dict[str, int]()
    codes, language_notes = _languages(sheet, [row for row, _ in rows])
    for (row, ids), language in zip(rows, codes, strict=True):
        identifier = Verbatim(ids.get(column, ""))
        where = tr("{name}, row {number}", name=Verbatim(sheet.name), number=row.number)
        if not identifier:
            raise ToleranceError(
                tr(
                    "{where}: {name} has nothing in the column {column}.",
                    where=where,
                    name=quoted(name_in(sheet, row)),
                    column=quoted(column),
                )
            )
        if re.fullmatch(r"\d[.,]\d+E\+\d+", identifier):
            raise ToleranceError(
                tr(
                    "{where}: the spreadsheet has shortened the id to {identifier}. Format ids as text.",
                    where=where,
                    identifier=identifier,
                )
            )
        if (first := seen.setdefault(identifier.casefold(), row.number)) != row.number:
            raise ToleranceError(
                tr(
                    "{where}: the id {identifier} is a duplicate of row {first}.",
                    where=where,
                    identifier=quoted(identifier),
                    first=first,
                )
            )
        aliases = tuple(f"{k}:{v}" for k, v in ids.items() if v)
        students.append(Student(identifier, name_in(sheet, row), aliases, language))
    notes = [*sheet.notes, *language_notes]
    if nameless := [student.id for student in students if not student.name]:
        notes.append(
            tr("{name} has no name for {nameless}.", name=Verbatim(sheet.name), nameless=listed(nameless))
        )
    if sheet.headings[-1] in _GROUPS and sheet.headings[0] in (*_FIRST, *_LAST):
        notes.append(
            tr(
                "{name} looks like Moodle's list of participants, which includes teachers: each gets a sheet "
                "too. An assignment's grading worksheet lists only students, and can serve as the roster.",
                name=Verbatim(sheet.name),
            )
        )
    return students, notes


def _language_in(cell: str) -> str | None:
    """The code that a cell stands for: "" if it is empty, and None if it names no language that there is."""
    words = heading(cell)
    if not words:
        return ""
    if words in _LANGUAGE_NAMES:
        return _LANGUAGE_NAMES[words]
    if not re.fullmatch(r"[a-z]{2,3}([-_]\w+)?", cell.lower()):
        return None
    try:
        return read_language(cell)
    except ToleranceError:
        return None


def _languages(sheet: Sheet, rows: Sequence[Row]) -> tuple[list[str | None], list[str]]:
    """Each row's language, and notes. A column of this title may be about something else, so nothing is refused."""
    columns = {
        place: [_language_in(row.at(place)) for row in rows]
        for place, title in enumerate(sheet.headings)
        if title in _LANGUAGE
    }
    if not columns:
        return [None] * len(rows), []
    used = next((place for place, codes in columns.items() if any(codes)), min(columns))
    notes = [
        tr(
            "{name} has several columns of languages, and {column} (column {number}) was not read.",
            name=Verbatim(sheet.name),
            column=quoted(sheet.header[place]),
            number=place + 1,
        )
        for place in columns
        if place != used
    ]
    if unknown := {row.at(used): None for row, code in zip(rows, columns[used], strict=True) if code is None}:
        notes.append(
            tr(
                "In the column {column} of {name}, these name no language of toltools, and were not used: "
                "{cells}. It knows {codes}.",
                column=quoted(sheet.header[used]),
                name=Verbatim(sheet.name),
                cells=listed(map(quoted, unknown)),
                codes=listed(languages()),
            )
        )
    return columns[used], notes


class Directory:
    """Finds a student from what an LMS or a file name says. It never guesses between two."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._index: dict[str, set[str]] = {}
        for student in students:
            keys = [
                f"own:{student.id}",
                f"bare:{student.id.lstrip('0')}",
                *student.aliases,
                *self._name_keys(student.name),
            ]
            keys += [
                f"any:{alias.partition(':')[2]}"
                for alias in student.aliases
                if not alias.startswith("participant:")
            ]
            for key in keys:
                self._index.setdefault(key.casefold(), set()).add(student.id)

    @staticmethod
    def _name_keys(name: str) -> list[str]:
        """The name without accents and spaces, starting from each of its words: sites differ in the order."""
        words = [word for word in heading(name).split() if word not in _TITLES]
        return ["name:" + "".join(words[n:] + words[:n]) for n in range(len(words))]

    def find(self, *keys: str, name: str = "") -> str | None:
        """By the first `column:value` key that fits exactly one student, or else by the name."""
        for key in (*keys, *self._name_keys(name)[:1]):
            if len(found := self._index.get(key.casefold(), ())) == 1:
                return next(iter(found))
        return None

    def all_called(self, name: str) -> set[str]:
        """All students of that name."""
        return set().union(*(self._index.get(key, ()) for key in self._name_keys(name)[:1]))

    def same_person(self, student: Student) -> str | None:
        """Who a row of a later roster is, although a spreadsheet or an LMS may have changed the id."""
        emails = [f"any:{alias.partition(':')[2]}" for alias in student.aliases if "@" in alias]
        by_id = self.by_id(student.id)
        unchanged = self.find(f"own:{student.id}")
        namesakes = self.all_called(student.name)
        by_email = self.find(*emails)
        return next((found for found in (by_email, by_id) if found in namesakes), unchanged)

    def by_id(self, identifier: str) -> str | None:
        """Also when a spreadsheet has dropped its leading zeros."""
        return self.find(f"own:{identifier}", f"bare:{identifier.lstrip('0')}") if identifier else None
