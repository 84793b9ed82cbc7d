"""Lessons 01, 02 and 03: limits of size, general tolerances, ISO classes and fits."""

from collections.abc import Iterator, Sequence
from random import Random

from toltools.core.dimension import Dimension
from toltools.core.numbers import plain
from toltools.core.steps import Step, Steps
from toltools.core.table import Table
from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.task import Given, Task
from toltools.course.textbook import COARSE, FINE, between, pick
from toltools.drawing import drafting
from toltools.drawing.canvas import Drawing
from toltools.drawing.captions import Caption
from toltools.drawing.fit_diagrams import shaft_in_hole
from toltools.drawing.size_diagrams import stepped_pin
from toltools.drawing.style import BRASS
from toltools.fitting import fit
from toltools.sizes import dim
from toltools.standards import iso286, iso2768
from toltools.standards.lookup import Row, rows, step_of

_CLASSES = "d9 e8 f7 g6 h8 k6 m6 n6 p6 r6 s7 D10 E9 F8 G7 H9 K7 M7 N7 P7 P9 R8"
_FITS = "H7/f7 H7/g6 H8/e8 H8/f7 H9/d9 H7/k6 H7/m6 H7/n6 H7/p6 H7/r6 H7/s6 F8/h7 G7/h6"
_SIZES = [size for size in range(12, 251) if size <= 100 or size % 5 == 0]


def _diameter(given: Given) -> Drawing:
    text = given["size"]
    drawing = Drawing(f"A part with the diameter {text}.")
    hole = dim(text).code[:1].isupper()
    if hole:
        drafting.ring(drawing, 0, 150, 78, 108, fill=BRASS)
        drawing.box((0, -78), (150, 78))
    else:
        drafting.shaft(drawing, 0, [(150, 78)])
    drafting.axis(drawing, 0, 150)
    drafting.vertical(drawing, (150, 78), (150, -78), 190, Caption("", text if dim(text).code else dim(text)))
    return drawing


def _limits_key(given: Given) -> AnswerKey:
    size = dim(given["size"])
    labels = {
        "largest": "Upper limit of size",
        "smallest": "Lower limit of size",
        "tolerance": "Tolerance",
        "middle": "Middle of the field",
    }
    right = {"largest": size.max, "smallest": size.min, "tolerance": size.tolerance, "middle": size.middle}
    slips = [
        Slip("exchanged", {"largest": size.min, "smallest": size.max}),
        Slip("half-tolerance", {"tolerance": size.tolerance / 2}),
        Slip("micrometres", {"tolerance": size.tolerance * 1000}),
        Slip("nominal-for-middle", {"middle": size.nominal}),
        Slip("limits", {"largest": size.upper, "smallest": size.lower}),
    ]
    follows = {"tolerance": "largest - smallest", "middle": "(largest + smallest) / 2"}
    return AnswerKey([Quantity(name, label) for name, label in labels.items()], right, slips, follows)


def _draw_size(chance: Random) -> Given:
    nominal, near, width = between(chance, 10, 120), pick(chance, FINE[2:] + COARSE), pick(chance, COARSE)
    side = pick(chance, (1, -1))
    far = side * (near + width) if chance.random() < 0.6 else -side * width
    return {"size": str(dim(f"Ø{plain(nominal)} {side * near:+.3f}/{far:+.3f}"))}


def _general_key(given: Given) -> AnswerKey:
    def halves(letter: str) -> dict[str, float]:
        return {name: iso2768.length(float(given[name]), letter).upper for name in ("length", "step")}

    letter, classes = given["note"][-1], "fmcv"
    right = halves(letter)
    steps = iso2768.class_rows("length", letter)
    slips = [Slip("half-tolerance", {name: 2 * half for name, half in right.items()})]
    slips += [
        Slip("neighbour-step", {name: iso2768.length(size, letter).upper})
        for name in right
        for size in _neighbours(steps, float(given[name]))
    ]
    slips += [Slip("neighbour-grade", halves(classes[classes.index(letter) + 1]))]
    return AnswerKey([Quantity(name, f"Deviation of the {name}, ±") for name in right], right, slips)


def _neighbours(steps: Sequence[Row], size: float) -> list[float]:
    """A size from the step below, and one from the step above."""
    row = step_of(steps, size) or {}
    return [float(row["over_mm"]), float(row["up_to_mm"]) + 1]


def _general_working(given: Given) -> Steps:
    sizes = {name: dim(f"{given[name]} {given['note']}") for name in ("length", "step")}
    return Steps(Step(f"The {name}", [size.latex()], size.origin[0].note) for name, size in sizes.items())


def _misread(size: Dimension) -> Iterator[tuple[str, Dimension]]:
    """What the class becomes when it is looked up in the wrong place."""
    letter, grade = size.code[0], int(size.code[1:])
    places = [("hole-for-shaft", size.nominal, letter.swapcase(), grade)]
    places += [
        ("neighbour-step", other, letter, grade) for other in _neighbours(rows("it_grades"), size.nominal)
    ]
    places += [("neighbour-grade", size.nominal, letter, grade + step) for step in (1, -1)]
    for mistake, nominal, other_letter, other_grade in places:
        for found in iso286.defined_classes(nominal, [other_letter], [other_grade]):
            yield mistake, found


def _class_key(given: Given) -> AnswerKey:
    def answers(size: Dimension, per_mm: float = 1000) -> dict[str, float]:
        return {name: round(getattr(size, name) * per_mm, 6) for name in ("tolerance", "upper", "lower")}

    size = dim(given["size"])
    right = answers(size)
    labels = {"tolerance": "Standard tolerance IT", "upper": "Upper deviation", "lower": "Lower deviation"}
    slips = [Slip(mistake, answers(other)) for mistake, other in _misread(size)]
    slips += [
        Slip("exchanged", {"upper": right["lower"], "lower": right["upper"]}),
        Slip("micrometres", answers(size, 1)),
    ]
    if any(step.title == "Delta" for step in size.origin):
        shaft = dim(f"{plain(size.nominal)} {size.code[0].lower()}7")
        slips.append(
            Slip(
                "no-delta", {"upper": -1000 * shaft.lower, "lower": -1000 * shaft.lower - right["tolerance"]}
            )
        )
    return AnswerKey([Quantity(name, label, "µm", 0.01, 0) for name, label in labels.items()], right, slips)


def _class_tables(size: Dimension) -> list[Table]:
    """The part of the standard's tables that a student needs, with its neighbours."""
    over, up_to = _neighbours(rows("it_grades"), size.nominal)
    return [
        iso286.grade_table(range(5, 12), over - 1, up_to),
        iso286.deviation_table(over=over - 1, up_to=up_to),
    ]


def _fit_key(given: Given) -> AnswerKey:
    def answers(hole: Dimension, shaft: Dimension, per_mm: float = 1000) -> dict[str, float]:
        largest, smallest = hole.upper - shaft.lower, hole.lower - shaft.upper
        return {
            k: round(v * per_mm, 6)
            for k, v in (("largest", largest), ("smallest", smallest), ("tolerance", largest - smallest))
        }

    pair = fit(given["fit"])
    hole, shaft = pair.hole, pair.shaft
    right = answers(hole, shaft)
    slips = [
        Slip(
            "not-swapped",
            {"largest": 1000 * (hole.upper - shaft.upper), "smallest": 1000 * (hole.lower - shaft.lower)},
        ),
        Slip("exchanged", {"largest": right["smallest"], "smallest": right["largest"]}),
        Slip(
            "direction",
            {"largest": -right["smallest"], "smallest": -right["largest"]},
            "clearance is hole less shaft",
        ),
        Slip("micrometres", answers(hole, shaft, 1)),
        *(Slip(mistake, answers(other, shaft), "hole") for mistake, other in _misread(hole)),
        *(Slip(mistake, answers(hole, other), "shaft") for mistake, other in _misread(shaft)),
    ]
    slips += [
        Slip(a, answers(h, s))
        for (a, h), (_, s) in zip(_misread(hole), _misread(shaft), strict=False)
        if a == "neighbour-step"
    ]
    labels = {"largest": "Largest clearance", "smallest": "Smallest clearance", "tolerance": "Fit tolerance"}
    quantities = [Quantity(name, label, "µm", 0.01, 0) for name, label in labels.items()]
    return AnswerKey(quantities, right, slips, {"tolerance": "largest - smallest"})


def _fit_picture(given: Given) -> Drawing:
    size, _, shaft = given["fit"].partition("/")
    return shaft_in_hole(size, f"{size.split()[0]} {shaft}", clearance=False)


def _draw_class(chance: Random) -> Given:
    code = pick(chance, _CLASSES.split())
    return {"size": f"Ø{pick(chance, _SIZES)} {code}"}


def _draw_fit(chance: Random) -> Given:
    code = pick(chance, _FITS.split())
    return {"fit": f"Ø{pick(chance, _SIZES)} {code}"}


TASKS = [
    Task(
        "size-limits",
        "Limits of a size",
        "01",
        "Find the limits of this diameter, its tolerance and the middle of its field.",
        [
            "Add each deviation, with its sign, to the nominal size. Both limits may lie on one side of it.",
            "The tolerance is the upper limit less the lower one. The middle lies halfway between them.",
        ],
        _draw_size,
        _limits_key,
        lambda given: dim(given["size"]).steps(),
        _diameter,
    ),
    Task(
        "general-tolerance",
        "General tolerances",
        "01",
        "The two lengths of this pin have no deviations of their own. How far may each depart from its nominal?",
        [
            "The title block names the class, which is the table's column.",
            "A size on a boundary belongs to the step below it: 30 is 'over 6 up to 30'.",
        ],
        lambda chance: {
            "length": plain(120 if chance.random() < 0.2 else between(chance, 40, 390)),
            "step": plain(30 if chance.random() < 0.2 else between(chance, 8, 29)),
            "note": f"ISO 2768-{pick(chance, 'fmc')}",
        },
        _general_key,
        _general_working,
        lambda given: stepped_pin(**given),
        aids=lambda _: [iso2768.table()],
    ),
    Task(
        "iso-class",
        "The deviations of a class",
        "02",
        "Find the standard tolerance and both deviations of this diameter, in micrometres.",
        [
            "A capital letter is a hole. A size on a boundary belongs to the step below it.",
            "For shafts a to h the table gives es, and ei = es − IT. From k on it gives ei, and es = ei + IT.",
            "A hole mirrors its shaft: EI = −es for A to H, and ES = −ei from K on.",
            "For K, M and N up to IT8, and from P on up to IT7, add Δ to ES: this grade's IT less the next "
            "finer one's.",
        ],
        _draw_class,
        _class_key,
        lambda given: dim(given["size"]).steps(),
        _diameter,
        aids=lambda given: _class_tables(dim(given["size"])),
    ),
    Task(
        "fit",
        "The extremes of a fit",
        "03",
        "Find the extremes of this fit and its tolerance, in micrometres. Give an interference as a negative "
        "clearance.",
        [
            "Look up all four deviations first, and sketch the two fields about the zero line.",
            "The largest clearance is the largest hole less the smallest shaft, ES − ei. The smallest is EI − es.",
            "Check: the two extremes must differ by the sum of both tolerances.",
        ],
        _draw_fit,
        _fit_key,
        lambda given: fit(given["fit"]).steps(),
        _fit_picture,
        aids=lambda given: _class_tables(fit(given["fit"]).hole),
    ),
]
