"""A chain at another temperature: each length grows by α·L·ΔT, and its field moves with it.

A warm member remembers its size at 20 °C. Every temperature counts from there, so nothing grows twice.
"""

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from dataclasses import replace
from fractions import Fraction

from toltools.solver.base.arguments import member_names
from toltools.solver.base.errors import ToleranceError, listed, located
from toltools.solver.base.language import Phrase, tr, translated
from toltools.solver.base.numbers import NOISE, as_fraction, format_number, format_significant
from toltools.solver.core import units
from toltools.solver.core.dimension import DEGREE, MM, PURE, Dimension, Unknown, Warming
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import Result
from toltools.solver.core.roles import Role
from toltools.solver.formulas.parser import parse
from toltools.solver.reading.sizes import with_expansion
from toltools.solver.standards import materials
from toltools.solver.working import tex
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

REFERENCE = Fraction(20)  #: °C, at which the sizes of a drawing hold (ISO 1)

Groups = Mapping[tuple[str, ...], Dimension]  #: the members that share a temperature → that temperature

_PLAIN_LENGTH = Phrase(
    "A plain number in the formula stands for a length, and it stays as it is at 20 °C. If it "
    "belongs to a part, make it a member with its own expansion."
)


def at_temperature(model: Model, groups: Groups) -> Model:
    """The model with some members at other temperatures."""
    temperatures = {name: temperature for names, temperature in groups.items() for name in names}
    _require_certain(model, temperatures)
    cold = {name: at_reference(model.given[name]) for name in temperatures}
    changing = {name: t for name, t in temperatures.items() if t.tolerance or t.nominal != REFERENCE}
    _require_coefficients({name: cold[name] for name in changing})
    warm = model.replace({**cold, **{name: _warmed(cold[name], t) for name, t in changing.items()}})
    notes = [note for note in warm.notes if note != _PLAIN_LENGTH]
    if warm_members(warm) and _holds_a_plain_length(warm):
        notes.append(_PLAIN_LENGTH)
    warm = Model(warm.formula, warm.given, notes, warm.origins)
    for names, temperature in groups.items():
        if temperature.tolerance:
            warm = _with_uncertainty(warm, names, temperature, "dT" if len(groups) == 1 else f"dT_{names[0]}")
    return warm


def with_coefficients(model: Model, expansion: object) -> Model:
    """The model with one coefficient for all lengths that have none, or with one for each name."""
    if expansion is None:
        return model
    if isinstance(expansion, Mapping):
        given = {name: one for key, one in expansion.items() for name in member_names(key, model.given)}
    else:
        materials.read_expansion(expansion)
        lacking = {name: m for name, m in model.given.items() if m.unit == MM and m.expansion is None}
        given = {
            name: expansion for name, m in lacking.items() if _needs_one(m) and not isinstance(m, Result)
        }
    members = {}
    for name, one in given.items():
        with located(tr("Member {name}", name=name)):
            members[name] = with_expansion(model.given[name], one)
    return model.replace(members)


def at_reference(member: Dimension) -> Dimension:
    """The member at 20 °C."""
    return replace(member.warming.cold, process=member.process) if member.warming else member


def warm_members(model: Model) -> dict[str, Warming]:
    """The members that are not at 20 °C."""
    return {name: member.warming for name, member in model.given.items() if member.warming}


def kept_warm(before: Model, after: Model, names: Iterable[str]) -> Model:
    """`after`, in which each new size counts at 20 °C and takes the temperature of the member it replaces."""
    warm = warm_members(before)
    replaced = [name for name in names if name in warm]
    if not replaced:
        return after
    _require_certain(before, replaced)
    if linked := [name for name in replaced if name not in after.given]:
        raise ToleranceError(
            tr(
                "{name} is not at 20 °C. Link the chains first, and then call at_temperature.",
                name=linked[0],
            )
        )
    cold = {name: after.given[name] for name in replaced if not after.given[name].warming}
    for name, new in cold.items():
        if new.expansion is None and new.unit == MM and not isinstance(new, Result):
            cold[name] = replace(new, expansion=warm[name].cold.expansion, material=warm[name].cold.material)
    return at_temperature(after.replace(cold), {(name,): warm[name].temperature for name in cold})


def _length(member: Dimension) -> Fraction:
    """The length that grows: the nominal, unless the field lies far from it."""
    field = member.exact
    is_far = abs(field.middle - field.nominal) > max(1.0, abs(member.nominal) / 20)
    return field.middle if is_far else field.nominal


def _rate(member: Dimension) -> Fraction:
    """The growth per kelvin, α·L."""
    return as_fraction(member.expansion or 0) / 10**6 * _length(member)


def _warmed(cold: Dimension, temperature: Dimension) -> Dimension:
    if cold.unit != MM:
        return cold
    growth = _rate(cold) * (temperature.exact.nominal - REFERENCE)
    field = replace(cold.exact, nominal=cold.exact.nominal + growth)
    warm = replace(cold, exact=field) if isinstance(cold, Unknown) else cold.with_field(field)
    return replace(
        warm,
        places=cold.places,
        origin=cold.origin,
        role=cold.role,
        warnings=(*cold.warnings, *_doubts(cold, temperature)),
        warming=Warming(cold, temperature, growth),
    )


def _doubts(cold: Dimension, temperature: Dimension) -> Iterator[str]:
    material = materials.BY_NAME.get(cold.material)
    if material and not material.coldest <= temperature.min <= temperature.max <= material.hottest:
        yield (
            tr(
                "The coefficient of {material} serves from {coldest} to {hottest} °C. Beyond that, give the mean "
                "coefficient for your range from a data sheet.",
                material=material.label,
                coldest=material.coldest,
                hottest=material.hottest,
            )
        )
    if cold.expansion is None and cold.exact.middle:
        yield (
            tr(
                "Its nominal is 0, so it does not grow. If it is a clearance between two materials, put both "
                "parts into the chain in its place. Otherwise give it expansion=0."
            )
        )


def _needs_one(member: Dimension) -> bool:
    """Whether a length needs a coefficient. One of nominal 0, such as a tolerance zone, has nothing to grow."""
    return bool(_length(member)) or units.is_bare(member)


def _require_coefficients(members: Mapping[str, Dimension]) -> None:
    lacking = {name: m for name, m in members.items() if m.unit == MM and m.expansion is None}
    if results := [name for name, member in lacking.items() if isinstance(member, Result)]:
        raise ToleranceError(
            tr(
                "{name} is a calculated result, and the parts behind it may grow differently. Give its "
                "chain as the member, in place of the result. If it is of one material at 20 °C, give it an "
                "expansion.",
                name=results[0],
            )
        )
    if names := [name for name, member in lacking.items() if _needs_one(member)]:
        raise ToleranceError(
            tr(
                'No coefficient of expansion is given for {names}. Write dim("...", expansion="steel") or '
                'at_temperature(..., expansion={{"{first}": "steel"}}). For a size that does not change, give '
                "0.",
                names=listed(names),
                first=names[0],
            )
        )


def _require_certain(model: Model, names: Iterable[str]) -> None:
    warm = warm_members(model)
    if uncertain := [name for name in names if name in warm and warm[name].temperature.tolerance]:
        raise ToleranceError(
            tr(
                "The uncertain temperature of {name} is already part of the formula. Start again from the "
                "chain at 20 °C.",
                name=uncertain[0],
            )
        )


def _holds_a_plain_length(model: Model) -> bool:
    """Whether the formula fails to grow in proportion when all its lengths do."""
    if model.unknown or model.unit == PURE:
        return model.adds_a_number
    factor = Fraction(10_001, 10_000)
    point = model.point()
    grown = {name: size * factor if model.members[name].unit == MM else size for name, size in point.items()}
    try:
        expected = model.value(point) * (factor if model.unit == MM else 1)
        return abs(float(model.value(grown) - expected)) > NOISE
    except ToleranceError:
        return True


def _with_uncertainty(model: Model, names: Iterable[str], temperature: Dimension, label: str) -> Model:
    """The temperature's deviation becomes one member, which moves all of these lengths together."""
    warm = {name: warming.cold for name, warming in warm_members(model).items() if name in names}
    if bare := [name for name, cold in warm.items() if units.is_bare(cold)]:
        raise ToleranceError(
            tr('At an uncertain temperature {name} needs its nominal. Write it as in "20 ?".', name=bare[0])
        )
    while label in (*model.given, model.name):
        label += "_"
    terms = {name: (_rate(cold), f"*{label}") for name, cold in warm.items() if _rate(cold)}
    if not terms:
        return model
    deviation = temperature.with_field(Field(Fraction(0), temperature.exact.lower, temperature.exact.upper))
    return with_terms(model, terms, {label: replace(deviation, role=Role.TEMPERATURE)})


def with_terms(
    model: Model, terms: Mapping[str, tuple[Fraction, str]], members: Mapping[str, Dimension]
) -> Model:
    """The model with a term added to some members in its formula: a length in mm, and the text after it."""
    texts = {}
    for name, (length, rest) in terms.items():
        sign = "-" if length < 0 else "+"
        texts[name] = f"({name} {sign} {format_number(abs(length) * model.scale(name), 15)}{rest})"
    formula = model.formula
    text = formula.with_parts({node: texts[node.name] for node in formula.nodes if node.name in texts})
    notes = (*model.notes, *model.branch_doubts)
    return Model(parse(text, "pi" in model.given), {**model.given, **members}, notes, model.origins)


def with_growth_step(model: Model) -> Model:
    """The model whose working shows the growth once, after the steps that found the chain."""
    origins = [origin for origin in model.origins if origin is not growth_steps]
    if warm_members(model):
        origins.append(growth_steps)
    if tuple(origins) == model.origins:
        return model
    model = copy(model)
    model.origins = tuple(origins)
    return model


def degrees_text(temperature: Dimension) -> str:
    """A temperature for people. An uncertain one has deviations, so that it does not read like a range."""
    nominal = format_number(temperature.nominal, 1)
    if not temperature.tolerance:
        return f"{nominal} °C"
    if temperature.upper == -temperature.lower:
        return f"{nominal} ±{format_number(temperature.upper, 1)} °C"
    upper, lower = (format_number(end, 1, sign=True) for end in (temperature.upper, temperature.lower))
    return f"{nominal} {upper}/{lower} °C"


def growth_line(name: str, member: Dimension, warming: Warming) -> str:
    """ΔL = α·L·ΔT in figures, in the unit that `member` prints in."""
    factors = [
        rf"{tex.factor(warming.cold.expansion or 0)} \cdot 10^{{-6}}",
        tex.bracketed(format_number(member.shown(_length(warming.cold)))),
        tex.factor(warming.temperature.exact.nominal - REFERENCE),
    ]
    growth = format_significant(member.shown(warming.growth), 4, sign=True)
    return tex.equation(tex.indexed(r"\Delta L", name), r" \cdot ".join(factors), growth)


def growth_steps(model: Model) -> Iterator[Step]:
    """The growth of each member, if any is not at 20 °C."""
    warm = warm_members(model)
    if not warm:
        return
    lines = [r"\Delta L = {\alpha} \cdot L \cdot \Delta T, \quad \Delta T = t - 20"]
    lines += [growth_line(name, model.members[name], one) for name, one in warm.items() if one.growth]
    notes = [tr("Sizes hold at 20 °C. Each length grows by ΔL, and keeps its tolerance.")]
    if any(member.unit == DEGREE for member in model.members.values()):
        notes.append(tr("An angle does not change when its part grows evenly."))
    if any(warming.temperature.tolerance for warming in warm.values()):
        notes.append(
            tr("The uncertain part of a temperature is a member dT, which adds α·L per kelvin to a length.")
        )
    yield Step(Phrase("Growth"), lines, " ".join(notes), growth_table(model, lengths_only=True))


def growth_table(model: Model, *, lengths_only: bool = False) -> Table:
    """Each member at 20 °C and at its temperature."""
    rows: list[tuple[object, ...]] = []
    for name, member in model.members.items():
        cold = at_reference(member)
        if member.unit == MM:
            degrees = degrees_text(member.warming.temperature) if member.warming else "20 °C"
            rows.append((name, cold, _coefficient_text(cold), degrees, member))
        elif not lengths_only:
            rows.append((name, cold, "", "", member))
    return Table(
        [tr("Member"), tr("At 20 °C"), tr("α in 10⁻⁶/K"), tr("Temperature"), tr("At that temperature")], rows
    )


def call_text(model: Model) -> str:
    """The call that takes the chain from 20 °C to its temperatures, for its repr. Empty if it is at 20 °C.

    The uncertain part of a temperature is in the formula already.
    """
    warm = warm_members(model)
    if not warm:
        return ""
    degrees = ", ".join(f"{name!r}: {format_number(one.temperature.nominal)}" for name, one in warm.items())
    cold = {name: one.cold for name, one in warm.items() if one.cold.expansion is not None}
    expansion = {name: size.material or size.expansion for name, size in cold.items()}
    return f".at_temperature({{{degrees}}}, expansion={expansion!r})"


def _coefficient_text(member: Dimension) -> str:
    if member.expansion is None:
        return tr("none needed")
    number = format_number(member.expansion)
    return f"{number} ({translated(member.material)})" if member.material else number
