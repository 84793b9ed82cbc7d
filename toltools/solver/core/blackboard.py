"""Writes a chain the way a teacher does: the formula as typed, then with the numbers put in."""

from collections.abc import Mapping

from toltools.solver.base import numbers
from toltools.solver.base.language import Phrase, Verbatim, shown_text, tr
from toltools.solver.base.numbers import Number
from toltools.solver.core import units
from toltools.solver.core.dimension import DEGREE, Dimension
from toltools.solver.core.model import Model, Point, shown_direction
from toltools.solver.formulas import anchoring
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.loop import Loop, Values
from toltools.solver.working import tex
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

_FUNCTION_NAMES = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "log": r"\ln"}


def formula_latex(formula: Formula, shown: Mapping[str, str]) -> str:
    """The formula in the order it was typed, with each member shown as given."""
    return _parts_latex(formula, shown)[-1]


def _parts_latex(formula: Formula, shown: Mapping[str, str]) -> list[str]:
    written: list[str] = []

    def part(place: int, *bracket: str) -> str:
        node = formula.nodes[place]
        if node.op == "solve" and (loop := formula.nodes[node.args[0]].loop):
            node = loop.result.nodes[-1]
        return rf"\left({written[place]}\right)" if node.op in bracket else written[place]

    for node in formula.nodes:
        args = [written[i] for i in node.args]
        match node.op:
            case "member":
                text = shown[node.name]
            case "number" | "degrees":
                text = numbers.format_number(node.value, 24) + _degree_sign(node.op == "degrees")
            case "loop" if node.loop:
                text = _loop_latex(node.loop, shown)
            case "solve":
                text = args[0]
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
    return written


def _loop_latex(loop: Loop, shown: Mapping[str, str]) -> str:
    """A lone unknown is written as a function of the sizes. In a longer result it stands as a member does."""
    unknowns = {name: shown.get(_key(loop, name), tex.symbol(name)) for name in loop.kinds}
    if len(loop.result.nodes) == 1 and (name := loop.result.nodes[0].name) in unknowns:
        sizes = ", ".join(text for size, text in shown.items() if size in loop.names)
        return rf"{tex.symbol(name)}\left({sizes}\right)"
    return formula_latex(loop.result, {**shown, **unknowns})


def _key(loop: Loop, unknown: str) -> str:
    """Two mechanisms in one formula may have unknowns of one name."""
    return f"{unknown} @ {loop.result.nodes[0].span}"


def equation_lines(loop: Loop) -> list[str]:
    """A loop's equations, as they were typed."""
    lines = []
    for equation in loop.equations:
        parts = _parts_latex(equation, {name: tex.symbol(name) for name in equation.names})
        lines.append(" = ".join(parts[side] for side in equation.nodes[-1].args))
    return lines


def position_figures(loop: Loop, position: Values) -> dict[str, str]:
    """Each unknown as its number."""
    return {
        name: anchoring.figure(loop, name, position[name], 4).replace(DEGREE, _degree_sign(True))
        for name in loop.kinds
    }


def _degree_sign(angular: bool) -> str:
    return r"{}^{\circ}" if angular else ""


def symbols(model: Model) -> dict[str, str]:
    """Each member as its symbol."""
    return {name: tex.symbol(name) for name in model.members}


def figures(model: Model, point: Point) -> dict[str, str]:
    """Each member as its number. An angle that is not a plain term shows its way into radians."""
    in_radians = (
        set() if model.unit == DEGREE else {n.name for n in units.outside_trigonometry(model.formula)}
    )
    shown = {}
    for name, size in point.items():
        member = model.members[name]
        digits = numbers.format_number(member.shown(size), member.most_places)
        if member.places:
            digits = member.number(size)
        text = digits + _degree_sign(member.unit == DEGREE)
        if member.unit == DEGREE and name in in_radians:
            shown[name] = rf"\left({digits} \cdot \frac{{\pi}}{{180}}\right)"
        elif size < 0:
            shown[name] = f"({text})"
        else:
            shown[name] = f"{{{text}}}" if member.unit == DEGREE else text
    for loop in model.formula.loops:
        for name, text in position_figures(loop, model.position(loop, point)).items():
            shown[_key(loop, name)] = f"{{{tex.bracketed(text)}}}"
    return shown


def members_step(model: Model, slopes: Mapping[str, Number], sought: str = "") -> Step:
    """The given sizes, and which way each moves the closing member."""
    rows: list[tuple[object, ...]] = []
    for name, member in model.members.items():
        if name == sought:
            rows.append((name, "?", "?", shown_direction(slopes[name])))
        else:
            rows.append((name, member, member.number(member.exact.tolerance), shown_direction(slopes[name])))
    looked_up = [f"{name}: {_look_up(m)}" for name, m in model.members.items() if m.origin]
    return Step(
        Phrase("Members"),
        note=Verbatim(" ".join(looked_up)),
        table=Table([tr("Member"), tr("Size"), tr("Tolerance"), tr("Effect")], rows),
    )


def _look_up(member: Dimension) -> str:
    """A standard size's look-up, in a line."""
    between = f"{tex.separator()} "
    parts = [
        between.join(map(tex.to_text, step.lines)) or shown_text(step.note).rstrip(".")
        for step in member.origin
    ]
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
        result.number(model.value(point)) + _degree_sign(model.unit == DEGREE),
    )


def slope_lines(model: Model, point: Point, slopes: Mapping[str, Number]) -> list[str]:
    """For each member: ξ = the derivative = with numbers = its value."""
    from toltools.solver.core import loop_working

    lines = []
    letters, sizes = symbols(model), figures(model, point)
    formula, in_figures = model.followed(point), loop_working.chain_rules(model, point)
    for name, slope in slopes.items():
        convert = _conversion(model, name)
        sides = [rf"{convert}\frac{{\partial {tex.symbol(model.name)}}}{{\partial {letters[name]}}}"]
        forms = [in_figures[name]] if name in in_figures else []
        if not convert:  # a bare entry of a matrix would only repeat the value with other rounding
            forms = [form for form in forms if form.strip("-.0123456789")]
        if not formula.linear and not formula.loops and name in formula.names:
            from toltools.solver.formulas.symbolic import derivative_latex

            forms = [derivative_latex(formula, name, shown) for shown in (letters, sizes)]
        for side in forms:
            compound = side.startswith("-") or " + " in side or " - " in side
            sides.append(rf"{convert}\left({side}\right)" if convert and compound else convert + side)
        value = numbers.format_significant(model.shown_slope(name, slope))
        lines.append(tex.equation(tex.indexed(r"\xi", name), *sides, value))
    return lines


def _conversion(model: Model, name: str) -> str:
    """The factor between degrees and radians that a member's sensitivity needs, if any."""
    from_angle, to_angle = model.members[name].unit == DEGREE, model.unit == DEGREE
    if from_angle == to_angle:
        return ""
    return r"\frac{\pi}{180} \cdot " if from_angle else r"\frac{180}{\pi} \cdot "


def all_unit(slopes: Mapping[str, Number]) -> bool:
    """Whether every sensitivity is +1, -1 or 0, so that the working need not mention them."""
    return all(abs(slope) in (0, 1) for slope in slopes.values())


def slopes_steps(model: Model, point: Point, slopes: Mapping[str, Number]) -> list[Step]:
    """The sensitivities as a step, unless the chain is a plain sum."""
    from toltools.solver.core.loop_working import matrix_steps

    if model.formula.linear and all_unit(slopes):
        return []
    note = tr("A positive one marks an increasing member, a negative one a decreasing member.")
    if any(_conversion(model, name) for name in slopes):
        note += " " + tr("The factor with π converts between degrees and radians.")
    for choice, term in model.choices(point):
        whole, part = (Verbatim(model.formula.source(node)) for node in (choice, term))
        note += " " + tr("At these sizes {choice} is {term}.", choice=whole, term=part)
    return [
        *matrix_steps(model, point),
        Step(Phrase("Sensitivities"), slope_lines(model, point, slopes), Verbatim(note)),
    ]


def limits_latex(size: Dimension) -> str:
    """min … max."""
    return rf"{size.number(size.printed.min)} \;\ldots\; {size.number(size.printed.max)}"


def result_step(name: str, result: Dimension) -> Step:
    """The last line of a working."""
    line = rf"{tex.symbol(name)} = {result.latex()} \quad \left({limits_latex(result)}\right)"
    return Step(Phrase("Result"), [line])
