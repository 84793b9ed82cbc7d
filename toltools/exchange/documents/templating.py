"""Whole HTML pages, from the Jinja templates in `templates/`."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from toltools.solver.base.language import Verbatim, current_language, tr

_TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    auto_reload=False,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.globals.update(
    language_tag=lambda: current_language().replace("_", "-"),
    advice_to_open=lambda title: tr("If nothing happens, open {title}.", title=Verbatim(title)),
)


def render(template: str, **values: object) -> str:
    """Fill a template. Every value is escaped, unless it is a `markupsafe.Markup`.

    Args:
        template: The name of a file in `templates/`.
        **values: What the template asks for.

    Returns:
        The page.

    Raises:
        jinja2.UndefinedError: If a value is missing.

    Example:
        >>> "<title>A &lt; B</title>" in render("page.html", title="A < B", body="", style="")
        True
    """
    return _TEMPLATES.get_template(template).render(values)
