"""Concept questions that check themselves. They are plain HTML, so they work without a kernel."""

import tomllib
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

from toltools.course.study.folder import find_course_folder
from toltools.solver.base.errors import require_choice
from toltools.solver.base.language import tr, translated
from toltools.solver.working.table import to_html


@cache
def _questions() -> dict[str, Any]:
    """Lesson → its questions. In the files each answer is [text, why], and the first one is right."""
    files = sorted(Path(__file__).with_name("questions").glob("*.toml"))
    return {file.stem: tomllib.loads(file.read_text(encoding="utf-8"))["question"] for file in files}


class Quiz:
    """The concept questions of one lesson. Opening an answer says whether it is right, and why.

    Args:
        lesson: The lesson's number as text, such as "06".

    Raises:
        ToleranceError: If there is no such lesson.

    Example:
        >>> print(Quiz("06"))  # doctest: +ELLIPSIS
        1. ...
    """

    def __init__(self, lesson: str) -> None:
        require_choice(tr("lesson"), lesson, _questions())
        self._lesson = lesson
        self.questions: list[tuple[str, list[tuple[str, bool, str]]]] = []
        for entry in _questions()[lesson]:
            options = [(text, place == 0, why) for place, (text, why) in enumerate(entry["answers"])]
            chance = Random(entry["ask"])
            self.questions.append((entry["ask"], sorted(options, key=lambda _: chance.random())))

    def __repr__(self) -> str:
        return "\n".join(f"{number}. {translated(ask)}" for number, (ask, _) in enumerate(self.questions, 1))

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        """In a course folder, a running kernel shows the same HTML in a widget that recalls what was opened."""
        if not find_course_folder():
            return {}
        from toltools.course.study.quiz_view import QuizView

        return QuizView(self._lesson, self._repr_html_()).link()

    def _repr_html_(self) -> str:
        out = []
        for number, (ask, options) in enumerate(self.questions, 1):
            out.append(f'<div style="margin:10px 0 4px"><b>{number}. {to_html(translated(ask))}</b></div>')
            out += [_folded(translated(text), right, translated(why)) for text, right, why in options]
        return "\n".join(out)


def _folded(text: str, right: bool, why: str) -> str:
    verdict = f"✓ {tr('Right.')}" if right else f"✗ {tr('No.')}"
    return (
        f'<details style="margin:3px 0 3px 1.2em"><summary style="cursor:pointer">{to_html(text)}</summary>'
        f'<div style="margin:2px 0 6px 1.2em"><b>{verdict}</b> {to_html(why)}</div></details>'
    )
