"""Decides whose work each submission is. The rules are in docs/grading.md."""

import hashlib
import re
import tempfile
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path, PurePosixPath

from toltools.exchange.storage.files import file_stem
from toltools.exchange.storage.sheets import heading
from toltools.grading.manifest import CODE_PATTERN, Entry, Manifest
from toltools.grading.remarks import several
from toltools.grading.roster import Directory
from toltools.grading.submissions.answer_tables import TABLES, AnswerTable, read_table
from toltools.grading.submissions.attempts import Asked, add_flag
from toltools.grading.submissions.notebook_answers import (
    NotebookCell,
    notebook_cells,
    notebook_text,
    read_answers,
)
from toltools.grading.submissions.own_files import is_answer_key, without_own_files
from toltools.grading.submissions.uploads import Sender, Upload, find_uploads, inner_uploads
from toltools.grading.submissions.work import Arrivals
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import ENGLISH, Phrase, Verbatim, current_language, tr, using_language
from toltools.solver.base.progress import Progress

_BLIND = ("participant", "ucastnik", "anon", "late anon")  # the names under anonymous marking


class Collector:
    """Sorts the files of any number of sources by student.

    Args:
        manifest: The assignment.
        entries: Its students' variants, which are read once.

    Attributes:
        arrivals: What has come in for each student.
        enrolled: The student of each of an LMS's keys, where a gradebook's other ids settle it.
        strays: What belongs to nobody, and why.
        skipped: The folders and files of toltools' own that lay among the submissions.
        tables: The names of the tables that were read.
    """

    def __init__(self, manifest: Manifest, entries: Iterable[Entry]) -> None:
        self.manifest = manifest
        students, self.owners, self.asked = [], dict[str, str](), dict[str, Asked]()
        previous: Asked = {}
        self.in_words = set[tuple[str, str]]()
        for entry in entries:
            students.append(entry.student)
            self.owners[entry.code] = entry.student.id
            asked = {name: [q.name for q in key.quantities] for name, key in entry.keys.items()}
            self.asked[entry.student.id] = previous = previous if asked == previous else asked  # one copy
            self.in_words |= {(name, q.name) for name, key in entry.keys.items() for q in key.picked}
        self.directory = Directory(students)
        self.arrivals = {student.id: Arrivals() for student in students}
        self.stems = {file_stem(student.id).casefold(): student.id for student in students}
        self.enrolled: Mapping[str, str] = {}
        self.strays: list[tuple[str, str]] = []
        self.skipped: list[str] = []
        self.tables: set[str] = set()

    def collect(self, source: Path, shown: bool, gradebook: Path | None = None) -> None:
        """Read one source.

        Args:
            source: A folder, a zip, a notebook or a table.
            shown: Whether to show the progress.
            gradebook: A file that is no submission, though it may lie among them.

        Raises:
            ToleranceError: The source as a whole cannot be read. One bad file within it is only reported.
        """
        if not source.exists():
            raise ToleranceError(tr("There is no {source}.", source=source))
        if source.is_file() and source.suffix.lower() in TABLES:
            table = read_table(source, self.directory, self.asked, self.owners)
            is_key = is_answer_key(source.read_bytes(), self.manifest)
            for attempt in table.attempts.values():
                attempt.is_key = is_key
            self._take_table(table, source.name, source.stat().st_mtime)
            return
        with ExitStack() as stack:
            uploads = find_uploads(source, stack)
            if not uploads:
                self.strays.append((source.name, Phrase("It holds no files.")))
            if gradebook and gradebook.resolve().is_relative_to(source.resolve()):
                among = gradebook.resolve().relative_to(source.resolve()).as_posix()
                uploads = [upload for upload in uploads if upload.path != among]
            uploads, skipped = without_own_files(uploads)
            self.skipped += [str(source / folder) for folder in skipped]
            progress, place = Progress(tr("Reading"), len(uploads), shown=shown), source.resolve()
            for done, upload in enumerate(uploads, 1):
                self._upload(upload, place)
                progress(done)

    def _upload(self, upload: Upload, source: Path, nested: bool = False) -> None:
        try:
            self._read(upload, source, nested)
        except ToleranceError as error:
            reason = english = error.args[0]
            if not isinstance(reason, Phrase) and current_language() != ENGLISH:
                try:  # once more, since a status is the same in every language
                    with using_language(ENGLISH):
                        self._read(upload, source, nested)
                except ToleranceError as again:
                    english = again.args[0]
            owner = self._owner(_any_text(upload), None)[0]
            sender = self._sender(upload.sender(), owner)[0]
            self._fail(
                sender or owner or self._student_in_path(upload.path), upload, "unreadable", reason, english
            )

    def _read(self, upload: Upload, source: Path, nested: bool) -> None:
        name, data = upload.path.lower(), upload.read()
        if name.endswith(".zip") and not nested:
            for inner in inner_uploads(upload, data):
                self._upload(inner, source, nested=True)
            return
        text = "" if name.endswith(".xlsx") else notebook_text(data)
        if name.endswith(TABLES) and not text.lstrip().startswith("{"):
            self._uploaded_table(upload, data)
        else:
            self._notebook(upload, source, text, notebook_cells(text))

    def _notebook(self, upload: Upload, source: Path, text: str, cells: list[NotebookCell]) -> None:
        lms = upload.sender()
        owner, mixed = self._owner(text, self._sender(lms, None)[0])
        sender, stranger = self._sender(lms, owner)
        named = self._student_in_path(upload.path)
        student = owner or sender or named
        if not owner and re.search(CODE_PATTERN, text):
            self._fail(student, upload, "wrong variant", Phrase("It is a sheet of another assignment."))
            return
        if (
            owner
            and lms
            and (sender not in (None, owner) or (stranger and self.directory.all_called(lms.name)))
        ):
            self._fail(sender, upload, "wrong variant", Phrase("It is the sheet of {owner}.", owner=owner))
            self._flag(
                owner, Phrase("{sender} handed in this student's sheet.", sender=Verbatim(sender or lms.name))
            )
            return
        if not student:
            self.strays.append((upload.path, Phrase("Nothing in the file or its name says whose it is.")))
            return
        attempt = read_answers(cells, self.asked[student], self.in_words)
        attempt.path, attempt.source, attempt.modified = upload.path, source.name, upload.modified
        attempt.digest = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]
        if not owner:
            attempt.flag(Phrase("The notebook has no sheet code, so the file's name decided whose it is."))
        if mixed:
            self._flag(
                student,
                Phrase(
                    "{path} also holds cells from the sheet of {mixed}.",
                    path=Verbatim(upload.path),
                    mixed=several(mixed),
                ),
            )
        if named and named != student and not sender:
            attempt.trusted = False
            self._flag(
                named,
                Phrase(
                    "{path} has this student's id in its name, but is the sheet of {student}.",
                    path=Verbatim(upload.path),
                    student=student,
                ),
            )
        if lms and stranger:
            attempt.trusted = False
            self._flag(
                student,
                Phrase(
                    "{path} was uploaded by {name}, who is not known to be this student.",
                    path=Verbatim(upload.path),
                    name=Verbatim(lms.name),
                ),
            )
        elif lms:
            self._note_sender(student, lms)
        self.arrivals[student].notebooks.setdefault((source, upload.download), []).append(attempt)

    def _uploaded_table(self, upload: Upload, data: bytes) -> None:
        """A table among the notebooks. One that a student handed in can answer for that student alone."""
        if not upload.sender() and is_answer_key(data, self.manifest):
            self.skipped.append(upload.path)
            return
        with tempfile.TemporaryDirectory() as scratch:
            copy = Path(scratch, re.sub(r"[^\w .-]", "_", PurePosixPath(upload.path).name)[-60:])
            copy.write_bytes(data)
            table = read_table(copy, self.directory, self.asked, self.owners)
        lms, named = upload.sender(), self._student_in_path(upload.path)
        if lms:
            sole = next(iter(table.attempts)) if len(table.attempts) == 1 else None
            author = self._sender(lms, sole)[0]
        else:
            author = named if named in table.attempts else None
        if lms or author:
            if others := sorted({*table.attempts, *table.wrong_sheets} - {author}):
                what = tr(
                    "This seems to be one student's file, so its rows for {others} were not counted. If you "
                    "typed it, give it to grade as a source of its own.",
                    others=several(others),
                )
                self.strays.append((upload.path, what))
            table.attempts = {who: rows for who, rows in table.attempts.items() if who == author}
            table.wrong_sheets = {who: code for who, code in table.wrong_sheets.items() if who == author}
        if lms and author:
            self._note_sender(author, lms)
        self._take_table(table, upload.path, upload.modified)

    def _take_table(self, table: AnswerTable, path: str, modified: float) -> None:
        self.strays += table.problems
        self.tables.add(path)
        if not (table.attempts or table.wrong_sheets):
            self.strays.append((path, Phrase("No answer in this table was counted.")))
        for student, attempt in table.attempts.items():
            attempt.path, attempt.modified = path, modified
            self.arrivals[student].tables.append(attempt)
        for student, code in table.wrong_sheets.items():
            if code in self.owners:
                reason = Phrase("The row has the sheet code of {owner}.", owner=self.owners[code])
            else:
                reason = Phrase(
                    "The row has the sheet code {code}, which is not of this assignment.",
                    code=Verbatim(code[:20]),
                )
            self._refuse(student, path, "wrong variant", reason)

    def _sender(self, lms: Sender | None, owner: str | None) -> tuple[str | None, bool]:
        """The student who uploaded a file, and whether it was somebody else whom the roster does not settle.

        The name counts before the LMS's number: Moodle numbers its participants anew for each assignment.
        """
        if not lms:
            return None, False
        if lms.key in self.enrolled:
            return self.enrolled[lms.key], False
        namesakes, numbered = self.directory.all_called(lms.name), self.directory.find(lms.key)
        if len(namesakes) == 1:
            return next(iter(namesakes)), False
        if found := next((student for student in (numbered, owner) if student in namesakes), None):
            return found, False
        if numbered and not namesakes and owner in (numbered, None):
            return numbered, False
        return None, heading(lms.name) not in _BLIND or bool(numbered)

    def _owner(self, text: str, sender: str | None) -> tuple[str | None, list[str]]:
        """Whose sheet code appears most, and who else's does."""
        counts = Counter(self.owners[code] for code in re.findall(CODE_PATTERN, text) if code in self.owners)
        ranked = sorted(counts, key=lambda student: (-counts[student], student != sender))
        return next(iter(ranked), None), ranked[1:]

    def _student_in_path(self, path: str) -> str | None:
        """The one student whose id is the file's name, a word of it, or its folder."""
        place = PurePosixPath(path)
        words_of_name = re.split(r"[\s_(),-]+", re.sub(r"\(\d+\)$", "", place.stem))
        for words in ([place.stem], words_of_name, place.parts[:-1]):
            found = {self.stems[word.casefold()] for word in words if word.casefold() in self.stems}
            if len(found) == 1:
                return found.pop()
        return None

    def _note_sender(self, student: str, lms: Sender) -> None:
        self.arrivals[student].senders[lms.key] = lms.name
        self.arrivals[student].late |= lms.late

    def _flag(self, student: str, text: str) -> None:
        add_flag(self.arrivals[student].flags, text)

    def _fail(self, student: str | None, upload: Upload, status: str, reason: str, english: str = "") -> None:
        if not student:
            self.strays.append((upload.path, reason))
            return
        lms = upload.sender()
        if lms and self._sender(lms, None)[0] == student:
            self.arrivals[student].senders[lms.key] = lms.name
        self._refuse(student, upload.path, status, reason, english)

    def _refuse(self, student: str, path: str, status: str, reason: str, english: str = "") -> None:
        arrivals = self.arrivals[student]
        with using_language(ENGLISH):
            arrivals.failure = (
                arrivals.failure or f"{status}: {PurePosixPath(path).name}: {english or reason}"
            )
        self._flag(student, Phrase("{path} was not counted. {reason}", path=Verbatim(path), reason=reason))


def _any_text(upload: Upload) -> str:
    """As much as can be made of an unreadable file, which may still hold a sheet code."""
    text = ""
    with suppress(ToleranceError):
        data = upload.read()
        text = data.decode("latin-1")
        text = notebook_text(data)
    return text
