"""The mock exam: choose lessons, work a mixed set of tasks, and get marks and solutions at the end."""

from collections.abc import Callable, Sequence
from functools import partial
from secrets import token_hex
from typing import Any

import ipywidgets as w

from toltools.course.exams.mock import Exam, deal, read_lessons, require_counts, tasks_by_lesson
from toltools.course.study.attempts import Memory, attempts_file
from toltools.course.study.task_log import TaskLog
from toltools.exchange.documents.pages import Heading
from toltools.exchange.documents.pdf import can_make_pdf
from toltools.grading.handing_out.mock_papers import MockPapers, document, formula_sheet
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.working.steps import warning_html
from toltools.widgets.answer_fields import STYLE
from toltools.widgets.exam_clock import Clock
from toltools.widgets.exam_pages import AskedPage, Top, marked_page, results
from toltools.widgets.exam_setup import ExamSetup, rules
from toltools.widgets.still import StillBox, button, discard, page, paragraphs, row
from toltools.widgets.transfer import DownloadButton


class MockExam(StillBox):
    """Shows the choice of lessons, the running exam or its marks. One task is on the screen at a time."""

    papers: MockPapers
    tabs: dict[int, Any]  #: the button of each task, by its number
    number: int  #: of the task on the screen

    def __init__(self, lessons: Sequence[str], tasks: int, minutes: int | None) -> None:
        super().__init__()
        self.add_class("toltools-exam")
        self.message, self.trouble, self.body = page(), page(), w.VBox()
        self._top, title = Top(), page()
        title.value = paragraphs([Heading(tr("Mock exam"), 3)])
        self._head = [self._top, title, self.trouble]
        self.setup = ExamSetup(lessons, tasks, minutes, self._start)
        self.kind = w.Dropdown(options=[("PDF", ".pdf"), ("HTML", ".html")], layout={"width": "80px"})
        if not can_make_pdf():
            self.kind.options, self.kind.value = [("HTML", ".html")], ".html"
        self.downloads = {
            "sheet": self._download(tr("Exam sheet"), "exam", lambda: self.papers.questions()),
            "solutions": self._download(tr("Solutions"), "solutions", lambda: self.papers.solutions()),
            "formulas": self._download(tr("Formula sheet"), "formulas", formula_sheet),
        }
        self.buttons = {
            "next": button(tr("Next task"), lambda: self._turn_to(self.number % len(self.tabs) + 1)),
            "hand in": button(tr("Hand in"), self._ask_to_hand_in, "primary"),
            "confirm": button(tr("Yes, hand in"), self._hand_in, "danger"),
            "new": button(tr("New exam"), self._choose_again),
        }
        self.pages: dict[int, Any] = {}
        self._file = attempts_file()
        self._memory = Memory("mock exam", self._tell, self._file)
        stored = self._memory.recall()
        self.exam = Exam.from_dict(stored)
        self._show()
        if stored and not self.exam:
            self._say(tr("Your last exam cannot be opened. Its answers are still in your file of attempts."))
        elif self.exam and self.exam.seconds_left() == 0:
            self._run_out()

    def still(self) -> list[object]:
        """What a page without a kernel shows. It holds nothing of a student's exam."""
        return [rules()]

    def _say(self, text: str) -> None:
        self.message.value = paragraphs([text]) if text else ""

    def _tell(self, text: str) -> None:
        self.trouble.value = warning_html(text)

    def _keep(self, *, typing: bool = False) -> None:
        self._memory.keep(self.exam and self.exam.as_dict(), typing=typing)

    def _download(self, label: str, stem: str, blocks: Callable[[], list[object]]) -> DownloadButton:
        def make() -> tuple[str, bytes]:
            code = f"-{self.exam.code}" if self.exam and blocks is not formula_sheet else ""
            return f"{stem}{code}{self.kind.value}", document(label, blocks(), self.kind.value)

        return DownloadButton(label, make)

    def _printing(self, *names: str) -> Any:
        return row(w.Label(tr("Download to print:")), *(self.downloads[name] for name in names), self.kind)

    def _start(self, lessons: list[str], tasks: int, minutes: int | None) -> None:
        try:
            self.exam = deal(lessons, tasks, minutes, token_hex(4).upper())
        except ToleranceError as error:
            self._say(str(error))
            return
        self._keep()
        self._show()

    def _choose_again(self) -> None:
        """The marked exam stays in the file until another one starts."""
        self.exam = None
        self._show()

    def _show(self) -> None:
        earlier = [*self.children, *self.pages.values()]
        self.pages, self.body.children = {}, []
        self._lay_out()
        controls = [self.kind, *self.downloads.values(), *self.buttons.values()]
        discard(earlier, keep=[*self._head, self.setup, self.message, self.body, *controls])

    def _lay_out(self) -> None:
        self._say("")
        self._top.send("show")
        if not self.exam:
            self.children = [*self._head, self.setup, self.message, self._printing("formulas")]
            return
        exam, self.papers = self.exam, MockPapers(self.exam)
        numbers = range(1, len(exam.questions) + 1)
        self.tabs = {number: button(str(number), partial(self._turn_to, number)) for number in numbers}
        tabs = [w.Label(tr("Task")), *self.tabs.values()]
        if exam.handed_in:
            self.results = page()
            self.results.value = paragraphs(results(self.papers, exam))
            ending = row(self.buttons["next"], self.buttons["new"])
            top = [self.message, self.results, self._printing("sheet", "solutions", "formulas"), row(*tabs)]
            self.children = [*self._head, *top, self.body, ending]
        else:
            self.clock = Clock(exam, self._run_out) if exam.ends else None
            clock = [self.clock] if self.clock else []
            ending = row(self.buttons["next"], self.buttons["hand in"], *clock)
            top = [self._printing("sheet", "formulas"), row(*tabs, *clock, w.HTML(STYLE))]
            self.children = [
                *self._head,
                *top,
                self.body,
                ending,
                self.message,
                row(self.buttons["confirm"]),
            ]
        self._turn_to(1)

    def _turn_to(self, number: int) -> None:
        assert self.exam
        if number not in self.pages:
            question = self.exam.questions[number - 1]
            if self.exam.handed_in:
                self.pages[number] = marked_page(self.papers, number, question)
            else:
                self.pages[number] = AskedPage(self.papers, number, question, self._typed)
        self.number, self.body.children = number, [self.pages[number]]
        self._top.send("show")
        self._refresh()

    def _refresh(self) -> None:
        """A dot marks each task that still has an empty field."""
        assert self.exam
        self.buttons["confirm"].layout.display = "none"
        if not self.exam.handed_in:
            self._say("")
        unfinished = [] if self.exam.handed_in else self._unfinished()
        for number, tab in self.tabs.items():
            tab.description = f"{number} •" if number in unfinished else str(number)
            tab.button_style = "info" if number == self.number else ""

    def _unfinished(self) -> list[int]:
        assert self.exam
        return [
            number
            for number, question in enumerate(self.exam.questions, 1)
            for quantities in [self.papers.entry.keys[str(number)].quantities]
            if not all(question.answers.get(quantity.name, "").strip() for quantity in quantities)
        ]

    def _typed(self) -> None:
        if self.exam and not self.exam.handed_in:
            self._keep(typing=True)
            self._refresh()

    def _ask_to_hand_in(self) -> None:
        text = tr("After handing in, you cannot change an answer.")
        if unfinished := self._unfinished():
            numbers = ", ".join(map(str, unfinished))
            text = tr("Tasks with an empty field: {numbers}.", numbers=numbers) + f" {text}"
        self._say(text)
        self.buttons["confirm"].layout.display = None

    def _run_out(self) -> None:
        if self.exam and not self.exam.handed_in and self.exam.seconds_left() == 0:
            self._hand_in()
            self._say(tr("Time is up. All that you typed has been marked."))

    def _hand_in(self) -> None:
        if not self.exam or self.exam.handed_in:
            return
        latest = Exam.from_dict(self._memory.recall()) or self.exam  # another page may have gone on with it
        if latest.code != self.exam.code:
            self.exam.handed_in = True  # only on this page, since the file holds a newer exam
        elif latest.handed_in:
            self.exam = latest  # it counts only once
        else:
            self.exam = latest
            self.exam.handed_in = True
            self._keep()
            for question in self.exam.questions:
                if question.is_begun:
                    log = TaskLog(self._file, question.task, self._tell)
                    log.checked(question.given, 0, question.answers, question.feedback())
        self._show()


def mock_exam(
    lessons: Sequence[int | str] | None = None, tasks: int = 5, minutes: int | None = None
) -> MockExam:
    """Open the mock exam. The arguments fill in its first form; an exam that is under way comes back instead.

    Args:
        lessons: The numbers of the lessons that are ticked. Without them, all are.
        tasks: How many tasks the exam has, at most 20.
        minutes: The time on the clock. Without it, there is no clock.

    Returns:
        The widget, which a notebook shows.

    Raises:
        ToleranceError: If there is no such lesson, or a number is out of range.

    Example:
        >>> form = mock_exam([4, 5, 6], tasks=3, minutes=45)
        >>> form.setup.start.click()
        >>> len(form.exam.questions)
        3
    """
    require_counts(tasks, minutes)
    return MockExam(list(tasks_by_lesson()) if lessons is None else read_lessons(lessons), tasks, minutes)
