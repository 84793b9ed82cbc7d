"""What a zone of each kind adds to a chain, and when that holds."""

from collections.abc import Iterable
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr, translated
from toltools.solver.base.numbers import format_count
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import MAX_SIZE
from toltools.solver.core.result import printed_places
from toltools.solver.core.roles import Role
from toltools.solver.working.steps import Step

DEPENDS_ON_SIZE = Phrase(
    "The bonus depends on the feature's size. If the chain has that size too, one of its limits "
    "comes out too wide: write boundaries(feature, size, zone) in place of the size, the zone and "
    "the bonus."
)
RESTRICTED = Phrase("The tolerance holds on each restricted length. The whole feature may deviate more.")


def _condition(kind: str, label: str) -> str:
    """When the member of a zone holds, for the kinds that a frame alone does not settle."""
    if kind == "form":
        return tr(
            "A zone of {characteristic} locates nothing. It makes a part up to t thicker, or a hole up to t "
            "narrower, than its size says. Under the envelope requirement it adds nothing: "
            "write form_member(zone, size).",
            characteristic=label,
        )
    if kind == "orientation":
        return tr(
            "A zone of {characteristic} locates nothing. 0 ± t/2 holds only for a point of the feature "
            "itself, measured from the middle of the zone, and counts twice if a size or a location already bounds "
            "that point. For a point beyond the feature, write tilt_member(zone, length, height).",
            characteristic=label,
        )
    return tr(
        "0 ± t/2 holds if the {characteristic} is radial, and then runout_member(zone) says so. An axial run-out "
        "locates nothing: write tilt_member(zone, length, height).",
        characteristic=label,
    )


def require_within_limit(length: Fraction) -> None:
    """Refuse a zone, or what a lever makes of it, that is larger than any size may be."""
    if length > MAX_SIZE:
        raise ToleranceError(
            tr(
                "The tolerance is larger than the limit of {limit}. Check its values.",
                limit=format_count(MAX_SIZE),
            )
        )


def either_way(
    reach: Fraction,
    title: str,
    formula: str,
    note: str,
    *,
    inches: bool,
    warnings: Iterable[str] = (),
    role: Role = Role.ZONE,
) -> Dimension:
    """The member 0 ± reach. Its working ends `formula` with that value."""
    require_within_limit(reach)
    field = Field(Fraction(0), -reach, reach)
    places = printed_places(field, linear=True, inches=inches)
    figure = Dimension(field, places=places, inches=inches).number(reach)
    step = Step(title, [rf"{formula} = \pm {figure}"], note)
    return Dimension(field, places=places, warnings=tuple(warnings), origin=(step,), inches=inches, role=role)


def half_zone(title: str, zone: Dimension, note: str, warnings: Iterable[str] = ()) -> Dimension:
    """The member 0 ± t/2."""
    width = zone.exact.nominal
    formula = rf"\pm \frac{{t}}{{2}} = \pm \frac{{{zone.number(width)}}}{{2}}"
    return either_way(width / 2, title, formula, note, inches=zone.inches, warnings=warnings)


def one_way(zone: Dimension, note: str, warnings: Iterable[str] = ()) -> Dimension:
    """The member 0 +t/0, which an error of form adds."""
    width = zone.exact.nominal
    require_within_limit(width)
    form = tr("form", context="symbol")
    step = Step(
        Phrase("Form", context="of a feature"),
        [rf"0 \le \mathrm{{{form}}} \le t = {zone.number(width)}"],
        note,
    )
    field = Field(Fraction(0), Fraction(0), width)
    # It is no clearance between two materials, so a temperature needs no coefficient for it.
    return Dimension(
        field, warnings=tuple(warnings), origin=(step,), inches=zone.inches, expansion=0, role=Role.ZONE
    )


def zone_member(name: str, kind: str, zone: Dimension, warnings: Iterable[str] = ()) -> Dimension:
    """The member of a zone whose use is not known. `kind` is "location", or a condition to warn of."""
    label, width = translated(name), zone.with_unit(zone.exact.nominal)
    if kind == "location":
        note = tr(
            "The zone of {characteristic} is {width} wide, about the exact place.",
            characteristic=label,
            width=width,
        )
        return half_zone(Phrase("Location"), zone, note, warnings)
    warnings = (*warnings, _condition(kind, label))
    if kind == "form":
        note = tr(
            "The zone of {characteristic} is {width} wide, and all of it can lie to one side.",
            characteristic=label,
            width=width,
        )
        return one_way(zone, note, warnings)
    note = tr("The zone of {characteristic} is {width} wide.", characteristic=label, width=width)
    return half_zone(Phrase("As a member"), zone, note, warnings)
