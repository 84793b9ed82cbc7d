"""The controls of an explorer. Each has a `value` and a `description`."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as w
import traitlets

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, shown_text, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.base.spelling import read_number

_LABEL = {"description_width": "145px"}
_WIDTH = "410px"


class Slider(w.HBox):  # type: ignore[misc]
    """A slider with a box to type in. The stock read-out would take `7,5` for 7."""

    value = traitlets.Float()

    def __init__(self, description: str, value: float, low: float, high: float, step: float) -> None:
        self.description = description = str(description)
        self.track = w.FloatSlider(
            value,
            min=low,
            max=high,
            step=step,
            description=description,
            readout=False,
            style=_LABEL,
            layout={"width": "330px"},
        )
        self.box = w.Text(
            _readout(value), continuous_update=False, tooltip=description, layout={"width": "72px"}
        )
        self.problem = w.Label(layout={"margin": "0"})
        super().__init__([self.track, self.box, self.problem], value=value, layout={"min_width": _WIDTH})
        self.track.observe(lambda change: setattr(self, "value", round(change.new, 9)), "value")
        self.box.observe(self._on_typing, "value")
        self.observe(self._show, "value")

    def _show(self, _: object) -> None:
        # The browser sends 61.00000000000001. To answer with 61 would pull back a handle that has moved on.
        if round(self.track.value, 9) != self.value:
            self.track.value = self.value
        self.box.value, self.problem.value = _readout(self.value), ""

    def _on_typing(self, change: Any) -> None:
        try:
            number = read_number(change.new)
        except ToleranceError:
            number = float("nan")
        if self.track.min <= number <= self.track.max:
            self.value, self.problem.value = number, ""
        else:
            self.problem.value = tr(
                "Type a number from {min} to {max}.",
                min=format_number(self.track.min),
                max=format_number(self.track.max),
            )


class PlayedSlider(Slider):
    """A slider of whole numbers with a play button, which moves it by `step` and starts again at the end."""

    def __init__(self, description: str, value: int, low: int, high: int, step: int) -> None:
        super().__init__(description, value, low, high, 1)
        self.play = w.Play(value, min=low, max=high, step=step, interval=80, repeat=True, show_repeat=False)
        # Linked in the browser, so that a slow kernel skips pictures and does not fall behind.
        # One way only: the player would round the handle's value, and so pull back a handle that has moved on.
        self._link = w.jsdlink((self.play, "value"), (self.track, "value"))
        self.play.observe(self._play_from_here, "playing")
        self.children = [self.track, self.box, self.play, self.problem]
        self.add_class("toltools-played")

    def _play_from_here(self, change: Any) -> None:
        if change.new:
            self.play.value = round(self.value)


def choice(description: str, options: Sequence[Any] | Mapping[str, Any], value: Any = None) -> Any:
    """A drop-down list, at its first option unless told otherwise."""
    if isinstance(options, Mapping):
        listed: list[Any] = [(str(label), option) for label, option in options.items()]
    else:  # a program reads the English of a Phrase
        listed = [(str(one), "".join(one)) if isinstance(one, Phrase) else one for one in options]
        if any(isinstance(one, tuple) for one in listed):
            listed = [one if isinstance(one, tuple) else (str(one), one) for one in listed]
    made = w.Dropdown(options=listed, description=str(description), style=_LABEL, layout={"width": "406px"})
    if value is not None:
        made.value = value
    return made


def shown(control: Any) -> str:
    """A control's setting in words."""
    return (
        f"{control.description}: {_readout(control.value) if isinstance(control, Slider) else control.label}"
    )


def _readout(value: float) -> str:
    return shown_text(format_number(value))
