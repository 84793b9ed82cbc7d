"""The frame of every lesson widget: controls above, and a view that follows them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import ipywidgets as w

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, shown_text, tr
from toltools.solver.working.mathml import maths_style
from toltools.solver.working.steps import warning_html
from toltools.widgets.controls import choice, shown
from toltools.widgets.live_view import LiveView, Maths
from toltools.widgets.still import StillBox, button

__all__ = ["Explorer", "Maths", "Notice", "warnings_of"]

_OWN = Phrase("your own numbers")
_PRINTED = Phrase("Printed table")


class Notice:
    """A verdict or a warning in a view."""

    def __init__(self, label: str, text: str) -> None:
        self.label, self.text = label, text

    def __repr__(self) -> str:
        return f"{shown_text(self.label)}: {shown_text(self.text)}"

    def _repr_html_(self) -> str:
        return warning_html(self.text, self.label)


class Explorer(StillBox):
    """Controls above, and a view that is redrawn whenever one of them moves.

    `things` holds what the view shows now. A `ToleranceError` in the view is shown as a message.

    Args:
        view: Takes the controls' values by name, and returns the things to show, from top to bottom:
            text, results, tables and drawings.
        controls: The sliders and drop-down lists of `toltools.widgets.controls`, by name.
        presets: Named settings of the controls, such as the rows of a printed table.
        presets_label: The label of the list of presets.

    Example:
        >>> from toltools import Chain
        >>> from toltools.widgets.controls import Slider
        >>> def view(deviation):
        ...     return [Chain("gap = A - B", A="30 ±0.1", B=f"29 ±{deviation}").worst_case()]
        >>> explorer = Explorer(view, {"deviation": Slider("B ±", 0.1, 0.05, 0.5, 0.05)})
        >>> explorer.set(deviation=0.3)
        >>> explorer.things
        [gap = 1 ±0.4]
    """

    def __init__(
        self,
        view: Callable[..., Sequence[object]],
        controls: Mapping[str, Any],
        presets: Mapping[str, Mapping[str, Any]] | None = None,
        presets_label: str = _PRINTED,
    ) -> None:
        self.view, self.controls, self.presets = view, dict(controls), dict(presets or {})
        self.things: list[object] = []
        self._start, self._busy = self.values, False
        self.pictures = LiveView()
        self.maths = w.HTML(maths_style(), layout={"display": "none"})  # sent once, not with every move
        self.preset = choice(presets_label, [*self.presets, _OWN]) if presets else None
        self.reset = button(tr("Reset"), lambda: self.set(**self._start))
        grid = w.Box(list(self.controls.values())).add_class("toltools-controls")
        beside = w.VBox([self.preset, self.reset] if self.preset else [self.reset]).add_class(
            "toltools-beside"
        )
        super().__init__([w.HBox([grid, beside]).add_class("toltools-top"), self.pictures, self.maths])
        self.add_class("toltools-explorer")
        for control in self.controls.values():
            control.observe(lambda _: self.set(), "value")
        if self.preset:
            self.preset.observe(lambda change: self.set(**self.presets.get(change.new, {})), "value")
        self.set()

    @property
    def values(self) -> dict[str, Any]:
        """The controls' settings, by name."""
        return {name: control.value for name, control in self.controls.items()}

    def set(self, **values: Any) -> None:
        """Move any number of controls, then redraw once.

        Args:
            **values: New settings, by the controls' names. A slider stops at its ends.

        Raises:
            KeyError: If no control has that name.
            traitlets.TraitError: If a drop-down list has no such option.

        Example:
            >>> from toltools.widgets import fit_explorer
            >>> explorer = fit_explorer()
            >>> explorer.set(shaft="p", size=9000)
            >>> explorer.values["shaft"], explorer.values["size"]
            ('p', 500.0)
        """
        if self._busy:
            return
        self._busy = True
        try:
            for name, value in values.items():
                self.controls[name].value = value
            if self.preset:
                now = self.values.items()
                self.preset.value = next((k for k, v in self.presets.items() if v.items() <= now), _OWN)
        finally:
            self._busy = False
        self._redraw()

    def _redraw(self) -> None:
        try:
            self.things = list(self.view(**self.values))
        except ToleranceError as error:
            self.things = [Notice(tr("No result"), Verbatim(error))]
        self.pictures.show(self.things)

    def still(self) -> list[object]:
        return [" · ".join(map(shown, self.controls.values())), *self.things]


def warnings_of(result: Any) -> list[Notice]:
    """A result's warnings, for a view."""
    return [Notice(tr("Warning"), text) for text in result.warnings]
