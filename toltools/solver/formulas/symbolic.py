"""The formula and its partial derivatives in closed form. Importing this module loads SymPy."""

import operator
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.formulas import evaluation
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.loop import Loop
from toltools.solver.working import tex

_TIDY_UP_TO = 40  # operations; factoring anything larger is slow, and no textbook would print it


def _number(value: Fraction) -> Any:
    simple = value.denominator == 1 or 360 % value.denominator == 0
    return sympy.Rational(value.numerator, value.denominator) if simple else sympy.Float(float(value))


def _tame(expression: Any) -> Any:
    """Large whole numbers as floats: SymPy would work out their powers digit by digit."""
    large = [n for n in expression.atoms(sympy.Rational) if max(abs(n.p), n.q) > 10_000]
    return expression.xreplace({n: sympy.Float(n) for n in large})


_SYMBOLS: evaluation.Arithmetic = {
    **{name: getattr(sympy, name) for name in ("sqrt", "log", "sin", "cos", "tan", "asin", "acos", "atan")},
    "atan2": sympy.atan2,
    "min": sympy.Min,
    "max": sympy.Max,
    "number": _number,
    "pi": lambda: sympy.pi,
    "sum": lambda terms: sympy.Add(*terms),
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": lambda base, power: _tame(base) ** power,
    "exp": lambda x: sympy.exp(_tame(x)),
    "abs": lambda x: _RealAbs(x),
    "hypot": lambda *sides: sympy.sqrt(sum(side**2 for side in sides)),
}


class _RealAbs(sympy.Function):  # type: ignore[misc]
    """|x| for a real x, so that members can be plain symbols, equal to those a student makes."""

    def fdiff(self, argindex: int = 1) -> Any:
        return sympy.sign(self.args[0])


@lru_cache(maxsize=256)
def _expression(formula: Formula) -> Any:
    return evaluation.trace(formula, {name: sympy.Symbol(name) for name in formula.names}, _SYMBOLS)[-1]


def expression(formula: Formula) -> Any:
    """The formula as a SymPy expression."""
    if formula.loops:
        raise ToleranceError(
            tr(
                "A mechanism's position is fixed by equations, so its chain has no one expression. See its "
                ".derivatives(), and the .matrices() of the mechanism."
            )
        )
    return _expression(formula).replace(_RealAbs, sympy.Abs)


@lru_cache(maxsize=256)
def derivatives(formula: Formula) -> Mapping[str, Any]:
    """Each member's partial derivative, in the shortest of a few equal forms."""
    if formula.loops:
        return _derivatives_through_loops(formula)
    whole = _expression(formula)
    terms: dict[str, list[Any]] = {name: [] for name in formula.names}
    for term in sympy.Add.make_args(whole):  # term by term, or a long sum would take quadratic time
        for symbol in term.free_symbols:
            terms[symbol.name].append(term.diff(symbol))
    return {name: _tidy(sympy.Add(*parts).replace(_RealAbs, sympy.Abs)) for name, parts in terms.items()}


def matrices(loop: Loop, sizes: Sequence[str]) -> tuple[Any, Any]:
    """A and B: the derivatives of a loop's equations by these sizes, and by its unknowns."""
    a, b = (_jacobian(loop.equations, tuple(names)) for names in (sizes, loop.kinds))
    return sympy.Matrix(a), sympy.Matrix(b)


@lru_cache(maxsize=256)
def _jacobian(equations: tuple[Formula, ...], names: tuple[str, ...]) -> Any:
    rows = [[_expression(equation).diff(sympy.Symbol(name)) for name in names] for equation in equations]
    return sympy.ImmutableMatrix(rows).replace(_RealAbs, sympy.Abs)


def _position_slopes(loop: Loop) -> dict[str, Any]:
    """Each unknown's row of −B⁻¹A. Group by group and by Cramer's rule, it divides by nothing but det B."""
    rows: dict[str, Any] = {}
    for group in loop.groups:
        a, b = _jacobian(group.equations, loop.names), _jacobian(group.equations, group.unknowns)
        for earlier, row in rows.items():
            a += _jacobian(group.equations, (earlier,)) * row
        # SymPy would expand the entries themselves, which takes very long.
        letters = b.applyfunc(lambda entry: entry if entry.is_Atom else sympy.Dummy())
        entries = dict(zip(letters, b, strict=True))
        tops = -letters.adjugate(method="laplace").xreplace(entries) * a
        bottom = _shortened(letters.det(method="laplace").xreplace(entries))
        rows |= {name: tops.row(i).applyfunc(_shortened) / bottom for i, name in enumerate(group.unknowns)}
    return rows


def _shortened(part: Any) -> Any:
    if sympy.count_ops(part) > _TIDY_UP_TO / 2:
        return part
    return min([part, sympy.trigsimp(part)], key=sympy.count_ops)


def _derivatives_through_loops(formula: Formula) -> dict[str, Any]:
    """In the sizes and the unknowns. An unknown whose name is taken gets a number, as `phi_2`."""
    letters: dict[object, dict[Any, Any]] = {}  # for each mechanism, what its unknowns are called here
    slopes: dict[Any, dict[str, Any]] = {}
    for loop in {loop.system: loop for loop in formula.loops}.values():
        own = letters[loop.system] = {}
        for name in loop.kinds:
            taken = {*formula.names, *(s.name for found in letters.values() for s in found.values())}
            labels = (name, *(f"{name}_{number}" for number in range(2, len(taken) + 3)))
            own[sympy.Symbol(name)] = sympy.Symbol(next(label for label in labels if label not in taken))
        for name, row in _position_slopes(loop).items():
            slopes[own[sympy.Symbol(name)]] = dict(zip(loop.names, row.xreplace(own), strict=True))
    arithmetic = {
        **_SYMBOLS,
        "solve": lambda loop, *_: _expression(loop.result).xreplace(letters[loop.system]),
    }
    whole = evaluation.trace(formula, {name: sympy.Symbol(name) for name in formula.names}, arithmetic)[-1]
    found = {}
    for name in formula.names:
        through = (whole.diff(unknown) * row.get(name, 0) for unknown, row in slopes.items())
        found[name] = _tidy(sympy.Add(whole.diff(sympy.Symbol(name)), *through).replace(_RealAbs, sympy.Abs))
    return found


def _tidy(derivative: Any) -> Any:
    if derivative.is_Atom or sympy.count_ops(derivative) > _TIDY_UP_TO:
        return derivative
    forms = [derivative, sympy.factor_terms(derivative), sympy.together(derivative)]
    return min(forms, key=sympy.count_ops)


class _FormulaPrinter(StrPrinter):  # type: ignore[misc]
    """Writes an expression as a formula would be typed. The parser then judges it like any other."""

    def _print_Float(self, number: Any) -> str:
        return repr(float(number))

    def _print_Exp1(self, number: Any) -> str:
        return "exp(1)"

    def _print_Function(self, call: Any) -> str:
        name, args = type(call).__name__, self.stringify(call.args, ", ")
        if inverse := {"cot": "tan", "sec": "cos", "csc": "sin"}.get(name):
            return f"(1/{inverse}({args}))"
        return f"{name.lower()}({args})"

    _print_LatticeOp = _print_Min = _print_Max = _print_Function

    def _as_ordered_terms(self, expr: Any, order: Any = None) -> list[Any]:
        return _positive_first(super()._as_ordered_terms(expr, order))


def formula_text(given: Any) -> str:
    """A SymPy expression, or an equation `Eq(gap, ...)`, as the text of a formula."""
    if isinstance(given, sympy.Equality) and given.lhs.is_Symbol:
        return f"{given.lhs.name} = {formula_text(given.rhs)}"
    if not isinstance(given, sympy.Expr) or given.has(sympy.I, sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        raise ToleranceError(
            tr("A formula is a real expression, or Eq(name, expression), not {given}.", given=quoted(given))
        )
    names = [symbol.name for symbol in given.free_symbols]
    for name in names:
        if not name.isidentifier() or (name == "pi" and given.has(sympy.pi)):
            raise ToleranceError(
                tr("The symbol {name} cannot name a member. Use a word such as A1.", name=quoted(name))
            )
    return str(_FormulaPrinter().doprint(given))


def _positive_first(terms: list[Any]) -> list[Any]:
    return sorted(terms, key=lambda term: term.could_extract_minus_sign())


class _Printer(LatexPrinter):  # type: ignore[misc]
    """Leaves a marked gap for each member, and prints sums with a positive term first."""

    def _print_Symbol(self, symbol: Any, style: str = "plain") -> str:
        return f"<{symbol.name}>"

    def _as_ordered_terms(self, expr: Any, order: Any = None) -> list[Any]:
        return _positive_first(super()._as_ordered_terms(expr, order))


@lru_cache(maxsize=1024)
def _template(formula: Formula, name: str) -> str:
    return _with_gaps(derivatives(formula)[name])


def _with_gaps(part: Any) -> str:
    return str(_Printer({"mul_symbol": "dot", "inv_trig_style": "full"}).doprint(part))


def matrices_latex(loop: Loop, sizes: Sequence[str]) -> list[str]:
    """A and B as LaTeX."""
    written = (tex.matrix([map(_with_gaps, row) for row in m.tolist()]) for m in matrices(loop, sizes))
    return [re.sub(r"<(\w+)>", lambda gap: tex.symbol(gap[1]), text) for text in written]


def derivative_latex(formula: Formula, name: str, shown: Mapping[str, str]) -> str:
    """One derivative as LaTeX, with each member shown as its symbol or as its number."""
    return re.sub(r"<(\w+)>", lambda gap: shown[gap[1]], _template(formula, name))
