"""The teacher's record of an assignment: every given value, answer and recognised mistake.

It is JSON Lines: a header, then one line for each student, so that no class has to fit in memory.
Marking reads only this file, which is why a later release marks the same. Version 3 added choices and chains.
Version 4 added languages, and is written only where one is not English. All stored text is English.
"""

import hmac
import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from toltools.course.answer_key import AnswerKey
from toltools.course.mistakes import MISTAKES, Mistake
from toltools.exchange.storage.files import replacing
from toltools.grading.remarks import AsAssigned
from toltools.grading.roster import Student
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import ENGLISH, Verbatim, current_language, languages, read_language, tr

FORMAT, VERSION = "toltools-assignment", 4
_VERSION_IN_ENGLISH = 3
_LANGUAGE_FIELDS = ("language", "languages", "bank_language")
CODE_PATTERN = r"TT-[0-9A-F]{12}"


@dataclass(frozen=True)
class Header:
    """What holds for the whole class. Format version 1 had only the first three fields.

    Attributes:
        seed: The secret from which the variants and the sheet codes come.
        tasks: The title and the statement of each task, by its name.
        mistakes: The title and the advice of each recognised mistake, by its key.
        weights: The points that a task is worth. One that is not here is worth its quantities' points.
        name: What the teacher calls the assignment.
        exams: For each file of a paper exam, how many students it and the files before it hold.
        banks: For each file of the question bank, how many questions of a task it and those before it hold.
        category: The question bank's category in Moodle.
        language: The class's language.
        languages: The language of each student for whom the roster named one.
        bank_language: That of `moodle.xml`. It stays when the class's changes, since the file may be imported.
    """

    seed: str
    tasks: Mapping[str, Sequence[str]]
    mistakes: Mapping[str, Sequence[str]]
    weights: Mapping[str, float] = field(default_factory=dict)
    name: str = ""
    exams: Sequence[int] = ()
    banks: Sequence[int] = ()
    category: str = ""
    language: str = ENGLISH
    languages: Mapping[str, str] = field(default_factory=dict)
    bank_language: str = ENGLISH

    @property
    def is_english(self) -> bool:
        """Whether no other language is used."""
        return {self.language, self.bank_language, *self.languages.values()} == {ENGLISH}

    def language_of(self, student: str) -> str:
        """The language of a student's sheet and feedback."""
        return self.languages.get(student, self.language)

    def missing_languages(self) -> list[str]:
        """A note on each language whose catalogue is not here, such as a teacher's own on another computer."""
        return [
            tr("There is no catalogue for the language {code} here, so English stands for it.", code=code)
            for code in sorted({self.language, *self.languages.values()} - set(languages()))
        ]

    @cached_property
    def catalogue(self) -> dict[str, Mistake]:
        """The mistakes as they were worded when the assignment was made."""
        found = {}
        for key, (title, advice) in self.mistakes.items():
            now = MISTAKES.get(key, Mistake(title, advice))
            found[key] = Mistake(AsAssigned.of(title, now.title), AsAssigned.of(advice, now.advice))
        return found

    def code(self, student: str) -> str:
        """What marks a student's sheet as theirs. It does not give the seed away."""
        message = json.dumps([student, list(self.tasks)]).encode()
        return "TT-" + hmac.new(self.seed.encode(), message, "sha256").hexdigest()[:12].upper()

    def line(self) -> bytes:
        """The first line of the manifest."""
        if not self.is_english:
            return _line({"format": FORMAT, "version": VERSION, **asdict(self)})
        fields = {name: value for name, value in asdict(self).items() if name not in _LANGUAGE_FIELDS}
        return _line({"format": FORMAT, "version": _VERSION_IN_ENGLISH, **fields})


@dataclass(frozen=True)
class Entry:
    """One student's variants.

    `weights` and `language` are the header's, and are not stored again. So are `statements`, except for a late
    student whose task was worded otherwise by then.
    """

    student: Student
    code: str
    given: Mapping[str, Mapping[str, str]]
    keys: Mapping[str, AnswerKey]
    weights: Mapping[str, float] = field(default_factory=dict)
    statements: Mapping[str, str] = field(default_factory=dict)
    language: str = ENGLISH

    def line(self) -> bytes:
        """The student's line of the manifest."""
        variants = {name: {"given": self.given[name], **key.as_dict()} for name, key in self.keys.items()}
        for name, statement in self.statements.items():
            variants[name]["statement"] = statement
        who = {"id": self.student.id, "name": self.student.name, "aliases": self.student.aliases}
        return _line({**who, "code": self.code, "variants": variants})

    def worth(self, task: str) -> float:
        """The points for a task with every answer right: its weight, or else the sum over its quantities."""
        return self.weights.get(task, sum(quantity.points for quantity in self.keys[task].quantities))

    @property
    def max_points(self) -> float:
        """The points for the whole sheet."""
        return round(sum(self.worth(task) for task in self.keys), 9)


def _are_weights(stored: object) -> bool:
    return isinstance(stored, dict) and all(
        type(points) in (int, float) and 0 < points < math.inf for points in stored.values()
    )


def _are_counts(stored: object) -> bool:
    return isinstance(stored, list) and all(type(count) is int and count >= 0 for count in stored)


def _are_texts(stored: object) -> bool:
    """Whether each key has a title and a text."""
    return isinstance(stored, dict) and all(
        isinstance(texts, list) and [type(text) for text in texts] == [str, str] for texts in stored.values()
    )


def _is_text(stored: object) -> bool:
    return isinstance(stored, str)


def _is_language(stored: object) -> bool:
    return isinstance(stored, str) and bool(re.fullmatch(r"[\w@-]+", stored))


def _are_languages(stored: object) -> bool:
    return isinstance(stored, dict) and all(map(_is_language, stored.values()))


_HEADER_CHECKS = {
    "seed": _is_text,
    "tasks": _are_texts,
    "mistakes": _are_texts,
    "weights": _are_weights,
    "name": _is_text,
    "exams": _are_counts,
    "banks": _are_counts,
    "category": _is_text,
    "language": _is_language,
    "languages": _are_languages,
    "bank_language": _is_language,
}


def _line(data: object) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode() + b"\n"


def manifest_path(folder: Path) -> Path:
    """Where an assignment's folder has its manifest."""
    return folder / "teacher" / "manifest.jsonl"


class Manifest:
    """A stored assignment, of any released format version.

    Args:
        folder: The assignment's folder.

    Raises:
        ToleranceError: There is no manifest, or it is damaged or of a later version.
    """

    def __init__(self, folder: Path) -> None:
        self.path = manifest_path(folder)
        if not self.path.is_file():
            raise ToleranceError(
                tr("{folder} is not an assignment: it has no teacher/manifest.jsonl.", folder=folder)
            )
        first = next(self._records(0), {})
        if first.get("format") != FORMAT or not {"seed", "tasks", "mistakes"} <= set(first):
            raise self._damaged(1)
        if first.get("version") not in range(1, VERSION + 1):
            raise ToleranceError(
                tr(
                    "{path} is of format version {version}, and this toltools reads up to {latest}. Upgrade it.",
                    path=self.path,
                    version=first.get("version"),
                    latest=VERSION,
                )
            )
        stored = {name: first[name] for name in _HEADER_CHECKS if name in first}
        if not all(_HEADER_CHECKS[name](value) for name, value in stored.items()):
            raise self._damaged(1)
        self.header = Header(**stored)

    def _damaged(self, line: int) -> ToleranceError:
        return ToleranceError(
            tr("{path} is damaged at line {line}. Restore it from a copy.", path=self.path, line=line)
        )

    def _records(self, skip: int) -> Iterator[dict[str, Any]]:
        with self.path.open("rb") as file:
            for number, line in enumerate(file, 1):
                try:
                    if number > skip and line.strip():
                        yield dict(json.loads(line))
                except (ValueError, TypeError):
                    raise self._damaged(number) from None

    def entries(self) -> Iterator[Entry]:
        """The students in the order in which they were assigned, read one at a time."""
        for number, record in enumerate(self._records(1), 2):
            try:
                variants = record["variants"]
                keys = {name: AnswerKey.from_dict(variant) for name, variant in variants.items()}
                student = Student(Verbatim(record["id"]), Verbatim(record["name"]), tuple(record["aliases"]))
                given = {name: variant["given"] for name, variant in variants.items()}
                statements = {
                    name: variant.get("statement", self.header.tasks[name][1])
                    for name, variant in variants.items()
                }
                language = self.header.language_of(student.id)
                entry = Entry(student, record["code"], given, keys, self.header.weights, statements, language)
            except (KeyError, TypeError, AttributeError, ValueError):
                raise self._damaged(number) from None
            yield entry


def teachers_language(folder: Path, asked: str | None) -> str:
    """The language to speak to the teacher in: the one asked for, or else that of the folder's assignment."""
    if asked is not None:
        return read_language(asked)
    return Manifest(folder).header.language if manifest_path(folder).is_file() else current_language()


def write_manifest(folder: Path, header: Header, earlier: Manifest | None, added: Iterable[Entry]) -> None:
    """Write a manifest, which takes the place of an earlier one only once it is whole.

    Args:
        folder: The assignment's folder.
        header: The first line.
        earlier: Its students' lines are copied byte for byte.
        added: The students that follow them.
    """
    with replacing(manifest_path(folder)) as file:
        file.write(header.line())
        if earlier:
            with earlier.path.open("rb") as old:
                old.readline()
                for line in old:
                    file.write(line if line.endswith(b"\n") else line + b"\n")
        for entry in added:
            file.write(entry.line())
