"""ISO 2768: general tolerances, for sizes and features that have none of their own.

Part 2 (classes H, K, L) is withdrawn in favour of ISO 22081, but still stands on many drawings.
"""

from fractions import Fraction

from toltools.solver.base.errors import ToleranceError, require_choice
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import Number, format_number
from toltools.solver.core.dimension import DEGREE, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.standards.characteristics import characteristic
from toltools.solver.standards.geometric_values import TabledTolerance
from toltools.solver.standards.lookup import Row, step_of, step_words, table_rows
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

CLASSES = {
    "f": Phrase("fine", context="class of ISO 2768"),
    "m": Phrase("medium", context="class of ISO 2768"),
    "c": Phrase("coarse", context="class of ISO 2768"),
    "v": Phrase("very coarse", context="class of ISO 2768"),
}
GEOMETRIC_CLASSES = ("H", "K", "L")

_TABLE_OF = {
    "straightness": "straightness_flatness",
    "flatness": "straightness_flatness",
    "perpendicularity": "perpendicularity",
    "symmetry": "symmetry",
    "circular run-out": "circular_runout",
}
_ENTERED_BY = {
    "angle": Phrase("Shorter side"),
    "perpendicularity": Phrase("Shorter side"),
    "straightness_flatness": Phrase("Length, or longer side"),
}


def class_rows(name: str, tolerance_class: str) -> list[Row]:
    """The size steps of one class in one table."""
    return [row for row in table_rows("iso2768") if (row["table"], row["class"]) == (name, tolerance_class)]


def _step_words(row: Row) -> str:
    """Unlike any other step, the first includes its lower end."""
    if row["over_mm"] != "0.5":
        return step_words(row)
    if row["up_to_mm"]:
        return Phrase("from 0.5 up to {up_to} mm", up_to=row["up_to_mm"])
    return Phrase("from 0.5 mm")


def _look_up(name: str, tolerance_class: str, size: Number) -> tuple[Fraction, str]:
    steps, size = class_rows(name, tolerance_class), read_length(Phrase("The size"), size)
    first, last = steps[0], steps[-1]
    row = first if size == float(first["over_mm"]) == 0.5 else step_of(steps, size)  # "from 0.5"
    if row is None:
        span = _step_words({"over_mm": first["over_mm"], "up_to_mm": last["up_to_mm"]})
        raise ToleranceError(
            tr(
                "The ISO 2768-{tolerance_class} table runs {span}, so {size} mm needs a tolerance of its own.",
                tolerance_class=tolerance_class,
                span=span,
                size=format_number(size),
            )
        )
    return Fraction(row["value"]), _step_words(row)


def _symmetric(name: str, tolerance_class: str, nominal: Number, size: Number) -> Dimension:
    require_choice(Phrase("ISO 2768-1 class"), tolerance_class, CLASSES)
    half, step = _look_up(name, tolerance_class, size)
    where = Phrase(
        "{step}, class {letter} ({name})", step=step, letter=tolerance_class, name=CLASSES[tolerance_class]
    )
    figure = format_number(half)
    note = {
        "length": Phrase("Lengths {where}: ±{half} mm.", where=where, half=figure),
        "broken_edge": Phrase("Broken edges {where}: ±{half} mm.", where=where, half=figure),
        "angle": Phrase("Angles with a shorter side {where}: ±{half}'.", where=where, half=figure),
    }[name]
    half /= 60 if name == "angle" else 1
    field = Field(read_length(Phrase("The size"), nominal, DEGREE if name == "angle" else "mm"), -half, half)
    return Dimension(field, DEGREE if name == "angle" else "mm", origin=(Step("ISO 2768-1", note=note),))


def length(size: Number, tolerance_class: str = "m") -> Dimension:
    """A length with its general tolerance. `dim("90 ISO 2768-m")` gives the same.

    Args:
        size: The nominal length, in mm.
        tolerance_class: "f" (fine), "m" (medium), "c" (coarse) or "v" (very coarse).

    Raises:
        ToleranceError: If the class is unknown, or its table does not reach this size.

    Example:
        >>> length(90, "m")
        90 ±0.3
    """
    return _symmetric("length", tolerance_class, size, size)


def broken_edge(size: Number, tolerance_class: str = "m") -> Dimension:
    """The height of a chamfer, or the radius of a rounded edge, with its general tolerance.

    Args:
        size: The nominal size, in mm.
        tolerance_class: "f" (fine), "m" (medium), "c" (coarse) or "v" (very coarse).

    Raises:
        ToleranceError: If the class is unknown, or its table does not reach this size.

    Example:
        >>> broken_edge(2, "m")
        2 ±0.2
    """
    return _symmetric("broken_edge", tolerance_class, size, size)


def angle(degrees: Number, shorter_side: Number, tolerance_class: str = "m") -> Dimension:
    """An angle with its general tolerance.

    Args:
        degrees: The nominal angle.
        shorter_side: The length of its shorter side in mm, which the tolerance depends on.
        tolerance_class: "f" (fine), "m" (medium), "c" (coarse) or "v" (very coarse).

    Raises:
        ToleranceError: If the class is unknown, or its table does not reach this size.

    Example:
        >>> angle(90, 40, "m")
        90° ±0.5°
    """
    return _symmetric("angle", tolerance_class, degrees, shorter_side)


def geometric(
    name: str,
    tolerance_class: str = "K",
    *,
    length: Number | None = None,
    size_tolerance: Number | None = None,
) -> TabledTolerance:
    """The general geometric tolerance of ISO 2768-2.

    Args:
        name: The characteristic, such as "flatness".
        tolerance_class: "H", "K" or "L".
        length: The feature's length in mm: for flatness the face's longer side, and for perpendicularity the
            shorter side of the angle. Roundness, run-out and coaxiality need none.
        size_tolerance: The tolerance of its size, which roundness and parallelism need.

    Returns:
        The tolerance, with its `.value` in mm and `.member()` for a chain.

    Raises:
        ToleranceError: If the standard gives no such tolerance, or a needed argument is missing.

    Example:
        >>> geometric("flatness", "K", length=80).value
        0.2
    """
    kind = characteristic(name)
    name, label = kind.name, kind.label
    require_choice(Phrase("ISO 2768-2 class"), tolerance_class, GEOMETRIC_CLASSES)

    unused = {
        what for what, value in (("length", length), ("size_tolerance", size_tolerance)) if value is not None
    }

    def needed(what: str, value: Number | None) -> Fraction:
        unused.discard(what)
        if value is None or read_length(what, value) <= 0:
            raise ToleranceError(
                tr(
                    "The general tolerance of {characteristic} needs a positive {what}=.",
                    characteristic=label,
                    what=what,
                )
            )
        return read_length(what, value)

    run_out = _look_up("circular_runout", tolerance_class, 1)[0]
    if name == "circular run-out":
        value, why = run_out, Phrase("One value holds at any size.")
    elif name == "coaxiality":
        value, why = run_out, Phrase("None is given, but it can be at most the circular run-out.")
    elif name == "roundness":
        value = min(needed("size_tolerance", size_tolerance), run_out)
        why = Phrase(
            "It equals the diameter's tolerance, but at most the circular run-out, {run_out}.",
            run_out=format_number(run_out),
        )
    elif name == "parallelism":
        flatness = _look_up("straightness_flatness", tolerance_class, needed("length", length))[0]
        value = max(needed("size_tolerance", size_tolerance), flatness)
        why = Phrase(
            "It is the larger of the size's tolerance and the flatness, {flatness}.",
            flatness=format_number(flatness),
        )
    elif name in _TABLE_OF:
        value, step = _look_up(_TABLE_OF[name], tolerance_class, needed("length", length))
        if name == "perpendicularity":
            why = Phrase("From the table, for a shorter side {step}.", step=step)
        else:
            why = Phrase("From the table, {step}.", step=step)
    else:
        raise ToleranceError(
            tr(
                "ISO 2768-2 gives no general tolerance of {characteristic}. If it matters, draw a frame.",
                characteristic=label,
            )
        )
    warnings = tuple(
        Phrase(
            "The general tolerance of {characteristic} does not depend on {what}=.",
            characteristic=label,
            what=what,
        )
        for what in sorted(unused)
    )
    return TabledTolerance(name, float(value), sentences(f"ISO 2768-{tolerance_class}.", why), warnings)


def table(name: str = "length") -> Table:
    """One of the standard's tables.

    Args:
        name: "length", "broken_edge", "angle", "straightness_flatness", "perpendicularity", "symmetry" or
            "circular_runout".

    Raises:
        ToleranceError: If there is no such table.

    Example:
        >>> table("length").header
        ('Size', 'f', 'm', 'c', 'v')
    """
    require_choice(Phrase("table"), name, dict.fromkeys(row["table"] for row in table_rows("iso2768")))
    found = [row for row in table_rows("iso2768") if row["table"] == name]
    cells = {(_step_words(row), row["class"]): row["value"] for row in found}
    steps, classes = (list(dict.fromkeys(column)) for column in zip(*cells, strict=True))
    form = {"±mm": "±{}", "±arcmin": "±{}'", "mm": "{}"}[found[0]["unit"]]
    lines = [
        (
            step,
            *(form.format(cells[step, c]) if (step, c) in cells else "–" for c in classes),
        )
        for step in steps
    ]
    return Table([_ENTERED_BY.get(name, Phrase("Size")), *classes], lines)
