"""Writes a mechanism's working: its equations and positions, then A, B and −B⁻¹A."""

from collections.abc import Iterator, Mapping, Sequence

from toltools.solver.base.errors import listed
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number, format_significant
from toltools.solver.core import blackboard
from toltools.solver.core.model import Model, Point
from toltools.solver.formulas import closing
from toltools.solver.formulas.elimination import Matrix
from toltools.solver.formulas.loop import Loop
from toltools.solver.working import tex
from toltools.solver.working.steps import Step


def _distinct(model: Model) -> list[Loop]:
    """Two results of one mechanism share their working."""
    return list({loop.system: loop for loop in model.formula.loops}.values())


def equation_steps(model: Model) -> Iterator[Step]:
    """The equations as they were typed, and their solution at the nominal sizes."""
    for loop in _distinct(model):
        lines = blackboard.equation_lines(loop)
        yield Step(
            Phrase("Loop equations"),
            lines,
            tr("They fix the unknowns {unknowns}.", unknowns=listed(loop.kinds)),
        )
        if not model.unknown:
            note = tr("At the nominal sizes, by Newton's method. The starting values select the branch.")
            yield Step(Phrase("Positions"), [_positions_line(model, loop, model.point())], note)


def _positions_line(model: Model, loop: Loop, point: Point) -> str:
    figures = blackboard.position_figures(loop, model.position(loop, point))
    return r", \quad ".join(f"{tex.symbol(name)} = {figure}" for name, figure in figures.items())


def matrix_steps(model: Model, point: Point) -> Iterator[Step]:
    """Chase's direct linearisation at these sizes."""
    for loop in _distinct(model):
        from toltools.solver.formulas.symbolic import matrices_latex

        used = {name for equation in loop.equations for name in equation.names if name not in loop.kinds}
        sizes = [name for name in model.members if name in used]
        a, b, slopes = closing.matrices(loop, model.position(loop, point))
        columns = [loop.names.index(name) for name in sizes]
        a, slopes = ([[row[column] for column in columns] for row in rows] for rows in (a, slopes))
        a_letters, b_letters = matrices_latex(loop, sizes)
        lines = [
            tex.equation("A", r"\frac{\partial h}{\partial s}", a_letters, _in_figures(a)),
            tex.equation("B", r"\frac{\partial h}{\partial u}", b_letters, _in_figures(b)),
        ]
        if point != model.point():
            lines.insert(0, _positions_line(model, loop, point))
        note = tr(
            "Each row is an equation h, its left side less its right. The columns of A are the sizes s: "
            "{sizes}. Those of B are the unknowns u: {unknowns}.",
            sizes=listed(sizes, limit=99),
            unknowns=listed(loop.kinds),
        )
        yield Step(Phrase("Derivatives of the equations"), lines, note)
        note = tr(
            "The loop stays closed, so A·ds + B·du = 0. Each row is an unknown, and each column a size."
        )
        if "angle" in loop.kinds.values():
            note += " " + tr("Angles count in radians.")
        line = tex.equation(r"\frac{\partial u}{\partial s}", "-B^{-1} A", _in_figures(slopes))
        yield Step(Phrase("Derivatives of the positions"), [line], note)


def _in_figures(rows: Matrix) -> str:
    return tex.matrix([[_figure(entry) for entry in row] for row in rows])


def _figure(entry: float) -> str:
    return format_significant(entry, 4) if abs(entry) < 1 else format_number(entry, 4)


def chain_rules(model: Model, point: Point) -> Mapping[str, str]:
    """Each size's derivative in numbers: its own part, and that by way of each unknown.

    There are none where the mechanism is only a part of the formula.
    """
    if not (loop := model.formula.whole_loop):
        return {}
    position = model.position(loop, point)
    _, own = closing.value_and_slopes(loop.result, position)
    rows = dict(zip(loop.kinds, closing.matrices(loop, position)[2], strict=True))
    found = {}
    for column, name in enumerate(loop.names):
        products: list[Sequence[float]] = [[own[name]]] if name in own else []
        for unknown in (unknown for unknown in rows if unknown in own):
            entry = rows[unknown][column]
            products.append([entry] if own[unknown] == 1 else [own[unknown], entry])
        terms = [r" \cdot ".join(tex.bracketed(_figure(factor)) for factor in part) for part in products]
        if len(products) == 1 == len(products[0]):
            terms = [_figure(products[0][0])]
        found[name] = " + ".join(terms) or "0"
    return found
