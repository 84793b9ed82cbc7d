"""Writes a chain the way a teacher does: the formula as typed, then with the numbers put in."""

from collections.abc import Mapping

from toltools.core import numbers, tex
from toltools.core.dimension import DEGREE, Dimension
from toltools.core.formula import Formula
from toltools.core.model import Model, Point, direction
from toltools.core.numbers import Number
from toltools.core.steps import Step
from toltools.core.table import Table

_FUNCTION_NAMES = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "log": r"\ln"}


def formula_latex(formula: Formula, shown: Mapping[str, str]) -> str:
    """The formula in the order it was typed, with each member shown as given."""
    written: list[str] = []

    def part(place: int, *bracket: str) -> str:
        return rf"\left({written[place]}\right)" if formula.nodes[place].op in bracket else written[place]

    for node in formula.nodes:
        args = [written[i] for i in node.args]
        match node.op:
            case "member":
                text = shown[node.name]
            case "number" | "degrees":
                text = numbers.plain(node.value, 24) + r"{}^{\circ}" * (node.op == "degrees")
            case "pi":
                text = r"{\pi}"
            case "sum":
                text = tex.signed_sum(
                    [(s, part(i, "sum")) for s, i in zip(node.signs, node.args, strict=True)]
                )
            case "mul":
                text = r" \cdot ".join(part(i, "sum") for i in node.args)
            case "div":
                text = rf"\frac{{{args[0]}}}{{{args[1]}}}"
            case "pow":
                text = f"{part(node.args[0], 'sum', 'mul', 'div', 'pow', 'degrees')}^{{{args[1]}}}"
            case "sqrt":
                text = rf"\sqrt{{{args[0]}}}"
            case "hypot":
                squares = (part(i, "sum", "mul", "div", "pow", "degrees") + "^{2}" for i in node.args)
                text = rf"\sqrt{{{' + '.join(squares)}}}"
            case "abs":
                text = rf"\left|{args[0]}\right|"
            case _:
                name = _FUNCTION_NAMES.get(node.op, rf"\operatorname{{{node.op}}}")
                text = rf"{name}\left({', '.join(args)}\right)"
        written.append(text)
    return written[-1]


def symbols(model: Model) -> dict[str, str]:
    """Each member as its symbol."""
    return {name: tex.symbol(name) for name in model.members}


def figures(model: Model, point: Point) -> dict[str, str]:
    """Each member as its number. An angle that is not a plain term shows its way into radians."""
    shown = {}
    for name, size in point.items():
        member = model.members[name]
        digits = member.number(size if member.places else numbers.exact(round(float(size), 7)))
        text = digits + r"{}^{\circ}" * (member.unit == DEGREE)
        shown[name] = f"({text})" if size < 0 else f"{{{text}}}" if member.unit == DEGREE else text
        if member.unit == DEGREE and model.unit != DEGREE and _outside_trigonometry(model.formula, name):
            shown[name] = rf"\left({digits} \cdot \frac{{\pi}}{{180}}\right)"
    return shown


def _outside_trigonometry(formula: Formula, name: str) -> bool:
    parts = [formula.nodes[-1]]
    for part in parts:
        parts += [formula.nodes[i] for i in part.args if part.op not in ("sin", "cos", "tan")]
    return any(part.name == name for part in parts)


def members_step(model: Model, slopes: Mapping[str, Number], sought: str = "") -> Step:
    """The given sizes, and which way each moves the closing member."""
    rows = [
        (name, *(("?", "?") if name == sought else (m, m.number(m.exact.tolerance))), direction(slopes[name]))
        for name, m in model.members.items()
    ]
    looked_up = [f"{name}: {_look_up(m)}" for name, m in model.members.items() if m.origin]
    return Step(
        "Members", note=" ".join(looked_up), table=Table(["Member", "Size", "Tolerance", "Effect"], rows)
    )


def _look_up(member: Dimension) -> str:
    """A standard size's look-up, in a line."""
    parts = [", ".join(map(tex.to_text, step.lines)) or step.note.rstrip(".") for step in member.origin]
    return "; ".join(parts) + "."


def formula_line(model: Model) -> str:
    """closing = formula."""
    return f"{tex.symbol(model.name)} = {formula_latex(model.formula, symbols(model))}"


def value_line(model: Model, point: Point, result: Dimension, left: str = "") -> str:
    """closing = formula = numbers = value."""
    return tex.equation(
        left or tex.symbol(model.name),
        formula_latex(model.formula, symbols(model)),
        formula_latex(model.formula, figures(model, point)),
        result.number(model.value(point)) + r"{}^{\circ}" * (model.unit == DEGREE),
    )


def slope_lines(model: Model, point: Point, slopes: Mapping[str, Number]) -> list[str]:
    """For each member: ξ = the derivative = with numbers = its value."""
    lines = []
    letters, sizes = symbols(model), figures(model, point)
    for name, slope in slopes.items():
        scale = model.scale(name) / model.scale()
        convert = "" if scale == 1 else r"\frac{\pi}{180} \cdot " if scale < 1 else r"\frac{180}{\pi} \cdot "
        sides = [rf"{convert}\frac{{\partial {tex.symbol(model.name)}}}{{\partial {letters[name]}}}"]
        if not model.formula.linear:
            from toltools.core.symbolic import derivative_latex

            for shown in (letters, sizes):
                side = derivative_latex(model.formula, name, shown)
                compound = convert and (side.startswith("-") or " + " in side or " - " in side)
                sides.append(rf"{convert}\left({side}\right)" if compound else convert + side)
        lines.append(tex.equation(tex.indexed(r"\xi", name), *sides, numbers.significant(slope)))
    return lines


def all_unit(slopes: Mapping[str, Number]) -> bool:
    """Whether every sensitivity is +1, -1 or 0, so that the working need not mention them."""
    return all(abs(slope) in (0, 1) for slope in slopes.values())


def slopes_steps(model: Model, point: Point, slopes: Mapping[str, Number]) -> list[Step]:
    """The sensitivities as a step, unless the chain is a plain sum."""
    if model.formula.linear and all_unit(slopes):
        return []
    note = "A positive one marks an increasing member, a negative one a decreasing member."
    if any(model.scale(name) != model.scale() for name in slopes):
        note += " The factor with π converts between degrees and radians."
    return [Step("Sensitivities", slope_lines(model, point, slopes), note)]


def limits_latex(size: Dimension) -> str:
    """min … max."""
    return rf"{size.number(size.exact.min)} \;\ldots\; {size.number(size.exact.max)}"


def result_step(name: str, result: Dimension) -> Step:
    """The last line of a working."""
    line = rf"{tex.symbol(name)} = {result.latex()} \quad \left({limits_latex(result)}\right)"
    return Step("Result", [line])
