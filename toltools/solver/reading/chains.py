"""Reads a formula and its members into a model."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import Phrase, tr
from toltools.solver.core import linking
from toltools.solver.core.model import Model, Origin
from toltools.solver.core.roles import Role
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.parser import normal_name, parse
from toltools.solver.reading.sizes import Size, read_member

_OTHER_UNIT = Phrase(
    "The plain numbers in the formula change between inches and mm with its members. Check them."
)


def formula_text(formula: object) -> str:
    """The text of a formula that is typed, or comes from SymPy."""
    if isinstance(formula, str):
        return str(formula)
    if not hasattr(formula, "free_symbols"):
        raise ToleranceError(
            tr(
                'A formula is text such as "A1 - A2", or a SymPy expression, not {formula}.',
                formula=quoted(repr(formula)),
            )
        )
    from toltools.solver.formulas import symbolic

    return symbolic.formula_text(formula)


def read_model(
    formula: str | Formula,
    members: Mapping[str, Size | Model],
    notes: Sequence[str] = (),
    origins: Sequence[Origin] = (),
) -> Model:
    """The model of a formula. A member that is itself a model puts its formula in that place."""
    parsed = parse(formula, "pi" in members) if isinstance(formula, str) else formula
    sizes = {
        normal_name(n): read_member(n, size) for n, size in members.items() if not isinstance(size, Model)
    }
    inner = {normal_name(n): model for n, model in members.items() if isinstance(model, Model)}
    if inner:
        return linking.link(parsed, sizes, inner, notes, origins)
    return Model(parsed, sizes, notes, origins)


def with_members(old: Model, members: Mapping[str, Size | Model]) -> Model:
    """The same formula with some members read anew."""
    formula = old.formula if old.formula.loops else old.formula.text  # a mechanism moves on from its position
    new = read_model(formula, {**old.given, **members}, old.notes, old.origins)
    temperatures = [
        n for n in members if n in new.given and n in old.given and old.given[n].role is Role.TEMPERATURE
    ]
    if temperatures:  # with other limits they are still no sizes to allocate or to cut
        new = new.replace({name: replace(new.given[name], role=Role.TEMPERATURE) for name in temperatures})
    if new.adds_a_number and new.inches != old.inches:
        return Model(new.formula, new.given, (*new.notes, str(_OTHER_UNIT)), new.origins)
    return new
