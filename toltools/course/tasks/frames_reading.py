"""Lesson 13: a measured face against its frame, and the general geometric tolerances of a plate."""

from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.choices import Option, Question, choice, mixed_key, yes_or_no
from toltools.course.task import Given, Task
from toltools.course.task_kinds.given_words import given_word
from toltools.course.task_kinds.textbook import between, pick, shuffled
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.lettered import measured_face, plain_plate
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.reading.sizes import dim
from toltools.solver.standards import iso2768
from toltools.solver.standards.face_errors import narrowest_zones
from toltools.solver.standards.geometric import Frame
from toltools.solver.standards.geometric_values import TabledTolerance
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

_POINTS = ("left", "middle", "right")
_LABELS = {
    "flatness": Phrase("Error of flatness"),
    "parallelism": Phrase("Error of parallelism"),
    "position": Phrase("Error of position"),
}
_TITLES = {
    "flatness": Phrase("Flatness"),
    "perpendicularity": Phrase("Perpendicularity"),
    "parallelism": Phrase("Parallelism"),
    "roundness": Phrase("Roundness"),
}


def _deviations(given: Given) -> list[float]:
    return [round(float(given[point]) - float(given["nominal height"]), 3) for point in _POINTS]


def _errors(given: Given) -> dict[str, float]:
    return {name: round(zone.width, 3) for name, zone in narrowest_zones(_deviations(given)).items()}


def _draw_face(chance: Random) -> Given:
    height, left = between(chance, 20, 60, 5), between(chance, -0.16, 0.16, 0.002)
    right = left + pick(chance, (1, -1)) * between(chance, 0.02, 0.14, 0.002)
    middle = (left + right) / 2 + pick(chance, (1, -1)) * between(chance, 0.02, 0.18, 0.001)
    given = {"nominal height": format_number(height)}
    given |= {
        name: format_fixed(height + up, 3) for name, up in zip(_POINTS, (left, middle, right), strict=True)
    }
    name, error = pick(chance, list(_errors(given).items()))
    value = round(error + pick(chance, (1, -1)) * between(chance, 0.01, 0.04, 0.01), 2)
    return {**given, "frame": name, "its value": format_number(max(value, 0.01))}


def _frame(given: Given) -> Frame:
    return Frame(given["frame"], given["its value"], *([] if given["frame"] == "flatness" else ["A"]))


def _face_key(given: Given) -> AnswerKey:
    errors, (left, _, right) = _errors(given), _deviations(given)
    slips = [
        Slip("tilt-in-flatness", {"flatness": errors["parallelism"]}),
        Slip("ends-only", {"parallelism": abs(right - left)}),
        Slip("zone-one-side", {"position": errors["position"] / 2}),
    ]
    quantities = [Quantity(name, _LABELS[name], signed=False) for name in errors]
    name, value = given["frame"], given["its value"]
    accepted = yes_or_no(
        "accepted",
        Phrase("Does the frame accept the face?"),
        errors[name] <= float(value),
        yes_when=f"{name} <= {value}",
        no_when=f"{name} > {value}",
    )
    return mixed_key(given, AnswerKey(quantities, errors, slips), accepted)


def _face_working(given: Given) -> Steps:
    left, middle, right = heights = [given[point] for point in _POINTS]
    errors = {name: format_fixed(error, 3) for name, error in _errors(given).items()}
    farthest = format_fixed(max(map(abs, _deviations(given))), 3)
    allowed = {"characteristic": given_word(given["frame"]), "value": given["its value"]}
    verdict = tr("The frame allows a {characteristic} of {value}: rejected.", **allowed)
    if _errors(given)[given["frame"]] <= float(given["its value"]):
        verdict = tr("The frame allows a {characteristic} of {value}: accepted.", **allowed)
    return Steps(
        [
            Step(
                tr("Flatness"),
                [rf"|{middle} - \frac{{{left} + {right}}}{{2}}| = {errors['flatness']}"],
                tr("The zone tilts with the two ends. The error is the middle's distance from their line."),
            ),
            Step(
                tr("Parallelism"),
                [f"{max(heights, key=float)} - {min(heights, key=float)} = {errors['parallelism']}"],
                tr("The zone is parallel to A, from the lowest point to the highest."),
            ),
            Step(
                tr("Position"),
                [rf"2 \cdot {farthest} = {errors['position']}"],
                tr(
                    "The zone is centred on {height}, and must reach the farthest point.",
                    height=given["nominal height"],
                ),
            ),
            Step(tr("The verdict"), note=verdict),
        ]
    )


_LADDER = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5)


def _draw_plate(chance: Random) -> Given:
    sides = [between(chance, 60, 100, 5), between(chance, 110, 300, 10), between(chance, 320, 900, 20)]
    width, height = shuffled(chance, sides)[:2]
    return {
        "width": format_number(width),
        "height": format_number(height),
        "thickness": f"{between(chance, 12, 30, 2):g} ±{between(chance, 0.05, 0.6, 0.05):g}",
        "hole": f"Ø{between(chance, 16, 30, 2):g} +{between(chance, 0.04, 0.4, 0.02):g}/0",
        "note": f"ISO 2768-m{pick(chance, 'HKL')}",
    }


def _general(given: Given) -> dict[str, TabledTolerance]:
    shorter, longer = sorted(float(given[side]) for side in ("width", "height"))
    thickness, hole = (dim(given[size]).tolerance for size in ("thickness", "hole"))
    grade = given["note"][-1]
    return {
        "flatness": iso2768.geometric("flatness", grade, length=longer),
        "perpendicularity": iso2768.geometric("perpendicularity", grade, length=shorter),
        "parallelism": iso2768.geometric("parallelism", grade, length=longer, size_tolerance=thickness),
        "roundness": iso2768.geometric("roundness", grade, size_tolerance=hole),
    }


def _among_values(given: Given, name: str, label: str, mistake: str, tempting: list[float]) -> Question:
    """The right value, the tempting wrong ones, and others of the tables, which make four."""
    right = format_fixed(_general(given)[name].value, 2)
    others = shuffled(Random(repr((name, sorted(given.items())))), _LADDER)
    named = [format_fixed(value, 2) for value in tempting]
    texts = list(dict.fromkeys([right, *named, *(format_fixed(value, 2) for value in others)]))[:4]
    options = [Option(text, mistake=mistake if text in named else "") for text in texts]
    return choice(name, label, options, right)


def _plate_key(given: Given) -> AnswerKey:
    grade, sides = given["note"][-1], (given["width"], given["height"])
    flat, square = (
        [iso2768.geometric(name, grade, length=float(side)).value for side in sides]
        for name in ("flatness", "perpendicularity")
    )
    parallel = [max(flat), dim(given["thickness"]).tolerance]
    circular = [iso2768.geometric("circular run-out", grade).value, dim(given["hole"]).tolerance]
    return mixed_key(
        given,
        _among_values(given, "flatness", Phrase("Flatness of a large face"), "other-side", flat),
        _among_values(
            given, "perpendicularity", Phrase("Perpendicularity of two edges"), "other-side", square
        ),
        _among_values(
            given, "parallelism", Phrase("Parallelism of the large faces"), "other-of-two-values", parallel
        ),
        _among_values(given, "roundness", Phrase("Roundness of the hole"), "other-of-two-values", circular),
    )


def _plate_working(given: Given) -> Steps:
    notes = {
        "flatness": tr("Enter by the longer side."),
        "perpendicularity": tr("The longer edge is the datum."),
        "parallelism": tr(
            "The thickness has a tolerance of {tolerance}.",
            tolerance=format_number(dim(given["thickness"]).tolerance),
        ),
        "roundness": tr(
            "The hole has a tolerance of {tolerance}.", tolerance=format_number(dim(given["hole"]).tolerance)
        ),
    }
    return Steps(
        Step(_TITLES[name], [f"t = {format_number(found.value)}"], f"{notes[name]} {found.source}")
        for name, found in _general(given).items()
    )


def _plate_tables(given: Given) -> list[Table]:
    titles = {
        "straightness_flatness": tr("Flatness"),
        "perpendicularity": tr("Perpendicularity"),
        "circular_runout": tr("Circular run-out"),
    }
    return [Table([title, *"HKL"], iso2768.table(name).rows) for name, title in titles.items()]


def _plate(given: Given) -> Drawing:
    return plain_plate((given["width"], given["height"]), given["thickness"], given["hole"], given["note"])


TASKS = [
    Task(
        "read-frame",
        Phrase("A face and its frame"),
        "13",
        sentences(
            Phrase(
                "The height of a face over the datum A was measured at three points. Between them the face is "
                "straight, and across its width nothing changes. Find the narrowest zone that holds the face "
                "for flatness, for parallelism to A, and for position at the nominal height. Then judge the "
                "face by its frame."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "A zone of flatness may tilt. How far is the middle from the straight line through the two ends?"
            ),
            Phrase("A zone of parallelism may only shift. It reaches from the lowest point to the highest."),
            Phrase(
                "A zone of position is centred on the nominal height. Half of it must reach the farthest point."
            ),
        ],
        _draw_face,
        _face_key,
        _face_working,
        lambda given: measured_face(_frame(given), given["nominal height"]),
    ),
    Task(
        "general-geometric",
        Phrase("A plate without frames"),
        "13",
        Phrase(
            "This plate has no frames. Choose the general geometric tolerances that its note gives, in "
            "millimetres. The two edges are those that meet at a corner of the large face."
        ),
        [
            Phrase(
                "The capital letter is the class. Flatness goes by the longer side, and perpendicularity by "
                "the shorter."
            ),
            Phrase(
                "Parallelism is the larger of two values: the whole tolerance of the thickness, and the flatness."
            ),
            Phrase("Roundness equals the tolerance of the diameter, but it is at most the circular run-out."),
        ],
        _draw_plate,
        _plate_key,
        _plate_working,
        _plate,
        aids=_plate_tables,
    ),
]
