"""The whole course as static HTML, from the notebooks' stored outputs."""

from collections.abc import Callable
from pathlib import Path

from markupsafe import Markup

from toltools.course import content
from toltools.exchange.book.solution_links import without_solution_links
from toltools.exchange.documents.notebook_page import notebook_page
from toltools.exchange.documents.templating import render
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError

_MARK = Markup("<!-- toltools course -->")


def export_course(
    folder: Path, *, solutions: bool = True, live_address: Callable[[Path], str] | None = None
) -> Path:
    """Write a page for every notebook of the course, and a table of contents.

    Args:
        folder: A new or empty folder, or one that an earlier export filled.
        solutions: Whether the solutions get pages.
        live_address: Takes a notebook's path, such as `notebooks/03_fits.ipynb`, and gives the address of
            its live notebook, relative to the root of the site.

    Returns:
        The path of the table of contents.

    Raises:
        ToleranceError: If the folder holds other files, or a notebook has something that a page cannot
            show. Nothing is written then.

    Example:
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     export_course(Path(folder)).name
        'index.html'
    """
    index = folder / "index.html"
    exported_before = index.is_file() and _MARK.encode() in index.read_bytes()
    if folder.is_dir() and any(folder.iterdir()) and not exported_before:
        raise ToleranceError(f"{folder} holds other files. Choose an empty folder.")
    root = content.root()
    pages = {
        path.relative_to(root): notebook_page(
            path,
            edit=str if solutions else without_solution_links,
            live=f"../{live_address(path.relative_to(root))}" if live_address else None,
        )
        for name in content.FOLDERS
        if solutions or name != "solutions"
        for path in sorted((root / name).glob("*.ipynb"))
    }
    lessons = {path.stem: page.title for path, page in pages.items() if path.match("notebooks/[0-9]*")}
    files.write(
        index,
        render("contents.html", title="Dimension chains", mark=_MARK, lessons=lessons, solutions=solutions),
    )
    for path, page in pages.items():
        files.write(folder / path.with_suffix(".html"), page.html)
    return index
