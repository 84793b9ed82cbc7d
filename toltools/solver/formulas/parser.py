"""Parses a chain's formula by an allow-list. The text is never run as code."""

import math
import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from toltools.solver.base.errors import ToleranceError, closest, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.spelling import read_decimal
from toltools.solver.formulas.formula import FUNCTIONS, Formula, Node, require_short_enough
from toltools.solver.formulas.loop import KINDS, Loop, require_solvable

MAX_DEPTH = 40  #: nested brackets and operations; a sum of any length counts once


MAX_CURVED_NODES = 500  #: names, numbers and operations in a formula that is not linear


MAX_NUMBER = 10**12


MAX_DIGITS = 30


#: Other names of the same functions, as Czech and other textbooks write them.
ALIASES = {"ln": "log", "tg": "tan", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan"}


_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?°?)|(?P<name>[^\W\d]\w*)"
    r"|(?P<sign>\*\*|[-+*/^(),;=])|(?P<other>\S)"
)


_SPELLING = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "—": "-",
        "‑": "-",
        "·": "*",
        "×": "*",
        "⋅": "*",
        "²": "^2",
        "³": "^3",
        "√": " sqrt",
        "π": " pi ",
        "º": "°",
        "˚": "°",
    }
)


def normal_name(name: str) -> str:
    """A name as Python spells it in a keyword argument."""
    return unicodedata.normalize("NFKC", name)


@lru_cache(maxsize=256)
def parse(text: str, pi_is_member: bool = False) -> Formula:
    """Parse `expression` or `name = expression`."""
    require_short_enough(len(text))
    formula = _Parser(text.translate(_SPELLING), pi_is_member).formula()
    if formula.size > MAX_CURVED_NODES and not formula.linear:
        raise ToleranceError(
            tr(
                "The formula is too large: one that is not linear may hold {limit} names, numbers "
                "and operations. Split it into linked chains.",
                limit=MAX_CURVED_NODES,
            )
        )
    return formula


def parse_equation(text: str, pi_is_member: bool = False) -> Formula:
    """Parse `left = right` as the formula left − right. Without "=", the right side is zero."""
    if text.strip() and "=" not in text:
        text += " = 0"
    require_short_enough(len(text))
    parser = _Parser(text.translate(_SPELLING), pi_is_member)
    parser.check_tokens()
    equation = parser.apart(parser.equation)
    if parser.peek():
        raise parser.unexpected()
    return equation


class _Parser:
    def __init__(self, text: str, pi_is_member: bool) -> None:
        self.text, self.pi_is_member = text, pi_is_member
        self.tokens = list(_TOKEN.finditer(text))
        self.at = self.nesting = 0
        self.calls: list[str] = []
        self.nodes: list[Node] = []

    def check_tokens(self) -> None:
        if not self.tokens:
            raise ToleranceError(tr('The formula is empty. Write one such as "A1 - A2".'))
        for token in self.tokens:
            if token.lastgroup == "other":
                raise self.error(tr("{text} is not plain arithmetic.", text=quoted(token.group())))

    def formula(self) -> Formula:
        self.check_tokens()
        closing = ""
        if self.peek(1) == "=" and self.tokens[0].lastgroup == "name":
            closing, self.at = normal_name(self.peek()), 2
        self.sum()
        if self.peek():
            raise self.unexpected()
        return Formula(self.text, closing, tuple(self.nodes))

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.at + ahead].group() if self.at + ahead < len(self.tokens) else ""

    def take(self, *signs: str) -> str:
        token = self.peek()
        if token not in signs:
            return ""
        self.at += 1
        return token

    def error(self, reason: str) -> ToleranceError:
        return ToleranceError(
            tr(
                "Cannot read the formula {formula}. {reason} A formula may hold members, numbers, "
                "pi, + - * / ^, brackets and the functions {functions}.",
                formula=quoted(self.text),
                reason=reason,
                functions=", ".join(FUNCTIONS),
            )
        )

    def unexpected(self) -> ToleranceError:
        if not self.peek():
            return self.error(tr("It ends too early; a member, a number or a closing bracket is missing."))
        where = self.tokens[self.at].start() + 1
        if self.peek()[0].isalnum() or self.peek() == "(":
            return self.error(
                tr(
                    "{text} is unexpected at position {position}; is a * missing before it?",
                    text=quoted(self.peek()),
                    position=where,
                )
            )
        return self.error(
            tr("{text} is unexpected at position {position}.", text=quoted(self.peek()), position=where)
        )

    def add(
        self,
        op: str,
        first: int,
        *args: int,
        name: str = "",
        value: Fraction = Fraction(0),
        signs: tuple[int, ...] = (),
        loop: Loop | None = None,
    ) -> int:
        depth = 1 + max((self.nodes[i].depth for i in args), default=0)
        self.check_depth(depth)
        varies = op == "member" or any(self.nodes[i].varies for i in args)
        span = self.tokens[first].start(), self.tokens[self.at - 1].end()
        self.nodes.append(Node(op, args, span, varies, depth, name, value, signs, loop))
        return len(self.nodes) - 1

    def check_depth(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise ToleranceError(
                tr(
                    "The formula is nested too deep: the limit is {limit} levels. Split it into linked chains.",
                    limit=MAX_DEPTH,
                )
            )

    def sum(self) -> int:
        first, signs, terms = self.at, [], []
        sign = self.take("+", "-") or "+"
        while sign:
            signs.append(-1 if sign == "-" else 1)
            terms.append(self.product())
            sign = self.take("+", "-")
        return terms[0] if signs == [1] else self.add("sum", first, *terms, signs=tuple(signs))

    def product(self) -> int:
        first, left = self.at, self.power()
        while sign := self.take("*", "/"):
            left = self.add("mul" if sign == "*" else "div", first, left, self.power())
        return left

    def power(self) -> int:
        first = self.at
        self.nesting += 1
        self.check_depth(self.nesting)
        if sign := self.take("+", "-"):
            node = self.power()
            node = self.add("sum", first, node, signs=(-1,)) if sign == "-" else node
        else:
            node = self.atom()
            node = self.add("pow", first, node, self.power()) if self.take("^", "**") else node
        self.nesting -= 1
        return node

    def atom(self) -> int:
        first, token = self.at, self.peek()
        if self.take("("):
            return self.bracket("")[0]
        if not token or self.tokens[first].lastgroup == "sign":
            raise self.unexpected()
        self.at += 1
        if self.tokens[first].lastgroup == "number":
            return self.add("degrees" if token[-1] == "°" else "number", first, value=self.number(token))
        if self.take("("):
            return self.solve(first) if token == "solve" else self.call(token, first)
        if token == "pi" and not self.pi_is_member:
            return self.add("pi", first)
        return self.add("member", first, name=normal_name(token))

    def bracket(self, function: str) -> list[int]:
        self.calls.append(function)
        args = [self.sum()]
        while function and self.take(",", ";"):
            args.append(self.sum())
        if not self.take(")"):
            raise self.unexpected()
        self.calls.pop()
        return args

    def call(self, typed: str, first: int) -> int:
        function = ALIASES.get(typed, typed)
        if function in ("cot", "cotg"):
            raise self.error(
                tr("{function} is not an allowed function. Write 1/tan(...).", function=quoted(typed))
            )
        if function not in FUNCTIONS:
            if close := closest(typed, FUNCTIONS):
                raise self.error(
                    tr(
                        "{function} is not an allowed function; did you mean {suggestion}?",
                        function=quoted(typed),
                        suggestion=close,
                    )
                )
            raise self.error(tr("{function} is not an allowed function.", function=quoted(typed)))
        args, (fewest, most) = self.bracket(function), FUNCTIONS[function]
        if fewest <= len(args) <= most:
            return self.add(function, first, *args)
        if most == 1:
            raise self.error(
                tr("{function} takes one argument, not {count}.", function=typed, count=len(args))
            )
        if most == 2:
            raise self.error(
                tr("{function} takes two arguments, not {count}.", function=typed, count=len(args))
            )
        raise self.error(
            tr(
                "{function} takes {fewest} to {most} arguments, not {count}.",
                function=typed,
                fewest=fewest,
                most=most,
                count=len(args),
            )
        )

    def solve(self, first: int) -> int:
        """A mechanism, as `Mechanism` writes it: `solve(2*phi; L*cos(phi) = s; angle phi from 53; branch -)`."""
        if "solve" in self.calls:
            raise ToleranceError(
                tr(
                    "The chain of one mechanism cannot be a size of another. Put the equations of both into one "
                    "Mechanism, or use a result of the first, such as its .exact_range()."
                )
            )
        result, equations, sides = self.apart(self.sum), [], []
        kinds: dict[str, str] = {}
        starts: dict[str, float] = {}
        while self.take(";"):
            if self.peek() in KINDS and self.peek(2) == "from":
                name = normal_name(self.peek(1))
                kinds[name], starts[name] = self.start()
            elif starts and self.take("branch"):
                while sign := self.take("+", "-"):
                    sides.append(1 if sign == "+" else -1)
            else:
                equations.append(self.apart(self.equation))
        if not starts:
            raise self.error(tr('"solve" is not an allowed function. For loop equations, use Mechanism.'))
        if not self.take(")"):
            raise self.unexpected()
        require_solvable(equations, list(kinds))
        loop = Loop(result, tuple(equations), kinds, starts, tuple(sides), starts)
        if sides and len(sides) != len(loop.groups):
            raise self.error(tr("Its branch does not go with its equations; leave the branch out."))
        place = self.add("loop", first, loop=loop)
        self.nodes += [next(node for node in loop.mentions if node.name == name) for name in loop.names]
        return self.add("solve", first, *range(place, len(self.nodes)))

    def apart(self, read: Callable[[], int]) -> Formula:
        """One part of a mechanism, as a formula of its own."""
        outer, self.nodes = self.nodes, []
        self.calls.append("solve")
        read()
        self.calls.pop()
        inner, self.nodes = self.nodes, outer
        return Formula(self.text, "", tuple(inner))

    def equation(self) -> int:
        first, left = self.at, self.sum()
        if not self.take("="):
            raise self.unexpected()
        return self.add("sum", first, left, self.sum(), signs=(1, -1))

    def start(self) -> tuple[str, float]:
        """The kind and the starting value in `angle phi from -53`."""
        kind, self.at = self.peek(), self.at + 3
        sign = -1 if self.take("-") else 1
        if not self.peek()[:1].isdigit():
            raise self.unexpected()
        value, self.at = sign * float(self.number(self.peek())), self.at + 1
        return kind, math.radians(value) if kind == "angle" else value

    def number(self, token: str) -> Fraction:
        digits = token.rstrip("°")
        if "," in digits and self.calls[-1:] in (["hypot"], ["atan2"], ["min"], ["max"]):
            raise self.error(
                tr(
                    "{digits} could be one number or two; use a decimal point, or a space after the comma.",
                    digits=quoted(digits),
                )
            )
        short = len(digits) <= MAX_DIGITS and not re.search(r"[eE][+-]?[0-9]{3}", digits)
        if not short or read_decimal(digits) > MAX_NUMBER:
            raise ToleranceError(
                tr(
                    "The number {digits} in the formula is too large or too long: the limits are {max_number}, "
                    "{max_digits} characters and a two-digit exponent.",
                    digits=quoted(digits),
                    max_number=f"{MAX_NUMBER:.0e}",
                    max_digits=MAX_DIGITS,
                )
            )
        return read_decimal(digits)
