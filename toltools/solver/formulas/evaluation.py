"""Evaluates a parsed formula and its gradient in any arithmetic: exact, arrays, intervals or symbols."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from importlib import import_module
from typing import Any

from toltools.solver.base.language import Phrase, Verbatim
from toltools.solver.base.numbers import Number, absolute
from toltools.solver.formulas.formula import Formula, Node

#: An arithmetic gives `number`, `pi`, `sum`, `mul`, `div`, `pow` and each allowed function.
#: For gradients it also gives `sign`, the slope of `abs`, and `is_least`, the slope of `min`.
#: For mechanisms it gives `solve` and `solve_slopes`, which take the loop and its sizes.
Arithmetic = Mapping[str, Callable[..., Any]]

# Pi as a fraction: degrees go to radians and back without loss, so a sum of angles stays exact.
PI = Fraction(math.pi)
MAX_POWER = 100
MAX_VALUE = 1e100
_ONE, _TWO = Fraction(1), Fraction(2)


class _PastLimit(ArithmeticError):
    """A value or a power is larger than this module allows."""


class Undefined(ArithmeticError):
    """One node of a formula has no value. `reason` is a sentence with a place for that `{part}`."""

    def __init__(self, node: Node, cause: ArithmeticError) -> None:
        super().__init__(node, cause)
        self.node, self.too_large = node, isinstance(cause, _PastLimit | OverflowError)
        self.cause = cause

    def explained(self, part: str) -> str:
        """Why, as a sentence about `part`, which is the text of the node."""
        reason = _TOO_LARGE if isinstance(self.cause, OverflowError) else self.cause
        return Verbatim(str(reason).replace(_PART, part))


def trace(formula: Formula, inputs: Mapping[str, Any], arithmetic: Arithmetic) -> list[Any]:
    """The value of every node; the last is the formula's. Angles come in radians."""
    values: list[Any] = []
    for node in formula.nodes:
        args = [values[i] for i in node.args]
        try:
            if node.op == "member":
                value = inputs[node.name]
            elif node.loop:
                value = node.loop
            elif node.op == "number":
                value = arithmetic["number"](node.value)
            elif node.op == "degrees":
                value = arithmetic["number"](node.value / 180) * arithmetic["pi"]()
            elif node.op == "sum":
                value = arithmetic["sum"]([a if s > 0 else -a for s, a in zip(node.signs, args, strict=True)])
            else:
                value = arithmetic[node.op](*args)
        except ArithmeticError as error:
            raise Undefined(node, error) from None
        values.append(value)
    return values


def gradient(formula: Formula, values: list[Any], arithmetic: Arithmetic) -> dict[str, Any]:
    """Every partial derivative from one backward pass of the chain rule over a `trace`."""
    weights = {len(values) - 1: arithmetic["number"](_ONE)}
    slopes: dict[str, Any] = {}
    for place in reversed(range(len(values))):
        node = formula.nodes[place]
        if not node.varies:
            continue
        weight = weights.pop(place)
        if node.op == "member":
            slopes[node.name] = slopes[node.name] + weight if node.name in slopes else weight
        args = [values[i] for i in node.args]
        for which, child in enumerate(node.args):
            if node.op == "sum":
                weights[child] = weight if node.signs[which] > 0 else -weight
            elif formula.nodes[child].varies:
                try:
                    weights[child] = weight * _slope(node.op, which, args, values[place], arithmetic)
                except ArithmeticError as error:
                    raise Undefined(node, error) from None
    return slopes


def _slope(op: str, which: int, args: list[Any], value: Any, m: Arithmetic) -> Any:
    """The derivative of one operation by its argument number `which`."""
    if op == "mul":
        return args[1 - which]
    x, one, two = args[0], m["number"](_ONE), m["number"](_TWO)
    match op:
        case "solve":
            return m["solve_slopes"](*args)[which - 1]
        case "div":
            return m["div"](-value if which else one, args[1])
        case "pow":
            return value * m["log"](x) if which else args[1] * m["pow"](x, args[1] - one)
        case "sqrt":
            return m["div"](one, two * value)
        case "abs":
            return m["sign"](x)
        case "hypot":
            return m["div"](args[which], value)
        case "min":
            return m["is_least"](which, args)
        case "max":
            return m["is_least"](which, [-arg for arg in args])
        case "exp":
            return value
        case "log":
            return m["div"](one, x)
        case "sin":
            return m["cos"](x)
        case "cos":
            return -m["sin"](x)
        case "tan":
            return one + m["pow"](value, two)
        case "asin" | "acos":
            return m["div"](one if op == "asin" else -one, m["sqrt"](one - m["pow"](x, two)))
        case "atan":
            return m["div"](one, one + m["pow"](x, two))
    return m["div"](-x if which else args[1], m["pow"](x, two) + m["pow"](args[1], two))  # atan2


_PART = "{part}"  # it stays open until `Undefined.explained` knows the text
_TOO_LARGE = Phrase("{part} is too large: the limit is {limit}.", part=_PART, limit=f"{MAX_VALUE:.0e}")
_TOO_HIGH = Phrase("{part} has too large a power: the limit is {limit}.", part=_PART, limit=MAX_POWER)
_BY_ZERO = Phrase("{part} divides by zero.", part=_PART)
_NO_ROOT = Phrase("{part} takes a root of a negative number.", part=_PART)
_NO_SQUARE_ROOT = Phrase("{part} takes the square root of a negative number.", part=_PART)
_NO_LOGARITHM = Phrase("{part} takes the logarithm of a number that is not positive.", part=_PART)
_NO_TANGENT = Phrase("{part} takes the tangent of a right angle.", part=_PART)
_NO_ANGLE = Phrase("{part} asks for the angle of a sine or cosine beyond 1.", part=_PART)
_NO_DIRECTION = Phrase("{part} asks for the direction of a line of no length.", part=_PART)


def _require(condition: bool, reason: str) -> None:
    if not condition:
        raise ArithmeticError(reason)


def _bounded(value: Number) -> Number:
    """Refuse an absurd value, and leave exact arithmetic once a fraction grows unwieldy."""
    if not abs(float(value)) <= MAX_VALUE:  # comparing a fraction with a float is slow
        raise _PastLimit(_TOO_LARGE)
    return float(value) if isinstance(value, Fraction) and value.denominator.bit_length() > 600 else value


def _sum(terms: list[Number]) -> Number:
    total: Number = Fraction(0)
    for term in terms:
        total = _bounded(total + term)
    return total


def _div(top: Number, bottom: Number) -> Number:
    _require(bottom != 0, _BY_ZERO)
    return _bounded(top / bottom)


def _pow(base: Number, power: Number) -> Number:
    if absolute(power) > MAX_POWER:
        raise _PastLimit(_TOO_HIGH)
    _require(base != 0 or power >= 0, _BY_ZERO)
    _require(base >= 0 or power == int(power), _NO_ROOT)
    return _bounded(base ** int(power) if power == int(power) else math.pow(base, power))


def _sqrt(x: Number) -> Number:
    _require(x >= 0, _NO_SQUARE_ROOT)
    if isinstance(x, Fraction):
        root = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
        if root * root == x:
            return root
    return math.sqrt(x)


def _log(x: Number) -> float:
    _require(float(x) > 0, _NO_LOGARITHM)
    return math.log(x)


def _sin(x: Number) -> Number:
    # Exact at multiples of 90°, so that a vanishing derivative is seen to vanish.
    quarters = 2 * x / PI
    return Fraction((0, 1, 0, -1)[int(quarters) % 4]) if quarters == int(quarters) else math.sin(x)


def _cos(x: Number) -> Number:
    return _sin(x + PI / 2) if 2 * x / PI == int(2 * x / PI) else math.cos(x)


def _tan(x: Number) -> Number:
    _require(absolute(_cos(x)) > 1e-15, _NO_TANGENT)
    return _sin(x) / _cos(x)


def _inverse(function: Callable[[Number], float]) -> Callable[[Number], float]:
    def within_one(x: Number) -> float:
        _require(absolute(x) <= 1, _NO_ANGLE)
        return function(x)

    return within_one


def _atan2(y: Number, x: Number) -> float:
    _require(bool(x or y), _NO_DIRECTION)
    return math.atan2(y, x)


def deferred(module: str, function: str) -> Callable[..., Any]:
    """A function of a module that builds on this one, and so can only be loaded when it is called."""
    return lambda *args: getattr(import_module(f"toltools.solver.formulas.{module}"), function)(*args)


#: Fractions for as long as they last, floats after that.
EXACT: Arithmetic = {
    "number": lambda value: value,
    "pi": lambda: PI,
    "sum": _sum,
    "mul": lambda a, b: _bounded(a * b),
    "div": _div,
    "pow": _pow,
    "sqrt": _sqrt,
    "abs": abs,
    "sign": lambda x: _div(x, absolute(x)),
    "hypot": lambda *sides: _sqrt(sum(side * side for side in sides)),
    "min": min,
    "max": max,
    "is_least": lambda which, terms: Fraction(
        1 if terms.index(min(terms)) == which else 0
    ),  # the first, in a tie
    "exp": lambda x: _bounded(math.exp(x)),
    "log": _log,
    "sin": _sin,
    "cos": _cos,
    "tan": _tan,
    "asin": _inverse(math.asin),
    "acos": _inverse(math.acos),
    "atan": math.atan,
    "atan2": _atan2,
    "solve": deferred("closing", "result"),
    "solve_slopes": deferred("closing", "result_slopes"),
}
