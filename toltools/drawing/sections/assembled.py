"""The section of a whole assembly, with its gap, and perhaps its chain or the walk that finds it."""

from dataclasses import replace
from functools import partial

from toltools.drawing.kit.captions import Caption, described, role_key
from toltools.drawing.kit.shapes import Span, text_width
from toltools.drawing.kit.style import GREEN, GREY, INK, ROLE_COLOURS, SMALL, Pen, colour_of, tint
from toltools.drawing.kit.words import ROLE_NAMES, joined
from toltools.drawing.sections.course_names import face_name
from toltools.drawing.sections.dimensioning import BELOW, Measure, dimension
from toltools.drawing.sections.layout import Layout
from toltools.drawing.sections.leaders import name_parts
from toltools.drawing.sections.profiles import meeting, shared
from toltools.drawing.sections.scene import Scene
from toltools.drawing.sections.sheet import Sheet
from toltools.solver.base.errors import listed
from toltools.solver.base.language import tr
from toltools.solver.methods.finding.face_tree import Move, members_of
from toltools.solver.methods.finding.faces import part_of

GAP_FILL = "#7fd1b5"
_MOST_WRITTEN_OUT = 5  #: a longer chain has only names on its lines, and its sizes in a list


def assembled(scene: Scene, moves: list[Move], walked: bool = False) -> Sheet:
    """The section with the sizes among `moves`: as dimensions, or if `walked` as arrows one under another."""
    parts = list(scene.assembly.parts)
    sheet = scene.view(scene.layout, parts, fills_of(scene, moves))
    bottom = sheet.bounds()[3]
    names = {part: str(scene.numbers[part]) if scene.numbered else scene.title(part) for part in parts}
    name_parts(sheet, scene.targets, names)
    members = members_of(moves)
    labels = [scene.labels[member] for member in members]
    crowded = len(members) > _MOST_WRITTEN_OUT and not walked
    written = {label.name: Caption(label.name, "", label.role) if crowded else label for label in labels}
    measures = [_measure(sheet, written[move.member], move.start, move.end) for move in moves if move.member]
    if walked:
        signs = [move.sign for move in moves if move.member]
        measures = [measure._replace(direction=sign) for measure, sign in zip(measures, signs, strict=True)]
        _mark_contacts(scene, sheet, moves)
    if scene.gap and scene.closing:
        _mark_gap(scene, sheet, scene.gap)
        measures.insert(0, _measure(sheet, scene.closing, *scene.gap))
    places = dimension(sheet, measures, bottom, BELOW, in_order=walked)
    if scene.gap:
        sheet.gap = places.pop(0)
    sheet.dimensions = dict(zip(members, places, strict=True))
    if crowded:
        _list_sizes(sheet, [label for label in scene.labels.values() if label.name in members])
    write_foot(scene, sheet, labels)
    sheet.alt = alt_text(scene, members)
    return sheet


def fills_of(scene: Scene, moves: list[Move]) -> dict[str, str]:
    """A part takes the tint of its sizes' role, unless it has sizes of both roles or no role is shown."""
    roles: dict[str, set[str]] = {}
    for move in moves:
        if move.member and (role := scene.labels[move.member].role):
            roles.setdefault(part_of(move.start), set()).add(role)
    return {part: tint(colour_of(min(own))) for part, own in roles.items() if len(own) == 1}


def _measure(sheet: Sheet, caption: Caption, a: str, b: str) -> Measure:
    left, right = sorted((sheet.faces[face].x, sheet.lower_end(face)) for face in (a, b))
    return Measure(caption, left, right)


def _mark_gap(scene: Scene, sheet: Sheet, gap: tuple[str, str]) -> None:
    """Colour the gap's two faces, and the space between them if they look straight at each other."""
    layout = scene.layout
    left, right = sorted(gap, key=layout.x.__getitem__)
    tinted = Sheet()
    for low, high in _open_rings(layout, left, right):
        for side in (1, -1):
            corners = (
                (layout.x[left], side * layout.radius[low]),
                (layout.x[right], side * layout.radius[high]),
            )
            tinted.box(*corners, None, GAP_FILL)
    sheet.shapes[:0] = tinted.shapes
    for face in gap:
        x, top, bottom = sheet.faces[face]
        for side in (1,) if sheet.axis is None else (1, -1):
            sheet.line((x, side * top), (x, side * bottom), pen=Pen(GREEN, 2.4))


def _open_rings(layout: Layout, left: str, right: str) -> list[Span]:
    """The rings between two faces, unless a part stands in the way: then the space left would mislead."""
    rings = meeting(layout.profiles, left, right) if layout.profiles else []
    between = [
        step
        for profile in layout.profiles.values()
        for a, b, step in profile.stretches()
        if shared((layout.x[a], layout.x[b]), (layout.x[left], layout.x[right]))
    ]
    return [ring for ring in rings if not any(shared(ring, step.ring) for step in between)]


def _mark_contacts(scene: Scene, sheet: Sheet, moves: list[Move]) -> None:
    """Thicken the surfaces over which the walk passes from part to part."""
    layout = scene.layout
    if not layout.profiles:
        return
    for a, b in ((move.start, move.end) for move in moves if not move.member):
        for low, high in [*meeting(layout.profiles, a, b), *meeting(layout.profiles, b, a)]:
            for side in (1, -1):
                ends = [(layout.x[a], side * layout.radius[diameter]) for diameter in (low, high)]
                sheet.line(*ends, pen=Pen(INK, 5))


def _list_sizes(sheet: Sheet, labels: list[Caption]) -> None:
    left, _, right, bottom = sheet.bounds()
    width = max(label.width for label in labels) + 24
    columns = max(1, int((right - left) / width))
    for at, label in enumerate(labels):
        row, column = divmod(at, columns)
        label.write(sheet, (left + column * width, bottom + 34 + 30 * row), anchor="start")


def write_foot(scene: Scene, sheet: Sheet, labels: list[Caption]) -> None:
    """The key to the colours, and the note on the scale."""
    left, _, _, bottom = sheet.bounds()
    if labels:
        bottom += 28
        shown = {"closing", *(label.role for label in labels)}
        role_key(sheet, (left, bottom), [role for role in ROLE_COLOURS if role in shown])
    note = (
        tr("Not to scale")
        if scene.layout.profiles
        else tr("Scheme, not to scale. Dots mark faces that touch.")
    )
    sheet.text((left, bottom + 20), note, size=SMALL, colour=GREY, anchor="start")


def list_parts(scene: Scene, sheet: Sheet) -> None:
    """Write under a section what its item numbers stand for."""
    left, _, right, bottom = sheet.bounds()
    x, y = left, bottom + 24
    for title in map(scene.title, scene.numbers):
        width = text_width(title, SMALL)
        if x > left and x + width > right:
            x, y = left, y + 20
        sheet.text((x, y), title, size=SMALL, anchor="start")
        x += width + 22


def alt_text(scene: Scene, members: list[str]) -> str:
    """The parts, their contacts, the gap and the chain's members, in words."""
    parts, named = joined(map(scene.title, scene.numbers)), partial(face_name, scene.assembly)
    if scene.layout.profiles:
        sentences = [tr("Section of an assembly: {parts}.", parts=parts)]
    else:
        sentences = [tr("Scheme of an assembly: {parts}.", parts=parts)]
    contacts = sorted(scene.assembly.contacts, key=lambda contact: scene.layout.x[contact[0]])
    if contacts:
        pairs = joined(listed(map(named, contact)) for contact in contacts)
        sentences.append(tr("These faces touch: {pairs}.", pairs=pairs))
    if scene.gap:
        left, right = map(named, scene.gap)
        sentences.append(
            tr("{gap} lies between {left} and {right}.", gap=scene.closing, left=left, right=right)
        )
    if members:
        labels = [scene.labels[member] for member in members]
        sentences.append(
            described(
                tr("The chain"),
                (replace(c, name=f"{ROLE_NAMES.get(c.role, c.role)} {c.name}") for c in labels),
            )
        )
    return " ".join(sentences)
