"""ISO 286: the limit deviations of every tolerance class of holes and shafts, up to 3150 mm.

The tables hold micrometres. Holes are derived from the shafts' table by the standard's rules.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from heapq import nsmallest
from string import ascii_letters, digits

from toltools.solver.base.arguments import items_of
from toltools.solver.base.errors import ToleranceError, quoted, require_choice
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import Number, finite_number, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.standards.lookup import Row, step_of, step_words, table_rows
from toltools.solver.working import tex
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

LETTERS = tuple("a b c cd d e ef f fg g h js j k m n p r s t u v x y z za zb zc".split())  # noqa: SIM905
GRADES = ("01", *map(str, range(19)))

#: Grades 5 to 18 as multiples of the tolerance unit i. The table, not the product, is binding.
UNITS_PER_GRADE = dict(enumerate((7, 10, 16, 25, 40, 64, 100, 160, 250, 400, 640, 1000, 1600, 2500), 5))


def _step(table: str, size: Number) -> Row:
    row = step_of(table_rows(table), size)
    if row is None:
        raise ToleranceError(
            tr("ISO 286 covers sizes over 0 up to 3150 mm, not {size} mm.", size=format_number(size))
        )
    return row


def standard_tolerance(size: Number, grade: int | str) -> Fraction:
    """The width of a grade at a size, in µm.

    Args:
        size: The nominal size, over 0 up to 3150 mm.
        grade: "01", or 0 to 18.

    Raises:
        ToleranceError: If the standard does not define that grade at that size.

    Example:
        >>> float(standard_tolerance(50, 7))
        25.0
    """
    size, grade = read_length(Phrase("The size"), size), str(grade)
    if grade not in GRADES:
        raise ToleranceError(
            tr("There is no grade IT{grade}; the grades are IT01, IT0 and IT1 to IT18.", grade=grade)
        )
    cell = _step("it_grades", size)[f"IT{grade}"]
    if not cell:
        raise ToleranceError(tr("IT{grade} is not defined over 500 mm.", grade=grade))
    if size <= 1 and int(grade) >= 14:
        raise ToleranceError(tr("IT14 to IT18 are not used at 1 mm and below."))
    return Fraction(cell)


def tolerance_unit(size: Number) -> float:
    """The unit i of a size's step, in µm: 0.45·∛D + 0.001·D, or 0.004·D + 2.1 over 500 mm.

    Args:
        size: The nominal size, over 0 up to 3150 mm.

    Raises:
        ToleranceError: If the size is out of that range.

    Example:
        >>> round(tolerance_unit(50), 2)
        1.56
    """
    size = read_length(Phrase("The size"), size)
    row = _step("it_grades", size)
    mean = float((max(1, int(row["over_mm"])) * int(row["up_to_mm"])) ** 0.5)
    return float(0.45 * mean ** (1 / 3) + 0.001 * mean) if size <= 500 else 0.004 * mean + 2.1


def size_in_class(size: Number, letter: str, grade: int | str, prefix: str = "") -> Dimension:
    """A size with the deviations of a class. `dim("50 H7")` gives the same.

    Args:
        size: The nominal size, over 0 up to 3150 mm.
        letter: A capital for a hole, or a small letter for a shaft.
        grade: "01", or 0 to 18.
        prefix: "Ø" or "R", to print before the size.

    Raises:
        ToleranceError: If the standard does not define that class at that size.

    Example:
        >>> size_in_class(50, "H", 7)
        50 H7 +0.025/0
    """
    size, grade, letter = (
        read_length(Phrase("The size"), size),
        str(grade),
        "JS" if str(letter) == "Js" else str(letter),
    )
    if letter.lower() not in LETTERS or not (letter.islower() or letter.isupper()):
        raise ToleranceError(
            tr(
                "ISO 286 has no letter {letter}; shafts have {letters}, and holes their capitals.",
                letter=quoted(letter),
                letters=", ".join(LETTERS),
            )
        )
    require_choice(Phrase("prefix", context="of a size"), prefix, ("", "Ø", "R", "SØ", "SR"))
    width, hole = standard_tolerance(size, grade), letter.isupper()
    top, bottom = ("ES", "EI") if hole else ("es", "ei")
    steps = [
        Step(
            Phrase("Size step"),
            note=Phrase(
                "{size} mm lies {step}.", size=format_number(size), step=step_words(_step("it_grades", size))
            ),
        ),
        Step(
            Phrase("Grade", context="of a tolerance"),
            [rf"\mathrm{{IT{grade}}} = {_um(width)}"],
            Phrase("The grade gives the width of the field."),
        ),
    ]
    if letter.lower() == "js":
        lower, upper = -width / 2, width / 2
        older = 7 <= int(grade) <= 11 and width % 2
        note = Phrase("{letter} lies evenly about the zero line.", letter=letter)
        if older:
            half = format_number(width // 2)
            note = sentences(
                note, Phrase("Older tables round an odd IT down first, and print ±{half}.", half=half)
            )
        line = rf"{top} = -{bottom} = \frac{{{format_number(width)}}}{{2}} = {_um(upper)}"
        steps.append(Step(Phrase("Deviations"), [line], note))
    else:
        deviation = (_hole if hole else _shaft)(size, letter, grade, steps)
        if (LETTERS.index(letter.lower()) <= LETTERS.index("h")) != hole:
            lower, upper = deviation - width, deviation
            line = f"{bottom} = {top} - IT = {format_number(upper)} - {format_number(width)} = {_um(lower, True)}"
        else:
            lower, upper = deviation, deviation + width
            line = f"{top} = {bottom} + IT = {format_number(lower)} + {format_number(width)} = {_um(upper, True)}"
        steps.append(Step(Phrase("The other deviation"), [line]))
    field = Field(size, lower / 1000, upper / 1000)
    warnings = (
        ()
        if field.min > 0
        else (
            Phrase(
                "The lower limit of {size} {letter}{grade} is not a positive size.",
                size=format_number(size),
                letter=letter,
                grade=grade,
            ),
        )
    )
    return Dimension(field, prefix=prefix, code=letter + grade, origin=tuple(steps), warnings=warnings)


def _um(value: Fraction, sign: bool = False) -> str:
    return rf"{format_number(value, sign=sign)}\ \text{{µm}}"


def _tabled(size: Fraction, letter: str, column: str) -> tuple[Fraction, str]:
    """A cell of the shafts' table, and its size step, which may be finer than the grade's."""
    row = _step("shaft_deviations", size)
    if not row[column]:
        filled = [r for r in table_rows("shaft_deviations") if r[column]]
        span = step_words({"over_mm": filled[0]["over_mm"], "up_to_mm": filled[-1]["up_to_mm"]})
        raise ToleranceError(tr("ISO 286 defines {letter} only {span}.", letter=letter, span=span))
    if size <= 1 and column in ("a", "b"):
        raise ToleranceError(tr("{letter} is not used at 1 mm and below.", letter=letter))
    return Fraction(row[column]), step_words(row)


def _shaft(size: Fraction, letter: str, grade: str, steps: list[Step]) -> Fraction:
    column = letter
    if letter == "j":
        if grade not in ("5", "6", "7", "8"):
            raise ToleranceError(tr("j exists in grades 5 to 8 only; use js for a symmetric field."))
        column, letter = "j5_j6" if grade in "56" else f"j{grade}", f"j{grade}"
    elif letter == "k":
        column = "k4_7" if grade in ("4", "5", "6", "7") else "k_other"
    value, step = _tabled(size, letter, column)
    name = "es" if LETTERS.index(letter.rstrip("5678")) <= LETTERS.index("h") else "ei"
    steps.append(
        Step(
            Phrase("Fundamental deviation"),
            [f"{name} = {_um(value, True)}"],
            Phrase("Shaft {letter}, {step}.", letter=letter, step=step),
        )
    )
    return value


def _hole(size: Fraction, letter: str, grade: str, steps: list[Step]) -> Fraction:
    number = GRADES.index(grade) - 1
    if special := _special_hole(size, letter, number):
        steps.append(Step(Phrase("Fundamental deviation"), [f"ES = {_um(special[0], True)}"], special[1]))
        return special[0]
    shaft, step = _tabled(size, letter, "k4_7" if letter == "K" else letter.lower())
    note, mirrored = (
        Phrase("Hole {hole} mirrors shaft {shaft}, {step}.", hole=letter, shaft=letter.lower(), step=step),
        tex.bracketed(format_number(shaft)),
    )
    if LETTERS.index(letter.lower()) <= LETTERS.index("h"):
        line = tex.equation("EI = -es", f"-{mirrored}" if shaft else "0", _um(-shaft, True))
        steps.append(Step(Phrase("Fundamental deviation"), [line if shaft else "EI = -es = 0"], note))
        return -shaft
    finest = 8 if letter in ("K", "M", "N") else 7
    if not (3 < size <= 500 and number <= finest):
        steps.append(
            Step(
                Phrase("Fundamental deviation"),
                [f"ES = -ei = {_um(-shaft, True)}"],
                sentences(note, Phrase("No Δ applies.")),
            )
        )
        return -shaft
    if number < 3:
        raise ToleranceError(tr("Published tables disagree on K to ZC finer than IT3 over 3 up to 500 mm."))
    delta = Fraction(_step("hole_special", size)[f"delta_IT{grade}"])
    why = Phrase(
        "Up to IT{finest}, hole {letter} is raised by Δ, the step from the next finer grade.",
        finest=finest,
        letter=letter,
    )
    line = rf"ES = -ei + \Delta = -{mirrored} + {format_number(delta)} = {_um(delta - shaft, True)}"
    steps += [
        Step(Phrase("Delta"), [rf"\Delta = {_um(delta)}"], why),
        Step(Phrase("Fundamental deviation"), [line], note),
    ]
    return delta - shaft


def _special_hole(size: Fraction, letter: str, grade: int) -> tuple[Fraction, str] | None:
    """The upper deviation of a hole that does not mirror a shaft, and why."""
    if letter == "J":
        if grade not in (6, 7, 8) or size > 500:
            raise ToleranceError(
                tr("J exists in grades 6 to 8 up to 500 mm only; use JS for a symmetric field.")
            )
        return Fraction(_step("hole_special", size)[f"J{grade}"]), Phrase(
            "J{grade} has a column of its own.", grade=grade
        )
    if letter == "K" and grade > 8 and size > 3:
        raise ToleranceError(tr("K coarser than IT8 is defined only up to 3 mm."))
    if letter == "N" and grade > 8 and size <= 1:
        raise ToleranceError(tr("N coarser than IT8 is not used at 1 mm and below."))
    if letter == "N" and grade > 8 and 3 < size <= 500:
        return Fraction(0), Phrase("N coarser than IT8 starts at the zero line.")
    if (letter, grade) == ("M", 6) and 250 < size <= 315:
        return Fraction(-9), Phrase("M6 over 250 up to 315 mm is the standard's one exception.")
    return None


def defined_classes(size: Number, letters: Iterable[str], grades: Iterable[int | str]) -> list[Dimension]:
    """Those of the classes that exist at this size."""
    found, wanted = [], list(grades)
    for letter in letters:
        for grade in wanted:
            try:
                found.append(size_in_class(size, letter, grade))
            except ToleranceError:
                continue
    return found


@cache
def _grade_classes(size: Fraction, kind: str, grade: str) -> list[Dimension]:
    return defined_classes(
        size, [letter.upper() if kind == "hole" else letter for letter in LETTERS], [grade]
    )


def _classes_at(nominal: Fraction, kinds: Iterable[str], grades: Iterable[str] = GRADES) -> list[Dimension]:
    """Classes change only between size steps and at 1 mm, so one list serves a whole step."""
    top = Fraction(_step("shaft_deviations", nominal)["up_to_mm"]) if nominal > 1 else Fraction(1)
    return [size for grade in grades for kind in kinds for size in _grade_classes(top, kind, grade)]


def _apart(field: Field, wanted: Field) -> Fraction:
    return abs(field.upper - wanted.upper) + abs(field.lower - wanted.lower)


def _closest(candidates: Iterable[Dimension], wanted: Field, count: int) -> list[Dimension]:
    """Of two equally close classes, H, h, JS and js come first."""

    def distance(size: Dimension) -> tuple[Fraction, bool, bool, int, int]:
        letter, grade = size.code.rstrip(digits), size.code.lstrip(ascii_letters)
        place = letter.islower(), LETTERS.index(letter.lower()), GRADES.index(grade)
        return _apart(size.exact, wanted), letter.lower() not in ("h", "js"), *place

    return nsmallest(count, candidates, key=distance)


def _at(nominal: Fraction, size: Dimension) -> Dimension:
    return size_in_class(nominal, size.code.rstrip(digits), size.code.lstrip(ascii_letters))


def nearest(wanted: Field, kinds: Iterable[str], count: int) -> list[Dimension]:
    """The classes whose deviations are closest. `toltools.nearest_classes` is the front door to this."""
    # A class is at least as far off as its width is. So most grades need not be looked at.
    row, kinds = _step("it_grades", wanted.nominal), list(kinds)
    widths = {grade: Fraction(row[f"IT{grade}"]) / 1000 for grade in GRADES if row[f"IT{grade}"]}
    best: list[Dimension] = []
    for misfit, grade in sorted((abs(width - wanted.tolerance), grade) for grade, width in widths.items()):
        if len(best) == count and misfit > _apart(best[-1].exact, wanted):
            break
        best = _closest([*best, *_classes_at(wanted.nominal, kinds, [grade])], wanted, count)
    return [_at(wanted.nominal, size) for size in best]


def class_for(wanted: Field, kind: str) -> Dimension:
    """The class that best fills a field without leaving it. If none fills a third of it, the nearest one."""
    candidates = _classes_at(wanted.nominal, [kind])
    inside = [
        size
        for size in candidates
        if wanted.lower <= size.exact.lower
        and size.exact.upper <= wanted.upper
        and 3 * size.exact.tolerance >= wanted.tolerance
    ]
    return _at(wanted.nominal, _closest(inside or candidates, wanted, 1)[0])


def grade_table(grades: Iterable[int | str] = range(5, 14), over: float = 0, up_to: float = 500) -> Table:
    """Standard tolerances in µm, for looking up by hand.

    Args:
        grades: The grades to show.
        over: Size steps that end here or below are left out.
        up_to: Those that start here or above are left out.

    Raises:
        ToleranceError: If there is no such grade.

    Example:
        >>> grade_table([6, 7], over=30, up_to=50).rows
        (('over 30 up to 50 mm', '16', '25'),)
    """
    return _excerpt("it_grades", {f"IT{grade}": f"IT{grade}" for grade in items_of(grades)}, over, up_to)


def deviation_table(letters: Iterable[str] = "defghkmnprs", over: float = 0, up_to: float = 500) -> Table:
    """Fundamental deviations of shafts in µm: es for a to h, and ei from k (in grades 4 to 7) on.

    Args:
        letters: The small letters to show, as one word or as a list.
        over: Size steps that end here or below are left out.
        up_to: Those that start here or above are left out.

    Raises:
        ToleranceError: If there is no such letter.

    Example:
        >>> deviation_table("fg", over=40, up_to=50).rows
        (('over 40 up to 50 mm', '-25', '-9'),)
    """
    letters = list(letters) if isinstance(letters, str) else [str(letter) for letter in items_of(letters)]
    columns = {"k4_7" if letter == "k" else letter: letter for letter in letters}
    titles = {
        c: f"{n} ({'es' if LETTERS.index(n) <= LETTERS.index('h') else 'ei'})"
        for c, n in columns.items()
        if n in LETTERS
    }
    return _excerpt(
        "shaft_deviations", {column: titles.get(column, column) for column in columns}, over, up_to
    )


def _excerpt(table: str, columns: dict[str, str], over: float, up_to: float) -> Table:
    if unknown := [column for column in columns if column not in table_rows(table)[0]]:
        raise ToleranceError(tr("The table has no column {column}.", column=quoted(unknown[0])))
    low, high = (
        finite_number("over", over),
        finite_number("up_to", min(up_to, 3150) if isinstance(up_to, float) else up_to),
    )
    inside = [r for r in table_rows(table) if float(r["up_to_mm"]) > low and float(r["over_mm"]) < high]
    lines = [(step_words(row), *(row[column] or "–" for column in columns)) for row in inside]
    return Table([Phrase("Size (values in µm)"), *columns.values()], lines)
