"""Finds the texts that are to be translated, and sorts them into the catalogues' parts.

Babel's own extractor would miss a call inside an f-string on Python 3.11, and the data files.
"""

import ast
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import toltools

PACKAGE = Path(toltools.__file__).parent
MARKERS = {"tr": 1, "Phrase": 1, "tr_plural": 2}  #: how many of the first arguments are English
DATA_FILES = ("course/questions/*.toml", "widgets/demo_questions/*.toml")
UNSHOWN_KEYS = {"explorer"}  #: of the data files

Key = tuple[str, str | tuple[str, str]]  #: the context, and the English with its plural if it has one


class Part(NamedTuple):
    about: str
    paths: tuple[str, ...]  #: how the paths of its files begin; the longest match wins


#: A text that several parts use stands in the first of them.
PARTS = {
    "solver": Part("sizes, standards, formulas and chains", ("solver/",)),
    "methods": Part("the methods' working and warnings", ("solver/methods/",)),
    "drawing": Part("labels in drawings", ("drawing/",)),
    "course": Part("marking, feedback and mistakes", ("course/",)),
    "tasks": Part("the tasks' statements, hints and solutions", ("course/tasks/", "course/task_kinds/")),
    "questions": Part("the concept questions", ("course/questions/",)),
    "files": Part("chain files, task files and reports", ("exchange/",)),
    "tables": Part("reading spreadsheets", ("exchange/stackups/", "exchange/measurements/")),
    "grading": Part("assigning and grading", ("grading/", "commands/assign", "commands/grade")),
    "widgets": Part("explorers and demos", ("widgets/",)),
    "study": Part(
        "the exercise form, quizzes and practice",
        (
            "course/study/",
            "course/quizzes",
            "widgets/self_check",
            "widgets/answer_fields",
            "widgets/loop_picker",
            "widgets/chain_finder",
            "widgets/practice",
            "widgets/section_links",
            "commands/practice",
            "commands/demo",
        ),
    ),
    "exam": Part(
        "the mock exam and the workbench",
        (
            "course/exams/",
            "widgets/exam",
            "widgets/bench",
            "widgets/member_rows",
            "widgets/transfer",
            "grading/handing_out/mock_papers",
        ),
    ),
    "site": Part(
        "exporting the site",
        (
            "exchange/live/",
            "exchange/book/",
            "exchange/site",
            "exchange/documents/notebook_page",
            "exchange/documents/prose",
            "commands/export",
        ),
    ),
    "commands": Part("the command line", ("commands/", "course/editions", "")),
}


def marked_calls(path: Path) -> Iterator[ast.Call]:
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in MARKERS:
            yield node


def key_of_call(call: ast.Call) -> Key | None:
    """None if the call's text is not written out."""
    english = call.args[: MARKERS[call.func.id]]
    context = [keyword.value for keyword in call.keywords if keyword.arg == "context"]
    if not all(isinstance(node, ast.Constant) for node in (*english, *context)):
        return None
    texts = tuple(node.value for node in english)
    return context[0].value if context else "", texts if len(texts) == 2 else texts[0]


def _strings(data: object) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict):
        yield from _strings([value for key, value in data.items() if key not in UNSHOWN_KEYS])
    elif isinstance(data, list):
        for item in data:
            yield from _strings(item)


def _keys(path: Path) -> list[Key]:
    if path.suffix == ".toml":
        return [("", text) for text in _strings(tomllib.loads(path.read_text(encoding="utf-8"))) if text]
    calls = sorted(marked_calls(path), key=lambda call: (call.lineno, call.col_offset))
    return [key for key in map(key_of_call, calls) if key]


def _part_of(file: str) -> str:
    starts = {start: name for name, part in PARTS.items() for start in part.paths if file.startswith(start)}
    return starts[max(starts, key=len)]


@cache
def texts_by_part() -> dict[str, dict[Key, list[str]]]:
    """Each part's texts, with the files that use them."""
    files_of: dict[Key, dict[str, None]] = {}
    for path in sorted(path for pattern in ("**/*.py", *DATA_FILES) for path in PACKAGE.glob(pattern)):
        for key in _keys(path):
            files_of.setdefault(key, {})[path.relative_to(PACKAGE).as_posix()] = None
    parts: dict[str, dict[Key, list[str]]] = {name: {} for name in PARTS}
    for key, files in files_of.items():
        parts[min(map(_part_of, files), key=list(PARTS).index)][key] = list(files)
    return parts
