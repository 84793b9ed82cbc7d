"""The drawings of an `Assembly`: its section, its parts, and a sheet with both."""

from collections.abc import Mapping

from toltools.drawing.sections.assembled import assembled, list_parts
from toltools.drawing.sections.details import add_details, details
from toltools.drawing.sections.faults import Faults
from toltools.drawing.sections.layout import best_places, lay_out
from toltools.drawing.sections.places import Gap, possible_places
from toltools.drawing.sections.profiles import ShapeLines, read_shapes
from toltools.drawing.sections.scene import read_gap, read_scene
from toltools.drawing.sections.sheet import Sheet
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import finite_number
from toltools.solver.methods.finding.face_tree import Move
from toltools.solver.reading.sizes import Size

Shapes = Mapping[str, str]


def section(
    assembly: Assembly,
    gap: Gap | None = None,
    shapes: Shapes | None = None,
    *,
    name: str = "AU",
    closing: Size | None = None,
    solved: bool = False,
    steps: int | None = None,
    numbered: bool = False,
) -> Sheet:
    """The section of an assembly, with its parts named and its gap marked. It is not to scale.

    Args:
        assembly: The parts, sizes and contacts.
        gap: The two faces of the closing member, as for `Assembly.chain`.
        shapes: Each part → its shape, such as "bearing: left 20/47 right", or only its kind. Without diameters
            the shapes are worked out from the names. If the names say too little, a scheme is drawn.
        name: The closing member's name.
        closing: The size to write at the gap. By default it is "?", or the worst case when solved.
        solved: Whether to draw the chain's sizes, in the colours of their roles.
        steps: Draw the walk round the chain as arrows, as far as this many sizes.
        numbered: Whether the parts carry item numbers, with a list below. They do if their names are too long.

    Raises:
        ToleranceError: If the gap has no chain, or the shapes contradict the assembly.

    Example:
        >>> from toltools import Assembly, drawing
        >>> sizes = {"A1": ("pin.head", "pin.end", "20.3 ±0.1"), "A2": ("wheel.left", "wheel.right", "20 -0.1")}
        >>> wheel = Assembly(sizes, [("pin.head", "wheel.left")])
        >>> list(drawing.section(wheel, ("wheel.right", "pin.end"), solved=True).dimensions)
        ['A2', 'A1']
    """
    scene = read_scene(assembly, gap, shapes, name, closing, solved, numbered, walked=steps is not None)
    moves = assembly.walk(*scene.gap) if scene.gap else []
    if steps is None:
        sheet = assembled(scene, moves if solved else [])
    else:
        sheet = assembled(scene, _first_steps(moves, steps), walked=True)
    if scene.numbered:
        list_parts(scene, sheet)
    return sheet


def _first_steps(moves: list[Move], steps: object) -> list[Move]:
    ends = [0, *(at + 1 for at, move in enumerate(moves) if move.member)]
    ends[-1] = len(moves)
    number = finite_number("steps", steps)
    if number not in range(len(ends)):
        raise ToleranceError(
            tr(
                "steps must be a whole number from 0 to {most}, the sizes of this chain, not {steps}.",
                most=len(ends) - 1,
                steps=quoted(steps),
            )
        )
    return moves[: ends[int(number)]]


def part_drawings(
    assembly: Assembly,
    gap: Gap | None = None,
    shapes: Shapes | None = None,
    *,
    solved: bool = False,
    numbered: bool = False,
) -> Sheet:
    """Every part of an assembly on its own, with all its dimensions.

    Args:
        assembly: The parts, sizes and contacts.
        gap: The two faces of the closing member.
        shapes: As for `section`.
        solved: Whether the sizes of the gap's chain take the colours of their roles.
        numbered: Whether each name follows its item number in the section.

    Raises:
        ToleranceError: As `section` does.

    Example:
        >>> from toltools import Assembly, drawing
        >>> drawing.part_drawings(Assembly({"A1": ("spacer.left", "spacer.right", "8 ±0.1")}))
        [Drawing: Drawing of spacer: A1 = 8 ±0.1 from spacer.left to spacer.right.]
    """
    return details(read_scene(assembly, gap, shapes, "AU", None, solved, numbered), scale_note=True)


def assembly_sheet(
    assembly: Assembly,
    gap: Gap | None = None,
    shapes: Shapes | None = None,
    *,
    name: str = "AU",
    closing: Size | None = None,
    solved: bool = False,
    numbered: bool = False,
) -> Sheet:
    """An examination sheet: the section with its gap, and under it the drawings of the parts.

    Args:
        assembly: The parts, sizes and contacts.
        gap: The two faces of the closing member.
        shapes: As for `section`.
        name: The closing member's name.
        closing: The size to write at the gap. By default it is "?", or the worst case when solved.
        solved: Whether to show the chain, in the section and on the parts.
        numbered: Whether the section shows item numbers instead of names.

    Returns:
        A drawing that also tells where things are: `dimensions` on the parts' drawings, and `faces` and `gap`
        in the section.

    Raises:
        ToleranceError: As `section` does.

    Example:
        >>> from toltools import Assembly, drawing
        >>> sizes = {"A1": ("pin.head", "pin.end", "20.3 ±0.1"), "A2": ("wheel.left", "wheel.right", "20 -0.1")}
        >>> sheet = drawing.assembly_sheet(Assembly(sizes, [("pin.head", "wheel.left")]))
        >>> sheet.faces["pin.head"].x == sheet.faces["wheel.left"].x
        True
    """
    scene = read_scene(assembly, gap, shapes, name, closing, solved, numbered)
    sheet = assembled(scene, assembly.walk(*scene.gap) if scene.gap and solved else [])
    add_details(scene, sheet)
    return sheet


def shapes_of(assembly: Assembly, gap: Gap | None = None, kinds: Shapes | None = None) -> ShapeLines:
    """The shapes that `section` works out from the names, as lines to change and give back.

    Args:
        assembly: The parts, sizes and contacts.
        gap: The two faces of the closing member.
        kinds: The kinds of the parts whose names do not tell them, as in {"p3": "spacer"}.

    Raises:
        ToleranceError: If no shapes can be worked out.

    Example:
        >>> from toltools import Assembly, drawing
        >>> sizes = {"A1": ("pin.head", "pin.end", 21), "A2": ("wheel.left", "wheel.right", 20)}
        >>> drawing.shapes_of(Assembly(sizes, [("pin.head", "wheel.left")]))
        {'pin': 'pin: -6 34 head 20 end', 'wheel': 'wheel: left 20/70 right'}
    """
    profiles = lay_out(assembly, kinds, read_gap(assembly, gap)).profiles
    if not profiles:
        raise ToleranceError(
            tr(
                'The names and contacts do not tell the shapes. Give the kinds, as in kinds={{"p1": "shaft"}}, '
                'or write each shape yourself, as in "bearing: left 20/47 right".'
            )
        )
    return ShapeLines({part: str(profile) for part, profile in profiles.items()})


def shape_faults(assembly: Assembly, shapes: Shapes, gap: Gap | None = None) -> Faults:
    """What is wrong with shapes: faces out of order, contacts that do not meet, and parts that overlap.

    Every size is taken at the middle of its tolerance. The drawings forgive an overlap of up to 0.5 mm, but
    this check forgives none.

    Args:
        assembly: The parts, sizes and contacts.
        shapes: Each part → its shape, with diameters.
        gap: The two faces of the closing member, which tell how long a sought size is.

    Returns:
        One sentence for each fault. The list is empty if the parts can be assembled as they are described.

    Raises:
        ToleranceError: If a shape cannot be read.

    Example:
        >>> from toltools import Assembly, drawing
        >>> sizes = {"A1": ("pin.head", "pin.end", 21), "A2": ("wheel.left", "wheel.right", 20)}
        >>> shapes = {"pin": "pin: -5 30 head 20 end", "wheel": "wheel: left 18/60 right"}
        >>> drawing.shape_faults(Assembly(sizes, [("pin.head", "wheel.left")]), shapes)
        ['wheel and pin overlap: wheel.right lies 20 mm beyond pin.head.']
    """
    pair = read_gap(assembly, gap)
    profiles, _ = read_shapes(assembly, shapes)
    if not profiles:
        raise ToleranceError(
            tr('There are no diameters to check. Give shapes such as "bearing: left 20/47 right".')
        )
    return Faults(best_places(assembly, profiles, possible_places(assembly, pair, None), pair, 0)[1])
