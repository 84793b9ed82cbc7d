"""The teacher's files that grow with the class. One that may have been edited is never written over."""

import zipfile
from collections.abc import Callable, Iterator, Sequence
from itertools import count, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from toltools.course.options import Choice
from toltools.course.quantity import Picked, Quantity
from toltools.exchange.storage import files
from toltools.grading.lms.moodle_zip import Participant, write_feedback_zip
from toltools.grading.manifest import Entry
from toltools.solver.base.language import ENGLISH, using_language
from toltools.solver.base.numbers import format_number

ANSWERS_HEADING = files.csv_text([("student", "task", "quantity", "value")]).encode()


def numbered(path: Path, number: int) -> Path:
    """The name of a further file of the same kind.

    Example:
        >>> [numbered(Path("exam.pdf"), number).name for number in (1, 2)]
        ['exam.pdf', 'exam_2.pdf']
    """
    return path if number == 1 else path.with_stem(f"{path.stem}_{number}")


def instalments(path: Path, ends: Sequence[int]) -> Iterator[tuple[Path, range]]:
    """Each file of a series, with the students or questions that belong in it.

    Example:
        >>> [(path.name, part) for path, part in instalments(Path("exam.pdf"), [30, 31])]
        [('exam.pdf', range(0, 30)), ('exam_2.pdf', range(30, 31))]
    """
    for number, (start, end) in enumerate(pairwise([0, *ends]), 1):
        yield numbered(path, number), range(start, end)


def answer_rows(entry: Entry) -> bytes:
    """A student's lines of `answers.csv`, which are the same in every language."""
    with using_language(ENGLISH):
        rows = [
            (entry.student.id, name, quantity.name, _exactly(quantity, key.answers[quantity.name]))
            for name, key in entry.keys.items()
            for quantity in key.quantities
        ]
        return files.csv_text(rows).encode()


def _exactly(quantity: Quantity, right: float) -> str:
    if isinstance(quantity, Choice):
        return quantity.labelled(right)
    return quantity.show(right) if isinstance(quantity, Picked) else format_number(right, quantity.places + 3)


def write_answers(path: Path, content: bytes) -> Path:
    """Write the table of right answers, and return where: beside `path`, if that was edited."""
    target = _first_without_loss(path, lambda present: content.startswith(present.read_bytes()))
    if not target.exists() or target.stat().st_size < len(content):
        files.write(target, content)
    return target


def write_sheets_zip(path: Path, sheets: Sequence[tuple[Participant, str, Path]]) -> Path:
    """Write the zip of sheets for Moodle, and return where: beside `path`, if that holds anything else."""
    with TemporaryDirectory(suffix=".part", dir=path.parent) as drafts:
        draft = Path(drafts) / path.name
        write_feedback_zip(draft, sheets)
        members = _members(draft)

        def is_part_of_new(present: Path) -> bool:
            return zipfile.is_zipfile(present) and _members(present) <= members

        return draft.replace(_first_without_loss(path, is_part_of_new))


def _members(path: Path) -> set[tuple[str, int]]:
    with zipfile.ZipFile(path) as archive:
        return {(member.filename, member.CRC) for member in archive.infolist()}


def _first_without_loss(path: Path, is_part_of_new: Callable[[Path], bool]) -> Path:
    candidates = (numbered(path, number) for number in count(1))
    return next(each for each in candidates if not each.exists() or is_part_of_new(each))
