"""Which of a student's answers count, when new files meet those of earlier gradings.

The rules are in docs/grading.md.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from toltools.course.options import plain
from toltools.course.typed_answers import number_in
from toltools.grading.remarks import cited, several
from toltools.grading.submissions.attempts import Attempt, InWords, Typed, add_flag
from toltools.solver.base.language import Phrase, Verbatim, sentences

NO_ANSWER = ("-", "–", "—", "−")  #: in a table, a box that the student left empty
_SUBTRACTED_BRACKET = re.compile(r"[-−–] *\(")  #: it turns signs in a chain, but `plain` drops it
ABSENT = "absent"  #: in a table, takes back all that this table gave for the student
_SAME_TIME = 2  #: seconds; a zip keeps no finer time


@dataclass
class Arrivals:
    """What the sources of one run hold for one student.

    Attributes:
        notebooks: Their readable notebooks, by source and by the LMS's zip within it.
        tables: Their rows of each table.
        failure: A status with its reason, for when nothing counts.
        flags: What the teacher alone should know of these files.
        senders: The LMS's keys under which their files came, with the names that it gave.
        late: Whether the LMS named one of their files as late.
    """

    notebooks: dict[tuple[Path, str], list[Attempt]] = field(default_factory=dict)
    tables: list[Attempt] = field(default_factory=list)
    failure: str = ""
    flags: list[str] = field(default_factory=list)
    senders: dict[str, str] = field(default_factory=dict)
    late: bool = False


@dataclass
class Cell:
    """A value from a table. It is `outdated` once a later notebook answers otherwise."""

    value: str
    table: str
    modified: float
    outdated: bool = False
    from_key: bool = False


@dataclass
class Work:
    """All that is known of one student's work, over every grading into one folder.

    Attributes:
        notebook: The one that counts.
        replaced: The digests of the notebooks that counted before it.
        cells: Task → quantity → what the tables say.
        failure: A status with its reason, for when nothing counts.
        file_flags: What the teacher alone should know of the latest files.
        table_flags: The same, of the latest tables.
        lms_flags: What the latest worksheet says: a draft, or late.
        late: Whether the notebook's name says that it was late.
        senders: The LMS's keys under which the latest files came, with the names that it gave.
        earned: The unweighted points of each task that was marked and has not come in again since.
    """

    notebook: Attempt | None = None
    replaced: list[str] = field(default_factory=list)
    cells: dict[str, dict[str, Cell]] = field(default_factory=dict)
    failure: str = ""
    file_flags: list[str] = field(default_factory=list)
    table_flags: list[str] = field(default_factory=list)
    lms_flags: list[str] = field(default_factory=list)
    late: bool = False
    senders: dict[str, str] = field(default_factory=dict)
    earned: dict[str, float] = field(default_factory=dict)

    @property
    def present(self) -> bool:
        """Whether there is anything to mark, even if it is a blank sheet."""
        return self.notebook is not None or bool(self.cells)

    def answers(self) -> Typed:
        """The notebook's answers, with those of the tables laid over them."""
        answers = {task: dict(values) for task, values in self._written().items()}
        for task, quantity, cell in self._counted_cells():
            answers.setdefault(task, {})[quantity] = cell.value
        return answers

    def flags(self) -> list[str]:
        """All that the teacher should know of where the answers came from."""
        flags = [*self.file_flags, *self.table_flags, *self.lms_flags]
        if self.late:
            flags.append(Phrase("The work was handed in late."))
        if not self.notebook:
            return flags
        for task, quantity, cell in self._counted_cells():
            written = self._written().get(task, {}).get(quantity)
            if written is None:
                add_flag(
                    flags,
                    Phrase(
                        "{table} adds answers to those of {path}.",
                        table=Verbatim(cell.table),
                        path=Verbatim(self.notebook.path),
                    ),
                )
            elif _differ(written, cell.value):
                add_flag(
                    flags,
                    Phrase(
                        "{quantity} of {task} is {value} in {table}, which counts, and {written} in {path}.",
                        quantity=quantity,
                        task=task,
                        value=cited(cell.value),
                        table=Verbatim(cell.table),
                        written=cited(written),
                        path=Verbatim(self.notebook.path),
                    ),
                )
        return flags

    def take(self, new: Arrivals, in_words: InWords = ()) -> None:
        """Add what has come in. Nothing that counts gives way to an older, empty or unreadable file."""
        if new.notebooks or new.failure:
            self.file_flags, self.failure = [], new.failure
        for flag in new.flags:
            add_flag(self.file_flags, flag)
        self.senders = new.senders or self.senders
        if new.tables:
            self.table_flags = []
        # Each source offers its fullest notebook. They are then taken as if each was graded when it came.
        offered = [max(books, key=_fullness) for books in new.notebooks.values()]
        offered.sort(key=lambda book: (book.modified, _fullness(book)))
        objections = [self._take_notebook(book, new.late) for book in offered[:1]]
        for attempt in sorted([*offered[1:], *new.tables], key=lambda attempt: attempt.modified):
            if attempt.digest:
                objections.append(self._take_notebook(attempt, new.late))
            else:
                self._take_table(attempt, {table.path for table in new.tables}, in_words)
        if objections and all(objections):
            add_flag(self.file_flags, objections[-1])
        else:
            self._flag_losers([book for books in new.notebooks.values() for book in books])

    def tables(self) -> set[str]:
        """The names of the tables that the student's values were typed into."""
        return {cell.table for cells in self.cells.values() for cell in cells.values() if not cell.outdated}

    def rests_on_key(self) -> bool:
        """Whether any of the values came from a trial grading of the answer key."""
        return any(cell.from_key for cells in self.cells.values() for cell in cells.values())

    def forget(self, unwanted: Callable[[Cell], bool]) -> None:
        """Drop some of the values from tables, as if they had never been typed."""
        for task, cells in list(self.cells.items()):
            self.cells[task] = {quantity: cell for quantity, cell in cells.items() if not unwanted(cell)}
            if self.cells[task] != cells:
                self.earned.pop(task, None)
            if not self.cells[task]:
                del self.cells[task]

    def _written(self) -> Typed:
        return self.notebook.answers if self.notebook else {}

    def _counted_cells(self) -> list[tuple[str, str, Cell]]:
        return [
            (task, quantity, cell)
            for task, cells in self.cells.items()
            for quantity, cell in cells.items()
            if not cell.outdated and cell.value not in NO_ANSWER
        ]

    def _flag_losers(self, books: list[Attempt]) -> None:
        if not (best := self.notebook):
            return
        if others := [book for book in books if (book.path, book.digest) != (best.path, best.digest)]:
            losers = several((_place(book, best) for book in others), limit=3)
            self.file_flags.append(
                Phrase(
                    "{count} files came in; {best} counts, not {losers}.",
                    count=len(others) + 1,
                    best=Verbatim(_place(best, others[0])),
                    losers=losers,
                )
            )

    def _take_notebook(self, best: Attempt, late: bool) -> str:
        """Let a notebook count, or return why it cannot."""
        old, flags = self.notebook, self.file_flags
        if old and (objection := self._objection(old, best)):
            return objection
        if old and old.digest == best.digest:
            best = replace(best, modified=old.modified)  # a fresh copy of a file is no newer work
        else:
            if old and best.size < old.size:
                flags.append(
                    Phrase(
                        "{path} counts as the newer file, though it has fewer answers.",
                        path=Verbatim(best.path),
                    )
                )
            if old and old.digest not in self.replaced:
                self.replaced.append(old.digest)
            self._outdate_cells(best)
        self.notebook, self.late, self.earned = best, late, {}
        return ""

    def _objection(self, old: Attempt, new: Attempt) -> str:
        """Why a notebook cannot take the place of the one marked before; empty if it can."""
        if new.digest == old.digest or not old.size:
            return ""
        if not new.size:
            return Phrase(
                "{path} has no answers, so the work marked before still counts.", path=Verbatim(new.path)
            )
        if old.trusted and not new.trusted:
            return Phrase(
                "{path} may be somebody else's upload, so the work marked before still counts.",
                path=Verbatim(new.path),
            )
        saved_over = (new.source, new.path) == (old.source, old.path) and new.modified > old.modified
        if new.modified < old.modified - _SAME_TIME or (new.digest in self.replaced and not saved_over):
            return Phrase(
                "{path} in {source} is older than the work marked before, which still counts.",
                path=Verbatim(new.path),
                source=Verbatim(new.source),
            )
        return ""

    def _outdate_cells(self, notebook: Attempt) -> None:
        """An answer that the student has changed, or gives for the first time, beats one typed earlier."""
        for task, quantity, cell in self._counted_cells():
            now = notebook.answers.get(task, {}).get(quantity)
            if now and now != self._written().get(task, {}).get(quantity):
                cell.outdated = True
                if _differ(now, cell.value):
                    add_flag(
                        self.file_flags,
                        Phrase(
                            "{path} replaces answers typed into {table}.",
                            path=Verbatim(notebook.path),
                            table=Verbatim(cell.table),
                        ),
                    )

    def _take_table(self, table: Attempt, names_of_this_run: set[str], in_words: InWords) -> None:
        if any(value.casefold() == ABSENT for values in table.answers.values() for value in values.values()):
            self.forget(lambda cell: cell.table == table.path)
            return
        flags, counted = self.table_flags, self.answers()
        for flag in table.flags:
            add_flag(flags, sentences(Verbatim(f"{table.path}:"), flag))
        for task, quantity, cell in self._counted_cells():
            if cell.table == table.path and quantity not in table.answers.get(task, {}):
                add_flag(
                    flags,
                    Phrase(
                        "{quantity} of {task} is gone from {path}, and {value} still counts. Type - to take it back.",
                        quantity=quantity,
                        task=task,
                        path=Verbatim(table.path),
                        value=cited(cell.value),
                    ),
                )
        for task, values in table.answers.items():
            self.earned.pop(task, None)
            cells = self.cells.setdefault(task, {})
            for quantity, value in values.items():
                old, standing = cells.get(quantity), counted.get(task, {}).get(quantity, "")
                if old and (old.value, old.table) == (value, table.path):
                    continue
                may_be_text = value in NO_ANSWER or (task, quantity) in in_words
                if not may_be_text and number_in(value) is None and number_in(standing) is not None:
                    add_flag(
                        flags,
                        Phrase(
                            "{quantity} of {task} is not a number in {path}, so {standing} still counts.",
                            quantity=quantity,
                            task=task,
                            path=Verbatim(table.path),
                            standing=cited(standing),
                        ),
                    )
                elif old and table.modified < old.modified - _SAME_TIME:
                    if _differ(value, old.value):
                        add_flag(
                            flags,
                            Phrase(
                                "{path} is older than the {table} read before, whose answers count.",
                                path=Verbatim(table.path),
                                table=Verbatim(old.table),
                            ),
                        )
                else:
                    if old and old.table in names_of_this_run - {table.path} and _differ(value, old.value):
                        add_flag(
                            flags,
                            Phrase(
                                "{path} is newer than {table}, so its answers count.",
                                path=Verbatim(table.path),
                                table=Verbatim(old.table),
                            ),
                        )
                    cells[quantity] = Cell(value, table.path, table.modified, from_key=table.is_key)


def _fullness(book: Attempt) -> tuple[bool, int, float, str]:
    return book.trusted, book.size, book.modified, book.path


def _place(attempt: Attempt, beside: Attempt) -> str:
    """A file's path, with its source if the other file came from elsewhere."""
    return attempt.path if attempt.source == beside.source else f"{attempt.source}/{attempt.path}"


def _differ(first: str, second: str) -> bool:
    if number_in(first) is not None:
        return number_in(first) != number_in(second)
    if any(_SUBTRACTED_BRACKET.search(text) for text in (first, second)):
        return first.replace(" ", "") != second.replace(" ", "")
    return plain(first) != plain(second)
