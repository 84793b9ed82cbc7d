"""Each part on its own with all its dimensions, and these drawings set out on one sheet."""

from toltools.drawing.kit.style import FAINT, GREY, SMALL, Pen
from toltools.drawing.kit.words import joined
from toltools.drawing.sections.course_names import face_name
from toltools.drawing.sections.dimensioning import ABOVE, BELOW, WIDTH, Measure, dimension
from toltools.drawing.sections.scene import Scene
from toltools.drawing.sections.sheet import Sheet
from toltools.solver.base.language import tr
from toltools.solver.methods.finding.faces import part_of

_ALONG, _ACROSS = 0.9, 0.62  #: the size of a part's own drawing, as a share of its size in the section
_BESIDE, _UNDER = 30, 22


def details(scene: Scene, scale_note: bool) -> Sheet:
    """All the parts, in rows."""
    views = [part_detail(scene, part) for part in scene.numbers]
    sheet = Sheet(" ".join(view.alt for view in views))
    y = 0.0
    for row in _rows(views):
        boxes = [view.bounds() for view in row]
        x = -(sum(right - left for left, _, right, _ in boxes) + _BESIDE * (len(row) - 1)) / 2
        y -= min(top for _, top, _, _ in boxes)
        foot = y + max(bottom for *_, bottom in boxes)
        for view, (left, _, right, _) in zip(row, boxes, strict=True):
            _add(sheet, view, (round(x - left), round(y)))
            x += right - left + _BESIDE
        y = foot + _UNDER
    if scale_note:
        sheet.text((sheet.bounds()[0], y), tr("Not to scale"), size=SMALL, colour=GREY, anchor="start")
    return sheet


def add_details(scene: Scene, sheet: Sheet) -> None:
    """Draw a rule under a section, and all the parts under that."""
    parts = details(scene, scale_note=False)
    left, _, right, bottom = sheet.bounds()
    parts_left, _, parts_right, _ = parts.bounds()
    middle, half = round((left + right) / 2), max(right - left, parts_right - parts_left) / 2
    sheet.line((middle - half, bottom + 12), (middle + half, bottom + 12), pen=Pen(FAINT, 1.2))
    _add(sheet, parts, (middle, bottom + 28))
    sheet.alt = f"{sheet.alt} {parts.alt}"


def _add(sheet: Sheet, view: Sheet, at: tuple[float, float]) -> None:
    """Copy a view onto a sheet, with the places of its dimensions."""
    sheet.place(view, at)
    sheet.dimensions |= {name: place.moved(at) for name, place in view.dimensions.items()}


def part_detail(scene: Scene, part: str) -> Sheet:
    profile = scene.layout.profiles.get(part)
    layout = scene.layout.scaled(_ALONG, _ALONG if profile and profile.is_uncut() else _ACROSS)
    view = scene.view(layout, [part], {})
    left, top, right, bottom = view.bounds()
    sizes = {name: entry for name, entry in scene.assembly.sizes.items() if part_of(entry.left) == part}
    spans = {name: (layout.x[entry.left], layout.x[entry.right]) for name, entry in sizes.items()}
    for side, names in _sides(spans).items():
        measures = []
        for name in names:
            a, b = [
                (layout.x[face], view.faces[face].top if side == ABOVE else view.lower_end(face))
                for face in sizes[name][:2]
            ]
            measures.append(Measure(scene.labels[name], a, b))
        places = dimension(view, measures, top if side == ABOVE else bottom, side)
        view.dimensions |= dict(zip(names, places, strict=True))
    view.text(((left + right) / 2, view.bounds()[1] - 10), scene.title(part), bold=True)
    told = joined(
        tr(
            "{size} from {left} to {right}",
            size=scene.labels[name],
            left=face_name(scene.assembly, a),
            right=face_name(scene.assembly, b),
        )
        for name, (a, b, _) in sizes.items()
    )
    view.alt = tr("Drawing of {part}: {sizes}.", part=scene.title(part), sizes=told)
    return view


def _sides(spans: dict[str, tuple[float, float]]) -> dict[int, list[str]]:
    """Share the dimensions between the two sides, so that few extension lines cross other dimension lines."""
    sides: dict[int, list[str]] = {BELOW: [], ABOVE: []}
    for name in sorted(spans, key=lambda name: (spans[name][0] - spans[name][1], spans[name])):
        costs = {
            side: sum(_clash(spans[name], spans[other]) for other in names) for side, names in sides.items()
        }
        sides[BELOW if costs[BELOW] <= costs[ABOVE] + 1 else ABOVE].append(name)
    return sides


def _clash(a: tuple[float, float], b: tuple[float, float]) -> int:
    """How much two dimensions on one side are in each other's way."""
    (left, right), (other_left, other_right) = sorted([a, b])
    if left < other_left < right < other_right:
        return 6
    both_short = max(right - left, other_right - other_left) < 130
    return 2 if both_short and other_left - right < 130 else int(other_left < right)


def _rows(views: list[Sheet]) -> list[list[Sheet]]:
    """Rows of drawings of like height, each in the order of the section."""
    boxes = {view: view.bounds() for view in views}
    widths = {view: right - left + _BESIDE for view, (left, _, right, _) in boxes.items()}
    rows: list[list[Sheet]] = []
    for view in sorted(views, key=lambda view: boxes[view][1] - boxes[view][3]):
        roomy = (row for row in rows if sum(widths[other] for other in (*row, view)) <= WIDTH + _BESIDE)
        if row := next(roomy, None):
            row.append(view)
        else:
            rows.append([view])
    return [sorted(row, key=views.index) for row in rows]
