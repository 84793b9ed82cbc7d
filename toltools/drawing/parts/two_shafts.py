"""The section through both shafts of the second gearbox. Its parts are drawn as those of any assembly are."""

from dataclasses import replace

from toltools.drawing.kit.style import GREEN, PAPER, Pen
from toltools.drawing.parts.gearbox_assemblies import COUNTERSHAFT_SHAPES, Case
from toltools.drawing.sections import bodies, scales
from toltools.drawing.sections.assembled import alt_text, fills_of, write_foot
from toltools.drawing.sections.details import add_details
from toltools.drawing.sections.dimensioning import ABOVE, BELOW, Measure, dimension
from toltools.drawing.sections.layout import Layout
from toltools.drawing.sections.leaders import name_parts, targets_of
from toltools.drawing.sections.places import possible_places, with_loose_faces
from toltools.drawing.sections.profiles import read_shapes
from toltools.drawing.sections.scene import Scene, labels_of
from toltools.drawing.sections.sheet import FacePlace, Sheet
from toltools.solver.assembly import Assembly
from toltools.solver.methods.finding.face_tree import members_of
from toltools.solver.methods.finding.faces import part_of, planes_of

_ALONG, _ACROSS = 3.6, 1.25  #: pixels for a millimetre of length, and of diameter
_CENTRES = 201  #: pixels between the axes, at which the pitch lines of the gears meet
_WALL = 34  #: pixels of the housing that are drawn beyond a bore


class _TwoAxes(Scene):
    """A scene that draws a part of the countershaft among the parts on that axis, so that its end is broken off."""

    def view(self, layout: Layout, parts: list[str], fills: dict[str, str]) -> Sheet:
        if set(parts) <= set(COUNTERSHAFT_SHAPES):
            _, layout = _shaft_lines(layout)
        return super().view(layout, parts, fills)


def two_shaft_sheet(case: Case, name: str) -> Sheet:
    """The section with its parts named and its gap marked, and under it the drawings of the parts."""
    scene = _scene(case, name, None, solved=False)
    sheet = _section(scene, {})
    upper, lower = _shaft_lines(scene.layout)
    targets = targets_of(upper) | {"shaft": (upper.x[upper.profiles["shaft"].faces[1]] + 30, -14)}
    if wall := sheet.faces.get("housing.left"):
        targets["housing"] = (wall.x + 24, wall.top + 14)
    name_parts(sheet, targets, {part: scene.title(part) for part in targets})
    targets = {part: (x, _CENTRES - y) for part, (x, y) in targets_of(lower).items()}
    name_parts(sheet, targets, {part: scene.title(part) for part in targets}, BELOW)
    pinion = sheet.faces[case.gap[1]]
    top = wall.top + 11 if wall else pinion.top  # so that the arrows pass above the wall
    (sheet.gap,) = dimension(sheet, [_gap(scene, sheet)], top, ABOVE, room=(0, pinion.x + 20))
    write_foot(scene, sheet, [])
    sheet.alt = alt_text(scene, [])
    add_details(scene, sheet)
    return sheet


def two_shaft_chain(case: Case, name: str, closing: str | None = None) -> Sheet:
    """The section with the chain of its gap: the input shaft's sizes above, and the countershaft's below."""
    scene, moves = _scene(case, name, closing, solved=True), case.assembly.walk(*case.gap)
    sheet = _section(scene, fills_of(scene, moves))
    _, top, _, bottom = sheet.bounds()
    measures: dict[int, list[Measure]] = {ABOVE: [_gap(scene, sheet)], BELOW: []}
    members = members_of(moves)
    for member in members:
        left, right = (sheet.faces[face] for face in case.assembly.sizes[member][:2])
        if part_of(case.assembly.sizes[member].left) in COUNTERSHAFT_SHAPES:
            ends = [(face.x, 2 * _CENTRES - face.top) for face in (left, right)]
            measures[BELOW].append(Measure(scene.labels[member], ends[0], ends[1]))
        else:
            measures[ABOVE].append(Measure(scene.labels[member], (left.x, left.top), (right.x, right.top)))
    dimension(sheet, measures[ABOVE], top, ABOVE)
    dimension(sheet, measures[BELOW], bottom, BELOW)
    write_foot(scene, sheet, [scene.labels[member] for member in members])
    sheet.alt = alt_text(scene, members)
    return sheet


def _scene(case: Case, name: str, closing: str | None, solved: bool) -> Scene:
    """Both shafts on one scale along the axes."""
    assembly = case.assembly
    profiles, _ = read_shapes(assembly, case.shapes)
    places = with_loose_faces(next(possible_places(assembly, case.gap, 1)), profiles)
    planes = planes_of(places, assembly.contacts)
    steps = [stretch for profile in profiles.values() for stretch in profile.stretches()]
    order = scales.ordered_planes(places, planes, [case.gap, *((left, right) for left, right, _ in steps)])
    radius = {diameter: diameter * _ACROSS for *_, step in steps for diameter in (0, *step.ring)}
    layout = Layout(assembly, profiles, scales.axial_scale(order, places, planes, _ALONG), radius)
    closing_label, labels = labels_of(assembly, case.gap, name, closing, solved)
    return _TwoAxes(assembly, layout, case.gap, closing_label, labels, numbered=False)


def _shaft_lines(layout: Layout) -> tuple[Layout, Layout]:
    """The parts on the input shaft, and those on the countershaft. The housing is in neither."""

    def only(parts: set[str]) -> Layout:
        sizes = {name: size for name, size in layout.assembly.sizes.items() if part_of(size.left) in parts}
        return replace(
            layout,
            assembly=Assembly(sizes),
            profiles={part: profile for part, profile in layout.profiles.items() if part in parts},
            x={face: x for face, x in layout.x.items() if part_of(face) in parts},
        )

    lower = set(COUNTERSHAFT_SHAPES)
    return only(set(layout.profiles) - lower - {"housing"}), only(lower)


def _section(scene: Scene, fills: dict[str, str]) -> Sheet:
    sheet = Sheet()
    if "housing" in scene.layout.profiles:
        _walls(sheet, scene.layout)
    upper, lower = _shaft_lines(scene.layout)
    for line, y in ((lower, _CENTRES), (upper, 0)):  # the pinion's teeth hide the wheel's
        view = bodies.draw_parts(line, line.profiles, bodies.hatches_of(scene.layout), fills)
        sheet.place(view, (0, y))
        sheet.faces |= {face: FacePlace(x, a + y, b + y) for face, (x, a, b) in view.faces.items()}
    for face in scene.gap or ():
        x, top, bottom = sheet.faces[face]
        depth = bottom - top
        start = top if part_of(face) in COUNTERSHAFT_SHAPES else -bottom
        sheet.line((x, start), (x, start + depth), pen=Pen(GREEN, 2.4))
    return sheet


def _bore(layout: Layout, cover: str) -> float:
    """The radius of the housing's bore that a cover's spigot enters."""
    return layout.radius[min(step.outside for step in layout.profiles[cover].steps)]


def _walls(sheet: Sheet, layout: Layout) -> None:
    """The housing's two walls, broken off above and below."""
    upper, lower = _bore(layout, "cover2"), _bore(layout, "cover3")
    hatch = bodies.hatches_of(layout)["housing"]
    faces = layout.profiles["housing"].faces
    a, b, c, d = (layout.x[face] for face in faces)
    pieces = [(a, b, -upper, -1), (a, b, upper, 1), (c, d, -upper, -1), (c, d, _CENTRES + lower, 1)]
    for left, right, bore, outwards in pieces:
        edge = [
            (left, bore + outwards * _WALL),
            (left, bore),
            (right, bore),
            (right, bore + outwards * _WALL),
        ]
        wave = bodies.wave(edge[-1], edge[0])
        sheet.polygon([*edge, *wave], None, PAPER, hatch)
        sheet.line(*edge, pen=bodies.EDGE)
        sheet.line(*wave, pen=bodies.BREAK)
    sheet.box((c, upper), (d, _CENTRES - lower), bodies.EDGE, PAPER, hatch)
    sheet.faces |= {face: FacePlace(layout.x[face], -upper - _WALL, -upper) for face in faces}


def _gap(scene: Scene, sheet: Sheet) -> Measure:
    assert scene.gap and scene.closing
    left, right = (sheet.faces[face] for face in scene.gap)
    return Measure(scene.closing, (left.x, left.top), (right.x, right.top))
