"""Lesson 12: shims, and a ring that is ground to fit."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.parts.compensated import shimmed_pack
from toltools.solver.base.language import Phrase, sentences
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.methods.assembly.fitting import Fitting
from toltools.solver.methods.assembly.shims import ShimSet
from toltools.solver.reading.sizes import dim


def _draw_pack(chance: Random) -> Given:
    pack, low = between(chance, 30, 110), pick(chance, hundredths(4, 20))
    return {
        "A1": toleranced(chance, pack + between(chance, 2, 5), hundredths(12, 40), "±±+"),
        "A2": toleranced(chance, pack, hundredths(8, 30), "±-"),
        "required": f"{low}..{format_number(low + pick(chance, hundredths(8, 20)))}",
        "tolerance of K": format_number(between(chance, 0.01, 0.05, 0.002)),
    }


def _pack(given: Given) -> Chain:
    return Chain("gap = A1 - A2 - K", A1=given["A1"], A2=given["A2"], K="?")


def _shims(given: Given) -> ShimSet:
    return _pack(given).shim_set("K", given["required"], given["tolerance of K"])


def _shims_key(given: Given) -> AnswerKey:
    shims, required = _shims(given), dim(given["required"])
    space = shims.setting.rest
    right = {"spread": space.tolerance, "step": shims.step, "count": len(shims), "thinnest": shims[0].max}
    slips = [
        Slip(
            "perfect-shim",
            {"step": required.tolerance, "count": math.ceil(space.tolerance / required.tolerance - 1e-9)},
        ),
        Slip("rounded-down", {"count": len(shims) - 1}),
        Slip("wrong-limit", {"thinnest": space.min - required.max}),
        Slip("half-tolerance", {"spread": space.tolerance / 2}),
    ]
    quantities = [
        Quantity("spread", Phrase("Spread of the space A1 − A2")),
        Quantity("step", Phrase("Largest step between shims")),
        Quantity("count", Phrase("Fewest shims"), "", 0.01, 0, rounded_up=True),
        Quantity("thinnest", Phrase("Upper limit of the thinnest shim")),
    ]
    follows = {"count": "spread / step", "thinnest": f"{figure(space.max - required.min)} - spread"}
    # A slip in a ± member moves each end of the space by half as much as its spread.
    siblings = {"thinnest": [f"{figure(space.middle - required.min)} - spread / 2"]}
    return AnswerKey(quantities, right, slips, follows, siblings)


def _fitting(given: Given) -> Fitting:
    return _pack(given).fitting("K", given["required"], blank_tolerance=float(given["tolerance of K"]))


def _fitting_key(given: Given) -> AnswerKey:
    found, required = _fitting(given), dim(given["required"])
    space = found.setting.rest
    right = {"amount": float(found.setting.amount), "blank": found.smallest_blank, "stock": found.most_stock}
    slips = [
        Slip("whole-spread", {"amount": space.tolerance}),
        Slip("perfect-blank", {"stock": right["amount"]}),
        Slip("wrong-limit", {"blank": space.min - required.max}),
        Slip("wrong-limit", {"blank": space.max - required.min}),
    ]
    labels = {
        "amount": Phrase("Amount to compensate"),
        "blank": Phrase("Smallest blank"),
        "stock": Phrase("Most stock to remove"),
    }
    follows = {
        "blank": f"amount + {figure(right['blank'] - right['amount'])}",
        "stock": [
            f"amount + {figure(right['stock'] - right['amount'])}",
            f"blank - {figure(right['blank'] - right['stock'])}",
        ],
    }
    # A slip in a ± member moves the largest space by half as much as the amount.
    siblings = {"blank": [f"amount / 2 + {figure(right['blank'] - right['amount'] / 2)}"]}
    quantities = [Quantity(name, label) for name, label in labels.items()]
    return AnswerKey(quantities, right, slips, follows, siblings)


TASKS = [
    Task(
        "shim-set",
        Phrase("A set of shims"),
        "12",
        sentences(
            Phrase(
                "A shim K brings the gap within the required limits. Design the set by the worst case, with "
                "its thinnest shim as thick as possible. The tolerance of K is the whole width of its field."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("Find the limits of the space A1 − A2 by the worst case."),
            Phrase("One shim serves a band as wide as the required tolerance less its own."),
            Phrase(
                "The thinnest shim, at its thickest, must still leave the least gap in the smallest space."
            ),
        ],
        _draw_pack,
        _shims_key,
        lambda given: _shims(given).steps(),
        lambda given: shimmed_pack(_pack(given), required=given["required"]),
    ),
    Task(
        "fitting-blank",
        Phrase("A ring ground to fit"),
        "12",
        sentences(
            Phrase(
                "The ring K is ground until the gap is just within its limits. Find the smallest blank that "
                "always serves, and the most stock if the blank has the given tolerance. Work by the worst "
                "case. That tolerance is the whole width of the blank's field, above its smallest size."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("The amount to compensate is the spread of A1 − A2 less the required tolerance."),
            Phrase("In the largest space, an unground blank may leave the largest allowed gap, but no more."),
            Phrase(
                "Most is ground from the largest blank in the smallest space, until the least gap is reached."
            ),
        ],
        _draw_pack,
        _fitting_key,
        lambda given: _fitting(given).steps(),
        lambda given: shimmed_pack(_pack(given), required=given["required"]),
    ),
]
