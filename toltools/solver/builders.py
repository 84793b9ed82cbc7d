"""Ready-made chains. The members are named as in the lessons, and the closing member is AU."""

from toltools.solver.base.arguments import is_series, items_of
from toltools.solver.base.errors import GeometryError, ToleranceError, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import DEGREE, MM, Dimension
from toltools.solver.reading.sizes import Size, read_size


def hole_distance(A1: Size, A2: Size) -> Chain:
    """The chain for the offset in x of two holes.

    Args:
        A1: Their centre distance.
        A2: Their offset in y.

    Raises:
        ToleranceError: If a size is not a positive length, or the geometry is impossible.

    Example:
        >>> hole_distance("118 ±0.03", "95 ±0.025").worst_case()
        AU = 69.993 ±0.085
    """
    distance, offset = _length("A1", A1), _length("A2", A2, positive=False)
    if abs(offset.nominal) > distance.nominal:
        raise GeometryError(
            tr(
                "The geometry is impossible: the offset A2 = {offset} is longer than the centre distance A1 = "
                "{distance}. Make A2 smaller or A1 larger.",
                offset=_nominal(offset),
                distance=_nominal(distance),
            )
        )
    return Chain("sqrt(A1^2 - A2^2)", A1=distance, A2=offset)


def triangle_height(A1: Size, A2: Size) -> Chain:
    """The chain for the height of an isosceles triangle.

    Args:
        A1: Its side.
        A2: Its whole base.

    Raises:
        ToleranceError: If a size is not a positive length, or the geometry is impossible.

    Example:
        >>> triangle_height("50 ±0.04", "60 ±0.08").worst_case()
        AU = 40.000 ±0.080
    """
    side, base = _length("A1", A1), _length("A2", A2)
    if base.nominal / 2 > side.nominal:
        raise GeometryError(
            tr(
                "The geometry is impossible: half the base A2 = {base} is longer than the side A1 = {side}. "
                "Make A2 smaller or A1 larger.",
                base=_nominal(base),
                side=_nominal(side),
            )
        )
    return Chain("sqrt(A1^2 - (A2/2)^2)", A1=side, A2=base)


def arc_height(A1: Size, A2: Size) -> Chain:
    """The chain for the height of a circular segment.

    Args:
        A1: Its radius.
        A2: Its chord.

    Raises:
        ToleranceError: If a size is not a positive length, or the geometry is impossible.

    Example:
        >>> arc_height("50 ±0.04", "60 ±0.08").worst_case()
        AU = 10.000 ±0.040
    """
    radius, chord = _length("A1", A1), _length("A2", A2)
    if chord.nominal / 2 > radius.nominal:
        raise GeometryError(
            tr(
                "The geometry is impossible: half the chord A2 = {chord} is longer than the radius A1 = "
                "{radius}. Make A2 smaller or A1 larger.",
                chord=_nominal(chord),
                radius=_nominal(radius),
            )
        )
    return Chain("A1 - sqrt(A1^2 - (A2/2)^2)", A1=radius, A2=chord)


def arc_length(A1: Size, A2: Size) -> Chain:
    """The chain for the length of an arc.

    Args:
        A1: Its radius.
        A2: Its angle, typed with °.

    Raises:
        ToleranceError: If the radius is not a positive length, or the angle has no °.

    Example:
        >>> arc_length("100 ±0.1", "90°").worst_case()
        AU = 157.080 ±0.157
    """
    return Chain("A1 * A2", A1=_length("A1", A1), A2=_angle("A2", A2))


def space_distance(x: Size, y: Size, z: Size) -> Chain:
    """The chain for the distance of two points in space.

    Args:
        x: Their offset along x.
        y: Their offset along y.
        z: Their offset along z.

    Raises:
        ToleranceError: If an offset is not a length.

    Example:
        >>> space_distance("20 ±0.07", "30 ±0.07", "60 ±0.07").worst_case()
        AU = 70.000 ±0.110
    """
    offsets = {name: _length(name, size, positive=False) for name, size in zip("xyz", (x, y, z), strict=True)}
    return Chain("sqrt(x^2 + y^2 + z^2)", **offsets)


def link_loop(*links: tuple[Size, Size], closing: str = "distance") -> Chain:
    """The chain of links that are joined end to end. Its members are L1, alpha1, L2, alpha2 and so on.

    Args:
        *links: Each link as (length, angle from the x axis), or one list of such pairs.
        closing: The "x" or "y" of the last end, or its "distance" or "direction" from the start.

    Raises:
        ToleranceError: If a link is not a positive length and an angle, or `closing` is none of the four.

    Example:
        >>> link_loop(("30 ±0.1", "0°"), ("40 ±0.1", "90°")).worst_case()
        distance = 50.000 ±0.140
    """
    pairs = [items_of(link) for link in links]
    if len(pairs) == 1 and all(map(is_series, pairs[0])):
        pairs = [items_of(link) for link in pairs[0]]
    if not pairs or any(len(pair) != 2 for pair in pairs):
        raise ToleranceError(
            tr('Give each link as a length and an angle: link_loop(("50 ±0.1", "30° ±1°"), ...).')
        )
    members = {}
    for number, (length, angle) in enumerate(pairs, 1):
        members[f"L{number}"] = _length(f"L{number}", length)
        members[f"alpha{number}"] = _angle(f"alpha{number}", angle)
    x, y = (" + ".join(f"L{n}*{f}(alpha{n})" for n in range(1, len(pairs) + 1)) for f in ("cos", "sin"))
    formulas = {"x": x, "y": y, "distance": f"hypot({x}, {y})", "direction": f"atan2({y}, {x})"}
    require_choice(tr("closing member"), closing, formulas)
    return Chain(f"{closing} = {formulas[closing]}", **members)


def _length(name: str, size: Size, *, positive: bool = True) -> Dimension:
    length = read_size(Phrase("Member {name}", name=name), size)
    if positive and (length.unit != MM or length.nominal <= 0):
        raise ToleranceError(
            tr("Member {name} must be a positive length, not {length}.", name=name, length=length)
        )
    if length.unit != MM:
        raise ToleranceError(tr("Member {name} must be a length, not {length}.", name=name, length=length))
    return length


def _angle(name: str, size: Size) -> Dimension:
    angle = read_size(Phrase("Member {name}", name=name), size)
    if angle.unit != DEGREE:
        raise ToleranceError(
            tr('Member {name} is an angle: write it with °, such as "60° ±0.5°".', name=name)
        )
    return angle


def _nominal(size: Dimension) -> str:
    return size.with_unit(size.exact.nominal)
