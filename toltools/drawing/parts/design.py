"""The assemblies of the design tasks, where the closing member is required and a component is sought."""

from dataclasses import replace

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.drawing.parts.turned import TurnedSketch
from toltools.solver.base.language import Phrase, tr
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import Size

_BOUGHT = [("bearing.left", "bearing.right", 24), ("circlip.left", "circlip.right", 2)]
_GROOVE = ("shaft.groove_near", "shaft.groove_far", 6)
_TO_FAR_SIDE = TurnedSketch(
    Phrase("A bearing and a circlip"),
    members=[("shaft.shoulder", "shaft.groove_far", 28), *_BOUGHT],
    others=[_GROOVE],
    contacts=[("shaft.shoulder", "bearing.left"), ("circlip.right", "shaft.groove_far")],
    gap=("bearing.right", "circlip.left"),
    shapes={
        "shaft": "shaft: -12 28 shoulder 20 groove_near 17 groove_far 20 +6",
        "bearing": "bearing: left 20/56 right",
        "circlip": "circlip: left 17/28 right",
    },
)
_TO_NEAR_SIDE = replace(
    _TO_FAR_SIDE, members=[("shaft.shoulder", "shaft.groove_near", 22), _GROOVE, *_BOUGHT], others=[]
)
_PIN = TurnedSketch(
    Phrase("A wheel on a pin"),
    members=[("pin.head", "pin.shoulder", 50), ("wall.left", "wall.right", 20)],
    others=[
        ("wheel.left", "wheel.right", 29),
        ("washer.left", "washer.right", 3),
        ("nut.left", "nut.right", 8),
    ],
    contacts=[
        ("pin.head", "wall.left"),
        ("wall.right", "wheel.left"),
        ("pin.shoulder", "washer.left"),
        ("washer.right", "nut.left"),
    ],
    gap=("wall.right", "washer.left"),
    shapes={
        "pin": "pin: -6 28 head 16 shoulder M10 +15",
        "wall": "housing: left 16/46 right",
        "wheel": "wheel: left 16/38 right",
        "washer": "washer: left 11/28 right",
        "nut": "nut: left M10/17 right",
    },
)


def bearing_circlip(chain: Chain, *, solved: bool = True, required: Size | None = None) -> Drawing:
    """A bearing held by a circlip.

    Args:
        chain: Its members, in this order: the groove's place, the bearing, the circlip. The groove is then
            dimensioned to its far side; if its width follows its place, to its near side.
        solved: If false, the members' roles and the result are left out, as in a task.
        required: A size to write on the closing member instead of the result, such as "0.1..0.3".

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A - B - C", A="?", B="18 0/-0.12", C=1.75)
        >>> drawing.bearing_circlip(chain, solved=False, required="0.15..0.35")
        [Drawing: A bearing and a circlip: A = ?, B = 18 0/-0.12, C = 1.75, AU = 0.25 ±0.1.]
    """
    require_chain(chain)
    sketch = _TO_NEAR_SIDE if len(chain.members) == 4 else _TO_FAR_SIDE
    return sketch.draw(chain, solved, required)


def wheel_on_pin(chain: Chain, *, solved: bool = True, required: Size | None = None) -> Drawing:
    """A pin through a wall, with room for a wheel.

    Args:
        chain: Its members, in this order: the pin's length, the wall.
        solved: If false, the members' roles and the result are left out, as in a task.
        required: A size to write on the closing member instead of the result, such as "0.1..0.3".

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A - B", A="?", B="20 ±0.1")
        >>> drawing.wheel_on_pin(chain, solved=False, required="30 +0.5/0")
        [Drawing: A wheel on a pin: A = ?, B = 20 ±0.1, AU = 30 +0.5/0.]
    """
    return _PIN.draw(chain, solved, required)


def turned_step(chain: Chain, *, solved: bool = True, required: Size | None = None) -> Drawing:
    """A part turned from its right end. The length of its head closes the chain.

    Args:
        chain: Its members, in this order: the whole length, the turned length.
        solved: If false, the members' roles and the result are left out, as in a task.
        required: A size to write on the closing member instead of the result, such as "0.1..0.3".

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A - B", A="80 0/-0.1", B="?")
        >>> drawing.turned_step(chain, solved=False, required="30 ±0.1")
        [Drawing: A stepped part: A = 80 0/-0.1, B = ?, AU = 30 ±0.1.]
    """
    drawing, (whole, turned, head) = sheet_and_labels(tr("A stepped part"), chain, solved, 2, required)
    drafting.shaft(drawing, 0, [(160, 48), (360, 28)])
    drafting.axis(drawing, 0, 360)
    drafting.horizontal(drawing, (0, -48), (160, -48), -74, head, -1)
    drafting.horizontal(drawing, (160, -48), (360, -28), -74, turned)
    drafting.horizontal(drawing, (0, 48), (360, 28), 84, whole)
    return drawing
