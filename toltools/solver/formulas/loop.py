"""Loop equations inside a formula: unknown positions that equations fix, and a result that follows from them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import tr, tr_plural
from toltools.solver.formulas.formula import Formula, Node

KINDS = ("length", "angle", "number")
MAX_UNKNOWNS = 12

Values = Mapping[str, float]  #: sizes or positions as a formula takes them, so with angles in radians


class Group(NamedTuple):
    """The fewest equations that must be solved together, once the groups before them are."""

    equations: tuple[Formula, ...]
    unknowns: tuple[str, ...]
    needs: frozenset[str]  #: all sizes and unknowns on which its solution depends


@dataclass(frozen=True, eq=False)
class Loop:
    """Each equation is a formula, its left side less its right, that must vanish.

    A dead centre lies between two branches, and det B changes its sign there. So `sides`, the sign of each
    group's det B, names the branch. Solving begins at `near`, which is the position at the sizes `near_sizes`
    once a model has `anchored` the loop, and the typed `starts` until then. `first` keeps the sizes and the
    position of its first anchoring, so that other sizes can be reached from there.
    """

    result: Formula
    equations: tuple[Formula, ...]
    kinds: Mapping[str, str]  #: each unknown → one of `KINDS`
    starts: Values
    sides: tuple[int, ...]
    near: Values
    near_sizes: Values = field(default_factory=dict)
    first: Values = field(default_factory=dict)

    @property
    def parts(self) -> tuple[Formula, ...]:
        return *self.equations, self.result

    @cached_property
    def mentions(self) -> list[Node]:
        """Every place at which a size stands."""
        members = (node for part in self.parts for node in part.nodes if node.op == "member")
        return [node for node in members if node.name not in self.kinds]

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The sizes, in order of appearance."""
        return tuple(dict.fromkeys(node.name for node in self.mentions))

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        return _groups(self.equations, tuple(self.kinds))

    @cached_property
    def is_tangled(self) -> bool:
        """One or two equations of a linkage have one branch on each side. Three or more can have several."""
        return any(len(group.unknowns) > 2 for group in self.groups)

    @cached_property
    def counting(self) -> frozenset[str]:
        """The names on which the result depends. The sizes of a later loop are not among them."""
        used = set(self.result.names)
        return frozenset(used.union(*(group.needs for group in self.groups if used & set(group.unknowns))))

    @cached_property
    def periodic(self) -> frozenset[str]:
        """The unknown angles for which a whole turn changes no equation."""
        return frozenset(name for name, kind in self.kinds.items() if kind == "angle" and self.repeats(name))

    def repeats(self, name: str) -> bool:
        """Whether the equations stay as they are when an unknown or a size grows by a whole turn."""
        return not any(name in _outside_waves(equation) for equation in self.equations)

    @cached_property
    def system(self) -> tuple[object, ...]:
        """It is equal for loops that give the same positions, whatever their results are."""
        equations = (equation.shape(equation.nodes[-1]) for equation in self.equations)
        return *equations, *self.kinds.items(), *self.starts.values(), self.sides


def _outside_waves(equation: Formula) -> set[str]:
    """The names that stand anywhere but as a plain term under a sine, cosine or tangent."""
    found, waiting = set(), [(equation.nodes[-1], False)]
    for node, in_wave in waiting:
        if node.op == "member" and not in_wave:
            found.add(node.name)
        stays = node.op in ("sin", "cos", "tan") or (in_wave and node.op == "sum")
        waiting += [(equation.nodes[i], stays) for i in node.args]
    return found


def require_solvable(equations: Sequence[Formula], unknowns: Sequence[str]) -> None:
    """Refuse equations that cannot fix the unknowns, whatever the sizes are."""
    if len(unknowns) > MAX_UNKNOWNS:
        raise ToleranceError(
            tr(
                "A mechanism may have {limit} unknowns at most. Solve its loops in turn.",
                limit=MAX_UNKNOWNS,
            )
        )
    if idle := [name for name in unknowns if not any(name in equation.names for equation in equations)]:
        raise ToleranceError(
            tr(
                "No equation holds the unknown {names}. Put it into one, mend its spelling, or leave it out.",
                names=listed(idle),
            )
        )
    counts = tr_plural(
        "{equations} for the unknown {names}",
        "{equations} for the unknowns {names}",
        len(unknowns),
        equations=len(equations),
        names=listed(unknowns),
    )
    if len(equations) < len(unknowns):
        raise ToleranceError(
            tr(
                "There are too few equations: {counts}. The mechanism could still move. Add an equation (a "
                "plane loop gives one in x and one in y), or give the position that is driven as a size.",
                counts=counts,
            )
        )
    if len(equations) > len(unknowns):
        raise ToleranceError(
            tr(
                "There are too many equations: {counts}. Parts with errors could not meet them all. Leave out "
                "an equation, or name as unknown a further position that adjusts itself at assembly.",
                counts=counts,
            )
        )
    for number, equation in enumerate(equations, 1):
        if not set(unknowns) & set(equation.names):
            raise ToleranceError(
                tr(
                    "Equation {number} holds no unknown, so it fixes no position. Put another in its place.",
                    number=number,
                )
            )
    _groups(tuple(equations), tuple(unknowns))


@lru_cache(maxsize=256)
def _groups(equations: tuple[Formula, ...], unknowns: tuple[str, ...]) -> tuple[Group, ...]:
    fixed_by = _pairing(equations, unknowns)
    needs = {}
    for name in unknowns:
        found = [name]
        for other in found:
            if other in fixed_by:
                found += [further for further in fixed_by[other].names if further not in found]
        needs[name] = frozenset(found)
    groups = []
    for shared in sorted(dict.fromkeys(needs.values()), key=lambda names: len(names & set(unknowns))):
        own = tuple(name for name in unknowns if needs[name] == shared)
        its = [fixed_by[name] for name in own]
        groups.append(Group(tuple(equation for equation in equations if equation in its), own, shared))
    return tuple(groups)


def _pairing(equations: Sequence[Formula], unknowns: Sequence[str]) -> dict[str, Formula]:
    """An equation of its own for each unknown. An earlier equation gives way if it can take another."""
    fixed_by: dict[str, Formula] = {}

    def pair(equation: Formula, tried: list[str]) -> bool:
        for name in unknowns:
            if name in equation.names and name not in tried:
                tried.append(name)
                if name not in fixed_by or pair(fixed_by[name], tried):
                    fixed_by[name] = equation
                    return True
        return False

    for equation in equations:
        crowded: list[str] = []
        if not pair(equation, crowded):
            raise ToleranceError(
                tr(
                    "Too many equations hold only {names}, and too few are left for the other unknowns. Put an "
                    "equation for those in the place of one.",
                    names=listed(crowded),
                )
            )
    return fixed_by
