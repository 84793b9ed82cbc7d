"""One member's line in the workbench."""

import json
from collections.abc import Callable, Mapping
from textwrap import shorten
from typing import Any

import ipywidgets as w

from toltools.exchange.chains.chain_spec import MemberSpec, symbol_of
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.core.process import DISTRIBUTIONS
from toltools.solver.working.table import to_html
from toltools.widgets.still import button

#: The title of each column, and its share of the width. A line never wraps, so its fields stay under their titles.
COLUMNS = {
    "name": (Phrase("Name", context="of a member"), 80),
    "size": (Phrase("Size"), 140),
    "direction": (Phrase("Direction"), 76),
    "distribution": (Phrase("Distribution"), 104),
    "cp": (Phrase("Cp"), 44),
    "expansion": (Phrase("Expansion"), 86),
    "description": (Phrase("Description"), 134),
}
_SHAPES = {
    "normal": Phrase("normal", context="distribution"),
    "uniform": Phrase("uniform", context="distribution"),
    "triangular": Phrase("triangular", context="distribution"),
}
_BUTTON = {"flex": "0 0 76px", "padding": "0"}


def _column(key: str) -> dict[str, str]:
    return {"flex": f"{COLUMNS[key][1]} 1 0px", "width": "0", "min_width": "0"}


def _line(children: list[Any]) -> Any:
    return w.HBox(children, layout={"max_width": "1000px"})


def column_titles() -> Any:
    """The line above the members."""
    titles = [w.HTML(f"<b>{to_html(title)}</b>", layout=_column(key)) for key, (title, _) in COLUMNS.items()]
    return _line([*titles, w.Label(layout=_BUTTON)])


def text_field(name: str, value: str, changed: Callable[[str], None], **options: Any) -> Any:
    """A text box that reports on Enter or on leaving it."""
    box = w.Text(value, continuous_update=False, **options)
    box.observe(lambda change: changed(change.new), "value")
    return box.add_class(f"toltools-{name}")


def complain(label: Any, check: Callable[[], object]) -> bool:
    """Show the check's error in the label, or clear it. Returns whether all is well."""
    try:
        check()
        label.value = ""
    except ToleranceError as error:
        style = "color:var(--jp-error-color1,#c00);line-height:1.3"
        label.value = f'<div style="{style}">⚠ {to_html(error)}</div>'
    return not label.value


def kept_line(keys: Mapping[str, object], faces: tuple[str, str] | None = None) -> str:
    """A line of HTML with what the form keeps, but has no field for. It is empty if there is nothing."""
    parts = (
        [tr("from {first} to {second}", first=Verbatim(faces[0]), second=Verbatim(faces[1]))] if faces else []
    )
    parts += [
        f"{key} = {shorten(json.dumps(value, ensure_ascii=False, default=str), 200)}"
        for key, value in keys.items()
    ]
    if not parts:
        return ""
    return f'<div style="opacity:0.75;line-height:1.3;margin:0 0 4px 1em">{to_html(Verbatim("; ".join(parts)))}</div>'


def _usual_distribution(spec: MemberSpec) -> str:
    """An assembly shift is uniform by itself."""
    try:
        return spec.dimension().distribution if "kind" in spec.extras else "normal"
    except ToleranceError:
        return "normal"


class MemberRow(w.VBox):  # type: ignore[misc]
    """Edits its `MemberSpec` in place, so what was typed is kept even while it is wrong.

    A member that lies between two `faces` keeps its name. Without `remove` the line has no button.
    """

    def __init__(
        self,
        spec: MemberSpec,
        changed: Callable[[], None],
        remove: Callable[[], None] | None = None,
        faces: tuple[str, str] | None = None,
    ) -> None:
        def setter(key: str) -> Callable[[str], None]:
            def store(value: str) -> None:
                if key in ("distribution", "cp"):
                    spec.process[key] = value
                elif key == "expansion" and value.strip():
                    spec.extras[key] = value.strip()
                elif key == "expansion":
                    spec.extras.pop(key, None)
                else:
                    setattr(spec, key, value.strip())
                changed()

            return store

        self.spec, self.problem = spec, w.HTML()
        typed = spec.process | spec.extras
        self.fields = {
            key: text_field(
                key,
                str(getattr(spec, key, typed.get(key, ""))),
                setter(key),
                tooltip=str(title),
                layout=_column(key),
            )
            for key, (title, _) in COLUMNS.items()
            if key != "distribution"
        }
        shape = spec.process.get("distribution") or _usual_distribution(spec)
        shapes = w.Dropdown(
            options=[(str(_SHAPES.get(name, name)), name) for name in dict.fromkeys([*DISTRIBUTIONS, shape])],
            value=shape,
            layout=_column("distribution"),
        )
        shapes.observe(lambda change: setter("distribution")(change.new), "value")
        self.fields["distribution"] = shapes
        self.fields["name"].disabled = faces is not None
        self.remove = button(tr("Remove"), remove) if remove else None
        self.kept = w.HTML(
            kept_line({key: value for key, value in spec.extras.items() if key not in COLUMNS}, faces)
        )
        self.kept.layout.display = None if self.kept.value else "none"
        last = self.remove or w.Label()
        last.layout.flex, last.layout.padding = _BUTTON["flex"], _BUTTON["padding"]
        super().__init__([_line([*(self.fields[key] for key in COLUMNS), last]), self.kept, self.problem])
        self.add_class("toltools-member")

    def check(self, by_direction: bool) -> bool:
        """Show what is wrong with the member, and return whether all is well."""

        def read() -> None:
            symbol_of(self.spec.name)
            self.spec.dimension()
            if by_direction:
                self.spec.coefficient()

        self.fields["direction"].layout.visibility = "visible" if by_direction else "hidden"
        return complain(self.problem, read)
