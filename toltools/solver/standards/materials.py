"""Coefficients of thermal expansion, by the material's name. They are typical values near room temperature."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from toltools.solver.base.arguments import items_of
from toltools.solver.base.errors import ToleranceError, closest, listed, quoted
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.base.numbers import finite_number, format_number
from toltools.solver.base.spelling import folded
from toltools.solver.standards.lookup import second_names
from toltools.solver.working.table import Table


class Material(NamedTuple):
    """`expansion` is in 10⁻⁶/K, and serves from `coldest` to `hottest` in °C."""

    label: Phrase  #: its name for a reader
    czech: str
    expansion: float
    other_names: str
    coldest: int = -60
    hottest: int = 200

    @property
    def name(self) -> str:
        """Its English name, which programs and files use."""
        return self.label.message


MATERIALS = (
    Material(
        Phrase("steel"),
        "ocel",
        11.7,
        "carbon steel, mild steel, bearing steel, uhlíková ocel, ložisková ocel",
    ),
    Material(
        Phrase("austenitic stainless steel"),
        "austenitická korozivzdorná ocel",
        17,
        "stainless steel, stainless, austenitic steel, korozivzdorná ocel, nerezová ocel, nerez, austenitická ocel",
    ),
    Material(
        Phrase("grey iron"), "šedá litina", 11, "gray iron, cast iron, grey cast iron, gray cast iron, litina"
    ),
    Material(
        Phrase("wrought aluminium"),
        "tvářený hliník",
        23.6,
        "aluminium, aluminum, wrought aluminum, aluminium alloy, hliník, dural, slitina hliníku",
    ),
    Material(Phrase("cast aluminium"), "litý hliník", 21.5, "cast aluminum, hliníkový odlitek, silumin"),
    Material(Phrase("brass"), "mosaz", 19.5, ""),
    Material(Phrase("bronze"), "bronz", 17.5, ""),
    Material(
        Phrase("PA 66"), "polyamid", 90, "polyamide, nylon, nylon 66, polyamide 66, polyamid 66", -40, 80
    ),
    Material(Phrase("POM"), "polyacetal", 105, "acetal, polyoxymethylene, polyoxymetylen", -40, 80),
)
BY_NAME = {material.name: material for material in MATERIALS}

_NAMES = {name: m for m in MATERIALS for name in (m.name, m.czech, *m.other_names.split(", ")) if name}
_LEAST, _MOST = 0.25, 1000  # less than fused silica's, or more than any rubber's, is a slip of the unit
_MILLIONTHS = r"(?:[eE]-0?6|[x×·*] ?10(?:\^-6|⁻⁶)|ppm|[µμu]m/\(?m|[µμu]in/\(?in)"
_WITH_UNIT = re.compile(rf"(?P<number>-?[\d.,]+) ?{_MILLIONTHS} ?(?:1?/|·) ?[°º]?(?P<scale>[KCF])\)?")


def read_expansion(given: object) -> tuple[float, str]:
    """A coefficient in 10⁻⁶/K, and the material's name if it was given by one."""
    if isinstance(given, str) and not re.match(r"\s*[-−+]?[.,]?\d", given):
        material = _material(given)
        return float(material.expansion), material.name
    try:
        number = float(finite_number("expansion", given)) if not isinstance(given, str) else _typed(given)
    except ToleranceError:
        raise ToleranceError(
            tr(
                'expansion is a number in 10⁻⁶/K, such as 23.6, or a material such as "steel", not {given}.',
                given=quoted(given),
            )
        ) from None
    if 0 < abs(number) < _LEAST / 1000:
        raise ToleranceError(
            tr(
                "expansion counts in 10⁻⁶/K: write {right}, not {given}.",
                right=format_number(number * 1e6),
                given=f"{number:g}",
            )
        )
    if number and not _LEAST <= abs(number) <= _MOST:
        raise ToleranceError(
            tr(
                "expansion counts in 10⁻⁶/K, in which steel has 11.7, and {given} fits no usual material. "
                "For a size that does not change, write 0.",
                given=f"{number:g}",
            )
        )
    return number, ""


def _typed(text: str) -> float:
    """A coefficient in 10⁻⁶/K, from a plain number or from one with a data sheet's unit."""
    match = _WITH_UNIT.fullmatch(text.strip())
    if not match:
        return float(finite_number("expansion", text))
    per_degree = finite_number("expansion", match["number"])
    return float(per_degree * 9 / 5 if match["scale"] == "F" else per_degree)


def _material(typed: str) -> Material:
    shown = {str(material.label): material for material in MATERIALS}
    for name, material in (_NAMES | shown).items():
        if _letters(name) == _letters(typed):
            return material
    close = closest(typed[:100], _NAMES, cutoff=0.7)
    fault = tr("Unknown material {name}.", name=quoted(typed))
    hint = tr("Did you mean {word}?", word=Verbatim(close)) if close else ""
    mend = tr("Choose {names}, or give the coefficient in 10⁻⁶/K.", names=listed(shown, "or"))
    raise ToleranceError(" ".join(filter(None, [fault, hint, mend])))


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", folded(name))


def expansion_table(names: str | Iterable[str] | None = None) -> Table:
    """The materials that `dim(..., expansion=...)` knows by name, with their coefficients.

    Args:
        names: The materials to show, in English or Czech. By default all are shown.

    Raises:
        ToleranceError: If a name is unknown.

    Example:
        >>> expansion_table("nerez").rows
        (('austenitic stainless steel', 'austenitická korozivzdorná ocel', '17'),)
    """
    shown = [_material(str(name)) for name in items_of(names)] or MATERIALS
    header, names_too = second_names((material.name, material.czech) for material in shown)
    rows = [(m.label, other, format_number(m.expansion)) for m, other in zip(shown, names_too, strict=True)]
    return Table([tr("Material"), header, tr("α in 10⁻⁶/K")], rows)
