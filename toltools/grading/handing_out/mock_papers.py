"""A mock exam on paper: its sheet, its solutions and the formula sheet, each as a PDF or as a page to print."""

from dataclasses import replace

from toltools.course.exams.formula_sheet import formula_pages
from toltools.course.exams.mock import Exam
from toltools.drawing.kit.panels import Panels
from toltools.exchange.documents.pages import Heading
from toltools.exchange.documents.pdf import Booklet, ClosePage, Formulas, NewPage, Room, pdf
from toltools.exchange.documents.print_page import print_page
from toltools.grading.handing_out.handouts import Handout
from toltools.grading.handing_out.weights import points_text
from toltools.grading.manifest import Entry
from toltools.grading.roster import Student
from toltools.solver.base.language import tr


class MockPapers(Handout):
    """The handout of a mock exam. Its tasks are known by their numbers alone, and one may come twice."""

    def __init__(self, exam: Exam) -> None:
        questions = {str(number): question for number, question in enumerate(exam.questions, 1)}
        given = {number: question.given for number, question in questions.items()}
        tasks = {number: replace(question.task, name=number) for number, question in questions.items()}
        keys = {number: task.key(given[number]) for number, task in tasks.items()}
        super().__init__(Entry(Student("", ""), exam.code, given, keys), tasks, tr("Mock exam"))
        self.who = ""

    def task_heading(self, number: int) -> Heading:
        """It gives the number and the points, and nothing else."""
        points = points_text(self.entry.worth(str(number)))
        return Heading(tr("Task {number} ({points})", number=number, points=points))

    def _heading(self, number: int, name: str) -> Heading:
        return self.task_heading(number)

    def asked(self, number: int) -> list[object]:
        """A task's statement, drawing and data."""
        name = str(number)
        return [self.statement(name), Panels(self.pictures[name], self.data(name))]

    def worked(self, number: int) -> list[object]:
        """A task's right answers, and the way to them."""
        name = str(number)
        working = self.tasks[name].working(self.entry.given[name])
        return [*self._checked(name), self._key(number, name), *self._walked(name), working]

    def origin(self, number: int) -> str:
        """What the exam keeps back until its end."""
        task = self.tasks[str(number)]
        return tr("{title}, from lesson {lesson}", title=task.title, lesson=task.lesson)

    def questions(self) -> list[object]:
        """The blocks of the sheet to write on. To save paper, it has no pages for the working."""
        paper = self.exam_paper()
        blocks = [NewPage() if isinstance(block, Room) else block for block in paper.blocks[:-1]]
        return [replace(paper, blocks=blocks, two_sided=False)]

    def solutions(self) -> list[object]:
        """The blocks of the worked solutions. Each task starts a page."""
        blocks: list[object] = [Heading(tr("Mock exam: solutions"), 1)]
        for number in range(1, len(self.tasks) + 1):
            blocks += [NewPage()] if number > 1 else []
            blocks += [self.task_heading(number), Heading(self.origin(number), 3)]
            blocks += [*self.asked(number), *self.worked(number)]
        return [Booklet("", self.exam_paper().code, blocks)]


def formula_sheet() -> list[object]:
    """The blocks of the formula sheet."""
    first, second = (ClosePage(Formulas(*part) for part in parts) for parts in formula_pages())
    first.insert(0, Heading(tr("Dimension chains: formula sheet"), 1))
    return [first, second]


def document(title: str, blocks: list[object], suffix: str) -> bytes:
    """The blocks as a file of the kind ".pdf" or ".html"."""
    return pdf(title, blocks) if suffix == ".pdf" else print_page(title, blocks).encode()
