"""Lesson 01: limits of size, and general tolerances."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import combinations
from random import Random

from toltools.course.answer_key import COPIED, AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import DEVIATIONS, T, between, hundredths, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.diagrams.sizes import stepped_pin
from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.style import BRASS
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.reading.sizes import dim
from toltools.solver.standards import iso2768
from toltools.solver.standards.lookup import Row, step_of
from toltools.solver.working.steps import Step, Steps


def diameter(given: Given) -> Drawing:
    """A shaft or a bore that carries the given size."""
    text, size = given["size"], dim(given["size"])
    return round_part(Caption("", text if size.code else size), hole=size.code[:1].isupper())


def round_part(label: Caption, *, hole: bool) -> Drawing:
    """A shaft or a bore with a label on its diameter."""
    drawing = Drawing(tr("A part with the diameter {label}.", label=label))
    if hole:
        drafting.ring(drawing, 0, 150, 78, 108, fill=BRASS)
        drawing.box((0, -78), (150, 78))
    else:
        drafting.shaft(drawing, 0, [(150, 78)])
    drafting.axis(drawing, 0, 150)
    drafting.vertical(drawing, (150, 78), (150, -78), 196, label)
    return drawing


def _limits_key(given: Given) -> AnswerKey:
    size = dim(given["size"])
    labels = {
        "largest": Phrase("Upper limit of size"),
        "smallest": Phrase("Lower limit of size"),
        "tolerance": Phrase("Tolerance"),
        "middle": Phrase("Middle of the field"),
    }
    right = {"largest": size.max, "smallest": size.min, "tolerance": size.tolerance, "middle": size.middle}
    slips = [
        Slip("exchanged", {"largest": size.min, "smallest": size.max}),
        Slip("half-tolerance", {"tolerance": size.tolerance / 2}),
        Slip("micrometres", {"tolerance": size.tolerance * 1000}),
        Slip("nominal-for-middle", {"middle": size.nominal}),
        Slip("limits", {"largest": size.upper, "smallest": size.lower}),
        Slip(COPIED, {"largest": size.nominal, "smallest": size.nominal}),
    ]
    follows = {
        "tolerance": "largest - smallest",
        "middle": ["(largest + smallest) / 2", "smallest + tolerance / 2", "largest - tolerance / 2"],
    }
    siblings = {"smallest": [f"largest - {figure(size.tolerance)}"]}  # after a slip in the nominal
    quantities = [Quantity(name, label) for name, label in labels.items()]
    return AnswerKey(quantities, right, slips, follows, siblings)


def _draw_size(chance: Random) -> Given:
    nominal, near, width = between(chance, 10, 160), pick(chance, hundredths(2, 30)), pick(chance, DEVIATIONS)
    side = pick(chance, (1, -1))
    far = side * (near + width) if chance.random() < 0.6 else -side * width
    return {"size": str(dim(f"Ø{format_number(nominal)} {side * near:+.3f}/{far:+.3f}"))}


@cache
def _general_table() -> dict[str, list[Row]]:
    return {letter: iso2768.class_rows("length", letter) for letter in iso2768.CLASSES}


@cache
def _general_cells() -> list[tuple[str, Row, Row]]:
    """A class with the rows of the step and the length, repeated so that no value is much likelier than others."""
    cells = [(letter, *pair) for letter, steps in _general_table().items() for pair in combinations(steps, 2)]
    of_step = Counter(shorter["value"] for _, shorter, _ in cells)
    of_length = Counter(longer["value"] for _, _, longer in cells)
    return [
        (letter, shorter, longer)
        for letter, shorter, longer in cells
        for _ in range(2000 // ((5 + of_step[shorter["value"]]) * (5 + of_length[longer["value"]])))
    ]


def _draw_general(chance: Random) -> Given:
    letter, shorter, longer = pick(chance, _general_cells())

    def size_in(row: Row) -> str:
        over, up_to = float(row["over_mm"]), float(row["up_to_mm"])
        grid = 1 if up_to <= 400 else 5
        return format_number(up_to if chance.random() < 0.2 else between(chance, over + grid, up_to, grid))

    return {"length": size_in(longer), "step": size_in(shorter), "note": f"ISO 2768-{letter}"}


def _general_key(given: Given) -> AnswerKey:
    table, letter = _general_table(), given["note"][-1]
    letters, steps = list(table), table[letter]
    right = {name: iso2768.length(float(given[name]), letter).upper for name in ("length", "step")}
    slips = [Slip("half-tolerance", {name: 2 * half for name, half in right.items()})]
    for name in right:
        place = steps.index(step_of(steps, float(given[name])) or {})
        slips += [Slip("neighbour-step", {name: float(row["value"])}) for row in _beside(steps, place)]
    for other in _beside(letters, letters.index(letter)):
        found = {name: step_of(table[other], float(given[name])) for name in right}
        slips.append(
            Slip("neighbour-grade", {name: float(row["value"]) for name, row in found.items() if row})
        )
    labels = {"length": Phrase("Deviation of the length, ±"), "step": Phrase("Deviation of the step, ±")}
    quantities = [Quantity(name, labels[name], signed=False) for name in right]
    return AnswerKey(quantities, right, slips).without_hidden_slips()


def _beside(things: Sequence[T], place: int) -> list[T]:
    return [things[other] for other in (place - 1, place + 1) if 0 <= other < len(things)]


def _general_working(given: Given) -> Steps:
    sizes = {name: dim(f"{given[name]} {given['note']}") for name in ("length", "step")}
    titles = {"length": tr("The length", context="of a pin"), "step": tr("The step", context="of a pin")}
    return Steps(Step(titles[name], [size.latex()], size.origin[0].note) for name, size in sizes.items())


TASKS = [
    Task(
        "size-limits",
        Phrase("Limits of a size"),
        "01",
        sentences(
            Phrase(
                "Find the limits of this diameter, its tolerance and the middle of its field. Its deviations "
                "count from the nominal size, with their signs."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "Add each deviation, with its sign, to the nominal size. Both limits may lie on one side of it."
            ),
            Phrase(
                "The tolerance is the upper limit less the lower one. The middle lies halfway between them."
            ),
        ],
        _draw_size,
        _limits_key,
        lambda given: dim(given["size"]).steps(),
        diameter,
    ),
    Task(
        "general-tolerance",
        Phrase("General tolerances"),
        "01",
        Phrase(
            "The two lengths of this pin have no deviations of their own. How far may each depart from its "
            "nominal? Read the deviation in millimetres from the table of ISO 2768-1, exactly as it is "
            "printed, with or without ±."
        ),
        [
            Phrase("The title block names the class, which is the table's column."),
            Phrase("A size on a boundary belongs to the step below it: 30 is 'over 6 up to 30'."),
        ],
        _draw_general,
        _general_key,
        _general_working,
        lambda given: stepped_pin(**given),
        aids=lambda _: [iso2768.table()],
    ),
]
