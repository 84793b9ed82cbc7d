"""Reads and writes in the student's folder. Whatever is replaced goes to a backup first."""

import os
from datetime import date
from itertools import count
from pathlib import Path

from toltools.exchange.storage.files import replacing
from toltools.solver.base.language import tr

BACKUP = "backup"


class StudentFiles:
    """The files under a folder, named by their paths within it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        #: The backup folder of this run, once a file has gone there.
        self.backup: Path | None = None

    def has(self, name: str) -> bool:
        return os.path.lexists(self.folder / name)

    def is_link(self, name: str) -> bool:
        return (self.folder / name).is_symlink()

    def read(self, name: str) -> bytes | None:
        """The file's bytes, or None for a folder, a broken link and the like."""
        path = self.folder / name
        return path.read_bytes() if path.is_file() else None

    def put(self, name: str, data: bytes) -> None:
        """Write a whole file or none. A crash can leave it missing, and then the next start copies it."""
        self._refuse_links(Path(name).parent)
        with replacing(self.folder / name) as file:
            file.write(data)
            file.flush()
            if self.has(name):
                self.move_to_backup(name)

    def move_to_backup(self, name: str) -> None:
        self._refuse_links(Path(name).parent)
        self.backup = self.backup or self._new_backup_folder()
        kept = self.backup / name
        kept.parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).rename(kept)

    def _new_backup_folder(self) -> Path:
        """One that no other run has used, so that no backup is ever overwritten."""
        self._refuse_links(Path(BACKUP))
        (self.folder / BACKUP).mkdir(exist_ok=True)
        numbers = count(2)
        path = first = self.folder / BACKUP / date.today().isoformat()
        while True:
            try:
                path.mkdir()
                return path
            except FileExistsError:
                path = first.with_name(f"{first.name}_{next(numbers)}")

    def _refuse_links(self, subfolder: Path) -> None:
        """A linked folder may be somebody else's copy of the course."""
        for step in (subfolder, *subfolder.parents):
            if step.parts and (self.folder / step).is_symlink():
                raise OSError(tr("{name} is a link to another folder", name=step))
