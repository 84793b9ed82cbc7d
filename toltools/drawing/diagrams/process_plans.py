"""Pictures of a process plan: the part after each cut, and the tolerance chart."""

from collections.abc import Mapping
from itertools import accumulate, pairwise

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption, role_key, roles_in
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.kit.shapes import XY, text_width
from toltools.drawing.kit.style import AMBER, BRASS, GREEN, GREY, INK, SMALL, STEEL, TEXT, THIN, Pen
from toltools.solver.base.arguments import require_type, switch
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.chain import Chain
from toltools.solver.methods.finding.face_states import Distance
from toltools.solver.methods.finding.stock import Check
from toltools.solver.process_plan import ProcessPlan

_ROW, _LAYER = 33.0, 13.0  #: the height of a row, and the width at which any stock is drawn
_MOST_CUTS = 60


class _Layout:
    """Where each state of each face is drawn. Nothing is to scale, or the stock could not be seen."""

    def __init__(self, plan: ProcessPlan, width: float, layer: float) -> None:
        self.plan, self.layer, self.made_by = plan, layer, plan.states.made_by
        most_layers = max(len(cuts) for cuts in self.made_by.values()) - 1
        widest_name = max(text_width(face, TEXT) for face in plan.faces)
        pitch = max(width / (len(plan.faces) - 1), 2 * layer * most_layers + 24, widest_name + 16)
        self.finished = {face: pitch * place for place, face in enumerate(plan.faces)}
        first, *inner, last = plan.faces
        self.left, self.right = self.x(first, 0, or_later=True), self.x(last, 0, or_later=True)
        # The part grows thicker at a face that looks left, and thinner at one that looks right.
        levels = list(accumulate((1 if plan.faces[face] == "left" else -1 for face in inner), initial=0))
        step = min(12, 30 / max(1, max(levels) - min(levels)))
        self.radii = [16 + step * (level - min(levels)) for level in levels]

    def x(self, face: str, cut: int, or_later: bool = False) -> float:
        """The place of a face once a cut is made."""
        still_to_cut = sum(number > cut for number in self.made_by[face])
        if or_later:
            still_to_cut = min(still_to_cut, len(self.made_by[face]) - 1)
        outwards = -1 if self.plan.faces[face] == "left" else 1
        return self.finished[face] + outwards * self.layer * still_to_cut

    def outline(self, cut: int) -> list[XY]:
        """The part once a cut is made. Where a step is still to be cut, the larger diameter goes on."""
        faces = list(self.plan.faces)
        made = [place for place, face in enumerate(faces) if self.made_by[face][0] <= cut]
        top: list[XY] = []
        for a, b in pairwise(sorted({0, *made, len(faces) - 1})):
            radius = max(self.radii[a:b])
            left, right = (self.x(faces[place], cut, or_later=True) for place in (a, b))
            # The first wall of a groove is no step yet, so it is shown by a narrow plunge.
            if a and self.radii[a] < self.radii[a - 1] <= radius:
                top += [(left, -self.radii[a]), (left + self.layer, -self.radii[a])]
                left += self.layer
            if b < len(self.radii) and self.radii[b - 1] < self.radii[b] <= radius:
                wall, floor = right - self.layer, -self.radii[b - 1]
                top += [(left, -radius), (wall, -radius), (wall, floor), (right, floor)]
            else:
                top += [(left, -radius), (right, -radius)]
        return [*top, *((x, -y) for x, y in reversed(top))]


def _require_plan(plan: object) -> None:
    require_type(tr("The plan"), plan, ProcessPlan, 'ProcessPlan({"L": "left", "R": "right"}, blank, cuts)')
    assert isinstance(plan, ProcessPlan)
    if len(plan.cuts) > _MOST_CUTS:
        raise ToleranceError(
            tr(
                "A picture has room for {most} cuts, and this plan has {count}.",
                most=_MOST_CUTS,
                count=len(plan.cuts),
            )
        )


def _working_size(drawing: Drawing, datum: float, cut: float, y: float, pen: Pen, raw: bool = False) -> None:
    """A dot on the datum, and an arrow to the face that is cut. A size of the blank has two dots."""
    drawing.circle((datum, y), 4, None, pen.colour)
    if raw:
        drawing.line((datum, y), (cut, y), pen=pen)
        drawing.circle((cut, y), 4, None, pen.colour)
    else:
        drawing.arrow((datum, y), (cut, y), pen)


def cut_sequence(plan: ProcessPlan) -> Drawing:
    """The blank, and the part after each cut, with the removed material shaded. It is not to scale.

    Args:
        plan: The process plan. Every face is drawn as a step on the outside of a turned part.

    Example:
        >>> from toltools import ProcessPlan, drawing
        >>> plan = ProcessPlan({"L": "left", "R": "right"}, [("L", "R", "52 ±1")], [("L", "R", "50 ±0.1")])
        >>> drawing.cut_sequence(plan)
        [Drawing: The part after each cut: B1 = 52 ±1 from L to R and C1 = 50 ±0.1 from L to R.]
    """
    _require_plan(plan)
    layout = _Layout(plan, 140, 9)
    drawing = Drawing(tr("The part after each cut: {sizes}.", sizes=_in_words(plan)))
    widest = max(Caption(name, size).width for name, size in plan.members.items())
    pitch = max(layout.right - layout.left, widest) + 46
    columns = max(1, int(920 // pitch))
    height = 2 * max(layout.radii) + 74 + 36 * max(1, len(plan.blank))
    for cut in range(len(plan.cuts) + 1):
        drawing.place(_after_cut(layout, cut), (pitch * (cut % columns), height * (cut // columns)))
    return drawing


def _after_cut(layout: _Layout, cut: int) -> Drawing:
    plan, radius, middle = layout.plan, max(layout.radii), (layout.left + layout.right) / 2
    panel = Drawing(tr("One cut."))
    if cut:
        panel.polygon(layout.outline(cut - 1), Pen(AMBER, 1), BRASS, "/")
    panel.polygon(layout.outline(cut), fill=STEEL)
    drafting.axis(panel, layout.left, layout.right)
    panel.text((middle, -radius - 30), tr("Cut {number}", number=cut) if cut else tr("Blank"), bold=True)
    for face, cuts in layout.made_by.items():
        if cuts[0] <= cut:
            panel.text((layout.x(face, cut), -radius - 8), Verbatim(face), size=SMALL, colour=GREY)
    sizes = {f"C{cut}": plan.cuts[f"C{cut}"]} if cut else plan.blank
    for row, (name, (start, end, size)) in enumerate(sizes.items()):
        y, ends = radius + 14 + 36 * row, (layout.x(start, cut), layout.x(end, cut))
        for x in ends:
            panel.line((x, 0 if row == 0 else y - 6), (x, y + 4), pen=Pen(GREY, 0.8))
        _working_size(panel, *ends, y, Pen(INK, 1.1), raw=not cut)
        Caption(name, size).write(panel, (middle, y + 26))
    return panel


def tolerance_chart(plan: ProcessPlan, chain: Chain | None = None, *, solved: bool = True) -> Drawing:
    """The tolerance chart: a row for each working size, under the part. It is not to scale.

    Each upright line is one state of a face. A dot marks a cut's datum, and an arrow the face that is cut.

    Args:
        plan: The process plan.
        chain: One of its chains, whose members are then marked as increasing and decreasing.
        solved: If false, the stock and the finished sizes are not worked out, as in a task.

    Raises:
        ToleranceError: If the chain is not one of this plan.

    Example:
        >>> from toltools import ProcessPlan, drawing
        >>> plan = ProcessPlan({"L": "left", "R": "right"}, [("L", "R", "52 ±1")], [("L", "R", "50 ±0.1")])
        >>> drawing.tolerance_chart(plan, solved=False)
        [Drawing: A tolerance chart: B1 = 52 ±1 from L to R and C1 = 50 ±0.1 from L to R.]
    """
    _require_plan(plan)
    roles, checks = _roles(plan, chain), plan.checks if switch("solved", solved) else []
    told = " ".join([tr("A tolerance chart: {sizes}.", sizes=_in_words(plan)), *map(_verdict, checks)])
    drawing, layout = Drawing(told), _Layout(plan, 300, _LAYER)
    top = max(layout.radii) + 30
    rows = {name: top + _ROW * place for place, name in enumerate(plan.members)}
    below = top + _ROW * len(rows) + 10
    bottom = below + _ROW * (len(plan.drawing) - 1) + 8 if plan.drawing else below - _ROW
    _part_and_states(drawing, layout, rows, bottom)
    for name, (start, end, size) in {**plan.blank, **plan.cuts}.items():
        cut, label = 0 if name in plan.blank else int(name[1:]), Caption(name, size, roles.get(name, ""))
        pen = Pen(label.colour, 2.2 if label.role else 1.1)
        _working_size(drawing, layout.x(start, cut), layout.x(end, cut), rows[name], pen, raw=not cut)
        label.write(drawing, (layout.left - 16, rows[name] + 5), anchor="end")
    for place, entry in enumerate(plan.drawing):
        _drawn_size(drawing, layout, entry, below + _ROW * place)
    drawn_rows = (below + _ROW * place for place in range(len(plan.drawing)))
    for check in checks:
        y = rows[f"C{check.cut}"] if check.cut else next(drawn_rows)
        text = (
            tr("stock {limits}: {verdict}", limits=check.limits, verdict=check.verdict)
            if check.cut
            else f"{check.limits}: {check.verdict}"
        )
        colour = INK if check.warning else GREY
        drawing.text(
            (layout.right + 16, y + 5), text, colour=colour, anchor="start", bold=bool(check.warning)
        )
    if roles:
        role_key(drawing, (layout.left, bottom + 30), ("increasing", "decreasing"))
    return drawing


def _roles(plan: ProcessPlan, chain: Chain | None) -> Mapping[str, str]:
    if chain is None:
        return {}
    require_chain(chain)
    if foreign := [name for name in chain.members if name not in plan.members]:
        raise ToleranceError(
            tr(
                "The plan has no {foreign}. Take the chain from plan.chain or plan.stock.",
                foreign=listed(foreign, "or"),
            )
        )
    return roles_in(chain.replace(**dict.fromkeys(chain.model.unknown, 1)))


def _part_and_states(drawing: Drawing, layout: _Layout, rows: Mapping[str, float], bottom: float) -> None:
    """The finished part, and under it a line for each state, which ends where a cut removes it."""
    plan, radius = layout.plan, max(layout.radii)
    for face, cuts in layout.made_by.items():
        x = layout.finished[face]
        drawing.text((x, -radius - 10), Verbatim(face), bold=True)
        starts = [rows[f"C{cut}"] - 10 if cut else radius + 16 for cut in cuts]
        drawing.line((x, 0), (x, starts[-1]), pen=Pen(GREY, 0.8, (2, 4)))
        drawing.line((x, starts[-1]), (x, bottom), pen=THIN)
        for start, (old, new) in zip(starts, pairwise(cuts), strict=False):
            y = rows[f"C{new}"]
            drawing.box(
                (layout.x(face, old), y - 10), (layout.x(face, new), y + 10), Pen(AMBER, 1), BRASS, "/"
            )
            drawing.line((layout.x(face, old), start), (layout.x(face, old), y + 10), pen=THIN)
    drawing.polygon(layout.outline(len(plan.cuts)), fill=STEEL)
    drafting.axis(drawing, 0, max(layout.finished.values()))


def _drawn_size(drawing: Drawing, layout: _Layout, entry: Distance, y: float) -> None:
    left, right = sorted(layout.finished[face] for face in (entry.start, entry.end))
    drawing.line((left, y), (right, y), pen=Pen(GREEN, 1.6))
    drawing.arrowhead((left, y), 180, GREEN)
    drawing.arrowhead((right, y), 0, GREEN)
    Caption("", entry.size, "closing").write(drawing, (layout.left - 16, y + 5), anchor="end")


def _verdict(check: Check) -> str:
    if check.cut:
        return tr(
            "The {stock}: {limits}, {verdict}.", stock=check.what, limits=check.limits, verdict=check.verdict
        )
    return tr(
        "The size {faces}: {limits}, {verdict}.",
        faces=Verbatim(check.what),
        limits=check.limits,
        verdict=check.verdict,
    )


def _in_words(plan: ProcessPlan) -> str:
    entries = {**plan.blank, **plan.cuts}
    return listed(
        (
            tr(
                "{name} = {size} from {start} to {end}",
                name=name,
                size=size,
                start=Verbatim(a),
                end=Verbatim(b),
            )
            for name, (a, b, size) in entries.items()
        ),
        limit=_MOST_CUTS,
    )
