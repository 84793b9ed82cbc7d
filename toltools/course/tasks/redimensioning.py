"""Lesson 17: which of two drawings of one part is better for a gap?"""

from collections.abc import Iterator
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.assemblies.dealing import LEVELS, deal_two_drawings
from toltools.course.assemblies.variant import CODE, Variant, read_variant
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.wording import THREE_DECIMALS, as_sentence
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.style import FAINT, Pen
from toltools.drawing.sections.details import part_detail
from toltools.drawing.sections.scene import read_scene
from toltools.drawing.sections.views import assembly_sheet
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.methods.finding.faces import part_of
from toltools.solver.working.steps import Step, Steps

_LEAST_DIFFERENCE = 0.02
_LABELS = {
    "first": Phrase("Tolerance of AU with the first drawing"),
    "second": Phrase("Tolerance of AU with the second drawing"),
}
_WALKS = {
    "first": Phrase("The walk with the first drawing"),
    "second": Phrase("The walk with the second drawing"),
}
_REASONS = {
    "first": Phrase("With the first drawing the gap varies less, so it is better."),
    "second": Phrase("With the second drawing the gap varies less, so it is better."),
}
#: They stand on the drawings, and a table of them would take half a page.
_SIZES = [f"{letter}{number}" for letter in "AB" for number in range(1, LEVELS[2].most_sizes + 1)]


def _versions(given: Given) -> dict[str, Variant]:
    first = read_variant(given)
    return {"first": first, "second": first.with_second_drawing()}


def _tolerances(variant: Variant) -> dict[str, float]:
    """Each member of the gap's chain → its tolerance."""
    return {name: size.tolerance for name, size in variant.assembly.chain(*variant.gap).members.items()}


def _draw(chance: Random) -> Given:
    return deal_two_drawings(chance).given()


def _key(given: Given) -> AnswerKey:
    versions = _versions(given)
    right = {which: round(sum(_tolerances(variant).values()), 9) for which, variant in versions.items()}
    difference = right["second"] - right["first"]
    if abs(difference) < _LEAST_DIFFERENCE:
        raise ToleranceError(tr("The two drawings are almost equally good."))
    quantities = [Quantity(which, _LABELS[which]) for which in versions]
    # A slip in another part's size spoils both sums by the same amount.
    siblings = {"second": [f"first + {figure(difference)}"]}
    options = [
        Option(Phrase("the first drawing", context="option"), "first", "wider-chosen", when="first < second"),
        Option(
            Phrase("the second drawing", context="option"), "second", "wider-chosen", when="second < first"
        ),
    ]
    return mixed_key(
        given,
        AnswerKey(quantities, right, list(_slips(versions, right)), siblings=siblings),
        choice(
            "better", Phrase("The better drawing"), options, min(right, key=right.__getitem__), shuffled=False
        ),
    )


def _slips(versions: dict[str, Variant], right: dict[str, float]) -> Iterator[Slip]:
    chains = {which: _tolerances(variant) for which, variant in versions.items()}
    yield Slip("half-tolerance", {which: total / 2 for which, total in right.items()})
    every = {
        which: sum(entry.size.tolerance for entry in variant.assembly.sizes.values())
        for which, variant in versions.items()
    }
    yield Slip("surplus-added", every)
    for name in chains["first"] | chains["second"]:
        without = {which: right[which] - chain[name] for which, chain in chains.items() if name in chain}
        yield Slip("left-out", without, name)


def _working(given: Given) -> Steps:
    steps, totals = [], {}
    for which, variant in _versions(given).items():
        chain, tolerances = variant.assembly.chain(*variant.gap, "AU"), _tolerances(variant)
        result = chain.worst_case()
        totals[which] = result.tolerance
        terms = " + ".join(map(format_number, tolerances.values()))
        note = sentences(
            as_sentence(chain.formula), tr("Add the tolerances of {names}.", names=", ".join(tolerances))
        )
        line = f"T_{{U}} = {terms} = {format_number(result.tolerance)}"
        steps.append(Step(_WALKS[which], table=result.steps()[0].table))
        steps.append(Step(tr("Its tolerance"), [line], note))
    better = min(totals, key=totals.__getitem__)
    return Steps([*steps, Step(tr("The choice"), note=_REASONS[better])])


def _picture(given: Given) -> Drawing:
    variant = read_variant(given)
    sheet = assembly_sheet(variant.assembly, variant.gap, variant.shapes)
    # The part is drawn from the whole assembly's scene, so that it has the same scale both times.
    scene = read_scene(
        variant.with_second_drawing().assembly, variant.gap, variant.shapes, "AU", None, False, False
    )
    second = part_detail(scene, part_of(variant.redrawn["B1"][0]))
    left, _, right, bottom = sheet.bounds()
    own_left, own_top, own_right, _ = second.bounds()
    sheet.line((left, bottom + 12), (right, bottom + 12), pen=Pen(FAINT, 1.2))
    sheet.text((left, bottom + 38), tr("Second drawing"), anchor="start", bold=True)
    sheet.place(second, (round((left + right - own_left - own_right) / 2), bottom + 50 - own_top))
    sheet.alt += " " + tr("Second drawing: {description}", description=second.alt)
    return sheet


TASKS = [
    Task(
        "better-dimensioning",
        Phrase("The better of two dimensionings"),
        "17",
        sentences(
            Phrase(
                "One part of this assembly has two drawings. The first, with sizes A, stands among the other "
                "parts. The second, with sizes B, stands at the bottom. Find the tolerance T of the gap AU "
                "with each drawing, by the worst case. Then choose the drawing that is better for this gap."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "Find the chain with the first drawing. Walk from the left face of the gap to its right face."
            ),
            Phrase("With the second drawing, only the way across that one part changes. Use sizes B there."),
            Phrase(
                "Tolerances only add, whatever the signs: T is the sum of the members' tolerances. ±0.05 "
                "counts as 0.1."
            ),
            Phrase("The better drawing lets the gap vary less."),
        ],
        _draw,
        _key,
        _working,
        _picture,
        hidden=[CODE, *_SIZES],
        words=lambda given: [read_variant(given).purpose],
    )
]
