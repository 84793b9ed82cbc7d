"""The tolerance frame."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from toltools.solver.base.arguments import switch
from toltools.solver.base.errors import ToleranceError, listed, require_choice
from toltools.solver.base.language import Phrase, shown_text, tr
from toltools.solver.base.numbers import Number, format_number
from toltools.solver.base.spelling import one_spelling
from toltools.solver.core import notation
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.standards.characteristics import (
    CHARACTERISTICS,
    Characteristic,
    characteristic,
    characteristics_table,
    kind_in_chain,
)
from toltools.solver.standards.typed_zones import read_zone
from toltools.solver.standards.zone_members import DEPENDS_ON_SIZE, RESTRICTED, zone_member

__all__ = [
    "CHARACTERISTICS",
    "Characteristic",
    "Frame",
    "characteristic",
    "characteristics_table",
]


class Frame:
    """A tolerance frame (toleranční rámeček) that makes sense.

    Args:
        name: The characteristic, in English or Czech: see `CHARACTERISTICS`.
        zone: The zone's width, such as 0.2, or its diameter, such as "Ø0.2" or "Ø.005 in". A sphere is
            "SØ0.2". Modifiers may follow as on a drawing: "Ø0.2 Ⓜ", "Ø0.2 (P) 25 (M)", "0.1 CZ", "0.05/100".
        *datums: Up to three datums, such as "A", "A-B" or "B(M)", the primary one first.
        material: "M" for the maximum material requirement, or "L" for the least.
        projected: The height of a projected zone.
        common_zone: Whether several features share one zone.
        per: The length that the tolerance is restricted to, as in 0.05/100.

    Raises:
        ToleranceError: If the frame would mean nothing, such as flatness with a datum.

    Example:
        >>> Frame("position", "Ø0.2", "A", "B", material="M")
        position | Ø0.2 (M) | A | B
    """

    def __init__(
        self,
        name: str,
        zone: str | float,
        *datums: str,
        material: str = "",
        projected: Number | None = None,
        common_zone: bool = False,
        per: Number | None = None,
    ) -> None:
        self.characteristic = characteristic(name)
        require_choice(Phrase("material modifier"), material, ("", "M", "L"))
        typed = read_zone(zone)
        self._zone = typed.size
        if typed.material and material and typed.material != material:
            raise ToleranceError(
                tr(
                    "The zone says {in_zone}, and material= says {given}. Leave one out.",
                    in_zone=typed.material,
                    given=material,
                )
            )
        self.diameter, self.width = bool(self._zone.prefix), self._zone.nominal
        self.spherical = self._zone.prefix == "SØ"
        self.datums = tuple(map(_read_datum, datums))
        self.material = material or typed.material
        self.common_zone = switch("common_zone", common_zone) or typed.common_zone
        self.projected = self._typed_or_given("projected", typed.projected, projected)
        self.per = self._typed_or_given("per", typed.per, per)
        if fault := next(self._faults(), None):
            raise ToleranceError(fault)

    def _length(self, what: str, value: object) -> Fraction:
        return notation.read_length(what, value, self._zone.shown_unit)

    def _typed_or_given(self, name: str, typed: Fraction | None, given: object) -> float | None:
        """A length that may stand in the zone's text, or in an argument of its own."""
        if typed is not None and given is not None:
            raise ToleranceError(
                tr("The zone's text already gives the length of {name}=. Leave one out.", name=name)
            )
        length = typed if given is None else self._length(name, given)
        return None if length is None else float(length)

    def _faults(self) -> Iterator[str]:
        kind = self.characteristic
        letters = [re.sub(r"\([ML]\)$", "", part) for datum in self.datums for part in datum.split("-")]
        if kind.datum == "never" and self.datums:
            yield tr(
                "A frame for {characteristic} takes no datum: form is judged by the feature alone.",
                characteristic=kind.label,
            )
        if kind.datum == "required" and not self.datums:
            yield tr(
                'A frame for {characteristic} needs a datum to be measured from; add one, such as "A".',
                characteristic=kind.label,
            )
        if self.diameter and not kind.diameter:
            yield tr(
                "A frame for {characteristic} takes no Ø: its zone lies between {zone}.",
                characteristic=kind.label,
                zone=kind.zone,
            )
        if self.spherical and kind.name != "position":
            yield tr(
                "A frame for {characteristic} takes no SØ: only the position of a point has a spherical zone.",
                characteristic=kind.label,
            )
        if kind.name == "coaxiality" and not self.diameter:
            yield tr(
                "A frame for {characteristic} needs Ø before its value: its zone is a cylinder.",
                characteristic=kind.label,
            )
        if self.material and not kind.of_size:
            yield tr(
                "A frame for {characteristic} takes no material modifier: it applies to a surface.",
                characteristic=kind.label,
            )
        if self.moving_datums and not (kind.of_size or kind.group == "profile"):
            yield tr(
                "A frame for {characteristic} takes no modifier on a datum: the part must turn about a fixed axis.",
                characteristic=kind.label,
            )
        if self.width < 0 or not (self.width or self.material):
            yield tr(
                "A frame for {characteristic} needs a positive value; zero makes sense only with M or L.",
                characteristic=kind.label,
            )
        if len(self.datums) > 3:
            yield tr(
                "A frame for {characteristic} has room for three datums at most.", characteristic=kind.label
            )
        if not all(re.fullmatch("[A-Z]{1,2}", letter) for letter in letters):
            yield tr(
                'A frame for {characteristic} names datums by capitals, as in "A" or "A-B".',
                characteristic=kind.label,
            )
        if len(set(letters)) < len(letters):
            yield tr("A frame for {characteristic} names a datum twice.", characteristic=kind.label)
        if self.projected is not None and kind.group not in ("orientation", "location"):
            yield tr(
                "A frame for {characteristic} cannot be projected: only an orientation or a location can.",
                characteristic=kind.label,
            )
        if any(length is not None and length <= 0 for length in (self.projected, self.per)):
            yield tr(
                "A frame for {characteristic} needs positive lengths for projected= and per=.",
                characteristic=kind.label,
            )

    @property
    def zone(self) -> Dimension:
        """The zone's width as a size, in the unit that it was typed in."""
        return self._zone

    @property
    def moving_datums(self) -> tuple[str, ...]:
        """The datums with M or L, on which the part may shift."""
        return tuple(datum for datum in self.datums if "(" in datum)

    def uncounted(self) -> Iterator[str]:
        """Warnings of what the frame allows beyond its zone and its bonus."""
        if self.characteristic.name == "position" and not self.datums:
            yield (
                tr(
                    "A position without a datum locates nothing on the part. It holds only between the features of "
                    "its pattern, and counts once for each of the two."
                )
            )
        if self.per:
            yield RESTRICTED
        if self.moving_datums:
            yield (
                tr(
                    "The part may shift on {moving_datums}, which is not counted here. A chain that starts from "
                    "that datum feature needs datum_shift(feature, size) too, once.",
                    moving_datums=listed(self.moving_datums),
                )
            )

    def value(self) -> str:
        """The second compartment, short of its circled modifiers."""
        text = str(self._zone)
        if self.per:
            text += f"/{format_number(self._zone.shown(self.per))}"
        return f"{text} CZ" if self.common_zone else text

    def member(self, bonus: Number | None = None) -> Dimension:
        """The tolerance as a chain member: 0 ± t/2 for a zone that is located to a datum, and 0 +t/0 for form.

        Unless the zone is located to a datum, a warning says when the member holds, and what to write otherwise.

        Args:
            bonus: The largest bonus, for a frame with M or L.

        Raises:
            ToleranceError: If the bonus is negative, or the frame earns none.

        Example:
            >>> Frame("position", "Ø0.2", "A").member(), Frame("straightness", "Ø0.02").member()
            (0 ±0.1, 0 +0.02/0)
        """
        extra = Fraction(0) if bonus is None else self._length(tr("The bonus"), bonus)
        if extra < 0 or (extra and not self.material):
            raise ToleranceError(tr("A bonus cannot be negative, and only a frame with M or L earns one."))
        warnings = list(self.uncounted())
        if extra:
            warnings.append(DEPENDS_ON_SIZE)
        elif self.material and bonus is None:
            warnings.append(
                tr(
                    "The zone can grow by a bonus that is not counted here. For the axis, pass it as "
                    "member(bonus=...). For the feature's surface, write boundaries(feature, size, frame)."
                )
            )
        name = self.characteristic.name
        grown = replace(self._zone, exact=Field.of(self._zone.exact.nominal + extra, 0, 0))
        return zone_member(name, kind_in_chain(name, datums=bool(self.datums)), grown, warnings)

    def __repr__(self) -> str:
        value = self.value()
        if self.projected:
            value += f" (P) {format_number(self._zone.shown(self.projected))}"
        if self.material:
            value += f" ({self.material})"
        return " | ".join([str(self.characteristic.label), shown_text(value), *self.datums])


def _read_datum(datum: object) -> str:
    return one_spelling(str(datum).replace("Ⓜ", "(M)").replace("Ⓛ", "(L)")).replace(" ", "")
