"""The live part's folder in an exported site. This file needs nothing of the extra `live`."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from toltools.exchange.site import require_own_folder
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

FOLDER = "live"


def _is_ours(live: Path) -> bool:
    return (live / "extensions" / "toltools").is_dir()


def require_room(folder: Path) -> None:
    """Refuse a folder with other files, before the long build begins."""
    require_own_folder(folder)
    if (folder / FOLDER).exists() and not _is_ours(folder / FOLDER):
        raise ToleranceError(tr("{folder} holds other files. Choose an empty folder.", folder=folder))


def replace_live(folder: Path, built: Path) -> None:
    """Put `built` in the place of the live part, once it is copied whole."""
    with TemporaryDirectory(prefix=".draft-", dir=folder) as draft:
        shutil.copytree(built, Path(draft, "new"))
        if (folder / FOLDER).exists():
            (folder / FOLDER).rename(Path(draft, "old"))
        Path(draft, "new").rename(folder / FOLDER)
    (folder / ".nojekyll").touch()  # or GitHub Pages would leave some files out


def remove_live(folder: Path) -> bool:
    """Remove the live part of an earlier export, which may hold solutions. Says whether there was one."""
    if found := _is_ours(folder / FOLDER):
        shutil.rmtree(folder / FOLDER)
    return found
