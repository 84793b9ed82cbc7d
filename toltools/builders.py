"""Ready-made chains. The members are named as in the lessons, and the closing member is AU."""

from toltools.chain import Chain
from toltools.core.dimension import DEGREE, MM, Dimension
from toltools.core.errors import GeometryError, ToleranceError, require_choice
from toltools.core.numbers import plain
from toltools.sizes import Size, named


def hole_distance(A1: Size, A2: Size) -> Chain:
    """The offset in x of two holes, from their centre distance A1 and their offset in y, A2."""
    distance, offset = _length("A1", A1), named("Member A2", A2)
    _shorter(
        f"the offset A2 = {plain(offset.nominal)}", abs(offset.nominal), "the centre distance A1", distance
    )
    return Chain("sqrt(A1^2 - A2^2)", A1=distance, A2=_length("A2", offset, positive=False))


def triangle_height(A1: Size, A2: Size) -> Chain:
    """The height of an isosceles triangle, from its side A1 and its whole base A2."""
    side, base = _length("A1", A1), _length("A2", A2)
    _shorter(f"half the base A2 = {plain(base.nominal)}", base.nominal / 2, "the side A1", side)
    return Chain("sqrt(A1^2 - (A2/2)^2)", A1=side, A2=base)


def arc_height(A1: Size, A2: Size) -> Chain:
    """The height of a circular segment, from its radius A1 and its chord A2."""
    radius, chord = _length("A1", A1), _length("A2", A2)
    _shorter(f"half the chord A2 = {plain(chord.nominal)}", chord.nominal / 2, "the radius A1", radius)
    return Chain("A1 - sqrt(A1^2 - (A2/2)^2)", A1=radius, A2=chord)


def arc_length(A1: Size, A2: Size) -> Chain:
    """The length of an arc, from its radius A1 and its angle A2."""
    return Chain("A1 * A2", A1=_length("A1", A1), A2=_angle("A2", A2))


def space_distance(x: Size, y: Size, z: Size) -> Chain:
    """The distance of two points from their offsets in x, y and z."""
    offsets = {name: _length(name, size, positive=False) for name, size in zip("xyz", (x, y, z), strict=True)}
    return Chain("sqrt(x^2 + y^2 + z^2)", **offsets)


def link_loop(*links: tuple[Size, Size], closing: str = "distance") -> Chain:
    """Links joined end to end, each a (length, angle from the x axis), as the members L1, alpha1, L2, ...

    `closing` is the "x" or "y" of the last end, or its "distance" or "direction" from the start.
    """
    if not links or any(not isinstance(link, tuple | list) or len(link) != 2 for link in links):
        raise ToleranceError(
            'Give each link as a length and an angle: link_loop(("50 ±0.1", "30° ±1°"), ...).'
        )
    members = {}
    for number, (length, angle) in enumerate(links, 1):
        members[f"L{number}"] = _length(f"L{number}", length)
        members[f"alpha{number}"] = _angle(f"alpha{number}", angle)
    x, y = (" + ".join(f"L{n}*{f}(alpha{n})" for n in range(1, len(links) + 1)) for f in ("cos", "sin"))
    formulas = {"x": x, "y": y, "distance": f"hypot({x}, {y})", "direction": f"atan2({y}, {x})"}
    require_choice("closing member", closing, formulas)
    return Chain(f"{closing} = {formulas[closing]}", **members)


def _length(name: str, size: Size, *, positive: bool = True) -> Dimension:
    length = named(f"Member {name}", size)
    if length.unit != MM or (positive and length.nominal <= 0):
        raise ToleranceError(f"Member {name} must be a {'positive ' * positive}length, not {length}.")
    return length


def _angle(name: str, size: Size) -> Dimension:
    angle = named(f"Member {name}", size)
    if angle.unit != DEGREE:
        raise ToleranceError(f'Member {name} is an angle: write it with °, such as "60° ±0.5°".')
    return angle


def _shorter(leg_name: str, leg: float, hypotenuse_name: str, hypotenuse: Dimension) -> None:
    if leg > hypotenuse.nominal:
        raise GeometryError(
            f"The geometry is impossible: {leg_name} is longer than {hypotenuse_name} = "
            f"{plain(hypotenuse.nominal)}. Make A2 smaller or A1 larger."
        )
