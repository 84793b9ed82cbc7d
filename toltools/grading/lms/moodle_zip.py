"""The zip that Moodle takes as "multiple feedback files", and the participant numbers that address it."""

import re
import zipfile
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from toltools.exchange.storage.files import replacing
from toltools.exchange.storage.grids import Row
from toltools.exchange.storage.sheets import Sheet, read_sheet
from toltools.grading.roster import Directory, Student, ids_in, is_student, name_in
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, tr


@dataclass(frozen=True)
class Participant:
    """A student as one Moodle assignment knows them. In another assignment they have another `number`."""

    number: str
    name: str = ""

    @property
    def folder(self) -> str:
        """Their folder in a zip. Moodle splits it at underscores, and reads the number alone."""
        name = " ".join(re.sub(r"[^\w -]|_", " ", self.name).split())[:80] or "Participant"
        return f"{name}_{self.number}_assignsubmission_file"


def is_worksheet(headings: Collection[str]) -> bool:
    """Whether these are the headings of Moodle's grading worksheet, in English or Czech."""
    return {"identifier", "grade"} <= set(headings) or {"identifikator", "znamka"} <= set(headings)


def participant_number(sheet: Sheet, row: Row) -> str:
    """The digits that end a row's identifier; the word before them is in the site's language."""
    number = re.search(r"\d+$", row.at(sheet.column("identifier", "identifikator")))
    return number[0] if number else ""


def row_keys(sheet: Sheet, row: Row, directory: Directory) -> tuple[str, str | None]:
    """The LMS's own key for a row, and the student whom its other ids or its e-mail name."""
    ids, own = ids_in(sheet, row), ["id"]
    key = f"id:{ids.get('id', '')}"
    if is_worksheet(sheet.headings):
        own, key = (
            ["participant", "identifier", "identifikator"],
            f"participant:{participant_number(sheet, row)}",
        )
    others = [f"any:{value}" for column, value in ids.items() if value and column not in own]
    return key, directory.find(*others)


def match_rows(sheet: Sheet, directory: Directory, senders: Mapping[str, str]) -> dict[int, str]:
    """Say which student each row of a Moodle worksheet or a Canvas gradebook stands for.

    Ids and e-mails count first, then whose sheet was uploaded under the row's number, then the name.
    Where two rows have an equal claim to a student, neither gets them.

    Args:
        sheet: The LMS's table.
        directory: The class.
        senders: The LMS's key, such as `participant:7`, to the student whose work came under it.

    Returns:
        The row's number to the student's id, for the rows that are settled.
    """
    clues = {}
    for row in sheet.rows:
        if is_student(sheet, row):
            (key, by_id), name = row_keys(sheet, row, directory), name_in(sheet, row)
            numbered = directory.find(key)
            by_number = numbered if not name or numbered in directory.all_called(name) else None
            clues[row.number] = (by_id, senders.get(key), by_number, directory.find(name=name))
    matched: dict[int, str] = {}
    for rank in range(4):
        taken = set(matched.values())
        claims = {n: who for n, clue in clues.items() if (who := clue[rank]) and not any(clue[:rank])}
        counts = Counter(claims.values())
        matched |= {n: who for n, who in claims.items() if counts[who] == 1 and who not in taken}
    return matched


def read_participants(
    worksheet: Path, students: Sequence[Student]
) -> tuple[dict[str, Participant], list[str]]:
    """Find each student's participant number in the grading worksheet of one Moodle assignment.

    Args:
        worksheet: The file from "Download grading worksheet".
        students: The class.

    Returns:
        Each matched student's id to their participant, and notes on rows and students left unmatched.

    Raises:
        ToleranceError: The file is no grading worksheet, or none of its rows is of this class.
    """
    sheet = read_sheet(worksheet, is_worksheet, tr("the Identifier and Grade of Moodle's grading worksheet"))
    matched = match_rows(sheet, Directory(students), {})
    found, notes = {}, list(sheet.notes)
    for row in sheet.rows:
        number, name = participant_number(sheet, row), name_in(sheet, row)
        if number and row.number in matched:
            found[matched[row.number]] = Participant(number, name)
        else:
            who = quoted(name or row.at(sheet.column("identifier", "identifikator")))
            notes.append(
                tr(
                    "{name}, row {number}: {who} matches no one student, and gets no file.",
                    name=Verbatim(sheet.name),
                    number=row.number,
                    who=who,
                )
            )
    if not found:
        raise ToleranceError(
            tr(
                "No row of {name} matches a student of this class. Download the worksheet of this course's "
                "assignment, with anonymous submissions turned off.",
                name=Verbatim(sheet.name),
            )
        )
    if missing := [student.id for student in students if student.id not in found]:
        notes.append(
            tr(
                "These students have no row in {name}, and get no file: {missing}.",
                name=Verbatim(sheet.name),
                missing=listed(missing),
            )
        )
    return found, notes


def write_feedback_zip(target: Path, files: Iterable[tuple[Participant, str, Path]]) -> None:
    """Write the zip for Moodle's "Upload multiple feedback files in a zip".

    The same files always give the same zip, and it takes the place of `target` only once it is whole.

    Args:
        target: The zip to write.
        files: For each file, who gets it, its name in Moodle, and where it is now.
    """
    with replacing(target) as file, zipfile.ZipFile(file, "w") as archive:
        for participant, name, source in files:
            visible = re.sub(r"[/\\]", "_", name).lstrip(".~")  # Moodle skips what looks hidden
            entry = zipfile.ZipInfo(f"{participant.folder}/{visible}")
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, source.read_bytes(), zipfile.ZIP_DEFLATED, compresslevel=1)
