"""`dim`, the front door for a single size."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from toltools.solver.base.errors import ToleranceError, located, quoted
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import finite_number, format_count, is_number
from toltools.solver.base.spelling import one_spelling
from toltools.solver.core import notation
from toltools.solver.core.dimension import INCH, MM, PURE, Dimension, Unknown
from toltools.solver.core.field import Field
from toltools.solver.reading.modifiers import split_envelope
from toltools.solver.standards import designations, materials

Size = str | float | Dimension

FEATURES = {"hole": Phrase("The hole"), "shaft": Phrase("The shaft")}  #: how a message names each

_SOUGHT = re.compile(r"([^?]*?)[±+/ -]*\? ?([^?\d]*)")


def dim(
    size: Size,
    *,
    unit: str | None = None,
    distribution: str | None = None,
    cp: float | None = None,
    shift: float | None = None,
    scatter: float | None = None,
    asymmetry: float | None = None,
    expansion: float | str | None = None,
) -> Dimension:
    """Read a size as a drawing gives it. Decimal commas are welcome.

    Args:
        size: Text such as "20 -0.08/-0.10", "0.15..0.35", "22 H9", "90 ISO 2768-m", "30° ±30'" or
            "1.500 ±.002 in". Ⓔ or (E) after a size is the envelope requirement. A number is a size without
            a tolerance.
        unit: The unit of numbers that name none: "mm" (the default), "µm", "in", "°", or "" for a pure
            number such as a gear ratio. In text, a pure number is written "2 [-]".
        distribution: How the parts scatter: "normal" (the default), "uniform" or "triangular".
        cp: The process capability, which sets σ = T/(6·cp).
        shift: The drift of the mean from the middle of the field, as a share of T/2.
        scatter: The relative scatter k, which sets σ = k·T/6. Give it or `cp`, not both.
        asymmetry: The asymmetry α, which moves the mean by α·T/2.
        expansion: For `Chain.at_temperature`: the coefficient of thermal expansion in 10⁻⁶/K, such as 23.6,
            or a material's name, such as "steel" or "ocel". With it, the size may be a sought "?".

    Returns:
        A `Dimension`. Its attributes are in mm or degrees, whatever it was typed in.

    Raises:
        ToleranceError: If the text is no size, or could mean two things, as "0-0.2" could.

    Example:
        >>> dim("22 H9")
        22 H9 +0.052/0
        >>> key = dim("1.500 ±.002 in")
        >>> key, key.max
        (1.500 ±0.002 in, 38.1508)
    """
    if expansion is not None and unit is None and isinstance(size, str) and "?" in size:
        size = read_member(size, size)
    dimension = _read(size, MM) if unit is None else _read_in(size, unit)
    if expansion is not None:
        dimension = with_expansion(dimension, expansion)
    numbers = {"cp": cp, "shift": shift, "scatter": scatter, "asymmetry": asymmetry}
    changes: dict[str, Any] = {k: float(finite_number(k, v)) for k, v in numbers.items() if v is not None}
    if distribution is not None:
        changes["distribution"] = distribution
    if changes and dimension.process.measured:
        argument = next(iter(changes))
        raise ToleranceError(
            tr(
                "The scatter of {dimension} is measured, so it takes no {argument}. Leave it out.",
                dimension=dimension,
                argument=argument,
            )
        )
    return replace(dimension, process=replace(dimension.process, **changes)) if changes else dimension


def with_expansion(size: Dimension, expansion: object) -> Dimension:
    """A length with its coefficient of thermal expansion, from a number or a material's name."""
    coefficient, material = materials.read_expansion(expansion)
    if size.unit != MM:
        raise ToleranceError(
            tr(
                "{size} is not a length, so it does not grow with temperature. Leave expansion out.",
                size=size,
            )
        )
    if size.warming:
        raise ToleranceError(
            tr("{size} is not at 20 °C any more. Give the expansion to the size at 20 °C.", size=size)
        )
    return replace(size, expansion=coefficient, material=material)


def read_size(name: str, size: Size, unit: str = MM) -> Dimension:
    """As `dim`, with the name of the member or argument in any error. `unit` holds for text that names none."""
    with located(name):
        return _read(size, unit if isinstance(size, str) else MM)


def read_feature(kind: str, size: Size) -> Dimension:
    """The size of a "hole" or a "shaft", whose class, if it has one, must be of that kind."""
    found = read_size(FEATURES[kind], size)
    if found.unit != MM or found.nominal <= 0:
        raise ToleranceError(
            tr("{what} must be a positive length, not {size}.", what=FEATURES[kind], size=found)
        )
    if found.code and found.code[0].isupper() != (kind == "hole"):
        if kind == "hole":
            fault = tr("{code} is not a hole's class.", code=found.code)
        else:
            fault = tr("{code} is not a shaft's class.", code=found.code)
        rule = tr(
            "A hole has a capital letter and a shaft a small one; in a fit the hole comes first, as in H7/g6."
        )
        raise ToleranceError(f"{fault} {rule}")
    return found


def read_member(name: str, size: Size) -> Dimension:
    """As `read_size`, but also reads a sought member: "?", "?°" for an angle, or "20 ?" to keep a nominal."""
    sought = None
    if isinstance(size, str) and "?" in size and len(size) <= notation.MAX_LENGTH:
        sought = _SOUGHT.fullmatch(size.strip())
    if not sought:
        return read_size(Phrase("Member {name}", name=name), size).as_member()
    nominal, unit = sought.groups()
    known = read_size(Phrase("Member {name}", name=name), f"{nominal or 0} {unit}")
    if known.lower or known.upper:
        bare = known.with_field(Field(known.exact.nominal, Fraction(0), Fraction(0)))
        raise ToleranceError(
            tr('Member {name} has both deviations and "?". Write "?" or "{bare} ?".', name=name, bare=bare)
        )
    return Unknown(
        known.exact,
        known.unit,
        known.prefix,
        sized=bool(nominal),
        inches=known.inches,
        envelope=known.envelope,
    )


def _read_in(size: object, word: object) -> Dimension:
    """A size whose unit is given beside it."""
    unit = PURE if str(word) in ("1", "-", "[-]") else notation.unit_named(one_spelling(str(word)))
    found = _read(size, unit)
    if found.unit != notation.UNITS[unit][0]:
        raise ToleranceError(
            tr(
                "The size {found} cannot have the unit {word}. Leave unit= out.",
                found=found,
                word=quoted(word),
            )
        )
    if isinstance(size, Dimension) and found.unit == MM:
        return replace(found, inches=unit in (INCH, "mil"), places=None)
    return found


def _read(size: object, unit: str) -> Dimension:
    if isinstance(size, Dimension):
        return size
    if is_number(size):
        kind, factor = notation.UNITS[unit]
        nominal = finite_number(Phrase("A size"), size) * factor
        if abs(nominal) > notation.MAX_SIZE:
            raise ToleranceError(
                tr(
                    "The size {size} is larger than the limit of {limit}.",
                    size=quoted(size),
                    limit=format_count(notation.MAX_SIZE),
                )
            )
        return Dimension(Field.of(nominal, 0, 0), kind, inches=unit in (INCH, "mil"))
    if callable(getattr(size, "member", None)):
        raise ToleranceError(
            tr("A geometric tolerance becomes a size through its method. Write .member() after it.")
        )
    if not isinstance(size, str):
        raise ToleranceError(
            tr('A size is text such as "20 ±0.1", or a number, not {size}.', size=quoted(repr(size)))
        )
    return _read_text(size, unit)


# The steps and warnings of these sizes are Phrases, so that the cache serves every language.
@lru_cache(maxsize=4096)  # a task reads its sizes for the key, the picture and the working
def _read_text(size: str, unit: str) -> Dimension:
    if unit == MM and (plain := notation.read_plain(size)):
        return plain
    try:
        if len(size) > notation.MAX_LENGTH:
            raise ToleranceError(
                tr("It is longer than the limit of {limit} characters.", limit=notation.MAX_LENGTH)
            )
        envelope, rest = split_envelope(size)
        text = one_spelling(rest)
        found = designations.read(text, unit) or notation.read(text, unit)
        if envelope and found.unit != MM:
            raise ToleranceError(tr("Ⓔ is for a diameter or a width, not for an angle or a pure number."))
        return replace(found, envelope=True) if envelope else found
    except ToleranceError as error:
        raise ToleranceError(
            tr("Cannot read {size} as a dimension. {error}", size=quoted(size), error=error)
        ) from None
