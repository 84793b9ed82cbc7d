"""The part of a task file that describes an assembly."""

import re
from collections.abc import Mapping
from typing import Any

from toltools.course.task import Task
from toltools.course.task_kinds.own_assemblies import SOUGHT, OwnAssembly, assembly_task
from toltools.exchange.chains.assembly_toml import AssemblySpec, read_faces, read_spec
from toltools.exchange.drawn_sizes import read_sizes
from toltools.solver.base.errors import ToleranceError, located, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.methods.finding.faces import read_name


def read_assembly_task(data: Mapping[str, Any], name: str, statement: str, method: str) -> Task:
    """The task of a file that has the table `[assembly]`.

    Args:
        data: The file, whose keys have been checked.
        name: The task's name.
        statement: The teacher's words.
        method: "worst-case" or "rss".

    Raises:
        ToleranceError: If the sizes cannot be read, or give the gap no chain whatever their numbers are.
    """
    spec, entries = _without_numbers(data["assembly"])
    with located("[assembly]"):
        assembly = spec.assembly()
    if "required" in assembly.sizes:
        raise ToleranceError(tr("No size can be called required. Give it another name."))
    sizes = dict(zip(assembly.sizes, entries, strict=True))
    draw, sought = read_sizes(sizes, data.get("required"), "[assembly]")
    gap, closing = _gap(data), read_name(data.get("gap_name", "AU"))
    with located("gap"):
        chain, walk = assembly.chain(*gap, closing), assembly.walk(*gap)
    gap = walk[0].start, walk[-1].end  # as the assembly spells them
    if sought and sought not in chain.members:
        raise ToleranceError(
            tr(
                "{sought} is sought, but is not in the gap's chain, {formula}.",
                sought=sought,
                formula=chain.formula,
            )
        )
    numbers, shuffle = data.get("numbers", True), data.get("shuffle", True)
    if sought and not numbers:
        raise ToleranceError(
            tr("{sought} is sought, so numbers = false cannot be. Remove one of the two.", sought=sought)
        )
    if shuffle:
        _require_no_names(statement, closing, list(sizes))
    faces = {size: (left, right) for size, (left, right, _) in assembly.sizes.items()}
    scheme = data.get("allow_scheme", False)
    parts = OwnAssembly(faces, assembly.contacts, gap, closing, spec.shapes, scheme, sought, method)
    return assembly_task(
        name, data.get("title", name), statement, parts, draw, numbers=numbers, shuffle=shuffle
    )


def _gap(data: Mapping[str, Any]) -> tuple[str, str]:
    """A chain file's word for it, `between`, will do too."""
    keys = [key for key in ("gap", "between") if key in data]
    if len(keys) != 1:
        raise ToleranceError(
            tr('Name the gap once, above [assembly], as in gap = ["ring.right", "shaft.groove"].')
        )
    return read_faces(keys[0], data[keys[0]])


def _without_numbers(table: Mapping[str, Any]) -> tuple[AssemblySpec, list[Any]]:
    """The assembly with a stand-in for each size, and what the file has in their places."""
    if not isinstance(table.get("sizes"), dict):
        return read_spec(table), []
    plain, entries = dict(table["sizes"]), []
    for name, entry in table["sizes"].items():
        if isinstance(entry, list) and len(entry) == 3:
            plain[name] = [*entry[:2], 1]
            entries.append(entry[2])
        elif isinstance(entry, dict):
            if set(entry) != {"left", "right", "size"}:
                raise ToleranceError(
                    tr(
                        "Member {name} needs the keys left, right and size, and no others.",
                        name=Verbatim(name),
                    )
                )
            plain[name] = {**entry, "size": 1}
            entries.append(entry["size"])
    return read_spec({**table, "sizes": plain}), entries


def _require_no_names(statement: str, closing: str, sizes: list[str]) -> None:
    """A name such as `spacer` is a word too, so only those with a digit are looked for."""
    for word in re.findall(r"\w+", statement):
        if word in sizes and word[-1].isdigit():
            raise ToleranceError(
                tr(
                    "The statement names {word}, but the sizes have other names on each sheet. Say it in words, or "
                    "set shuffle = false.",
                    word=word,
                )
            )
    if closing == SOUGHT or re.fullmatch(r"A[1-9]\d*", closing):
        raise ToleranceError(
            tr("gap_name cannot be {closing}, since the sheets call a size so.", closing=quoted(closing))
        )
