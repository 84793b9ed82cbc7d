"""Decides, file by file, what the student's folder needs."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePosixPath

from toltools.commands.renewing import record as records
from toltools.commands.renewing.student_files import StudentFiles
from toltools.course import content, editions
from toltools.course.study.folder import mark_course_folder
from toltools.exchange.storage.files import write
from toltools.solver.base.errors import ToleranceError, cause_of
from toltools.solver.base.language import tr


@dataclass
class Renewal:
    """What was done. Files are named by their paths within `folder`."""

    folder: Path
    copied: list[str] = field(default_factory=list)
    renewed: list[str] = field(default_factory=list)
    edited: list[str] = field(default_factory=list)
    beside: list[str] = field(default_factory=list)  #: new editions, put beside edited files
    retired: list[str] = field(default_factory=list)
    failed: dict[str, str] = field(default_factory=dict)  #: each file with the cause
    backup: Path | None = None
    is_newer: bool = False
    lost_record: bool = False


def renew_course(folder: Path) -> Renewal:
    """Copy what is missing, and renew what the student has not edited.

    Raises:
        ToleranceError: If writing failed, and the folder has no first lesson to open.
    """
    done = _Renewer(folder).run()
    if done.failed and not StudentFiles(folder).has(content.FIRST_LESSON):
        name, cause = next(iter(done.failed.items()))
        raise ToleranceError(
            tr("Cannot write {path}: {cause}. Choose another folder.", path=folder / name, cause=cause)
        )
    return done


def _names_beside(name: str) -> Iterator[str]:
    path = PurePosixPath(name)
    yield str(path.with_stem(f"{path.stem}.new_edition"))
    for number in count(2):
        yield str(path.with_stem(f"{path.stem}.new_edition_{number}"))


class _Renewer:
    def __init__(self, folder: Path) -> None:
        self.files = StudentFiles(folder)
        self.released = editions.released()
        self.record = records.Record(len(self.released.releases))
        self.done = Renewal(folder)

    def run(self) -> Renewal:
        try:
            with self._noting_failure(records.NAME):
                self._read_record()
        except records.NewerFolder:
            self.done.is_newer = True
        if self.done.is_newer or self.done.failed:  # an unreadable record may be a newer one
            return self.done
        course = editions.course_files()
        for name, source in course.items():
            data = source.read_bytes()
            with self._noting_failure(name):
                self._renew(name, data)
        for name in sorted({*self.released.files, *self.record.copied} - {*course}):
            with self._noting_failure(name):
                self._retire(name)
        with self._noting_failure(records.NAME):
            if self.record.as_bytes() != self.files.read(records.NAME):
                write(self.files.folder / records.NAME, self.record.as_bytes())
            mark_course_folder(self.files.folder)
        self.done.backup = self.files.backup
        return self.done

    @contextmanager
    def _noting_failure(self, name: str) -> Iterator[None]:
        """One file that cannot be written must not keep the student from the lessons."""
        try:
            yield
        except OSError as error:
            self.done.failed[name] = cause_of(error)

    def _read_record(self) -> None:
        if not self.files.has(records.NAME):
            return
        if stored := records.parse(self.files.read(records.NAME) or b"", self.record.releases):
            self.record = stored
        else:
            self.files.move_to_backup(records.NAME)
            self.done.lost_record = True

    def _known(self, name: str) -> set[str]:
        return {*self.released.files.get(name, []), *self.record.copied.get(name, [])}

    def _renew(self, name: str, data: bytes) -> None:
        edition = editions.fingerprint(name, data) or editions.digest(data)
        if not self.files.has(name):
            self.files.put(name, data)
            self.done.copied.append(name)
        is_edited = not self._bring_up_to_date(name, name, data)
        if is_edited:
            self.done.edited.append(name)
        if is_edited and self._needs_copy_beside(name, edition):
            self._put_beside(name, data)
            self.record.beside[name] = edition
        elif name in self.record.beside:  # one that is left over must not go stale under its name
            self._bring_up_to_date(name, next(_names_beside(name)), data)
        self.record.add(name, edition, editions.digest(data))

    def _bring_up_to_date(self, name: str, place: str, data: bytes) -> bool:
        """Renew the copy of `name` that is at `place`. False if it is the student's own work."""
        theirs = self.files.read(place)
        if theirs is None:
            return False
        if theirs == data:
            return True
        their_edition = editions.fingerprint(name, theirs)
        if their_edition == editions.fingerprint(name, data):
            # The same cells may come with corrected outputs. Only a copy that was never saved gets them.
            is_old = name.endswith(".ipynb") and editions.digest(theirs) in self._known(name)
            if not is_old or self.files.is_link(place):
                return True
        elif their_edition not in self._known(name) or self.files.is_link(place):
            return False
        self.files.put(place, data)
        self.done.renewed.append(place)
        return True

    def _needs_copy_beside(self, name: str, edition: str) -> bool:
        """Not if the student has had this edition, unless their file cannot be opened."""
        if self.record.beside.get(name) == edition:
            return False
        theirs = self.files.read(name)
        if not theirs or editions.fingerprint(name, theirs) is None:
            return True
        return edition not in self.record.copied.get(name, []) and not self._never_changed(name, edition)

    def _never_changed(self, name: str, edition: str) -> bool:
        """Whether a folder from before the record can only have had this edition."""
        marks = self.released.files.get(name, [])
        fingerprints = [mark for mark in marks if not mark.startswith(editions.EXACT)]
        return name not in self.record.copied and fingerprints == [edition]

    def _put_beside(self, name: str, data: bytes) -> None:
        for place in _names_beside(name):
            if not self.files.has(place):
                self.files.put(place, data)
            elif not self._bring_up_to_date(name, place, data):
                continue  # the student has worked in this one too
            self.done.beside.append(place)
            return

    def _retire(self, name: str) -> None:
        """An unedited notebook that the course no longer has. Data stay, as the student's work may read them."""
        if not name.endswith(".ipynb") or self.files.is_link(name):
            return
        theirs = self.files.read(name)
        if theirs and editions.fingerprint(name, theirs) in self._known(name):
            self.files.move_to_backup(name)
            self.done.retired.append(name)
