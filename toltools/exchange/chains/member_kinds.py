"""The members that a chain file describes by more than a typed size: geometric ones, and measured ones."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from toltools.exchange.measurements.measuring import measured
from toltools.solver import geometric_members as geometric
from toltools.solver.base.errors import ToleranceError, listed, require_choice
from toltools.solver.base.language import tr
from toltools.solver.boundaries import boundaries
from toltools.solver.core.dimension import Dimension
from toltools.solver.reading.readings import holds_values


class Kind(NamedTuple):
    """The keys of a geometric member are the arguments of its function."""

    make: Callable[..., Dimension]
    needed: tuple[str, ...]
    optional: tuple[str, ...] = ()


KINDS = {
    "position": Kind(geometric.position_member, ("zone",), ("size",)),
    "bonus": Kind(geometric.bonus_member, ("size",)),
    "boundaries": Kind(boundaries, ("feature", "size", "zone")),
    "runout": Kind(geometric.runout_member, ("zone",)),
    "tilt": Kind(geometric.tilt_member, ("zone", "length", "height")),
    "form": Kind(geometric.form_member, ("zone",), ("size",)),
    "datum_shift": Kind(geometric.datum_shift, ("feature", "size"), ("zone",)),
    "assembly_shift": Kind(geometric.assembly_shift, ("hole", "fastener")),
}
GEOMETRIC_KEYS = ("zone", "feature", "length", "height", "hole", "fastener")
SAMPLE_KEYS = ("column", "where", "sheet", "unit")


def geometric_member(size: str, keys: Mapping[str, Any]) -> Dimension:
    """The member of the kind that the keys name."""
    name = keys["kind"].strip().lower().replace("-", "_").replace(" ", "_").removesuffix("_member")
    require_choice("kind", name := name.replace("run_out", "runout"), KINDS)
    kind = KINDS[name]
    given = {key: keys[key] for key in GEOMETRIC_KEYS if key in keys} | ({"size": size} if size else {})
    takes = tr(
        'A member of the kind "{kind}" takes {keys}.', kind=name, keys=listed([*kind.needed, *kind.optional])
    )
    if spare := [key for key in given if key not in (*kind.needed, *kind.optional)]:
        raise ToleranceError(takes + " " + tr("Leave out {keys}.", keys=listed(spare)))
    if missing := [key for key in kind.needed if key not in given]:
        raise ToleranceError(takes + " " + tr("Add {keys}.", keys=listed(missing)))
    return kind.make(**given)


def file_of(values: object) -> Path | None:
    """The file that the key `measured` names, as it is typed. None if it holds the values themselves."""
    if isinstance(values, str) and not holds_values(values):
        if "\0" in values:
            raise ToleranceError(tr('measured is no name of a file. Write it as in "pins.csv".'))
        return Path(values.replace("\\", "/"))
    return None


def measured_member(size: Dimension, keys: Mapping[str, Any], folder: Path) -> Dimension:
    """The size with the scatter of its measured parts. A file of values is looked for in `folder`."""
    file = file_of(keys["measured"])
    options = {key: keys[key] for key in SAMPLE_KEYS if key in keys}
    return measured(folder / file if file else keys["measured"], size, **options)
