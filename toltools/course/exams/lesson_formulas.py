"""Reads a formula out of a lesson's notebook, so that a formula sheet can never differ from the lesson."""

import json
import re
from functools import cache

from toltools.course import content

_MATHS = re.compile(r"\$\$(.+?)\$\$|\$([^$]+)\$", re.DOTALL)
_STYLE_ONLY = re.compile(r"\\big|\\mathbf")  # not in the LaTeX of a working


@cache
def prose_of(lesson: str) -> str:
    """The Markdown of a lesson."""
    (path,) = (content.root() / "notebooks").glob(f"{lesson}_*.ipynb")
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")


def formulas_of(lesson: str) -> list[str]:
    """All the maths in a lesson's prose, as LaTeX."""
    return [" ".join((displayed or inline).split()) for displayed, inline in _MATHS.findall(prose_of(lesson))]


def lesson_formula(lesson: str, start: str) -> str:
    r"""The one formula of a lesson that starts in this way, without the numbers of a worked example.

    Example:
        >>> print(lesson_formula("19", "e = "))
        e = 2\sqrt{\Delta x^2 + \Delta y^2}
    """
    found = {latex for latex in formulas_of(lesson) if latex.startswith(start)}
    if start in found:
        found = {start}
    if len(found) != 1:
        raise LookupError(lesson, start, found)  # the lesson has changed, and the formula sheet must follow
    sides = _STYLE_ONLY.sub("", found.pop()).split(" = ")
    while not re.search("[A-Za-z]", re.sub(r"\\(sqrt|frac)", "", sides[-1])):
        sides.pop()
    return re.sub(r"\|(.+?)\|", r"\\left|\1\\right|", " = ".join(sides))
