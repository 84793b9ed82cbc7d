"""The fourteen geometric characteristics, and the tolerance frame."""

import re
from dataclasses import dataclass
from fractions import Fraction

from toltools.core import notation
from toltools.core.dimension import Dimension, Field
from toltools.core.errors import ToleranceError, did_you_mean, listed, quoted, require_choice
from toltools.core.numbers import Number, checked, exact, plain
from toltools.core.steps import Step
from toltools.core.table import Table
from toltools.core.typed import one_spelling


@dataclass(frozen=True)
class Characteristic:
    name: str
    czech: str
    group: str
    datum: str  #: "never", "optional" or "required"
    diameter: bool  #: whether the zone may be a cylinder, Ø
    of_size: bool  #: whether it can apply to an axis or a median plane, and so take a material modifier
    zone: str


_PLANES = "two parallel planes"
CHARACTERISTICS = {
    row[0]: Characteristic(*row)
    for row in (
        ("straightness", "přímost", "form", "never", True, True, "two parallel lines, or a cylinder"),
        ("flatness", "rovinnost", "form", "never", False, True, _PLANES),
        ("roundness", "kruhovitost", "form", "never", False, False, "two concentric circles"),
        ("cylindricity", "válcovitost", "form", "never", False, False, "two coaxial cylinders"),
        ("line profile", "tvar profilu", "profile", "optional", False, False, "a band about the exact line"),
        (
            "surface profile",
            "tvar plochy",
            "profile",
            "optional",
            False,
            False,
            "a shell about the exact surface",
        ),
        ("parallelism", "rovnoběžnost", "orientation", "required", True, True, f"{_PLANES}, or a cylinder"),
        ("perpendicularity", "kolmost", "orientation", "required", True, True, f"{_PLANES}, or a cylinder"),
        ("angularity", "sklon", "orientation", "required", True, True, f"{_PLANES}, or a cylinder"),
        (
            "position",
            "umístění",
            "location",
            "optional",
            True,
            True,
            "a cylinder or two planes at the exact place",
        ),
        ("coaxiality", "souosost", "location", "required", True, True, "a cylinder about the datum axis"),
        (
            "symmetry",
            "souměrnost",
            "location",
            "required",
            False,
            True,
            "two planes about the datum's middle",
        ),
        (
            "circular run-out",
            "kruhové házení",
            "run-out",
            "required",
            False,
            False,
            "two circles on the datum axis",
        ),
        (
            "total run-out",
            "celkové házení",
            "run-out",
            "required",
            False,
            False,
            "two cylinders or planes on that axis",
        ),
    )
}
_ALIASES = {
    **{entry.czech: name for name, entry in CHARACTERISTICS.items()},
    **{name.replace("run-out", spelt): name for name in CHARACTERISTICS for spelt in ("runout", "run out")},
    "circularity": "roundness",
    "concentricity": "coaxiality",
    "run-out": "circular run-out",
}


def characteristic(name: str) -> Characteristic:
    """A characteristic by its English or Czech name."""
    key = str(name).strip().lower().replace("_", " ")
    if (key := _ALIASES.get(key, key)) not in CHARACTERISTICS:
        raise ToleranceError(
            f"There is no characteristic {quoted(name)}.{did_you_mean(key, CHARACTERISTICS)} "
            f"There are {listed(CHARACTERISTICS, limit=14)}."
        )
    return CHARACTERISTICS[key]


def characteristics_table() -> Table:
    """All fourteen at a glance."""
    lines = [
        (c.name, c.czech, c.group, c.datum, "yes" if c.diameter else "no", c.zone)
        for c in CHARACTERISTICS.values()
    ]
    return Table(["Characteristic", "Czech", "Group", "Datum", "Ø allowed", "Zone"], lines)


def zone_member(name: str, width: Fraction, warnings: tuple[str, ...] = ()) -> Dimension:
    line = rf"0 \pm \frac{{t}}{{2}} = 0 \pm {plain(width / 2)}"
    origin = Step("As a member", [line], f"The zone of {name} is {plain(width)} wide, about the exact place.")
    return Dimension(Field(Fraction(0), -width / 2, width / 2), origin=(origin,), warnings=warnings)


class Frame:
    """A tolerance frame that makes sense: `Frame("position", "Ø0.2", "A", "B", material="M")`.

    `material` is "M" or "L", `projected` the height of a projected zone, and `per` a restricted length.
    """

    def __init__(
        self, name: str, zone: str | float, *datums: str, material: str = "", projected: Number | None = None,
        common_zone: bool = False, per: Number | None = None,
    ) -> None:  # fmt: skip
        self.characteristic = characteristic(name)
        prefix, width = notation.split_prefix(one_spelling(zone)) if isinstance(zone, str) else ("", zone)
        self.diameter, self.width = bool(prefix), float(checked("The zone's width", width))
        self.datums = tuple(one_spelling(str(datum)).replace(" ", "") for datum in datums)
        self.material, self.common_zone = material, common_zone
        self.projected, self.per = (
            None if v is None else float(checked("A length", v)) for v in (projected, per)
        )
        require_choice("material modifier", material, ("", "M", "L"))
        if prefix not in ("", "Ø"):
            raise ToleranceError(f"A zone is a width or a diameter, as in 0.2 or Ø0.2, not {quoted(zone)}.")
        if fault := self._fault():
            raise ToleranceError(f"A frame for {self.characteristic.name} {fault}.")

    def _fault(self) -> str:
        kind, letters = self.characteristic, [letter for datum in self.datums for letter in datum.split("-")]
        faults = {
            "takes no datum: form is judged by the feature alone": kind.datum == "never" and self.datums,
            'needs a datum to be measured from; add one, such as "A"': kind.datum == "required"
            and not self.datums,
            f"takes no Ø: its zone lies between {kind.zone}": self.diameter and not kind.diameter,
            "needs Ø before its value: its zone is a cylinder": kind.name == "coaxiality"
            and not self.diameter,
            "takes no material modifier: it applies to a surface": self.material and not kind.of_size,
            "needs a positive value; zero makes sense only with M or L": self.width < 0
            or not (self.width or self.material),
            "has room for three datums at most": len(self.datums) > 3,
            'names datums by capitals, as in "A" or "A-B"': not all(
                re.fullmatch("[A-Z]{1,2}", x) for x in letters
            ),
            "names a datum twice": len(set(letters)) < len(letters),
            "cannot be projected: only an orientation or a location can": self.projected is not None
            and kind.group not in ("orientation", "location"),
            "needs positive lengths for projected= and per=": any(
                v is not None and v <= 0 for v in (self.projected, self.per)
            ),
        }
        return next((text for text, found in faults.items() if found), "")

    def value(self) -> str:
        """The second compartment, short of its circled modifiers."""
        per = f"/{plain(self.per)}" if self.per else ""
        return "Ø" * self.diameter + plain(self.width) + per + " CZ" * self.common_zone

    def member(self, bonus: Number | None = None) -> Dimension:
        """The tolerance as a chain member, 0 ± t/2. With M or L, give the largest bonus as well."""
        extra = checked("The bonus", bonus or 0)
        if extra < 0 or (extra and not self.material):
            raise ToleranceError("A bonus cannot be negative, and only a frame with M or L earns one.")
        warning = "The zone can grow by a bonus that is not counted here; pass it as member(bonus=...)."
        forgotten = bool(self.material) and bonus is None
        return zone_member(self.characteristic.name, exact(self.width) + extra, (warning,) * forgotten)

    def __repr__(self) -> str:
        marks = f" (P) {plain(self.projected or 0)}" * bool(self.projected) + f" ({self.material})" * bool(
            self.material
        )
        return " | ".join([self.characteristic.name, self.value() + marks, *self.datums])
