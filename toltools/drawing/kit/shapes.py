"""What a drawing is made of, in pixels with y pointing down."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from toltools.drawing.kit.style import Pen
from toltools.solver.base.arguments import items_of
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import ENGLISH, current_language, shown_text, tr
from toltools.solver.base.numbers import finite_number

XY = tuple[float, float]
Span = tuple[float, float]  #: two ends, the smaller first

MOST_PIXELS = 20_000

# Arial's letter widths, in hundredths of the font size. A letter with a mark counts as the bare letter
# unless it is listed, and any other as a digit.
_WIDTHS = {
    letter: width / 100
    for width, letters in {
        22: "'ijl", 28: " !,./:;I[]\\ft|·", 33: "()-`r{}²\"", 40: "°*", 50: "Jcksvxyzξ", 59: "+<=>~−×FTZσ",
        67: "&ABEKPSVXYΔ", 72: "CDHNRUw", 78: "GOQØ", 83: "Mm", 95: "%W@…→←",
        22.2: "ł", 27.8: "íìîï", 29.2: "ľ", 33.3: "„“", 37.5: "ť", 61.1: "ßŤŽŹŻ", 61.5: "ď",
    }.items()
    for letter in letters
}  # fmt: skip
_WIDER_IN_BOLD = "bcdfghijklmnopqrstuvwxyłABJKL:;?!"


def read_pixels(what: str, value: object, least: float) -> float:
    """A length on the sheet that a user gave."""
    pixels = float(finite_number(what, value))
    if not least <= pixels <= MOST_PIXELS:
        raise ToleranceError(
            tr(
                "{what} must be from {least} to {most} pixels, not {value}.",
                what=what,
                least=least,
                most=MOST_PIXELS,
                value=quoted(value),
            )
        )
    return pixels


def read_sheet_size(size: object, least: float) -> XY:
    """A width and a height that a user gave."""
    pair = items_of(size)
    if len(pair) != 2:
        raise ToleranceError(
            tr("A size is a width and a height in pixels, such as (560, 320), not {size}.", size=quoted(size))
        )
    return read_pixels(tr("The width"), pair[0], least), read_pixels(tr("The height"), pair[1], least)


@cache
def _letter_width(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0
    return _WIDTHS.get(letter) or _WIDTHS.get(unicodedata.normalize("NFD", letter)[0], 0.56)


@cache
def _rough_width(letter: str) -> float:
    """English pictures are laid out with at least a digit's room for a letter with a mark."""
    has_mark = letter.isalpha() and len(unicodedata.normalize("NFD", letter)) > 1
    return max(_letter_width(letter), 0.56 if has_mark else 0)


def text_height(text: str, size: float) -> float:
    """How far a text rises above its baseline. A mark on a capital, or on ĺ, stands above all plain letters."""
    if text.isascii():
        return 0.74 * size
    spelt_out = unicodedata.normalize("NFD", re.sub("[Ľľ]", "", text))  # their mark stands beside them
    if re.search("[A-Zl][\u0300-\u030c]", spelt_out):
        return 0.92 * size
    return (0.81 if "ů" in text else 0.74) * size


def text_width(text: str, size: float, bold: bool = False) -> float:
    """How wide a text is on the page, in the reader's language."""
    shown = shown_text(text)
    if current_language() == ENGLISH:
        return sum(map(_rough_width, shown)) * size * (1.03 if bold else 1)
    wider = sum(letter in _WIDER_IN_BOLD for letter in unicodedata.normalize("NFD", shown)) if bold else 0
    return (sum(map(_letter_width, shown)) + 0.056 * wider) * size


def turned(origin: XY, angle: float, along: float, above: float = 0) -> XY:
    """The point `along` and `above` an origin, on axes turned anticlockwise by `angle` degrees."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return origin[0] + along * cos - above * sin, origin[1] - along * sin - above * cos


def heading(start: XY, end: XY) -> float:
    """The direction from one point to another, in degrees anticlockwise from the right."""
    return math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))


def arc_points(centre: XY, radius: float, start: float, end: float) -> list[XY]:
    """Points along an arc between two angles."""
    count = max(4, round(abs(end - start) / 4))
    return [turned(centre, start + (end - start) * i / count, radius) for i in range(count + 1)]


@dataclass(frozen=True)
class Shape:
    """A line through points, or with a radius a circle about the only point."""

    points: tuple[XY, ...]
    pen: Pen | None
    closed: bool = False
    fill: str = ""
    hatch: str = ""  #: "/" or "\\", doubled for a finer hatching
    radius: float = 0

    def corners(self) -> list[XY]:
        if not self.radius:
            return list(self.points)
        (x, y), r = self.points[0], self.radius
        return [(x - r, y - r), (x + r, y + r)]


@dataclass(frozen=True)
class Label:
    """One line of text. `at` is on its baseline, at its start, middle or end."""

    at: XY
    text: str
    size: float
    colour: str
    anchor: str = "middle"
    angle: float = 0
    bold: bool = False

    def corners(self) -> list[XY]:
        width = text_width(self.text, self.size, self.bold)
        left = -width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        low, high = -0.14 * self.size, text_height(self.text, self.size)
        box = [(left, low), (left + width, low), (left + width, high), (left, high)]
        return [turned(self.at, self.angle, x, y) for x, y in box]

    def touches(self, other: "Label") -> bool:
        """Whether two labels overlap: no edge of either separates them."""
        mine, theirs = self.corners(), other.corners()
        for angle in (self.angle, self.angle + 90, other.angle, other.angle + 90):
            dx, dy = turned((0, 0), angle, 1)
            a, b = ([x * dx + y * dy for x, y in box] for box in (mine, theirs))
            if max(a) <= min(b) or max(b) <= min(a):
                return False
        return True
