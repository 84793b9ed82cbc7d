"""`Mechanism`, the front door for closed loops whose positions have no formula."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from toltools.solver.base.arguments import items_of, require_type
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, located, quoted
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain, chain_of
from toltools.solver.core import loop_working, units
from toltools.solver.core.dimension import INCH, MM, MM_PER_INCH, Dimension
from toltools.solver.core.model import Model
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.loop import Loop, require_solvable
from toltools.solver.formulas.parser import normal_name, parse, parse_equation
from toltools.solver.reading.chains import formula_text
from toltools.solver.reading.sizes import Size, read_member, read_size
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

_KINDS = {unit: kind for kind, unit in units.UNKNOWN_UNITS.items()}


class Mechanism:
    """Parts whose positions adjust themselves until a loop closes (mechanismus).

    Args:
        equations: One equation for each unknown, as text or from SymPy. Each side is a formula as in `Chain`.
            An equation without "=" is equal to zero.
        unknown: Name → starting value, such as "5" or "7°". The position nearest to these values is taken, so
            they select the branch.
        **sizes: A size for every other name, as in `Chain`. The position that is driven, such as a crank's
            angle, is a size too.

    Raises:
        ToleranceError: If the equations are too few, too many or dependent, the loop cannot close at the
            nominal sizes or stands at a dead centre there, or something cannot be read.

    Example:
        >>> clutch = Mechanism(
        ...     ["b = (e - c)*sin(phi)", "a + c = (e - c)*cos(phi)"], unknown={"b": "5", "phi": "7°"},
        ...     a="27.645 ±0.0127", c="11.43 ±0.0127", e="50.8 ±0.0127",
        ... )
        >>> clutch.chain("phi").worst_case()
        phi = 7.018° ±0.603°
    """

    def __init__(self, equations: Iterable[Any], unknown: Mapping[Any, Size], **sizes: Size | Chain) -> None:
        given = {
            normal_name(name): size if isinstance(size, Chain) else read_member(name, size)
            for name, size in sizes.items()
        }
        starts = _read_starts(unknown, given)
        parsed = _read_equations(equations, "pi" in given)
        require_solvable(parsed, list(starts))
        _check_sizes(parsed, starts, given)
        kinds = {name: _KINDS[start.unit] for name, start in starts.items()}
        unit = MM_PER_INCH if _in_inches(given) else 1
        values = {name: s.nominal / unit if s.unit == MM else s.nominal for name, s in starts.items()}
        parts = [next(iter(starts)), *(equation.text for equation in parsed), *_starts_text(kinds, values)]
        self._use(Chain(f"solve({'; '.join(parts)})", given))

    def _use(self, solved: Chain) -> None:
        """Keep the equations with the position and the branch that a first chain has found."""
        (loop,), model = solved.model.formula.loops, solved.model
        model.value({name: size.exact.nominal for name, size in model.members.items()})  # a sought one too
        values = {n: math.degrees(x) if loop.kinds[n] == "angle" else x for n, x in loop.near.items()}
        branch = "".join("+" if side > 0 else "-" for side in loop.sides)
        self.equations = tuple(equation.body for equation in loop.equations)
        self._text = "; ".join([*self.equations, *_starts_text(loop.kinds, values), f"branch {branch}"])
        self.members, self._notes = solved.members, (*model.notes, *model.branch_doubts)
        self._first = self.chain(next(iter(loop.kinds)))

    @property
    def _loop(self) -> Loop:
        return self._first.model.formula.loops[0]

    @property
    def positions(self) -> dict[str, float]:
        """Each unknown → its value at the nominal sizes, in mm or degrees."""
        scales = {"angle": 180 / math.pi, "length": float(MM_PER_INCH) if self._first.model.inches else 1}
        return {
            name: value * scales.get(self._loop.kinds[name], 1) for name, value in self._loop.near.items()
        }

    @property
    def warnings(self) -> tuple[str, ...]:
        """Doubts about the equations, the sizes or the branch. Every result repeats them."""
        return self._first.model.warnings

    def chain(self, result: Any, /, **sizes: Size | Chain) -> Chain:
        """The chain of one unknown, or of a formula of the unknowns and the sizes.

        Args:
            result: A name such as "phi", or a formula such as "y = r*sin(theta) + p*sin(beta)".
            **sizes: The sizes that only this formula uses.

        Returns:
            An ordinary `Chain`. Its `derivatives()` hold the unknowns as symbols.

        Raises:
            ToleranceError: If the formula cannot be read, or holds a name that has no size.

        Example:
            >>> ladder = Mechanism(["L*cos(phi) = s"], unknown={"phi": "50°"}, L="50 ±0.1", s="30 ±0.1")
            >>> ladder.chain("height = L*sin(phi) + foot", foot="5 ±0.05").worst_case()
            height = 45.000 ±0.250
        """
        members = {**self.members, **{normal_name(name): size for name, size in sizes.items()}}
        formula = parse(_equation_text(result), "pi" in members)
        unknowns = parse(f"solve(0; {self._text})", "pi" in members).loops[0].kinds
        if taken := [name for name in sizes if name in self.members or name in unknowns]:
            raise ToleranceError(
                tr(
                    "The mechanism already has {taken}. Choose another name, or change a size with .replace.",
                    taken=listed(taken),
                )
            )
        if strange := [name for name in formula.names if name not in members and name not in unknowns]:
            fault = tr("{name} is neither an unknown nor a size.", name=strange[0])
            mend = tr(
                'The unknowns are {unknowns}. A further size goes after the formula: {name}="20 ±0.1".',
                unknowns=listed(unknowns),
                name=strange[0],
            )
            raise ToleranceError(f"{fault}{did_you_mean(strange[0], [*unknowns, *members])} {mend}")
        if not set(formula.names) & set(unknowns):
            raise ToleranceError(
                tr(
                    "{text} holds none of the unknowns {unknowns}.",
                    text=quoted(formula.text),
                    unknowns=listed(unknowns),
                )
            )
        name = formula.closing or (formula.names[0] if len(formula.nodes) == 1 else "")
        text = f"solve({formula.body}; {self._text})"
        model = Chain(f"{name} = {text}" if name else text, members).model
        return chain_of(Model(model.formula, model.given, (*self._notes, *model.notes), model.origins))

    def replace(self, /, **sizes: Size | Chain) -> "Mechanism":
        """A new mechanism with some other sizes, on the same branch.

        Args:
            **sizes: The new sizes, by name.

        Raises:
            ToleranceError: If a name is not a size, or the loop cannot close.

        Example:
            >>> ladder = Mechanism(["L*cos(phi) = s"], unknown={"phi": "50°"}, L="50 ±0.1", s="30 ±0.1")
            >>> round(ladder.replace(s="25 ±0.1").positions["phi"], 3)
            60.0
        """
        changed = self._first.replace(**sizes)
        _require_nominals(changed.members)
        made = Mechanism.__new__(Mechanism)
        made._use(changed)
        return made

    def matrices(self) -> tuple[Any, Any]:
        """A and B as SymPy matrices: the equations' derivatives by the sizes, and by the unknowns.

        Example:
            >>> Mechanism(["L*cos(phi) = s"], unknown={"phi": "50°"}, L=50, s=30).matrices()
            (Matrix([[cos(phi), -1]]), Matrix([[-L*sin(phi)]]))
        """
        from toltools.solver.formulas import symbolic

        return symbolic.matrices(self._loop, list(self.members))

    def steps(self) -> Steps:
        """The working that all its chains share: the equations, the positions, A, B and −B⁻¹A.

        Example:
            >>> Mechanism(["L*cos(phi) = s"], unknown={"phi": "50°"}, L=50, s=30).steps()[1].title
            'Positions'
        """
        model = self._first.model
        model.slopes(point := model.point())  # a dead centre is refused
        return Steps([*model.first_steps(), *loop_working.matrix_steps(model, point)], self.warnings)

    def _summary(self) -> Steps:
        sizes = Step(Phrase("Sizes"), table=Table([tr("Member"), tr("Size")], self.members.items()))
        return Steps([sizes, *self._first.model.first_steps()], self.warnings)

    def __repr__(self) -> str:
        return repr(self._summary())

    def _repr_html_(self) -> str:
        return self._summary()._repr_html_()


def _equation_text(given: Any) -> str:
    """As `formula_text`, which does not take SymPy's `Eq`."""
    sides = given.args if getattr(given, "is_Equality", False) is True else [given]
    return " = ".join(map(formula_text, sides))


def _read_equations(equations: object, pi_is_member: bool) -> list[Formula]:
    if getattr(equations, "is_Matrix", False) is True:
        equations = list(equations)  # type: ignore[call-overload]
    parsed = []
    for number, equation in enumerate(items_of(equations), 1):
        with located(Phrase("Equation {number}", number=number)):
            parsed.append(parse_equation(_equation_text(equation).strip(), pi_is_member))
    if not parsed:
        raise ToleranceError(tr('A mechanism needs equations, such as ["L*cos(phi) = s"].'))
    return parsed


def _in_inches(given: Mapping[str, Dimension | Chain]) -> bool:
    sizes = [
        s for size in given.values() for s in (size.members.values() if isinstance(size, Chain) else [size])
    ]
    lengths = [size.inches for size in sizes if size.unit == MM]
    return bool(lengths) and all(lengths)


def _read_starts(unknown: Mapping[Any, Size], given: Mapping[str, Dimension | Chain]) -> dict[str, Dimension]:
    require_type("unknown", unknown, Mapping, 'unknown={"b": "5", "phi": "7°"}')
    starts = {}
    for key, value in unknown.items():
        name = normal_name(str(key))
        if not name.isidentifier() or name == "pi":
            raise ToleranceError(
                tr("{key} cannot name an unknown. Use one word, such as b or phi.", key=quoted(key))
            )
        if name in given:
            raise ToleranceError(
                tr("{name} is both an unknown and a size. Leave out one of the two.", name=name)
            )
        starts[name] = read_size(
            Phrase("The starting value of {name}", name=name), value, INCH if _in_inches(given) else MM
        )
        if starts[name].lower or starts[name].upper:
            raise ToleranceError(
                tr(
                    "The starting value of {name} has deviations, but those of an unknown are calculated. Give a "
                    'plain value such as "5" or "7°".',
                    name=name,
                )
            )
    if not starts:
        raise ToleranceError(
            tr('A mechanism needs unknowns with starting values, such as unknown={{"phi": "7°"}}.')
        )
    return starts


def _check_sizes(
    equations: list[Formula], starts: Mapping[str, Dimension], given: Mapping[str, Dimension | Chain]
) -> None:
    used = dict.fromkeys(name for equation in equations for name in equation.names if name not in starts)
    spare = [name for name in given if name not in used]
    if missing := [name for name in used if name not in given]:
        raise ToleranceError(
            tr(
                'The equations use {names}, but no size is given. Add {first}="20 ±0.1", or mend the spelling.',
                names=listed(missing),
                first=missing[0],
            )
            + did_you_mean(missing[0], spare)
        )
    if spare:
        raise ToleranceError(
            tr(
                "No equation uses {names}. A size that only a result needs goes with that result: "
                '.chain("...", {first}="20 ±0.1").',
                names=listed(spare),
                first=spare[0],
            )
        )
    for name, size in given.items():
        _require_nominals(size.members if isinstance(size, Chain) else {name: size})


def _require_nominals(sizes: Mapping[str, Dimension]) -> None:
    if bare := [name for name, size in sizes.items() if units.is_bare(size)]:
        raise ToleranceError(
            tr(
                'The branch is found at the nominal sizes, so {bare} needs one: write "20 ?". To seek its '
                'nominal as well, begin with a rough one, and then write .chain(...).replace({bare}="?").',
                bare=bare[0],
            )
        )


def _starts_text(kinds: Mapping[str, str], values: Mapping[str, float]) -> list[str]:
    return [f"{kind} {name} from {format_number(values[name])}" for name, kind in kinds.items()]
