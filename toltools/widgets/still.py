"""A widget that leaves a still picture in the saved notebook."""

from collections.abc import Iterable, Iterator
from typing import Any

import ipywidgets as w

from toltools.solver.base.language import tr
from toltools.solver.working.table import to_html


class StillBox(w.VBox):  # type: ignore[misc]
    """Live where there is a kernel. Elsewhere a page shows `still()`, and tests compare it."""

    def still(self) -> list[object]:
        """What the widget shows now, as things that have text and HTML."""
        raise NotImplementedError

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        things = self.still()
        words = to_html(tr("A still picture. Run this cell to use the controls."))
        note = f'<div style="color:#888"><i>{words}</i></div>'
        return {
            **super()._repr_mimebundle_(**kwargs),
            "text/plain": "\n".join(map(str, things)),
            "text/html": "".join(f"<div>{to_html(thing)}</div>" for thing in things) + note,
        }


def page(*, maths: bool = False) -> Any:
    """An area for HTML. It takes the notebook's table style, and leaves the line height alone."""
    area = (w.HTMLMath if maths else w.HTML)(layout={"margin": "4px 0"})
    area.add_class("jp-RenderedHTMLCommon")
    return area


def paragraphs(things: Iterable[object], line_height: float = 1.5) -> str:
    """The HTML of things, one under another, for a `page`."""
    return "".join(f'<div style="line-height:{line_height}">{to_html(thing)}</div>' for thing in things)


def row(*children: Any) -> Any:
    """Controls side by side, wrapping on a narrow screen."""
    return w.HBox(children, layout={"flex_flow": "row wrap", "align_items": "center"})


def button(label: str, action: Any, style: str = "") -> Any:
    """A button that calls `action()`."""
    made = w.Button(description=label, button_style=style, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def discard(widgets: Iterable[Any], keep: Iterable[Any] = ()) -> None:
    """Free widgets that are no longer on show, and all within them but `keep`, in the browser too."""
    kept = set(_within(keep))
    for widget in _within(widgets):
        if widget not in kept:
            widget.close()


def _within(widgets: Iterable[Any]) -> Iterator[Any]:
    """A layout and a style are widgets too, and closing their owner leaves them open."""
    for widget in widgets:
        yield widget
        yield from (getattr(widget, name) for name in ("layout", "style") if widget.has_trait(name))
        yield from _within(getattr(widget, "children", ()))
