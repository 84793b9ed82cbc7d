"""The fourteen geometric characteristics."""

from dataclasses import dataclass, field

from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import Phrase, tr
from toltools.solver.standards.lookup import second_names
from toltools.solver.working.table import Table


@dataclass(frozen=True)
class Characteristic:
    name: str
    czech: str
    group: str
    datum: str  #: "never", "optional" or "required"
    diameter: bool  #: whether the zone may be a cylinder, Ø
    of_size: bool  #: whether it can apply to an axis or a median plane, and so take a material modifier
    zone: str
    label: str = field(default="", repr=False)  #: its name for a reader


#: Each group's name for a reader.
GROUPS: dict[str, str] = {
    group.message: group
    for group in (
        Phrase("form"),
        Phrase("profile"),
        Phrase("orientation"),
        Phrase("location"),
        Phrase("run-out"),
    )
}
_DATUM_NEEDS = {
    "never": Phrase("never", context="datum"),
    "optional": Phrase("optional", context="datum"),
    "required": Phrase("required", context="datum"),
}
_RUN_OUTS = (Phrase("radial run-out"), Phrase("axial run-out"))  # a table of grades tells these apart
_PLANES = Phrase("two parallel planes")
_PLANES_OR_CYLINDER = Phrase("two parallel planes, or a cylinder")
CHARACTERISTICS = {
    row[0].message: Characteristic(row[0].message, *row[1:], label=row[0])
    for row in (
        (
            Phrase("straightness"),
            "přímost",
            "form",
            "never",
            True,
            True,
            Phrase("two parallel lines, or a cylinder"),
        ),
        (Phrase("flatness"), "rovinnost", "form", "never", False, True, _PLANES),
        (Phrase("roundness"), "kruhovitost", "form", "never", False, False, Phrase("two concentric circles")),
        (
            Phrase("cylindricity"),
            "válcovitost",
            "form",
            "never",
            False,
            False,
            Phrase("two coaxial cylinders"),
        ),
        (
            Phrase("line profile"),
            "tvar profilu",
            "profile",
            "optional",
            False,
            False,
            Phrase("a band about the exact line"),
        ),
        (
            Phrase("surface profile"),
            "tvar plochy",
            "profile",
            "optional",
            False,
            False,
            Phrase("a shell about the exact surface"),
        ),
        (Phrase("parallelism"), "rovnoběžnost", "orientation", "required", True, True, _PLANES_OR_CYLINDER),
        (Phrase("perpendicularity"), "kolmost", "orientation", "required", True, True, _PLANES_OR_CYLINDER),
        (Phrase("angularity"), "sklon", "orientation", "required", True, True, _PLANES_OR_CYLINDER),
        (
            Phrase("position"),
            "poloha",
            "location",
            "optional",
            True,
            True,
            Phrase("a cylinder, two planes or a sphere at the exact place"),
        ),
        (
            Phrase("coaxiality"),
            "souosost",
            "location",
            "required",
            True,
            True,
            Phrase("a cylinder about the datum axis"),
        ),
        (
            Phrase("symmetry"),
            "souměrnost",
            "location",
            "required",
            False,
            True,
            Phrase("two planes about the datum's middle"),
        ),
        (
            Phrase("circular run-out"),
            "kruhové házení",
            "run-out",
            "required",
            False,
            False,
            Phrase("two circles on the datum axis"),
        ),
        (
            Phrase("total run-out"),
            "celkové házení",
            "run-out",
            "required",
            False,
            False,
            Phrase("two cylinders or planes on that axis"),
        ),
    )
}
_ALIASES = {
    **{entry.czech: name for name, entry in CHARACTERISTICS.items()},
    **{name.replace("run-out", spelt): name for name in CHARACTERISTICS for spelt in ("runout", "run out")},
    "umístění": "position",
    "tolerance polohy": "position",
    "circularity": "roundness",
    "concentricity": "coaxiality",
    "run-out": "circular run-out",
}


def english_name(name: str) -> str:
    """The name that programs use, for one in the reader's language. Any other text stays as it is."""
    shown = {str(kind.label): english for english, kind in CHARACTERISTICS.items()}
    shown |= {str(run_out): run_out.message for run_out in _RUN_OUTS}
    return next((english for own, english in shown.items() if own.lower() == name.lower()), name)


def characteristic(name: str) -> Characteristic:
    """A characteristic by its English or Czech name."""
    key = str(name).strip().lower().replace("_", " ")
    if key not in CHARACTERISTICS:
        key = _ALIASES.get(key) or english_name(key)
    if key not in CHARACTERISTICS:
        names = [str(kind.label) for kind in CHARACTERISTICS.values()]
        fault = tr("There is no characteristic {name}.", name=quoted(name))
        choices = tr("There are {names}.", context="characteristics", names=listed(names, limit=14))
        raise ToleranceError(f"{fault}{did_you_mean(key, [*names, *CHARACTERISTICS])} {choices}")
    return CHARACTERISTICS[key]


def characteristics_table() -> Table:
    """All fourteen characteristics at a glance, with their Czech names.

    Example:
        >>> characteristics_table().rows[1][:3]
        ('flatness', 'rovinnost', 'form')
    """
    kinds = CHARACTERISTICS.values()
    second, names = second_names((kind.name, kind.czech) for kind in kinds)
    lines = [
        (c.label, name, GROUPS[c.group], _DATUM_NEEDS[c.datum], tr("yes") if c.diameter else tr("no"), c.zone)
        for c, name in zip(kinds, names, strict=True)
    ]
    header = [tr("Characteristic"), second, tr("Group"), tr("Datum"), tr("Ø allowed"), tr("Zone")]
    return Table(header, lines)


def kind_in_chain(name: str, *, datums: bool = True) -> str:
    """How a zone acts in a chain: "location", "form", "orientation" or "run-out"."""
    if name == "radial run-out":
        return "location"
    if name == "axial run-out":
        return "orientation"
    group = CHARACTERISTICS[name].group
    if group == "profile":
        return "location" if datums else "form"
    return group
