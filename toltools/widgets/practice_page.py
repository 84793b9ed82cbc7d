"""The practice page: the map of the course, the next exercise, and why it is that one."""

import ipywidgets as w

from toltools.course.mistakes import MISTAKES
from toltools.course.study.attempts import FILE_NAME, Memory, attempts_file, now
from toltools.course.study.choosing import Pick, pick_next
from toltools.course.study.lines import Record
from toltools.course.study.mastery import MASTERED_AT, Standing, standings_in
from toltools.course.study.outline import course_tasks, lessons
from toltools.course.study.task_log import TaskLog
from toltools.course.study.traps import new_seed, random_seeds
from toltools.solver.base.language import tr, tr_plural
from toltools.solver.working.table import to_html
from toltools.widgets.explorer import Notice
from toltools.widgets.practice_map import CourseMap
from toltools.widgets.section_links import SectionLinks
from toltools.widgets.self_check import Exercise
from toltools.widgets.still import StillBox, button, discard, page, paragraphs, row
from toltools.widgets.transfer import DownloadButton, UploadButton


class Practice(StillBox):
    """The page. `form` is the exercise on show, and `pick` says why it is there."""

    def __init__(self) -> None:
        self._file, self._tasks = attempts_file(), {task.name: task for task in course_tasks()}
        self._memory = Memory("practice", self._warn, self._file)
        self._passed_over: set[str] = set()
        self.form: Exercise | None = None
        self.pick: Pick | None = None
        self.map, self.links, self._stage = CourseMap(self.choose), SectionLinks(), w.VBox()
        self.notice, self.warning, self.reason, self.progress = w.HTML(), w.HTML(), page(), page()
        self.next, self._next_below = (button(tr("Next"), self._next, "success") for _ in range(2))
        self.download = DownloadButton(tr("Download my progress"), lambda: (FILE_NAME, self._file.as_bytes()))
        self.upload = UploadButton(tr("Upload progress"), self._merge, [".jsonl"])
        self.up_to = self._last_lesson_read()
        self.progress.layout.margin = "2px 12px"
        self._foot = row(self._next_below, self.progress)
        top = row(self.next, self.up_to, self.download, self.upload)
        super().__init__([top, self.notice, self.warning, self.map, self.reason, self.links, self._stage])
        self.add_class("toltools-practice")
        self.notice.value = "".join(to_html(Notice(tr("Note"), note)) for note in self._notes())
        self._survey()
        if pick := self._recalled():
            self._show(pick)
            self.map.unfolded = False

    def still(self) -> list[object]:
        """A saved notebook shows nothing of the student's progress."""
        return [tr("Your map of the course and your next exercise appear here.")]

    def choose(self, task: str) -> None:
        """Open a task of the map, on new numbers."""
        seeds = random_seeds()
        seed = new_seed(self._tasks[task], self._log(task).seen(), seeds) or next(seeds)
        self._passed_over.discard(task)
        self._start(Pick(task, "chosen", seed=seed))

    def _last_lesson_read(self) -> w.Dropdown:
        memory = Memory("practice up to", self._warn, self._file)
        options = {tr("all lessons"): max(lessons())}
        options |= {tr("up to lesson {number}", number=number): number for number in list(lessons())[1:-1]}
        kept = memory.recall()
        menu = w.Dropdown(
            options=list(options.items()),
            value=kept if kept in options.values() else max(lessons()),
            description=tr("Choose from"),
            style={"description_width": "initial"},
            layout={"width": "auto", "margin": "2px 12px"},
        )
        menu.observe(lambda change: memory.keep(change["new"]), "value")
        return menu

    def _next(self) -> None:
        """An exercise that was left unanswered is not offered again until another has been answered."""
        if self.form and not self.form.feedback:
            self._passed_over.add(self.form.task.name)
        else:
            self._passed_over.clear()
        tasks = [task for task in self._tasks.values() if task.lesson <= self.up_to.value]
        self._start(pick_next(self._file, tasks, now(), random_seeds, self._passed_over))

    def _start(self, pick: Pick) -> None:
        self._log(pick.task).drew(pick.seed)
        self._memory.keep(pick._asdict())
        self._survey()
        self._show(pick)
        self.map.fold()

    def _show(self, pick: Pick) -> None:
        earlier, task = self.form, self._tasks[pick.task]
        self.pick = pick
        self.form = Exercise(task.name, seed=pick.seed, file=self._file, on_record=self._note)
        title = to_html(tr("Lesson {number}: {title}", number=task.lesson, title=task.title))
        reason = _reason(pick)
        if not any(self._standings[other.name].first for other in lessons()[task.lesson].tasks):
            reason += " " + tr("It is your first from this lesson, so read the lesson before you start.")
        self.reason.value = f'<div style="font-size:18px"><b>{title}</b></div>{paragraphs([reason])}'
        self.links.show([pick.mistake], task.lesson)
        self._stage.children = [self.form, self._foot]
        self.progress.value = paragraphs([_progress(self._standings[task.name])])
        if earlier:
            discard([earlier])

    def _recalled(self) -> Pick | None:
        try:
            pick = Pick(**self._memory.recall())
            is_known = pick.task in self._tasks and pick.mistake in ("", *MISTAKES)
        except TypeError:  # nothing is kept yet, or the file was edited
            return None
        return pick if is_known and isinstance(pick.days, int) and isinstance(pick.seed, str) else None

    def _log(self, task: str) -> TaskLog:
        return TaskLog(self._file, self._tasks[task], self._warn)

    def _survey(self) -> None:
        """Judge every task afresh, since other notebooks write to the file too."""
        self._standings = standings_in(self._file, self._tasks)
        self.map.show(self._standings)

    def _note(self, record: Record) -> None:
        """A check does not read the file, which may be large or on a slow drive."""
        standing = self._standings[record["task"]]
        standing.note(record)
        self.progress.value = paragraphs([_progress(standing)])
        self.map.show(self._standings)

    def _merge(self, _: str, content: bytes) -> None:
        count = self._file.merge(content, self._warn)
        added = tr_plural("{count} new record was added.", "{count} new records were added.", count)
        self.notice.value = to_html(Notice(tr("Uploaded"), added))
        self._survey()
        if pick := self._recalled():
            self._show(pick)

    def _notes(self) -> list[str]:
        if not self._file.path:
            return [
                tr("This is not a course folder, so nothing is stored. Download your progress to keep it.")
            ]
        if count := self._file.unread_lines():
            return [
                tr_plural(
                    "{count} line of {file} is damaged, or comes from a newer toltools. It is kept, but not used.",
                    "{count} lines of {file} are damaged, or come from a newer toltools. They are kept, but not used.",
                    count,
                    file=FILE_NAME,
                )
            ]
        return []

    def _warn(self, message: str) -> None:
        self.warning.value = to_html(Notice(tr("Not saved"), message))


def _reason(pick: Pick) -> str:
    title = MISTAKES[pick.mistake].title if pick.mistake else ""
    match pick.why:
        case "mistake":
            return tr(
                "Your last mistake was “{mistake}”. Here are new numbers on which it would show.",
                mistake=title,
            )
        case "suspect":
            return tr(
                "Your last mistake was possibly “{mistake}”. Here are new numbers on which it would show.",
                mistake=title,
            )
        case "due":
            return tr_plural(
                "This task is due again. You last worked on it {count} day ago.",
                "This task is due again. You last worked on it {count} days ago.",
                pick.days,
            )
        case "new":
            return tr("This is the next task with a trap that is new to you.")
        case "trap":
            return tr("You had this task right. These numbers hold a trap that yours did not.")
        case "untried":
            return tr("This is the next task that you have not tried yet.")
        case "weakest":
            return tr("Nothing is due and nothing is new. This is the task that you know least.")
    return tr("You chose this task on the map.")


def _progress(standing: Standing) -> str:
    if standing.level == "mastered":
        return tr("You have mastered this task.")
    return tr(
        "Right in a row on new numbers, with no help: {run} of {needed}.",
        run=standing.run,
        needed=MASTERED_AT,
    )


def practice() -> Practice:
    """Show the map of the course, and a button that picks the next exercise and says why.

    Returns:
        The widget. `choose(task)` opens a task on new numbers, and `form` is the exercise on show.

    Example:
        >>> page = practice()
        >>> page.next.click()
        >>> page.form.task.name, page.pick.why
        ('hub-gap', 'new')
    """
    return Practice()
