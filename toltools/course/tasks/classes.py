"""Lessons 02 and 03: ISO classes and fits."""

from functools import cache
from random import Random
from typing import NamedTuple

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import pick
from toltools.course.tasks.limits import diameter
from toltools.drawing.diagrams.fits import shaft_in_hole
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.language import Phrase
from toltools.solver.base.numbers import format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.fits import fit
from toltools.solver.reading.sizes import dim
from toltools.solver.standards import iso286
from toltools.solver.standards.lookup import step_of, table_rows
from toltools.solver.working.table import Table

_CLASSES = (
    "d8 d9 d10 d11 e7 e8 e9 f6 f7 f8 f9 g5 g6 g7 h7 h9 k5 k6 k7 m5 m6 m7 n5 n6 n7 p5 p6 p7 r5 r6 r7 s6 s7 "
    "D9 D10 D11 E8 E9 E10 F7 F8 F9 G6 G7 H8 H10 K6 K7 K8 M7 M8 N6 N7 N8 P6 P7 P8 P9 R7 R8 S7"
)
_FITS = (
    "H6/g5 H6/k5 H6/m5 H6/n5 H6/p5 H7/e8 H7/f7 H7/g6 H7/k6 H7/m6 H7/n6 H7/p6 H7/r6 H7/s6 H8/d9 H8/e8 H8/f7 "
    "H8/m7 H8/n7 H8/s7 H9/d9 H9/e8 H9/f8 H10/d9 H10/d10 H11/d11 D10/h9 E9/h8 E9/h9 F8/h6 F8/h7 F7/h6 G7/h6"
)
SIZES = [*range(7, 61), *range(62, 121, 2), *range(125, 251, 5), *range(260, 401, 10)]


class _Field(NamedTuple):
    """The two deviations of a class, in µm."""

    upper: float
    lower: float


def _field_of(size: Dimension) -> _Field:
    return _Field(float(1000 * size.exact.upper), float(1000 * size.exact.lower))


def _neighbours(size: float) -> list[float]:
    """A size from the step below, and one from the step above."""
    row = step_of(table_rows("it_grades"), size) or {}
    return [float(row["over_mm"]), float(row["up_to_mm"]) + 1]


def _misread(size: Dimension) -> list[tuple[str, _Field]]:
    """What the class becomes when it is looked up in the wrong place."""
    step = step_of(table_rows("shaft_deviations"), size.nominal) or {}
    return _misread_in_step(float(step["up_to_mm"]), size.code[0], int(size.code[1:]))


@cache
def _misread_in_step(size: float, letter: str, grade: int) -> list[tuple[str, _Field]]:
    places = [("hole-for-shaft", size, letter.swapcase(), grade)]
    places += [("neighbour-step", other, letter, grade) for other in _neighbours(size)]
    places += [("neighbour-grade", size, letter, grade + step) for step in (1, -1)]
    return [
        (mistake, _field_of(found))
        for mistake, nominal, other_letter, other_grade in places
        for found in iso286.defined_classes(nominal, [other_letter], [other_grade])
    ]


def class_key(given: Given) -> AnswerKey:
    def answers(field: _Field) -> dict[str, float]:
        return {"tolerance": field.upper - field.lower, **field._asdict()}

    size = dim(given["size"])
    letter, right = size.code[0], answers(_field_of(size))
    labels = {
        "tolerance": Phrase("Standard tolerance IT"),
        "upper": Phrase("Upper deviation"),
        "lower": Phrase("Lower deviation"),
    }
    slips = [Slip(mistake, answers(other)) for mistake, other in _misread(size)]
    slips += [
        Slip("exchanged", {"upper": right["lower"], "lower": right["upper"]}),
        Slip("micrometres", {name: value / 1000 for name, value in right.items()}),
    ]
    # The table gives one deviation, and the other follows from it.
    upper_is_tabled = (letter.lower() <= "h") == letter.islower()
    follows = {"lower": "upper - tolerance"} if upper_is_tabled else {"upper": "lower + tolerance"}
    if letter.isupper() and upper_is_tabled and int(size.code[1:]) <= (8 if letter in "KMN" else 7):
        mirrored = -_field_of(dim(f"{format_number(size.nominal)} {letter.lower()}7")).lower
        slips.append(Slip("no-delta", {"upper": mirrored, "lower": mirrored - right["tolerance"]}))
        follows["upper"] = f"tolerance + {figure(right['lower'])}"  # Δ is this grade's IT less the finer one
    quantities = [Quantity(name, label, "µm", 0.01, 0) for name, label in labels.items()]
    return AnswerKey(quantities, right, slips, follows)


def class_tables(size: Dimension) -> list[Table]:
    """The part of the standard's tables that a student needs, with its neighbours."""
    over, up_to = _neighbours(size.nominal)
    return [
        iso286.grade_table(range(5, 12), over - 1, up_to),
        iso286.deviation_table(over=over - 1, up_to=up_to),
    ]


def fit_key(given: Given) -> AnswerKey:
    def answers(hole: _Field, shaft: _Field) -> dict[str, float]:
        largest, smallest = hole.upper - shaft.lower, hole.lower - shaft.upper
        return {"largest": largest, "smallest": smallest, "tolerance": largest - smallest}

    pair = fit(given["fit"])
    hole, shaft = _field_of(pair.hole), _field_of(pair.shaft)
    holes, shafts, right = _misread(pair.hole), _misread(pair.shaft), answers(hole, shaft)
    slips = [
        Slip("not-swapped", {"largest": hole.upper - shaft.upper, "smallest": hole.lower - shaft.lower}),
        Slip("exchanged", {"largest": right["smallest"], "smallest": right["largest"]}),
        Slip(
            "direction",
            {"largest": -right["smallest"], "smallest": -right["largest"]},
            Phrase("clearance is hole less shaft", context="slip"),
        ),
        Slip("micrometres", {name: value / 1000 for name, value in right.items()}),
        *(Slip(mistake, answers(other, shaft), Phrase("hole", context="slip")) for mistake, other in holes),
        *(Slip(mistake, answers(hole, other), Phrase("shaft", context="slip")) for mistake, other in shafts),
        *(
            Slip(mistake, answers(other_hole, other_shaft))
            for (mistake, other_hole), (_, other_shaft) in zip(holes, shafts, strict=False)
            if mistake == "neighbour-step"
        ),
    ]
    labels = {
        "largest": Phrase("Largest clearance"),
        "smallest": Phrase("Smallest clearance"),
        "tolerance": Phrase("Fit tolerance"),
    }
    quantities = [Quantity(name, label, "µm", 0.01, 0) for name, label in labels.items()]
    if right["smallest"] < 0:
        slips.append(Slip("unsigned-interference", {end: abs(right[end]) for end in ("largest", "smallest")}))
    follows = {
        "smallest": "largest - tolerance",
        "tolerance": "largest - smallest",
        "largest": "smallest + tolerance",
    }
    return AnswerKey(quantities, right, slips, follows)


def _fit_picture(given: Given) -> Drawing:
    size, _, shaft = given["fit"].partition("/")
    return shaft_in_hole(size, f"{size.split()[0]} {shaft}", clearance=False)


def _draw_class(chance: Random) -> Given:
    code = pick(chance, _CLASSES.split())
    return {"size": f"Ø{pick(chance, SIZES)} {code}"}


def _draw_fit(chance: Random) -> Given:
    code = pick(chance, _FITS.split())
    return {"fit": f"Ø{pick(chance, SIZES)} {code}"}


TASKS = [
    Task(
        "iso-class",
        Phrase("The deviations of a class"),
        "02",
        Phrase(
            "Find the standard tolerance and both deviations of this diameter from the tables of ISO 286, "
            "in whole micrometres. Give each deviation with its sign."
        ),
        [
            Phrase("A capital letter is a hole. A size on a boundary belongs to the step below it."),
            Phrase(
                "For shafts a to h the table gives es, and ei = es − IT. From k on it gives ei, and es = ei + IT."
            ),
            Phrase("A hole mirrors its shaft: EI = −es for A to H, and ES = −ei from K on."),
            Phrase(
                "For K, M and N up to IT8, and from P on up to IT7, add Δ to ES: this grade's IT less the next "
                "finer one's."
            ),
        ],
        _draw_class,
        class_key,
        lambda given: dim(given["size"]).steps(),
        diameter,
        aids=lambda given: class_tables(dim(given["size"])),
    ),
    Task(
        "fit",
        Phrase("The extremes of a fit"),
        "03",
        Phrase(
            "Find the extremes of this fit and its tolerance from the tables of ISO 286, in whole "
            "micrometres. A clearance is the hole less the shaft, so give an interference as a negative "
            "clearance."
        ),
        [
            Phrase("Look up all four deviations first, and sketch the two fields about the zero line."),
            Phrase(
                "The largest clearance is the largest hole less the smallest shaft, ES − ei. The smallest is "
                "EI − es."
            ),
            Phrase("Check: the two extremes must differ by the sum of both tolerances."),
        ],
        _draw_fit,
        fit_key,
        lambda given: fit(given["fit"]).steps(),
        _fit_picture,
        aids=lambda given: class_tables(fit(given["fit"]).hole),
    ),
]
