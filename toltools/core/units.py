"""Finds whether a formula gives a length or an angle, and catches degrees mistaken for radians."""

import math
from collections.abc import Mapping
from fractions import Fraction

from toltools.core import evaluation
from toltools.core.dimension import DEGREE, MM
from toltools.core.errors import ToleranceError, listed, quoted
from toltools.core.formula import Formula, Node, parse

Powers = tuple[Fraction, Fraction]  #: of length and of angle

_PLAIN, _LENGTH, _ANGLE = ((Fraction(a), Fraction(b)) for a, b in ((0, 0), (1, 0), (0, 1)))
_POWERS = {MM: _LENGTH, DEGREE: _ANGLE, "": _PLAIN}


def result_unit(formula: Formula, units: Mapping[str, str]) -> tuple[str, list[str]]:
    """The unit of the formula's value ("mm", "°" or none), and warnings about its angles."""
    found: list[Powers] = []
    warnings: list[str] = []
    for node in formula.nodes:
        parts = [(formula.nodes[i], found[i]) for i in node.args]
        found.append(_POWERS[units[node.name]] if node.op == "member" else _powers(formula, node, parts))
        if node.op in ("sin", "cos", "tan"):
            warnings += _check_angle(formula, node, *parts[0])
        elif node.op == "sum" and any(powers == _ANGLE for _, powers in parts):
            for part in parts:
                warnings += _check_angle(formula, node, *part)
        elif node.op in ("mul", "div") and found[-1][1] == 1 and _converts(formula, node):
            warnings.append(
                f"{quoted(formula.source(node))} seems to convert between degrees and radians. That is done for "
                "you: leave out pi and 180, and write a whole turn as 360°."
            )
    length, angle = found[-1]
    return MM if length == 1 else DEGREE if angle == 1 and length <= 0 else "", list(dict.fromkeys(warnings))


def _powers(formula: Formula, node: Node, parts: list[tuple[Node, Powers]]) -> Powers:
    powers = [part[1] for part in parts]
    match node.op:
        case "degrees" | "asin" | "acos" | "atan" | "atan2":
            return _ANGLE
        case "sum" | "hypot" | "abs":
            return max(powers, key=lambda p: (p[0] != 0, p[1] != 0))
        case "mul" | "div":
            sign = 1 if node.op == "mul" else -1
            length = powers[0][0] + sign * powers[1][0]
            return length, powers[0][1] + sign * powers[1][1]
        case "sqrt" | "pow":
            power = Fraction(1, 2) if node.op == "sqrt" else _constant(formula, parts[1][0])
            return powers[0][0] * power, powers[0][1] * power
    return _PLAIN


def _constant(formula: Formula, node: Node) -> Fraction:
    """The value of a power written as n, -n or n/m; zero (no unit) for anything else."""
    args = [_constant(formula, formula.nodes[i]) for i in node.args]
    if node.op == "sum" and len(args) == 1:
        return -args[0]
    return args[0] / args[1] if node.op == "div" and args[1] else node.value


def _converts(formula: Formula, node: Node) -> bool:
    """Whether a product has a plain 180 or 360 among its factors."""
    factors = [node]
    for part in factors:
        factors += [formula.nodes[i] for i in part.args if part.op in ("mul", "div")]
    numbers = {part.value for part in factors if part.op == "number"}
    return bool(numbers & {180, 360})


def _plain_value(text: str) -> float:
    """The value of a part without members; zero if it has none, which evaluation will report."""
    try:
        return float(evaluation.trace(parse(text), {}, evaluation.EXACT)[-1])
    except evaluation.Undefined:
        return 0


def _check_angle(formula: Formula, whole: Node, part: Node, powers: Powers) -> list[str]:
    """Check a part that stands where an angle belongs."""
    if powers[1]:
        return []
    text, inside = quoted(formula.source(whole)), formula.below(part)
    if any(node.op == "pi" for node in inside):
        return []
    turns = [node for node in inside if node.op == "number" and node.value in (180, 360)]
    if not part.varies or (turns and powers != _LENGTH):
        number = formula.source(turns[0] if part.varies else part)
        size = 360 if part.varies else abs(_plain_value(number))
        mend = f"{number}°" if number.lstrip("-").replace(".", "").isdigit() else f"({number})*1°"
        message = f"In {text} the number {number} counts in radians. For degrees write {mend}."
        if size > 2 * math.pi:
            raise ToleranceError(message)
        return [message] * bool(size)
    if powers != _LENGTH:
        return []
    names = listed(formula.members_in(part))
    message = f'{text} uses the length {names} as an angle. If it is an angle, write it with °: "30° ±0.5°".'
    if all(node.op in ("member", "sum", "number") for node in inside):
        raise ToleranceError(message)
    return [message]  # sin(s/50) is right if 50 is a radius
