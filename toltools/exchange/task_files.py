"""A teacher's own task, from a small TOML file."""

import re
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from inspect import signature
from pathlib import Path
from typing import Any

from toltools import drawing
from toltools.course.task import Task
from toltools.course.task_kinds.own_tasks import METHODS, Sketch, instructions, own_task
from toltools.drawing.kit.captions import captions, described
from toltools.exchange.assembly_task_files import read_assembly_task
from toltools.exchange.drawn_sizes import read_sizes
from toltools.exchange.storage.decoding import check_keys, read_toml, take_version
from toltools.solver.base.errors import ToleranceError, listed, located, quoted, require_choice
from toltools.solver.base.language import Phrase, Verbatim, sentences, tr
from toltools.solver.base.libraries import require_library
from toltools.solver.chain import Chain
from toltools.solver.formulas.parser import parse

VERSION = 3
SKETCHES = (
    "hole_plate",
    "pointed_part",
    "segment",
    "sector",
    "hub_on_shaft",
    "circlip_wheel",
    "blind_screw",
    "stack_in_pocket",
    "tilted_arm",
    "roller_clutch",
    "holes_in_space",
    "rocker_pump",
)
_COMMON_KEYS = {"name": str, "title": str, "statement": str, "method": str, "required": (str, list, dict)}
_FORMULA_KEYS = {
    "formula": str,
    "show_formula": bool,
    "members": dict,
    "sketch": str,
    "picture": str,
    "picture_text": str,
}
_ASSEMBLY_KEYS = {
    "assembly": dict,
    "gap": list,
    "between": list,
    "gap_name": str,
    "numbers": bool,
    "shuffle": bool,
    "allow_scheme": bool,
}


def read_task(path: Path) -> Task:
    """Read a task file of any released version.

    Args:
        path: The TOML file. A picture that it names is sought from its folder.

    Returns:
        The task, of which one variant has been drawn as a trial.

    Raises:
        ToleranceError: If the file cannot be read, or its task cannot be solved.

    Example:
        >>> from toltools.course import content
        >>> read_task(content.root() / "examples" / "lever_task.toml").name
        'lever'
    """
    data, _ = read_toml(path)
    if "statement" not in data and data.keys() & {"closing", "chains", "plan"}:
        raise ToleranceError(
            tr(
                "{name} is a chain file, not a task file. Give it to `toltools solve`, or write a task with a "
                "statement and a formula, as in examples/lever_task.toml.",
                name=Verbatim(path.name),
            )
        )
    take_version(data, path, VERSION)
    with located(path.name):
        task = _task(data, path)
        task.picture(task.variant("a first try")[0])
    return task


def _task(data: dict[str, Any], path: Path) -> Task:
    _check_keys(data)
    name, statement = data.get("name", path.stem), " ".join(data["statement"].split())
    if not re.fullmatch(r"[^\W_][\w-]{0,39}", name):
        raise ToleranceError(
            tr(
                "The name {name} must be up to 40 letters, digits and hyphens. Set name = .",
                name=quoted(name),
            )
        )
    method = data.get("method", METHODS[0]).lower()
    require_choice(tr("method"), method, METHODS)
    if "assembly" in data:
        return read_assembly_task(data, name, statement, method)
    formula = data["formula"]
    if any(node.op == "solve" for node in parse(formula).nodes):
        raise ToleranceError(
            tr(
                "A task cannot hold a mechanism's solve(...), since the room for a student's rounding is "
                "worked out along the formula. Write the closing member as a plain formula, or assign a task "
                "of lesson 22."
            )
        )
    draw, sought = read_sizes(data["members"], data.get("required"), "[members]")
    sketch = _sketch(data, path.parent, sought)
    task = own_task(
        name, data.get("title", name), statement, formula, draw, sketch, method=method, sought=sought
    )
    if not data.get("show_formula", True):
        return task
    chain = Phrase("The chain is {formula}.", formula=Verbatim(formula))
    rules = instructions(parse(formula), method, sought)
    return replace(task, statement=sentences(Verbatim(statement), chain, *rules))


def _check_keys(data: Mapping[str, Any]) -> None:
    """A task has either a formula or an assembly, and each has keys of its own."""
    check_keys(data, _COMMON_KEYS | _FORMULA_KEYS | _ASSEMBLY_KEYS)
    if "assembly" not in data:
        if strays := [key for key in data if key in _ASSEMBLY_KEYS]:
            raise ToleranceError(
                tr("Only a task with an [assembly] can have {strays}.", strays=listed(strays))
            )
        check_keys(data, _COMMON_KEYS | _FORMULA_KEYS, ("statement", "formula", "members"))
        return
    if strays := [key for key in data if key in _FORMULA_KEYS]:
        raise ToleranceError(
            tr(
                "An [assembly] gives its own chain, sizes and drawing. Remove {strays}.",
                strays=listed(strays),
            )
        )
    if strays := [key for key in data["assembly"] if key in _COMMON_KEYS | _ASSEMBLY_KEYS]:
        raise ToleranceError(tr("Move {strays} above the line [assembly].", strays=listed(strays)))
    check_keys(data, _COMMON_KEYS | _ASSEMBLY_KEYS, ("statement",))


def _sketch(data: Mapping[str, Any], folder: Path, sought: str) -> Sketch:
    if "picture" in data:
        return _own_picture(data, folder)
    if "picture_text" in data:
        raise ToleranceError(tr("picture_text describes a picture, and none is given. Add picture = ."))
    if "sketch" in data:
        suitable = [
            n for n in SKETCHES if not sought or "required" in signature(getattr(drawing, n)).parameters
        ]
        if data["sketch"] in SKETCHES and data["sketch"] not in suitable:
            raise ToleranceError(
                tr(
                    "This sketch cannot show a sought member. Give a picture, or use {suitable}.",
                    suitable=listed(suitable, "or"),
                )
            )
        require_choice("sketch", data["sketch"], suitable)
        sketch: Sketch = getattr(drawing, data["sketch"])
        return sketch
    if sought:
        return _sizes_and_requirement
    has_loop = parse(data["formula"]).linear and data.get("show_formula", True)
    return drawing.loop if has_loop else drawing.member_list


def _own_picture(data: Mapping[str, Any], folder: Path) -> Sketch:
    require_library("PIL")
    from toltools.exchange.storage.picture_files import read_picture

    if "sketch" in data:
        raise ToleranceError(tr("A task has a picture or a sketch, not both. Remove one."))
    path = folder / data["picture"].replace("\\", "/")
    # A task file from somebody else must not put this computer's other pictures on the sheets.
    if "\0" in data["picture"] or not path.resolve().is_relative_to(folder.resolve()):
        raise ToleranceError(
            tr(
                "The picture {picture} must lie in the task file's folder or below.",
                picture=quoted(data["picture"]),
            )
        )
    picture = read_picture(path, " ".join(data.get("picture_text", "").split()))

    def sketch(*_: object, **__: object) -> drawing.Drawing:
        shown = copy(picture)  # one class may have sheets in two languages
        shown.alt = picture.alt or tr("The drawing for this task.")
        return shown

    return sketch


def _sizes_and_requirement(chain: Chain, *, solved: bool, required: str) -> drawing.Drawing:
    labels = list(captions(chain, solved=solved, closing=required).values())
    sheet = drawing.Drawing(described(tr("The members"), labels))
    for row, label in enumerate(labels):
        label.write(sheet, (0, row * 32), anchor="start")
    return sheet
