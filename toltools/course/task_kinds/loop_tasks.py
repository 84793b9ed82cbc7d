"""Tasks in which the student finds the chain in an assembly, and may go on to solve it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import takewhile
from random import Random

from toltools.course.answer_key import AnswerKey, figure
from toltools.course.loops.loop import Loop, Pair, Span
from toltools.course.loops.own_numbers import own_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.chain_tasks import worst_case_key
from toltools.course.task_kinds.design_tasks import sought_key
from toltools.course.task_kinds.rss_tasks import rss_key
from toltools.course.task_kinds.wording import as_sentence
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.sections.course_names import CourseAssembly
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension, Unknown
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps


@dataclass(frozen=True)
class Numbers:
    """What is asked once the chain is found.

    Attributes:
        key: Their key, for the right chain.
        working: Makes the worked solution, which starts with the walk.
        worked: Each of them as a formula of a chain's totals and of those before it, so that it can be worked for
            a student's own chain. `own_numbers.totals` names the totals. A number that is left out is not carried.
        ties: How they follow from each other, as `AnswerKey.follows`. These formulas may use the totals too.
        sought: The size that is found, if one is.
    """

    key: AnswerKey
    working: Callable[[], Steps]
    worked: Mapping[str, str] = field(default_factory=dict)
    ties: Mapping[str, Sequence[str]] = field(default_factory=dict)
    sought: Mapping[str, Dimension] = field(default_factory=dict)


def chain_only(chain: Chain, given: Given) -> Numbers:
    """Ask for no numbers."""

    def working() -> Steps:
        *walk, _members = takewhile(lambda step: not step.lines, chain.worst_case().steps())
        return Steps([*walk, Step(tr("The chain"), note=as_sentence(chain.formula))])

    return Numbers(AnswerKey([], {}), working)


def worst_case(chain: Chain, given: Given) -> Numbers:
    """Ask for `nominal`, `upper` and `lower` of the closing member."""
    worked = {"nominal": "N", "upper": "U", "lower": "L"}
    ties = {
        "lower": ["upper - T", "N + L - nominal", "U + L - upper"],
        "upper": ["lower + T", "N + U - nominal"],
    }
    return Numbers(worst_case_key(chain), lambda: chain.worst_case().steps(), worked, ties)


def rss(chain: Chain, given: Given) -> Numbers:
    """Ask for `mean`, `sigma`, `largest` and `smallest` of the closing member."""
    key = rss_key(chain)
    worked = {"mean": "M", "sigma": "Q / 6", "largest": "M + Q / 2", "smallest": "M - Q / 2"}
    ties = {name: list(key.formulas(name)) for name in key.follows}
    return Numbers(key, lambda: chain.rss().steps(), worked, ties)


def sought_member(chain: Chain, given: Given, method: str = "worst-case") -> Numbers:
    """Ask for `nominal`, `tolerance`, `upper` and `lower` of the size "?". The gap is `given["required"]`."""
    unknown = [name for name, size in chain.members.items() if isinstance(size, Unknown)]
    if len(unknown) != 1:
        raise ToleranceError(
            tr(
                'One size of the chain {formula} must be "?", but {count} are.',
                formula=chain.formula,
                count=len(unknown),
            )
        )
    required, key = dim(given["required"]), sought_key(chain, unknown[0], given["required"], method)
    found = chain.solve_for(unknown[0], required, method)
    width, middle = figure(required.tolerance), f"S * ({figure(required.middle)} - M)"
    worked = {
        "nominal": f"S * ({figure(required.nominal)} - N)",
        "tolerance": f"sqrt({width}^2 - Q^2)" if method == "rss" else f"{width} - T",
        "upper": f"{middle} - nominal + tolerance / 2",
        "lower": f"{middle} - nominal - tolerance / 2",
    }
    ties = {
        "lower": [worked["lower"], "upper - tolerance"],
        "tolerance": ["upper - lower"],
        "upper": [worked["upper"], "lower + tolerance"],
    }
    return Numbers(key, found.steps, worked, ties, {unknown[0]: found})


def loop_key(
    assembly: Assembly, gap: Pair, numbers: Numbers, *, closing: str = "AU", other_gaps: Iterable[Pair] = ()
) -> AnswerKey:
    """The key that asks for the chain of a gap, as `chain`, and then for numbers. `mixed_key` can add choices.

    Args:
        assembly: The parts, with all the sizes that the sheet shows.
        gap: The gap's left and right face.
        numbers: What is asked beyond the chain.
        closing: The closing member's name.
        other_gaps: The faces of the assembly's other gaps, whose chains a student may give by mistake.

    Raises:
        ToleranceError: If the gap has no chain.
        ValueError: If the formulas of `numbers.worked` do not give the right answers for the right chain.
    """
    walk = assembly.walk(*gap)
    spans = {}
    for name, (left, right, size) in assembly.sizes.items():
        known = numbers.sought.get(name, size)
        spans[name] = Span(left, right, known.nominal, known.lower, known.upper)
    others = [assembly.walk(*other) for other in other_gaps]
    loop = Loop(
        "chain",
        Phrase("Chain of {name}", name=closing),
        sizes=spans,
        contacts=assembly.contacts,
        gap=(walk[0].start, walk[-1].end),
        closing=closing,
        other_gaps=tuple((other[0].start, other[-1].end) for other in others),
        sought=next(iter(numbers.sought), ""),
        worked=numbers.worked,
        ties=numbers.ties,
        own_names=not isinstance(assembly, CourseAssembly),
    )
    signs, key = loop.between(*loop.gap), numbers.key
    again = own_key(loop, signs, key.numbers().quantities)
    if not all(q.same(again.answers[q.name], key.answers[q.name]) for q in again.quantities):
        raise ValueError(
            tr(
                "The formulas give {found} for the right chain, but the key is {right}.",
                found=again.answers,
                right=key.answers,
            )
        )
    return replace(
        key, quantities=[loop, *key.quantities], answers={"chain": loop.code(signs), **key.answers}
    )


def loop_task(
    name: str,
    title: str,
    lesson: str,
    statement: str,
    hints: Sequence[str],
    *,
    draw: Callable[[Random], Given],
    problem: Callable[[Given], tuple[Assembly, Pair]],
    sheet: Callable[[Given], Drawing],
    solve: Callable[[Chain, Given], Numbers] = worst_case,
    closing: str = "AU",
    other_gaps: Callable[[Given], Iterable[Pair]] = lambda given: (),
    hidden: Sequence[str] = (),
) -> Task:
    """Make a task that asks for the chain of a gap, and for the numbers that follow from it.

    Args:
        name: The task's name. It, `title`, `lesson`, `statement`, `hints`, `draw` and `hidden` go to `Task`.
        problem: The assembly for given values, and the left and the right face of its gap.
        sheet: The drawing. If it is an `assembly_sheet`, the student can click the chain on it.
        solve: `chain_only`, `worst_case`, `rss`, `sought_member`, or a function of your own like them.
        closing: The closing member's name.
        other_gaps: The faces of the assembly's other gaps.

    Returns:
        The task.
    """

    @lru_cache(maxsize=32)
    def solved(*items: tuple[str, str]) -> tuple[Numbers, AnswerKey]:
        given = dict(items)
        assembly, gap = problem(given)
        numbers = solve(assembly.chain(*gap, closing), given)
        return numbers, loop_key(assembly, gap, numbers, closing=closing, other_gaps=other_gaps(given))

    return Task(
        name,
        title,
        lesson,
        statement,
        hints,
        draw,
        key=lambda given: solved(*given.items())[1],
        working=lambda given: solved(*given.items())[0].working(),
        picture=sheet,
        hidden=hidden,
    )
