"""The two boundaries between which the surface of a located hole or shaft stays."""

from dataclasses import dataclass
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.process import Process
from toltools.solver.core.roles import Role
from toltools.solver.reading.sizes import Size
from toltools.solver.reading.zones import ReadZone, Zone, feature_of, zone_of
from toltools.solver.standards.characteristics import GROUPS
from toltools.solver.working.steps import Step

_VIRTUAL = {
    ("hole", "M"): Phrase("No accepted hole enters this boundary. It is the size of the gauge's fixed pin."),
    ("shaft", "M"): Phrase(
        "No accepted shaft leaves this boundary. It is the size of the gauge's fixed ring."
    ),
    ("hole", "L"): Phrase("No accepted hole leaves this boundary, so the wall outside it is whole."),
    ("shaft", "L"): Phrase("No accepted shaft enters this boundary, so the core inside it is whole."),
}
_RESULTANT = Phrase("At its other limit the feature has the whole bonus T, and can reach this boundary.")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Boundaries(Dimension):
    """A diameter whose `min` is the inner boundary and whose `max` is the outer one. Make it with `boundaries`."""

    feature: str
    size: Dimension
    zone: float
    modifier: str  #: "M", "L", or ""

    @property
    def grows_with_size(self) -> bool:
        """Whether a larger feature has the larger bonus: a hole with M, or a shaft with L."""
        return (self.feature, self.modifier) in (("hole", "M"), ("shaft", "L"))

    @property
    def virtual_size(self) -> float | None:
        """The boundary that the modifier protects. None without a modifier."""
        if not self.modifier:
            return None
        return self.min if self.grows_with_size else self.max

    @property
    def resultant_size(self) -> float | None:
        """The other boundary, which the feature reaches with its whole bonus. None without a modifier."""
        if not self.modifier:
            return None
        return self.max if self.grows_with_size else self.min

    def zone_at(self, measured: float) -> float:
        """The zone of a feature of this size, with its bonus."""
        if not self.modifier:
            return self.zone
        start = self.size.min if self.grows_with_size else self.size.max
        return self.zone + min(abs(measured - start), self.size.tolerance)


def boundaries(feature: str, size: Size, zone: Zone) -> Boundaries:
    """A hole or a shaft with its position and its bonus, as one diameter about the exact place.

    Half of it is how far the surface lies from the exact place, so it enters a chain as D/2. It stands for one
    side of the feature. Bonus and size depend on each other, and this member counts them together.

    Args:
        feature: "hole" or "shaft". A slot counts as a hole, and a rib as a shaft.
        size: Its toleranced size.
        zone: Its tolerance of location, such as "Ø0.1", "Ø0.1 (M)" or "Ø0.1 Ⓛ", or its `Frame`. With a tolerance
            of orientation or form, the boundaries lie about the feature's own place.

    Returns:
        A dimension from the inner boundary to the outer one, with `.virtual_size` and `.resultant_size`.

    Raises:
        ToleranceError: If a value cannot be read, or the zone is a run-out, or one of form on a size with Ⓔ.

    Example:
        >>> from toltools import Chain
        >>> hole = boundaries("hole", "Ø10 +0.2/0", "Ø0.1 (M)")
        >>> hole.virtual_size, hole.resultant_size
        (9.9, 10.5)
        >>> Chain("wall = a - D/2", a=15, D=hole).worst_case()
        wall = 10 +0.05/-0.25
    """
    require_choice(Phrase("feature"), feature, ("hole", "shaft"))
    if isinstance(size, Boundaries):
        raise ToleranceError(tr("That size already holds a zone and its bonus. Give the feature's own size."))
    limits = feature_of(feature, size)
    found = zone_of(zone, ["location", "orientation", "form"], limits)
    if found.kind == "form" and limits.envelope:
        raise ToleranceError(tr("Under the envelope requirement, form adds nothing. Use the size as it is."))
    bonus_outside = (feature == "hole") == (found.material == "M")
    inner, inner_line = _boundary(limits, found, -1, bool(found.material) and not bonus_outside)
    outer, outer_line = _boundary(limits, found, 1, bool(found.material) and bonus_outside)
    if found.material:
        virtual, resultant = (inner_line, outer_line) if bonus_outside else (outer_line, inner_line)
        steps = (
            Step(
                Phrase("Virtual size"),
                [_named(tr("virtual", context="symbol"), virtual)],
                _VIRTUAL[feature, found.material],
            ),
            Step(
                Phrase("Resultant size"), [_named(tr("resultant", context="symbol"), resultant)], _RESULTANT
            ),
        )
    else:
        steps = (
            Step(
                Phrase("Inner boundary"),
                [_named(tr("inner", context="symbol"), inner_line)],
                tr("Without a modifier there is no bonus."),
            ),
            Step(Phrase("Outer boundary"), [_named(tr("outer", context="symbol"), outer_line)]),
        )
    warnings = [*limits.warnings, *found.warnings]
    if found.kind in ("orientation", "form"):
        warnings.append(
            tr(
                "A zone of {group} locates nothing. These boundaries lie about the feature's own place, so they "
                "hold for a fit, but not for a wall.",
                group=GROUPS[found.kind],
            )
        )
    if found.projected:
        warnings.append(
            tr(
                "The zone is projected, so these boundaries hold above the face. Within the part, the axis can "
                "lean out of them."
            )
        )
    if limits.process != Process():
        warnings.append(
            tr(
                "The scatter given for the size is not used: the statistical methods spread the boundaries "
                "normally. To change that, give them to dim with distribution= or cp=."
            )
        )
    if inner <= 0:
        warnings.append(
            tr("The zone is wider than the feature, so no inner boundary is left. Check both values.")
        )
    return Boundaries(
        Field.between(inner, outer, limits.exact.nominal),
        prefix=limits.prefix,
        warnings=tuple(warnings),
        origin=steps,
        inches=limits.inches,
        expansion=None if limits.warming else limits.expansion,
        material=limits.material,
        role=Role.BOUNDARIES,
        feature=feature,
        size=limits,
        zone=float(found.width),
        modifier=found.material,
    )


def _named(word: str, line: str) -> str:
    return rf"\mathrm{{{word}}} = {line}"


def _boundary(limits: Dimension, zone: ReadZone, side: int, with_bonus: bool) -> tuple[Fraction, str]:
    """The outer boundary (side 1) or the inner one (-1), and its line of working."""
    start, name, sign = (limits.exact.max, r"\max", "+") if side > 0 else (limits.exact.min, r"\min", "-")
    terms = {"t": zone.width, "T": limits.exact.tolerance} if with_bonus else {"t": zone.width}
    value = start + side * sum(terms.values())
    letters = f" {sign} ".join([f"D_{{{name}}}", *terms])
    figures = f" {sign} ".join(map(limits.number, [start, *terms.values()]))
    return value, f"{letters} = {figures} = {limits.number(value)}"
