"""A teacher's own task, from a small TOML file."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

from toltools import drawing
from toltools.chain import Chain
from toltools.core.errors import ToleranceError, located, quoted, require_choice
from toltools.core.formula import parse
from toltools.core.numbers import checked, plain
from toltools.course.chain_tasks import chain_task
from toltools.course.task import Task
from toltools.course.textbook import between, pick
from toltools.exchange.decoding import check_keys, read_toml
from toltools.sizes import dim, named

VERSION = 1
MAX_MEMBERS = 30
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
_KEYS = {
    "name": str,
    "title": str,
    "statement": str,
    "formula": str,
    "show_formula": bool,
    "sketch": str,
    "members": dict,
}


def read_task(path: Path) -> Task:
    data, _ = read_toml(path, VERSION)
    with located(path.name):
        task = _task(data, path.stem)
        task.picture(task.variant("a first try")[0])
    return task


def _task(data: dict[str, Any], stem: str) -> Task:
    check_keys(data, _KEYS, ("statement", "formula", "members"))
    name, formula = data.get("name", stem), data["formula"]
    if not re.fullmatch(r"[^\W_][\w-]{0,39}", name):
        raise ToleranceError(
            f"The name {quoted(name)} must be up to 40 letters, digits and hyphens. Set name = ."
        )
    if len(data["members"]) > MAX_MEMBERS:
        raise ToleranceError(f"A task may have {MAX_MEMBERS} members at most.")
    linear = parse(formula).linear
    draws = {member: _drawer(member, entry) for member, entry in data["members"].items()}
    if "sketch" in data:
        require_choice("sketch", data["sketch"], SKETCHES)
    shown = data.get("show_formula", True)
    sketch = (
        getattr(drawing, data["sketch"]) if "sketch" in data else partial(_own_picture, loop=linear and shown)
    )
    halved = re.search(r"\((\w+) ?/ ?2\) ?(\^|\*\*)", formula)
    statement = " ".join(data["statement"].split()) + f" The chain is {formula}." * shown
    return chain_task(
        name,
        data.get("title", name),
        "",
        statement,
        (),
        chain=partial(Chain, formula),
        draw=lambda chance: {member: draw(chance) for member, draw in draws.items()},
        sketch=sketch,
        halved=halved[1] if halved and halved[1] in draws else "",
    )


def _own_picture(chain: Chain, *, solved: bool, loop: bool) -> drawing.Drawing:
    return drawing.loop(chain, solved=solved) if loop else drawing.member_list(chain, solved=solved)


def _drawer(name: str, entry: Any) -> Callable[[Random], str]:
    """One fixed size, a list of sizes, or a range of nominals with a list of deviations."""
    if not isinstance(entry, dict):
        options = [
            str(named(f"Member {name}", size))
            for size in (entry if isinstance(entry, list) and entry else [entry])
        ]
        return lambda chance: pick(chance, options)
    with located(f"Member {name}"):
        check_keys(
            entry,
            {"nominal": (str, list, int, float), "step": (str, int, float), "deviations": (str, list)},
            ("nominal", "deviations"),
        )
        nominal = entry["nominal"]
        span = dim("..".join(map(str, nominal)) if isinstance(nominal, list) else nominal)
        step = float(checked("step", entry.get("step", 1))) if span.tolerance else span.nominal or 1
        endings = [entry["deviations"]] if isinstance(entry["deviations"], str) else entry["deviations"]
        if not endings or not step or (span.tolerance and not 1e-6 <= step <= span.tolerance):
            raise ToleranceError(
                "It needs deviations, and a positive step that fits into its range of nominals."
            )
        unit = span.unit.replace("mm", "")
        for ending in endings:
            dim(f"{plain(span.max)}{unit} {ending}")

    def draw(chance: Random) -> str:
        size = between(chance, span.min, span.max, step) if span.tolerance else span.nominal
        return str(dim(f"{plain(size)}{unit} {pick(chance, endings)}"))

    return draw
