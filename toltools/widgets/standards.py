"""Explorers for lessons 01, 02, 03 and 19: sizes, classes, fits and position."""

from toltools import drawing
from toltools.drawing import Panels
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import as_fraction, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.fits import fit, nearest_classes
from toltools.solver.position import check_position
from toltools.solver.standards import iso286
from toltools.solver.standards.geometric import Frame
from toltools.solver.working.table import Table
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer, Notice, warnings_of


def size_explorer() -> Explorer:
    """Show one size by its deviations, its limits and its class (lesson 01).

    Returns:
        An explorer. Its controls are `nominal`, `upper` (the upper deviation) and `tolerance`.

    Example:
        >>> explorer = size_explorer()
        >>> explorer.set(nominal=50, upper=0, tolerance=0.025)
        >>> "Ø50 h7" in str(explorer.things[0])
        True
    """

    def view(nominal: float, upper: float, tolerance: float) -> list[object]:
        size = Dimension(Field.of(nominal, as_fraction(upper) - as_fraction(tolerance), upper))
        nearest = nearest_classes(size, "shaft", 1)[0]
        rows = [
            (tr("Tolerance"), format_number(size.tolerance)),
            (tr("Middle"), format_number(size.middle)),
            (tr("Symmetric form"), size.symmetric()),
        ]
        fields = drawing.fields({tr("this size"): size, nearest.code: nearest})
        return [drawing.notations(size), Panels(fields, Table([tr("Size"), str(size)], rows))]

    controls = {
        "nominal": Slider(tr("Nominal size"), 20, 5, 120, 1),
        "upper": Slider(tr("Upper deviation"), -0.02, -0.2, 0.2, 0.001),
        "tolerance": Slider(tr("Tolerance"), 0.033, 0.005, 0.2, 0.001),
    }
    return Explorer(view, controls)


def letters_explorer() -> Explorer:
    """Show the fields of all ISO 286 letters, at any size and grade (lesson 02).

    Returns:
        An explorer. Its controls are `size`, `grade`, `kind` ("shaft" or "hole") and the `letter` to read
        off.

    Example:
        >>> explorer = letters_explorer()
        >>> explorer.set(size=50, grade="6", letter="g")
        >>> explorer.things[1]
        Chosen class: 50 g6 -0.009/-0.025
    """

    def view(size: float, grade: str, kind: str, letter: str) -> list[object]:
        chart = drawing.letters(size, grade, kind)
        found = iso286.defined_classes(size, [letter.upper() if kind == "hole" else letter], [grade])
        if found:
            text = str(found[0])
        elif kind == "hole":
            text = tr("The standard has no hole {letter} in this grade at this size.", letter=letter)
        else:
            text = tr("The standard has no shaft {letter} in this grade at this size.", letter=letter)
        return [chart, Notice(tr("Chosen class"), text)]

    controls = {
        "size": Slider(tr("Size, mm"), 22, 1, 3150, 1),
        "grade": choice(tr("Grade"), {f"IT{grade}": grade for grade in iso286.GRADES}, "7"),
        "kind": choice(tr("Feature"), {tr("shaft"): "shaft", tr("hole"): "hole"}),
        "letter": choice(tr("Read off letter"), iso286.LETTERS, "f"),
    }
    return Explorer(view, controls)


def fit_explorer() -> Explorer:
    """Pair any hole with any shaft (lesson 03).

    Returns:
        An explorer. Its controls are `size`, the letters `hole` and `shaft`, `hole_grade` and `shaft_grade`.

    Example:
        >>> explorer = fit_explorer()
        >>> explorer.set(shaft="h")
        >>> "clearance from 0 to 41 µm" in str(explorer.things[0])
        True
    """

    def view(size: float, hole: str, hole_grade: int, shaft: str, shaft_grade: int) -> list[object]:
        pair = fit(f"{format_number(size)} {hole}{hole_grade}/{shaft}{shaft_grade}")
        return [Panels(drawing.fit_fields(pair), pair), *warnings_of(pair)]

    controls = {
        "hole": choice(tr("Hole letter"), [letter.upper() for letter in iso286.LETTERS], "H"),
        "shaft": choice(tr("Shaft letter"), iso286.LETTERS, "g"),
        "hole_grade": choice(tr("Hole grade"), range(5, 14), 7),
        "shaft_grade": choice(tr("Shaft grade"), range(4, 14), 6),
        "size": Slider(tr("Size, mm"), 50, 2, 500, 1),
    }
    return Explorer(view, controls)


def position_explorer() -> Explorer:
    """Move and widen a hole Ø10 +0.2/0 in its position zone (lesson 19).

    Returns:
        An explorer. Its controls are the measured `diameter`, the offsets `dx` and `dy`, and `material` ("M",
        "L" or "").

    Example:
        >>> explorer = position_explorer()
        >>> explorer.set(diameter=10.15)
        >>> explorer.things[0]
        Accepted: the position error Ø0.300 is within the allowed Ø0.35.
    """

    def view(diameter: float, dx: float, dy: float, material: str) -> list[object]:
        frame = Frame("position", "Ø0.2", "A", "B", "C", material=material)
        check = check_position(frame, "Ø10 +0.2/0", diameter, (dx, dy))
        pictures = Panels(drawing.position_zone(check, 0.25), drawing.bonus_chart(check))
        return [
            Notice(tr("Accepted") if check.passes else tr("Rejected"), check.reason()),
            drawing.frame(frame),
            pictures,
        ]

    controls = {
        "diameter": Slider(tr("Measured diameter"), 10.02, 9.95, 10.25, 0.01),
        "material": choice(
            tr("Modifier"),
            {
                tr("maximum material (M)"): "M",
                tr("least material (L)"): "L",
                tr("none", context="modifier"): "",
            },
        ),
        "dx": Slider(tr("Offset in x"), 0.12, -0.2, 0.2, 0.01),
        "dy": Slider(tr("Offset in y"), 0.09, -0.2, 0.2, 0.01),
    }
    return Explorer(view, controls)
