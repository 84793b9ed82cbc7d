"""Finds whether a formula gives a length or an angle, and catches units that do not go together."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.core.dimension import DEGREE, MM, PURE, Dimension, Unknown
from toltools.solver.formulas import evaluation
from toltools.solver.formulas.formula import Formula, Node
from toltools.solver.formulas.parser import parse
from toltools.solver.working import tex

TRIGONOMETRY = ("sin", "cos", "tan")
_ALIKE = ("sum", "hypot", "min", "max", "atan2")  # operations whose parts have one unit
_ANGLE_NAMES = {*tex.GREEK, *tex.GREEK.values(), "angle", "uhel", "úhel"}


class Powers(NamedTuple):
    """A unit, as powers of length and of angle."""

    length: Fraction
    angle: Fraction


_PLAIN, _LENGTH, _ANGLE = (Powers(Fraction(a), Fraction(b)) for a, b in ((0, 0), (1, 0), (0, 1)))
_POWERS = {MM: _LENGTH, DEGREE: _ANGLE, PURE: _PLAIN}
UNKNOWN_UNITS = {"length": MM, "angle": DEGREE, "number": PURE}  #: the unit of each kind of a loop's unknown
_Part = tuple[Node, Powers]


@dataclass(frozen=True)
class Units:
    """The unit of a formula's value, and whether its lengths, its plain numbers too, count in inches."""

    unit: str
    inches: bool
    adds_a_number: bool  #: whether a plain number stands for a length
    warnings: tuple[str, ...]


class _Walk:
    """Goes through a formula and the equations of its loops, and keeps what it notices."""

    def __init__(self) -> None:
        self.warnings: list[str] = []
        self.adds_a_number = False

    def powers(self, formula: Formula, named: Mapping[str, Powers]) -> Powers:
        found: list[Powers] = []
        for node in formula.nodes:
            parts = [(formula.nodes[i], found[i]) for i in node.args]
            if node.op == "member":
                found.append(named[node.name])
            elif node.loop:
                unknowns = {name: _POWERS[UNKNOWN_UNITS[kind]] for name, kind in node.loop.kinds.items()}
                *_, result = (self.powers(part, {**named, **unknowns}) for part in node.loop.parts)
                found.append(result)
            else:
                found.append(_powers(formula, node, parts))
            self.warnings += _check(formula, node, parts, found[-1])
            if node.op in _ALIKE and any(powers.length for _, powers in parts):
                plain = (part for part, powers in parts if not powers.length)
                self.adds_a_number |= any(part.op != "number" or part.value for part in plain)
        return found[-1]


def analyse(formula: Formula, members: Mapping[str, Dimension]) -> Units:
    """The units of a formula. It refuses a length that is added to an angle, or used as one."""
    walk = _Walk()
    whole = walk.powers(formula, {name: _POWERS[member.unit] for name, member in members.items()})
    warnings, adds_a_number = walk.warnings, walk.adds_a_number
    lengths = {n: m for n, m in members.items() if m.unit == MM and (m.inches or not _has_no_unit(m))}
    in_inches = [member.inches for member in lengths.values()]
    inches = bool(in_inches) and all(in_inches) and whole.length in (0, 1)
    if any(in_inches) and not inches:
        if all(in_inches):
            warnings.append(tr("The result is neither a length nor an angle, so its lengths count in mm."))
        elif adds_a_number:
            warnings.append(
                tr("This chain mixes inches and mm, so the plain numbers in its formula count in mm.")
            )
        in_mm = [name for name, member in lengths.items() if not member.inches]
        if in_mm and not any(lengths[name].nominal for name in in_mm):
            warnings.append(
                tr(
                    'The other lengths are in inches, but the tolerance of {names} counts in mm. Write "in" after '
                    "it if it is in inches too.",
                    names=listed(in_mm),
                )
            )
    return Units(_unit(whole), inches, adds_a_number, tuple(dict.fromkeys(warnings)))


def _has_no_unit(member: Dimension) -> bool:
    """Whether it is the same in mm and in inches: a plain "?", or an exact 0."""
    if isinstance(member, Unknown):
        return is_bare(member)
    return not (member.exact.min or member.exact.max)


def is_bare(member: Dimension) -> bool:
    """Whether the member is sought and has no nominal: a plain "?"."""
    return isinstance(member, Unknown) and not member.sized


def sought_angles(
    formula: Formula, members: Mapping[str, Dimension], wanted: str | None = None
) -> dict[str, Dimension]:
    """Those plain "?" members that are angles, as angles. Any other "?" is a length.

    It is an angle if it stands alone under a sine, cosine or tangent, or if the formula makes no sense with a
    length there. Once the `wanted` unit of the result is known, it is also one if only an angle gives that
    unit, and either that unit or the member's name speaks of angles.
    """
    bare = {n: replace(m, unit=DEGREE) for n, m in members.items() if is_bare(m) and m.shown_unit == MM}
    if not bare:
        return {}

    def unit_with(angles: Mapping[str, Dimension]) -> str | None:
        try:
            return analyse(formula, {**members, **angles}).unit
        except ToleranceError:
            return None

    under_a_sine = [formula.members_in(node) for node in formula.nodes if node.op in TRIGONOMETRY]
    certain = {name: angle for name, angle in bare.items() if [name] in under_a_sine}
    as_lengths = unit_with(certain)
    if as_lengths is None:
        return bare
    if wanted is None or as_lengths in (wanted, DEGREE) or unit_with(bare) != wanted:
        return certain
    called_angles = all(name.rstrip("0123456789_").lower() in _ANGLE_NAMES for name in bare)
    return bare if wanted == DEGREE or called_angles else certain


def outside_trigonometry(formula: Formula) -> list[Node]:
    """The parts that no sine, cosine or tangent encloses, and no mechanism."""
    parts = [formula.nodes[-1]]
    for part in parts:
        if part.op not in (*TRIGONOMETRY, "solve"):
            parts += [formula.nodes[i] for i in part.args]
    return parts


def _unit(powers: Powers) -> str:
    if powers.length == 1:
        return MM
    return DEGREE if powers.angle == 1 and powers.length <= 0 else PURE


def _powers(formula: Formula, node: Node, parts: list[_Part]) -> Powers:
    powers = [part[1] for part in parts]
    match node.op:
        case "degrees" | "asin" | "acos" | "atan" | "atan2":
            return _ANGLE
        case "sum" | "hypot" | "abs" | "min" | "max":
            return max(powers, key=lambda p: (p.length != 0, p.angle != 0))
        case "solve":  # its loop's result
            return powers[0]
        case "mul":
            return Powers(powers[0].length + powers[1].length, powers[0].angle + powers[1].angle)
        case "div":
            return Powers(powers[0].length - powers[1].length, powers[0].angle - powers[1].angle)
        case "sqrt" | "pow":
            power = Fraction(1, 2) if node.op == "sqrt" else _constant(formula, parts[1][0])
            return Powers(powers[0].length * power, powers[0].angle * power)
    return _PLAIN


def _constant(formula: Formula, node: Node) -> Fraction:
    """The value of a power written as n, -n or n/m; zero (no unit) for anything else."""
    args = [_constant(formula, formula.nodes[i]) for i in node.args]
    if node.op == "sum" and len(args) == 1:
        return -args[0]
    return args[0] / args[1] if node.op == "div" and args[1] else node.value


def _check(formula: Formula, node: Node, parts: list[_Part], powers: Powers) -> list[str]:
    """Warnings on one operation."""
    if node.op in TRIGONOMETRY:
        return _check_angle(formula, node, *parts[0])
    if node.op in _ALIKE and any(unit == _ANGLE for _, unit in parts):
        return [warning for part in parts for warning in _check_beside_an_angle(formula, node, *part)]
    if node.op in ("mul", "div") and powers.angle == 1 and _converts(formula, node):
        return [
            tr(
                "{part} seems to convert between degrees and radians. That is done for you: leave out pi and "
                "180, and write a whole turn as 360°.",
                part=quoted(formula.source(node)),
            )
        ]
    return []


def _converts(formula: Formula, node: Node) -> bool:
    """Whether a product has a plain 180 or 360 among its factors."""
    factors = [node]
    for part in factors:
        if part.op in ("mul", "div"):
            factors += [formula.nodes[i] for i in part.args]
    numbers = {part.value for part in factors if part.op == "number"}
    return bool(numbers & {180, 360})


def _plain_value(text: str) -> float:
    """The value of a part without members; zero if it has none, which evaluation will report."""
    try:
        return float(evaluation.trace(parse(text), {}, evaluation.EXACT)[-1])
    except evaluation.Undefined:
        return 0


def _check_beside_an_angle(formula: Formula, whole: Node, part: Node, powers: Powers) -> list[str]:
    """Check a part that is added to an angle, or compared with one."""
    if powers.length <= 0 or powers == _LENGTH:
        return _check_angle(formula, whole, part, powers)
    message = tr(
        "{whole} mixes mm with degrees: {part} is not an angle. "
        'If a member in it is a pure number, such as a gear ratio, write it as "2 [-]".',
        whole=quoted(formula.source(whole)),
        part=quoted(formula.source(part)),
    )
    if whole in outside_trigonometry(formula):
        raise ToleranceError(message)
    return [message]  # under a sine the value is right if that member is a pure number


def _check_angle(formula: Formula, whole: Node, part: Node, powers: Powers) -> list[str]:
    """Check a part that stands where an angle belongs."""
    if powers.angle:
        return []
    text, inside = quoted(formula.source(whole)), formula.below(part)
    if any(node.op == "pi" for node in inside):
        return []
    turns = [node for node in inside if node.op == "number" and node.value in (180, 360)]
    if not part.varies or (turns and powers != _LENGTH):
        number = formula.source(turns[0] if part.varies else part)
        size = 360 if part.varies else abs(_plain_value(number))
        mend = f"{number}°" if number.lstrip("-").replace(".", "").isdigit() else f"({number})*1°"
        message = tr(
            "In {text} the number {number} counts in radians. For degrees write {mend}.",
            text=text,
            number=Verbatim(number),
            mend=Verbatim(mend),
        )
        if size > 2 * math.pi:
            raise ToleranceError(message)
        return [message] if size else []
    if powers != _LENGTH:
        return []
    names = listed(formula.members_in(part))
    message = tr(
        '{text} uses the length {names} as an angle. If it is an angle, write it with °: "30° ±0.5°".',
        text=text,
        names=names,
    )
    if whole.op == "sum" and any(formula.nodes[i].op == "mul" for i in whole.args):
        message += " " + tr(
            "If a number times an angle stands for an arc, make that radius a member instead."
        )
    if all(node.op in ("member", "sum", "number") for node in inside):
        raise ToleranceError(message)
    return [message]  # sin(s/50) is right if 50 is a radius
