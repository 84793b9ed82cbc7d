"""The field of the exercise form for each kind of quantity. Its `value` is the answer as text."""

from typing import Any

import ipywidgets as w

from toltools.course.loops.loop import Loop
from toltools.course.options import Choice
from toltools.course.quantity import Quantity
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.sections.sheet import Sheet
from toltools.widgets.loop_picker import LoopPicker, can_be_clicked

#: Radio buttons are one line high by themselves, and the text of an option may be longer.
STYLE = (
    "<style>.toltools-options .widget-radio-box label{height:auto;line-height:1.4;padding:4px 0;white-space:normal}"
    ".toltools-options .widget-radio-box input{height:auto;margin:3px 8px 0 0}"
    ".toltools-exercise .widget-inline-hbox{height:auto}"
    ".toltools-exercise .widget-inline-hbox .widget-label{white-space:normal;height:auto;flex-shrink:1}</style>"
)


def caption(quantity: Quantity) -> str:
    """What is asked for, with its unit."""
    return f"{quantity.label}, {quantity.unit}".strip(", ")


def field_for(quantity: Quantity, picture: Drawing, earlier: Any = None) -> Any:
    """A field: radio buttons for a choice, the picture to click for a chain, or else a box to type into.

    An `earlier` box is used again, since a program may hold it while the row changes.
    """
    if isinstance(quantity, Loop) and isinstance(picture, Sheet) and can_be_clicked(quantity, picture):
        return LoopPicker(quantity, picture).add_class(f"toltools-{quantity.name}")
    if isinstance(quantity, Choice):
        texts = [option.text for option in quantity.options]
        options = list(zip(quantity.lines(), texts, strict=True))
        field = w.RadioButtons(options=options, value=None, layout={"width": "auto"})
        field.add_class("toltools-options")
    elif isinstance(earlier, w.Text):
        field = earlier
    else:
        field = w.Text(layout={"width": "440px", "max_width": "98%"})
    field.description, field.style.description_width = caption(quantity), "300px"
    return field.add_class(f"toltools-{quantity.name}")


def answer_in(field: Any, quantity: Quantity) -> str:
    """A field's answer. For a choice it is the option's letter, which is the same in every language."""
    if isinstance(quantity, Choice):
        return "" if field.index is None else quantity.letters[field.index]
    return str(field.value)


def fill(field: Any, quantity: Quantity, answer: str) -> None:
    """Put back what `answer_in` gave."""
    if isinstance(quantity, Choice):
        field.index = quantity.letters.index(answer) if answer in list(quantity.letters) else None
    else:
        field.value = answer
