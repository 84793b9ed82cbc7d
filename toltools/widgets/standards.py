"""Explorers for lessons 01, 02, 03 and 13: sizes, classes, fits and position."""

from toltools import drawing
from toltools.core.dimension import Dimension, Field
from toltools.core.numbers import exact, plain
from toltools.core.table import Table
from toltools.drawing import Panels
from toltools.fitting import fit, nearest_classes
from toltools.position import check_position
from toltools.standards import iso286
from toltools.standards.geometric import Frame
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer, Notice, warnings_of


def size_explorer() -> Explorer:
    """One size in its three notations."""

    def view(nominal: float, upper: float, tolerance: float) -> list[object]:
        size = Dimension(Field.of(nominal, exact(upper) - exact(tolerance), upper))
        nearest = nearest_classes(size, "shaft", 1)[0]
        rows = [
            ("Tolerance", plain(size.tolerance)),
            ("Middle", plain(size.middle)),
            ("Symmetric form", size.symmetric()),
        ]
        fields = drawing.fields({"this size": size, nearest.code: nearest})
        return [drawing.notations(size), Panels(fields, Table(["Size", str(size)], rows))]

    controls = {
        "nominal": Slider("Nominal size", 20, 5, 120, 1),
        "upper": Slider("Upper deviation", -0.02, -0.2, 0.2, 0.001),
        "tolerance": Slider("Tolerance", 0.033, 0.005, 0.2, 0.001),
    }
    return Explorer(view, controls)


def letters_explorer() -> Explorer:
    """The fields of all letters, at any size and grade."""

    def view(size: float, grade: str, kind: str, letter: str) -> list[object]:
        chart = drawing.letters(size, grade, kind)
        found = iso286.defined_classes(size, [letter.upper() if kind == "hole" else letter], [grade])
        missing = f"The standard has no {kind} {letter} in this grade at this size."
        return [chart, Notice("Chosen class", str(found[0]) if found else missing)]

    controls = {
        "size": Slider("Size, mm", 22, 1, 3150, 1),
        "grade": choice("Grade", {f"IT{grade}": grade for grade in iso286.GRADES}, "7"),
        "kind": choice("Feature", ["shaft", "hole"]),
        "letter": choice("Read off letter", iso286.LETTERS, "f"),
    }
    return Explorer(view, controls)


def fit_explorer() -> Explorer:
    """Any hole with any shaft."""

    def view(size: float, hole: str, hole_grade: int, shaft: str, shaft_grade: int) -> list[object]:
        pair = fit(f"{plain(size)} {hole}{hole_grade}/{shaft}{shaft_grade}")
        return [Panels(drawing.fit_fields(pair), pair), *warnings_of(pair)]

    controls = {
        "hole": choice("Hole letter", [letter.upper() for letter in iso286.LETTERS], "H"),
        "shaft": choice("Shaft letter", iso286.LETTERS, "g"),
        "hole_grade": choice("Hole grade", range(5, 14), 7),
        "shaft_grade": choice("Shaft grade", range(4, 14), 6),
        "size": Slider("Size, mm", 50, 2, 500, 1),
    }
    return Explorer(view, controls)


def position_explorer() -> Explorer:
    """A hole Ø10 +0.2/0 that moves and grows in its position zone."""

    def view(diameter: float, dx: float, dy: float, material: str) -> list[object]:
        frame = Frame("position", "Ø0.2", "A", "B", "C", material=material)
        check = check_position(frame, "Ø10 +0.2/0", diameter, (dx, dy))
        pictures = Panels(drawing.position_zone(check, 0.25), drawing.bonus_chart(check))
        return [Notice(*check.verdict().split(": ", 1)), drawing.frame(frame), pictures]

    controls = {
        "diameter": Slider("Measured diameter", 10.02, 9.95, 10.25, 0.01),
        "material": choice("Modifier", {"maximum material (M)": "M", "least material (L)": "L", "none": ""}),
        "dx": Slider("Offset in x", 0.12, -0.2, 0.2, 0.01),
        "dy": Slider("Offset in y", 0.09, -0.2, 0.2, 0.01),
    }
    return Explorer(view, controls)
