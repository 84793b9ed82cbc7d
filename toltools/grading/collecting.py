"""Decides whose work each submission is, and which one counts. The rules are in docs/teaching.md."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from toltools.core.errors import ToleranceError, listed, quoted
from toltools.core.progress import Progress
from toltools.exchange.files import file_stem
from toltools.exchange.sheets import heading, read_sheet
from toltools.grading.manifest import CODE_PATTERN, Manifest
from toltools.grading.notebook_answers import Attempt, notebook_cells, read_answers
from toltools.grading.roster import Directory
from toltools.grading.uploads import Upload, find_uploads, inner_uploads

TABLES = (".csv", ".tsv", ".txt", ".xlsx")
_BLIND = ("participant", "ucastnik", "anon", "late anon")  # the names under anonymous marking
_COLUMNS = {
    "student": ("student", "id", "osobni cislo"),
    "task": ("task", "uloha"),
    "quantity": ("quantity", "velicina"),
    "value": ("value", "hodnota"),
}


@dataclass
class Work:
    """All that came in for one student. `failure` is a status with its reason, for when nothing counts."""

    attempts: list[tuple[tuple[bool, int, float], str, Attempt]] = field(default_factory=list)
    failure: str = ""
    flags: list[str] = field(default_factory=list)

    def counted(self) -> tuple[Attempt | None, list[str]]:
        """The attempt that counts, and all flags."""
        if not self.attempts:
            return None, self.flags
        _, path, best = max(self.attempts, key=lambda entry: entry[:2])
        others = [other for _, other, _ in self.attempts if other != path]
        choice = [f"{len(self.attempts)} files came in; {path} counts, not {listed(others, limit=3)}"] * (
            len(self.attempts) > 1
        )
        return best, [*choice, *best.flags, *self.flags]


class Collector:
    def __init__(self, manifest: Manifest) -> None:
        students, self.owners = [], dict[str, str]()
        self.asked: Mapping[str, list[str]] = {}
        for entry in manifest.entries():
            students.append(entry.student)
            self.owners[entry.code] = entry.student.id
            self.asked = self.asked or {
                name: [q.name for q in key.quantities] for name, key in entry.keys.items()
            }
        self.directory = Directory(students)
        self.work = {student.id: Work() for student in students}
        self.stems = {file_stem(student.id).casefold(): student.id for student in students}
        self.senders: dict[str, str] = {}  #: an LMS's key → the student whose sheet came under it
        self.enrolled: Mapping[str, str] = {}  #: an LMS's key → the student, by a gradebook's other ids
        self.strays: list[tuple[str, str]] = []  #: what belongs to nobody, and why

    def collect(self, source: Path, shown: bool) -> None:
        if not source.exists():
            raise ToleranceError(f"There is no {source}.")
        if source.is_file() and source.suffix.lower() in TABLES:
            return self._table(source)
        with ExitStack() as stack:
            uploads = find_uploads(source, stack)
            progress = Progress("Reading", len(uploads), shown=shown)
            for done, upload in enumerate(uploads, 1):
                self._upload(upload)
                progress(done)
        return None

    def _table(self, path: Path) -> None:
        def is_header(headings: Collection[str]) -> bool:
            return all(any(title in headings for title in titles) for titles in _COLUMNS.values())

        sheet = read_sheet(path, is_header, "the columns student, task, quantity and value")
        columns = sheet.columns(_COLUMNS)
        for row in sheet.rows:
            try:
                identifier, task, quantity, value = (row.at(columns[role]) for role in _COLUMNS)
                if not (student := self.directory.by_id(identifier)):
                    raise ToleranceError(f"{quoted(identifier)} is not on the roster")
            except ToleranceError as error:
                self.strays.append((f"{path.name}, row {row.number}", str(error)))
                continue
            attempts = self.work[student].attempts
            if value and not attempts:
                attempts.append(((True, 0, 0), path.name, Attempt()))
            if value:
                attempts[0][2].put(self.asked, task, quantity, value)

    def _upload(self, upload: Upload, nested: bool = False) -> None:
        lms, named, data = upload.sender(), self._named(upload.path), b""
        try:
            data = upload.read()
            if data[:2] in (b"\xff\xfe", b"\xfe\xff"):  # saved from Notepad as "Unicode"
                data = data.decode("utf-16", "replace").encode()
            if upload.path.lower().endswith(".zip") and not nested:
                for inner in inner_uploads(upload, data):
                    self._upload(inner, nested=True)
                return
            cells = notebook_cells(data)
        except ToleranceError as error:
            owner = self._owner(data, None)[0]
            self._fail(self._sender(lms, owner)[0] or owner or named, upload.path, "unreadable", str(error))
            return
        owner, mixed = self._owner(data, self._sender(lms, None)[0])
        sender, stranger = self._sender(lms, owner)
        if not owner and re.search(CODE_PATTERN.encode(), data):
            self._fail(sender or named, upload.path, "wrong variant", "it is a sheet of another assignment")
        elif owner and lms and ((sender and sender != owner) or (stranger and self.directory.named(lms[1]))):
            self._fail(sender, upload.path, "wrong variant", f"it is the sheet of {owner}")
            self.work[owner].flags.append(f"{sender or lms[1]} handed in this student's sheet")
        elif student := owner or sender or named:
            attempt = read_answers(cells, self.asked)
            attempt.flags += ["it has no sheet code, so the file's name decided whose it is"] * (not owner)
            attempt.flags += ["no answers were found in it"] * (not attempt.size)
            work = self.work[student]
            work.flags += [f"{upload.path} also holds cells from the sheet of {listed(mixed)}"] * bool(mixed)
            misnamed = bool(named and named != student and not sender)
            if named and misnamed:
                note = f"{upload.path} has this student's id in its name, but is the sheet of {student}"
                self.work[named].flags.append(note)
            if lms and stranger:
                work.flags.append(
                    f"{upload.path} was uploaded by {lms[1]}, who is not known to be this student"
                )
            elif lms:
                self.senders[lms[0]] = student
            work.attempts.append(
                ((not (misnamed or stranger), attempt.size, upload.modified), upload.path, attempt)
            )
        else:
            self.strays.append((upload.path, "nothing in it or its name says whose it is"))

    def _sender(self, lms: tuple[str, str] | None, owner: str | None) -> tuple[str | None, bool]:
        """The student who uploaded a file, and whether it was somebody else whom the roster does not settle.

        The name counts before the LMS's number: Moodle numbers its participants anew for each assignment.
        """
        if not lms:
            return None, False
        key, name = lms
        namesakes, numbered = self.directory.named(name), self.directory.find(key)
        if found := self.enrolled.get(key) or (next(iter(namesakes)) if len(namesakes) == 1 else None):
            return found, False
        if found := next((student for student in (numbered, owner) if student in namesakes), None):
            return found, False
        if numbered and not namesakes and owner in (numbered, None):
            return numbered, False
        return None, heading(name) not in _BLIND or bool(numbered)

    def _owner(self, data: bytes, sender: str | None) -> tuple[str | None, list[str]]:
        """Whose sheet code appears most, and who else's does."""
        codes = (code.decode() for code in re.findall(CODE_PATTERN.encode(), data))
        counts = Counter(self.owners[code] for code in codes if code in self.owners)
        ranked = sorted(counts, key=lambda student: (-counts[student], student != sender))
        return next(iter(ranked), None), ranked[1:]

    def _named(self, path: str) -> str | None:
        """The one student whose id is the file's name, a word of it, or its folder."""
        place = PurePosixPath(path)
        for words in (
            [place.stem],
            re.split(r"[\s_(),-]+", re.sub(r"\(\d+\)$", "", place.stem)),
            place.parts[:-1],
        ):
            if (
                len(found := {self.stems[word.casefold()] for word in words if word.casefold() in self.stems})
                == 1
            ):
                return found.pop()
        return None

    def _fail(self, student: str | None, path: str, status: str, reason: str) -> None:
        if not student:
            self.strays.append((path, reason))
            return
        work = self.work[student]
        work.failure = work.failure or f"{status}: {PurePosixPath(path).name}: {reason}"
        if len(work.flags) < 20:
            work.flags.append(f"{path} was not counted: {reason}")
