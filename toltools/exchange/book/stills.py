"""The note under a widget's still picture. A page has no cell to run, so it says where the controls are."""

from markupsafe import Markup

from toltools.exchange.documents.notebook_page import Page

_STORED_NOTE = "A still picture. Run this cell to use the controls."


def with_notes_on_stills(page: Page, live: str | None) -> Page:
    """The page with notes that point to the address of its live notebook, or else to JupyterLab."""
    advice = Markup("Its controls work in JupyterLab.")
    if live:
        advice = Markup('<a href="{}">Use its controls in the live notebook.</a>').format(live)
    note = Markup('<span class="still">A still picture. {}</span>').format(advice)
    return Page(page.title, page.html.replace(_STORED_NOTE, note))
