"""Design in a chain that is not at 20 °C. A drawing needs the size at 20 °C, so no other is given."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number
from toltools.solver.core import units
from toltools.solver.core.dimension import Dimension, Unknown, Warming
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.methods.analysis import temperature
from toltools.solver.methods.design.sought_member import Solved, solve_for, with_nominal
from toltools.solver.working.steps import Step


def solve_at_reference(
    model: Model, name: str, required: Dimension, method: str, nominal: Number | None
) -> Solved:
    """As `solve_for`. A warm member is sought at 20 °C, and its growth stands beside it in the formula."""
    cold, warnings = temperature.at_reference(model.given[name]), list[str]()
    if name in temperature.warm_members(model):
        if nominal is not None or units.is_bare(cold):
            model, warnings = _sized(model, name, required, nominal)
        model, nominal = _growth_apart(model, name), None
    found = solve_for(model, name, required, method, nominal)
    return replace(
        found,
        warnings=(*found.warnings, *warnings),
        envelope=cold.envelope,
        expansion=cold.expansion,
        material=cold.material,
    )


def require_reference(model: Model, names: Iterable[str], what: str) -> None:
    """Refuse to design warm members by a method that cannot give their sizes at 20 °C."""
    if warm := [name for name in names if model.given[name].warming]:
        raise ToleranceError(
            tr(
                "{what} gives sizes to be made, which hold at 20 °C, but {warm} would get them for another "
                "temperature. Use the chain at 20 °C, and move the requirement back by what the closing member "
                "grows.",
                what=what,
                warm=listed(warm),
            )
        )


def _sized(model: Model, name: str, required: Dimension, nominal: Number | None) -> tuple[Model, list[str]]:
    """The model with a nominal for the warm member: the given one, or that which closes the chain at 20 °C."""
    cold = {other: temperature.at_reference(member) for other, member in model.given.items()}
    closed, warnings = with_nominal(model.replace(cold), name, required, nominal)
    sought = closed.given[name]
    field = Field.of(sought.exact.nominal, 0, 0)
    sized = Unknown(field, sought.unit, sought.prefix, sought.process, inches=sought.inches, sized=True)
    return temperature.kept_warm(model, model.replace({name: sized}), [name]), warnings


def _growth_apart(model: Model, name: str) -> Model:
    warm = model.given[name]
    if not warm.warming:
        return model
    cold = replace(temperature.at_reference(warm), warnings=warm.warnings)
    apart = temperature.with_terms(model, {name: (warm.warming.growth, "")}, {name: cold})
    apart.origins = (*apart.origins, partial(_growth_of_sought, name, warm.warming))
    return apart


def _growth_of_sought(name: str, warming: Warming, model: Model) -> Iterator[Step]:
    note = tr(
        "{name} works at {temperature}, but its drawing needs the size at 20 °C. So its growth goes "
        "into the formula as a number, and the answer holds at 20 °C.",
        name=name,
        temperature=temperature.degrees_text(warming.temperature),
    )
    yield Step(
        Phrase("Growth of the sought member"),
        [temperature.growth_line(name, model.members[name], warming)],
        note,
    )
