"""The whole course as static HTML, from the notebooks' stored outputs."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from markupsafe import Markup

from toltools.course import content
from toltools.exchange.book.assets import assets
from toltools.exchange.book.contents import parts_of
from toltools.exchange.book.solution_links import without_solution_links
from toltools.exchange.book.stills import with_notes_on_stills
from toltools.exchange.documents.notebook_page import Page, notebook_page
from toltools.exchange.documents.templating import render
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

_MARK = Markup("<!-- toltools course -->")
_EARLIER_MARK = '<body>\n<a href="../index.html">Contents</a>'  # how a page of version 0.1 begins


def export_course(
    folder: Path, *, solutions: bool = True, live_address: Callable[[Path], str] | None = None
) -> Path:
    """Write the course as a book: a front page, and a page for every notebook.

    Args:
        folder: A new or empty folder, or one that an earlier export filled.
        solutions: Whether the solutions get pages. If not, those of an earlier export are removed.
        live_address: Takes a notebook's path, such as `notebooks/03_fits.ipynb`, and gives the address of
            its live notebook, relative to the root of the site.

    Returns:
        The path of the front page.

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
    require_own_folder(folder)
    root = content.root()
    notebooks = [
        path.relative_to(root)
        for name in content.FOLDERS
        if solutions or name != "solutions"
        for path in sorted((root / name).glob("*.ipynb"))
    ]
    live = {path: f"../{live_address(path)}" for path in notebooks} if live_address else {}
    edit = str if solutions else without_solution_links
    pages = {
        path: with_notes_on_stills(notebook_page(root / path, edit=edit), live.get(path))
        for path in notebooks
    }
    for path, text in _book(pages, live).items():
        files.write(folder / path, text)
    if not solutions:
        _remove_solutions(folder / "solutions")
    return index


def require_own_folder(folder: Path) -> None:
    """Refuse a folder that holds files, unless an export has filled it."""
    if folder.exists() and any(folder.iterdir()) and not _has(folder / "index.html", _MARK):
        raise ToleranceError(tr("{folder} holds other files. Choose an empty folder.", folder=folder))


def _book(pages: Mapping[Path, Page], live: Mapping[Path, str]) -> dict[Path, str]:
    """The text of every file. The front page is first, because it marks the folder as an export."""
    parts = parts_of(pages)
    entries = [entry for chapters in parts.values() for chapter in chapters for entry in chapter]
    fill = partial(render, mark=_MARK, parts=parts)
    book = {Path("index.html"): fill("contents.html", root="", page=None, entries=entries, live=bool(live))}
    book |= {Path("book", name): text for name, text in assets(entries).items()}
    neighbours = [None, *entries, None]
    for place, entry in enumerate(entries):
        book[entry.notebook.with_suffix(".html")] = fill(
            "notebook.html",
            root="../",
            page=entry,
            body=pages[entry.notebook].html,
            live=live.get(entry.notebook),
            previous=neighbours[place],
            next=neighbours[place + 2],
        )
    return book


def _has(file: Path, mark: str) -> bool:
    return file.is_file() and mark.encode() in file.read_bytes()


def _remove_solutions(folder: Path) -> None:
    """Remove the pages that an export wrote. A teacher's own files stay."""
    for notebook in (content.root() / "solutions").glob("*.ipynb"):
        page = folder / f"{notebook.stem}.html"
        if _has(page, _MARK) or _has(page, _EARLIER_MARK):
            page.unlink()
    if folder.is_dir() and not any(folder.iterdir()):
        folder.rmdir()
