"""Links from named mistakes to the sections of the lessons that explain them."""

import os
from collections.abc import Iterable
from html import escape
from pathlib import Path
from urllib.parse import quote

import ipywidgets as w

from toltools.course.mistakes import MISTAKES
from toltools.course.study.outline import Section, section_on
from toltools.solver.base.language import tr
from toltools.solver.working.table import to_html

#: A server that has no notebook editor puts the address of its lessons' pages into this variable.
PAGES_VARIABLE = "TOLTOOLS_LESSON_PAGES"


def section_address(section: Section) -> str | None:
    """The lesson's page, or the way to its notebook from here. It is None if the lessons are not near."""
    anchor = quote("-".join(section.heading.split()), safe=":,?'")
    if pages := os.environ.get(PAGES_VARIABLE):
        return f"{pages}/{Path(section.lesson.file).stem}.html#{anchor}"
    for up in range(4):
        notebook = f"{'../' * up}notebooks/{section.lesson.file}"
        if os.path.isfile(notebook):
            return f"{notebook}#{anchor}"
    return None


def _line(mistake: str, section: Section) -> str:
    place = to_html(
        tr("Read “{heading}” in lesson {number}", heading=section.heading, number=section.lesson.number)
    )
    if address := section_address(section):
        target = ' target="_blank"' if os.environ.get(PAGES_VARIABLE) else ""
        place = f'<a href="{escape(address)}"{target} style="text-decoration:underline">{place}</a>'
    return f'<div style="line-height:1.6">{to_html(MISTAKES[mistake].title)} → {place}</div>'


class SectionLinks(w.Output):  # type: ignore[misc]
    """A line for each mistake. It is an output area, since only there does JupyterLab open a link as a notebook."""

    html = ""

    def show(self, mistakes: Iterable[str], lesson: str) -> None:
        """Link to the sections on these mistakes, for a student of this lesson."""
        found = {mistake: section_on(mistake, lesson) for mistake in mistakes}
        self.html = "".join(_line(mistake, section) for mistake, section in found.items() if section)
        output = {"output_type": "display_data", "data": {"text/html": self.html}, "metadata": {}}
        self.outputs = (output,) if self.html else ()
