"""The questions that lead to one of the six methods of assembly."""

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.style import GREEN, GREY, SMALL, STEEL, THIN, Pen, tint
from toltools.solver.base.language import Phrase, tr

#: Each question, and the method that a yes leads to.
QUESTIONS = (
    (Phrase("1. Must it be set again as the parts wear?"), Phrase("adjustment", context="method")),
    (Phrase("2. Does the worst case meet the requirement?"), Phrase("full interchangeability")),
    (Phrase("3. A large batch, and RSS meets the requirement?"), Phrase("partial interchangeability")),
    (Phrase("4. A large batch, and only a hole and a shaft?"), Phrase("selective assembly")),
    (Phrase("5. A few pieces, and a fitter may remove metal?"), Phrase("fitting", context="method")),
)
LARGE_BATCH, FEW_PIECES = 1000, 20
_OTHERWISE = Phrase("fixed compensator")
_OWN_RULE = Phrase(
    "This course's own rule: a large batch is {large_batch} units or more, a few pieces "
    "{few_pieces} or fewer.",
    large_batch=LARGE_BATCH,
    few_pieces=FEW_PIECES,
)
_ASKED, _ANSWERED = (0, 380), (450, 660)  # the left and right edges of the two columns
_PITCH, _HEIGHT = 72, 36


def method_choice() -> Drawing:
    """A flow chart that chooses the method by which a closing tolerance is reached.

    Example:
        >>> from toltools import drawing
        >>> drawing.method_choice()  # doctest: +ELLIPSIS
        [Drawing: A flow chart. 1. Must it be set again as the parts wear? If yes, adjustment. ...]
    """
    told = " ".join(
        tr("{question} If yes, {method}.", question=question, method=method) for question, method in QUESTIONS
    )
    drawing = Drawing(
        tr(
            "A flow chart. {told} Otherwise, {otherwise}. {own_rule}",
            told=told,
            otherwise=_OTHERWISE,
            own_rule=_OWN_RULE,
        )
    )
    centre = sum(_ASKED) / 2
    for row, (question, method) in enumerate(QUESTIONS):
        top = row * _PITCH
        level = top + _HEIGHT / 2
        drawing.box((_ASKED[0], top), (_ASKED[1], top + _HEIGHT), THIN, STEEL)
        drawing.text((_ASKED[0] + 12, level + 5), question, anchor="start")
        drawing.arrow((_ASKED[1], level), (_ANSWERED[0], level))
        drawing.text((_ASKED[1] + 28, level - 7), tr("yes", context="label"), size=SMALL, colour=GREY)
        _method(drawing, _ANSWERED[0], top, method)
        drawing.arrow((centre, top + _HEIGHT), (centre, top + _PITCH))
        drawing.text((centre + 20, top + _HEIGHT + 20), tr("no", context="label"), size=SMALL, colour=GREY)
    _method(drawing, centre - (_ANSWERED[1] - _ANSWERED[0]) / 2, len(QUESTIONS) * _PITCH, _OTHERWISE)
    below = len(QUESTIONS) * _PITCH + _HEIGHT + 28
    drawing.text((_ASKED[0], below), _OWN_RULE, anchor="start", size=SMALL, colour=GREY)
    return drawing


def _method(drawing: Drawing, left: float, top: float, name: str) -> None:
    width = _ANSWERED[1] - _ANSWERED[0]
    drawing.box((left, top), (left + width, top + _HEIGHT), Pen(GREEN, 1.6), tint(GREEN))
    drawing.text((left + width / 2, top + _HEIGHT / 2 + 5), name)
