"""A member's label on a drawing: its badge, its name, and its size with stacked deviations."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.kit.shapes import XY, text_width, turned
from toltools.drawing.kit.style import PAPER, ROLE_COLOURS, SMALL, TEXT, Pen, colour_of
from toltools.drawing.kit.words import ROLE_NAMES, joined
from toltools.solver.base.arguments import switch
from toltools.solver.base.errors import GeometryError
from toltools.solver.base.language import Verbatim, shown_text, tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import INCH, MM, Dimension
from toltools.solver.core.units import is_bare
from toltools.solver.reading.sizes import Size, read_size

_BADGE, _DEVIATION = 19.0, 12.5
_ENVELOPE = 23.0  #: the room for Ⓔ, which is drawn, since the fonts of PNG and PDF files lack it


@dataclass(frozen=True)
class Caption:
    """`role` is "increasing", "decreasing" or "closing"; any other leaves the label plain."""

    name: str
    size: Dimension | str = ""
    role: str = ""
    says_mm: bool = False  #: whether "mm" follows the size, as it must beside sizes in inches

    @property
    def colour(self) -> str:
        return colour_of(self.role)

    def parts(self) -> tuple[str, str, str]:
        head, upper, lower = self.size.written() if isinstance(self.size, Dimension) else (self.size, "", "")
        return joined(filter(None, (self.name, head)), " = "), shown_text(upper), shown_text(lower)

    @property
    def _suffix(self) -> str:
        if self.says_mm:
            return MM
        return self.size.suffix.strip() if isinstance(self.size, Dimension) else ""

    @property
    def _suffix_width(self) -> float:
        return text_width(f" {self._suffix}", TEXT) if self._suffix else 0

    @property
    def _envelope_width(self) -> float:
        return _ENVELOPE if isinstance(self.size, Dimension) and self.size.envelope else 0

    @property
    def width(self) -> float:
        head, *deviations = self.parts()
        stack = max(text_width(f"+{text.lstrip('+-')}", _DEVIATION) + 3 if text else 0 for text in deviations)
        badge_width = _BADGE if self.role in ROLE_COLOURS else 0
        ending = self._suffix_width + self._envelope_width
        return badge_width + text_width(head, TEXT, self.role == "closing") + stack + ending

    def __str__(self) -> str:
        size = f"{self.size} {MM}" if self.says_mm else str(self.size)
        return joined(filter(None, (self.name, size)), " = ")

    def write(self, drawing: Drawing, at: XY, angle: float = 0, anchor: str = "middle") -> None:
        """Write the label with its baseline through `at`."""
        head, upper, lower = self.parts()
        x = -self.width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        end = x + self.width - self._envelope_width
        if self.role in ROLE_COLOURS:
            badge(drawing, turned(at, angle, x + 7, 5.5), self.role)
            x += _BADGE
        bold = self.role == "closing"
        x += text_width(head, TEXT, bold)
        drawing.text(turned(at, angle, x), head, colour=self.colour, anchor="end", angle=angle, bold=bold)
        for text, above in ((upper, 11.0), (lower, -1.0)):
            indent = text_width("+", _DEVIATION) if text == "0" else 0
            where = turned(at, angle, x + 3 + indent, above)
            drawing.text(where, text, size=_DEVIATION, colour=self.colour, anchor="start", angle=angle)
        if self._suffix:
            drawing.text(turned(at, angle, end), self._suffix, colour=self.colour, anchor="end", angle=angle)
        if self._envelope_width:
            centre = turned(at, angle, end + _ENVELOPE - 9, 5.5)
            drawing.text(
                turned(centre, angle, 0, -4.5), "E", size=_DEVIATION, colour=self.colour, angle=angle
            )
            drawing.circle(centre, 9, Pen(self.colour, 1.1))


def badge(drawing: Drawing, centre: XY, role: str) -> None:
    """A disc with +, − or =, so that colour is never the only cue."""
    x, y = centre
    drawing.circle(centre, 7, None, colour_of(role))
    for dy in (-2, 2) if role == "closing" else (0,):
        drawing.line((x - 4, y + dy), (x + 4, y + dy), pen=Pen(PAPER, 1.6))
    if role == "increasing":
        drawing.line((x, y - 4), (x, y + 4), pen=Pen(PAPER, 1.6))


def role_key(drawing: Drawing, at: XY, roles: Iterable[str] = ROLE_COLOURS) -> None:
    """One line that explains the badges."""
    x, y = at
    for role in roles:
        badge(drawing, (x + 7, y - 5), role)
        drawing.text((x + _BADGE, y), ROLE_NAMES[role], size=SMALL, colour=colour_of(role), anchor="start")
        x += _BADGE + text_width(ROLE_NAMES[role], SMALL) + 16


def roles_in(chain: Chain) -> dict[str, str]:
    """Each member's role. None is known where the formula has no derivative, as where its curve is vertical."""
    try:
        return chain.directions()
    except GeometryError:
        return {}


def captions(chain: Chain, *, solved: bool = True, closing: Size | None = None) -> dict[str, Caption]:
    """The members in order, then the closing member. Unsolved, they give away no role and no result."""
    require_chain(chain)
    solved = switch("solved", solved)
    roles = roles_in(chain) if solved else {}
    size: Dimension | str = "?"
    if closing is not None:
        size = _in_unit_of(chain, closing)
    elif solved:
        size = _closing_size(chain) if roles else chain.exact_range()
    members = [Caption(name, member, roles.get(name, "")) for name, member in chain.members.items()]
    return {label.name: label for label in told_apart([*members, Caption(chain.name, size, "closing")])}


def _closing_size(chain: Chain) -> Dimension:
    """The worst case, or the true range where a `min` or `max` makes the worst case unreliable."""
    first_order = chain.worst_case()
    if first_order.warnings and any(node.op in ("min", "max") for node in chain.model.formula.nodes):
        return chain.exact_range()
    return first_order


def _in_unit_of(chain: Chain, closing: Size) -> Dimension:
    size = read_size(tr("The closing member"), closing, chain.model.shown_unit or MM)
    if size.unit == MM and size.inches != chain.model.inches:
        return replace(size, inches=chain.model.inches)
    return size


def told_apart(labels: list[Caption]) -> list[Caption]:
    """The same labels. If some are in inches, those in mm say so."""
    in_mm = [_written_unit(label) == MM for label in labels]
    if not any(_written_unit(label) == INCH for label in labels):
        return labels
    return [replace(label, says_mm=says_mm) for label, says_mm in zip(labels, in_mm, strict=True)]


def _written_unit(label: Caption) -> str:
    """The unit that a label's size is written in; none for text and for a plain "?"."""
    return label.size.shown_unit if isinstance(label.size, Dimension) and not is_bare(label.size) else ""


def described(part: str, labels: Iterable[Caption]) -> str:
    """Alt text: what is drawn, and every size on it."""
    return Verbatim(f"{part}: {joined(labels)}.")
