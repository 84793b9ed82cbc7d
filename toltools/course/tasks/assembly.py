"""Lessons 10, 11 and 12: allocation, selective assembly, shims and fitting."""

import math
from random import Random

from toltools.chain import Chain
from toltools.core.numbers import plain
from toltools.core.steps import Step, Steps
from toltools.core.table import Table
from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.task import Given, Task
from toltools.course.tasks.linear import STACK, draw_stack
from toltools.course.textbook import between, pick, toleranced
from toltools.drawing.fit_diagrams import shaft_in_hole
from toltools.drawing.parts.compensated import shimmed_pack
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.fitting import sort_groups
from toltools.methods.compensation import Fitting
from toltools.methods.selective import Groups
from toltools.methods.shims import ShimSet
from toltools.sizes import dim
from toltools.standards import iso286

_FREE = ("A1", "A2", "A4")
_WAYS = {
    "equal": ("equal-tolerance", "worst-case"),
    "equal_rss": ("equal-tolerance", "rss"),
    "grade": ("equal-grade", "worst-case"),
}


def _draw_allocation(chance: Random) -> Given:
    sizes = {name: dim(size).nominal for name, size in draw_stack(chance).items()}
    closing = sizes["A1"] + sizes["A2"] + sizes["A3"] - sizes["A4"]
    return {
        **{name: plain(size) for name, size in sizes.items()},
        "A3": f"{plain(sizes['A3'])} 0/-{pick(chance, (0.08, 0.1, 0.12))}",
        "required": f"{plain(closing)} +{plain(between(chance, 0.25, 0.7, 0.05))}/0",
    }


def _stack(given: Given) -> Chain:
    return Chain(STACK, **{name: size for name, size in given.items() if name != "required"})


def _allocation_key(given: Given) -> AnswerKey:
    whole, bought = dim(given["required"]).tolerance, dim(given["A3"]).tolerance
    units = sum(iso286.tolerance_unit(float(given[name])) for name in _FREE)
    right = {
        way: _stack(given).allocate(given["required"], *_WAYS[way], ["A3"]).members["A1"].tolerance
        for way in ("equal", "equal_rss")
    }
    right["units"] = 1000 * (whole - bought) / units
    slips = [
        Slip(
            "left-out", {"equal": whole / 3, "equal_rss": whole / 3**0.5, "units": 1000 * whole / units}, "A3"
        ),
        Slip("added-for-squared", {"equal_rss": (whole - bought) / 3**0.5}),
        Slip("added-for-squared", {"equal_rss": math.sqrt(whole**2 - bought**2) / 3}),
        Slip("half-tolerance", {name: value / 2 for name, value in right.items()}),
        Slip("micrometres", {"units": right["units"] / 1000}),
    ]
    quantities = [
        Quantity("equal", "Equal tolerance, by the worst case", tolerance=0.001),
        Quantity("equal_rss", "Equal tolerance, by RSS", tolerance=0.001),
        Quantity("units", "Units a for equal grades, worst case", "", 0.6, 1),
    ]
    return AnswerKey(quantities, right, slips)


def _allocation_working(given: Given) -> Steps:
    plans = {
        way: _stack(given).allocate(given["required"], *how, ["A3"]).steps() for way, how in _WAYS.items()
    }
    return Steps(
        Step(f"{step.title}, {'RSS' if 'rss' in way else 'worst case'}", step.lines, step.note, step.table)
        for way, steps in plans.items()
        for step in steps.steps[way == "grade" : 2]
    )


def _units_table(_: Given) -> list[Table]:
    ends = (18, 30, 50, 80, 120, 180)
    return [
        Table(
            ["Size up to, mm", *map(str, ends)],
            [["Unit i, µm", *(plain(iso286.tolerance_unit(end), 2) for end in ends)]],
        )
    ]


def _draw_groups(chance: Random) -> Given:
    size, width = between(chance, 20, 120), between(chance, 0.06, 0.3, 0.02)
    half = between(chance, width / 6.5, width / 2.2, 0.005)
    clearance = between(chance, half + 0.02, 0.25, 0.01)
    shaft = dim(f"{plain(size)} {width - clearance:+.3f}/{-clearance:+.3f}")
    required = f"{plain(clearance - half)}..{plain(clearance + half)}"
    return {"hole": f"Ø{plain(size)} +{plain(width)}/0", "shaft": f"Ø{shaft}", "clearance": required}


def _groups(given: Given) -> Groups:
    return sort_groups(given["hole"], given["shaft"], given["clearance"])


def _groups_key(given: Given) -> AnswerKey:
    groups, width = _groups(given), dim(given["hole"]).tolerance
    middle = groups[0].clearance.middle

    def answers(count: int) -> dict[str, float]:
        return {
            "groups": count,
            "width": width / count,
            "smallest": middle - width / count,
            "largest": middle + width / count,
        }

    ratio = width / dim(given["clearance"]).tolerance
    slips = [
        Slip("left-out", answers(math.ceil(ratio - 1e-9)), "the shaft's width"),
        Slip("rounded-down", answers(len(groups) - 1)),
    ]
    slips.append(Slip("not-swapped", {"smallest": middle, "largest": middle}))
    quantities = [
        Quantity("groups", "Fewest groups", "", 0.01, 0),
        Quantity("width", "Width of a group", tolerance=0.0006),
        Quantity("smallest", "Smallest clearance in a group", tolerance=0.001),
        Quantity("largest", "Largest clearance in a group", tolerance=0.001),
    ]
    follows = {
        "width": f"{plain(width)} / groups",
        "smallest": f"{plain(middle)} - width",
        "largest": f"{plain(middle)} + width",
    }
    return AnswerKey(quantities, answers(len(groups)), slips, follows)


def _draw_pack(chance: Random) -> Given:
    pack, low = between(chance, 30, 110), pick(chance, (0.05, 0.1, 0.15))
    return {
        "A1": toleranced(chance, pack + between(chance, 2, 5), (0.15, 0.2, 0.25, 0.3), "±±+"),
        "A2": toleranced(chance, pack, (0.1, 0.15, 0.2, 0.25), "±-"),
        "required": f"{low}..{plain(low + pick(chance, (0.08, 0.1, 0.12, 0.15)))}",
        "tolerance of K": plain(pick(chance, (0.02, 0.025, 0.03, 0.04))),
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
            "left-out",
            {"step": required.tolerance, "count": math.ceil(space.tolerance / required.tolerance - 1e-9)},
            "the shim's tolerance",
        ),
        Slip("rounded-down", {"count": len(shims) - 1}),
        Slip("wrong-limit", {"thinnest": space.min - required.max}),
        Slip("half-tolerance", {"spread": space.tolerance / 2}),
    ]
    quantities = [
        Quantity("spread", "Spread of the space A1 − A2"),
        Quantity("step", "Largest step between shims"),
        Quantity("count", "Fewest shims", "", 0.01, 0),
        Quantity("thinnest", "Upper limit of the thinnest shim"),
    ]
    return AnswerKey(quantities, right, slips)


def _fitting(given: Given) -> Fitting:
    return _pack(given).fitting("K", given["required"], blank_tolerance=float(given["tolerance of K"]))


def _fitting_key(given: Given) -> AnswerKey:
    found, required = _fitting(given), dim(given["required"])
    space = found.setting.rest
    right = {"amount": float(found.setting.amount), "blank": found.smallest_blank, "stock": found.most_stock}
    slips = [
        Slip("left-out", {"amount": space.tolerance}, "the required tolerance"),
        Slip("left-out", {"stock": right["amount"]}, "the blank's tolerance"),
        Slip("wrong-limit", {"blank": space.min - required.max}),
        Slip("wrong-limit", {"blank": space.max - required.min}),
    ]
    labels = {"amount": "Amount to compensate", "blank": "Smallest blank", "stock": "Most stock to remove"}
    follows = {"stock": f"amount + {given['tolerance of K']}"}
    return AnswerKey([Quantity(name, label) for name, label in labels.items()], right, slips, follows)


TASKS = [
    Task(
        "allocation",
        "Sharing out a tolerance",
        "10",
        "A3 is bought. Share the rest of the required tolerance of AU among A1, A2 and A4 in three ways. "
        "Give tolerances to three decimals.",
        [
            "First take the bought part's tolerance from the required one: directly, or by squares for RSS.",
            "Equal shares of three members are a third by the worst case, and 1/√3 by RSS.",
            "For equal grades, divide what is left, in µm, by the sum of the three units i.",
        ],
        _draw_allocation,
        _allocation_key,
        _allocation_working,
        lambda given: stack_in_pocket(_stack(given), solved=False, required=given["required"]),
        aids=_units_table,
    ),
    Task(
        "selective-groups",
        "Sorting into groups",
        "11",
        "Holes and shafts are sorted into equal groups. Find the fewest that keep to the required clearance.",
        [
            "Within a group, the clearance varies by the hole's width and the shaft's together.",
            "Divide the sum of both tolerances by the required one, and round up.",
            "In the first group: the smallest hole less the group's largest shaft, and the reverse.",
        ],
        _draw_groups,
        _groups_key,
        lambda given: _groups(given).steps(),
        lambda given: shaft_in_hole(dim(given["hole"]), dim(given["shaft"])),
    ),
    Task(
        "shim-set",
        "A set of shims",
        "12",
        "A shim K brings the gap within the required limits. Design the set, with its thinnest shim as thick "
        "as possible.",
        [
            "Find the limits of the space A1 − A2 by the worst case.",
            "One shim serves a band as wide as the required tolerance less its own.",
            "The thinnest shim, at its thickest, must still leave the least gap in the smallest space.",
        ],
        _draw_pack,
        _shims_key,
        lambda given: _shims(given).steps(),
        lambda given: shimmed_pack(_pack(given), required=given["required"]),
    ),
    Task(
        "fitting-blank",
        "A ring ground to fit",
        "12",
        "The ring K is ground until the gap is just within its limits. Find the smallest blank that always serves, "
        "and the most stock if the blank has the given tolerance.",
        [
            "The amount to compensate is the spread of A1 − A2 less the required tolerance.",
            "In the largest space, an unground blank may leave the largest allowed gap, but no more.",
            "Most is ground from the largest blank in the smallest space, until the least gap is reached.",
        ],
        _draw_pack,
        _fitting_key,
        lambda given: _fitting(given).steps(),
        lambda given: shimmed_pack(_pack(given), required=given["required"]),
    ),
]
