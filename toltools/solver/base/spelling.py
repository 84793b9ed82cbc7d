"""Text as people type and paste it, brought to one spelling."""

import re
import unicodedata
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr

# The private-use characters are what Word's Symbol font leaves on the clipboard.
_SPELLINGS = {
    "-": "‐‑‒–—―−˗﹣－\u00ad\uf02d",
    "+": "\uf02b",
    "±": "\uf0b1",
    "°": "º˚∘\uf0b0",
    "Ø": "ø⌀∅\uf0c6",
    "'": "′’‘´`ʹ\uf0a2",
    '"': "″”“\uf0b2",
    "/": "⁄∕",
    "μ": "\uf06d",
    "": "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u202a\u202c",
}
_TRANSLATION = {ord(odd): usual for usual, odds in _SPELLINGS.items() for odd in odds}
_CONVERSIONS: dict[tuple[str, str | None], Fraction] = {
    ("mm", "µm"): Fraction(1000),
    ("μm", "mm"): Fraction(1, 1000),
    ("um", "mm"): Fraction(1, 1000),
    ("%", ""): Fraction(1, 100),
    ("%", "per million"): Fraction(10_000),
}
MINUTES_OF_TIME = re.compile(r" ?min(?:s|utes?|ut[ay]?)?\.?$", re.IGNORECASE)
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"


def one_spelling(text: str) -> str:
    """One kind of dash, space, degree sign and diameter sign. Raised and lowered deviations come down."""
    text = re.sub(f"(?<=[{_RAISED}{_LOWERED}])[·˙](?=[{_RAISED}{_LOWERED}])", ".", text)
    text = re.sub(f"[⁺⁻][{_RAISED}.,]+|[₊₋][{_LOWERED}.,]+|⁰(?= ?[₊₋])|(?<=[{_RAISED}])₀", _come_down, text)
    if stray := re.search(f"[{_RAISED}{_LOWERED}¼½¾]", text):  # 20² must not become 202
        raise ToleranceError(
            tr("{sign} has no clear meaning here; type plain digits and signs.", sign=quoted(stray.group()))
        )
    text = unicodedata.normalize("NFKC", text.translate(_TRANSLATION)).translate(_TRANSLATION)
    return " ".join(text.split())


def _come_down(match: re.Match[str]) -> str:
    return " " + unicodedata.normalize("NFKC", match.group())


def folded(text: str) -> str:
    """The text without case or accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def read_decimal(digits: str) -> Fraction:
    """Digits with a decimal point or comma, and perhaps spaces between thousands."""
    return Fraction(digits.replace(" ", "").replace(",", "."))


def read_number(text: str, unit: str | None = None) -> float:
    """A typed answer such as `69,993`, `−0.085` or `+0,4 mm`, converted to `unit` if it has another."""
    try:
        cleaned = one_spelling(text[:100])
    except ToleranceError:
        cleaned = ""
    if unit in ("°C", "K"):  # a change of temperature is the same number in both
        cleaned = re.sub(r" ?(?:° ?)?C$" if unit == "°C" else r" ?(?:° ?C|K)$", "", cleaned)
    if unit == "min":
        cleaned = MINUTES_OF_TIME.sub("", cleaned)
    digits = r"(?:\d{1,3}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+"
    match = re.fullmatch(rf"([+-]?) ?((?:{digits})(?:[eE][+-]?\d\d?)?) ?(mm|[μu]m|°|%|ppm)?", cleaned)
    if not match or len(text) > 100:
        raise ToleranceError(
            tr("{text} is not a number. Type one number, such as -0,085 or 69.993.", text=quoted(text))
        )
    return float(read_decimal(match[1] + match[2]) * _CONVERSIONS.get((match[3], unit), 1))
