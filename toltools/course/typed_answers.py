"""Reads one answer: a number of any library, or text as a sheet prints it."""

import math
import re
from numbers import Complex, Real
from typing import Any

from toltools.course.quantity import Code, Picked, Quantity
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.spelling import MINUTES_OF_TIME, one_spelling, read_number
from toltools.solver.core.dimension import DEGREE

_LONGEST = 100
LONGEST_ANSWER = 200  #: characters, which is room for the text of an option or for a long chain
_PLAIN = re.compile(r"[+-]?[0-9]{1,15}(?:[.,][0-9]{1,20})?")
_PRINTED = re.compile(r"(?:Ø|S?R)? ?(?P<both>±|\+ ?/? ?-)? ?(?P<number>.+?)")
_RATE = re.compile(r" ?(?:mm|°|1)? ?(?:/|per|na) ?(?:mm|°|deg|degree|stupeň)$")
_MINUTES = re.compile(r"([+-]?) ?(?:(\d+) ?° ?)?(\d+(?:[.,]\d+)?) ?'(?: ?(\d+(?:[.,]\d+)?) ?(?:\"|''))?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+")
_ANY = Quantity("d", "", DEGREE, signed=False)  #: allows every form: ±, minutes of arc, and a ratio


def as_typed(answer: object) -> str:
    """An answer as text for the feedback. None, `...` and empty text give "", which is no answer."""
    if answer is None or answer is ...:
        return ""
    try:
        return str(answer).strip()[:LONGEST_ANSWER]
    except Exception:  # an object of the student's own may fail in any way
        return type(answer).__name__


def read_answer(answer: object, quantity: Quantity, right: float) -> float | None:
    """The number that an answer stands for.

    Args:
        answer: Text, or anything that `float` takes, such as a SymPy or NumPy number.
        quantity: What was asked for. It decides the unit, and whether a sign counts.
        right: The right value. It only settles whether the comma of 250,000 groups thousands.

    Returns:
        The value in the quantity's unit, or None if the answer is not one finite number. For what is picked,
        such as an option, its code.

    Example:
        >>> read_answer("Ø21,6 mm", Quantity("virtual", "Virtual size"), 21.6)
        21.6
        >>> read_answer("±0.2", Quantity("lower", "Lower deviation"), -0.2) is None
        True
    """
    if isinstance(quantity, Picked):
        return answer if isinstance(answer, Code) else quantity.read(as_typed(answer))
    value = _from_text(answer.strip(), quantity, right) if isinstance(answer, str) else _from_number(answer)
    if value is None or not math.isfinite(value):
        return None
    return value if quantity.signed else abs(value)


def number_in(text: str) -> float | None:
    """The number in an answer whose quantity is not known, in any form that `read_answer` takes for some.

    Args:
        text: The answer as it was typed.

    Returns:
        The number, with no unit converted, or None if the text has none.

    Example:
        >>> number_in("±1,2"), number_in("Ø21.6 mm"), number_in("0.9 mm per degree"), number_in("x")
        (1.2, 21.6, 0.9, None)
    """
    text = MINUTES_OF_TIME.sub("", text.strip())
    if text.count(",") > 1 and _THOUSANDS.fullmatch(text):
        text = text.replace(",", "")
    return _from_text(text, _ANY, right=0)


def _from_number(answer: Any) -> float | None:
    imaginary = isinstance(answer, Complex) and not isinstance(answer, Real)
    if answer is None or imaginary or isinstance(answer, bool | bytes):
        return None
    try:
        return float(answer)
    except Exception:  # each library has errors of its own for what is no number
        return None


def _from_text(text: str, quantity: Quantity, right: float) -> float | None:
    if not quantity.places and _THOUSANDS.fullmatch(text):
        whole = float(text.replace(",", ""))
        if quantity.same(whole, right):
            return whole
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    if len(text) > _LONGEST:
        return None
    try:
        return _from_print(one_spelling(text), quantity)
    except ToleranceError:
        return None


def _from_print(text: str, quantity: Quantity) -> float | None:
    parts = _PRINTED.fullmatch(text)
    if not parts:
        return None
    number = re.sub("per million|(?:na|z) mili[oó]nu?", "ppm", parts["number"])
    # ± leaves a sign open. Only an upper deviation can be read from it without a guess.
    if parts["both"] and (number[0] in "+-" or (quantity.signed and quantity.name != "upper")):
        return None
    if quantity.unit == DEGREE and (angle := _MINUTES.fullmatch(number)):
        degrees, minutes, seconds = (read_number(part or "0") for part in angle.groups()[1:])
        size = degrees + minutes / 60 + seconds / 3600
        return -size if angle[1] == "-" else size
    if quantity.name.startswith("d"):  # a sensitivity, whose unit is a ratio
        number = _RATE.sub("", number)
    return read_number(number, quantity.unit)
