"""The form, the quizzes and the practice page follow the language, and the student's file does not."""

import pseudo
import pytest
from test_self_study import answer, press, restart

from toltools import widgets
from toltools.course import Quiz
from toltools.course.assemblies import examples
from toltools.course.study.attempts import FILE_NAME
from toltools.course.study.lines import records_in
from toltools.course.study.outline import lessons, sections
from toltools.solver.base.language import using_language

LESSONS_OWN = [lesson.title for lesson in lessons().values()]
LESSONS_OWN += [section.heading for found in sections().values() for section in found]


def texts_of(widget):
    """All that a widget and its children show."""
    for name in ("description", "placeholder", "totals", "lessons", "html"):
        yield getattr(widget, name, "")
    yield from getattr(widget, "_options_labels", ())
    if type(widget).__name__.startswith("HTML"):
        yield widget.value
    if sheet := getattr(widget, "loop", None) and widget.sheet:
        yield widget.loop["sentence"]
        for words in (sheet["words"], *(size["words"] for size in sheet["sizes"])):
            yield from words.values()
    for child in getattr(widget, "children", ()):
        yield from texts_of(child)


def everything():
    page = widgets.practice()
    for task, mistake in (
        ("hub-gap", "not-swapped"),
        ("accept-or-scrap", ""),
        ("find-chain-1", "loop-reversed"),
    ):
        page.choose(task)
        answer(page.form, mistake, check=False)
        for field in page.form.fields.values():  # what is typed is shown as it stands
            field.value = field.value.replace(".", ",")
        press(page.form, "check", "hint")
        yield from texts_of(page)
        page.next.click()
        yield page.reason.value
    page.upload.choose(FILE_NAME, page.download.click()[1])
    yield page.notice.value
    finder = widgets.chain_finder(*examples.countershaft(), start="A3")
    press(finder, "check")
    yield from texts_of(finder)
    yield Quiz("06")._repr_html_()


def test_no_text_bypasses_the_catalogue(in_pseudo):
    with using_language("en"):
        assert "Next" in list(everything())
    shown = pseudo.seen_in(" ".join(map(str.__str__, everything())))
    assert pseudo.leaks(shown, allowed=LESSONS_OWN) == []


@pytest.mark.parametrize(
    ("task", "mistake"), [("write-frame", "zone-shape"), ("solve-chain-1", "loop-reversed")]
)
def test_the_file_is_the_same_in_every_language(course_folder, in_pseudo, task, mistake):
    written = []
    for language in ("en", in_pseudo):
        (course_folder / FILE_NAME).write_bytes(b"")
        restart()
        with using_language(language):
            form = widgets.exercise(task)
            form.row.value = "row 2"
            answer(form, mistake)
        written.append(
            [{**record, "at": ""} for record in records_in((course_folder / FILE_NAME).read_bytes())]
        )
    assert written[0] == written[1] and written[0][-1]["kind"] == "attempt"
    restart()
    with using_language("en"):
        assert widgets.exercise(task).feedback.mistakes == form.feedback.mistakes
