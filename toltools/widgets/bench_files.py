"""The workbench's files on their way from and to the browser. None of them touches the student's folder."""

from collections.abc import Callable
from itertools import chain, count
from pathlib import Path
from tempfile import TemporaryDirectory

from toltools.exchange.chains import chain_files, chain_toml
from toltools.exchange.chains.chain_spec import FileSpec
from toltools.exchange.chains.member_kinds import file_of
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError


def uploaded_spec(name: str, content: bytes) -> FileSpec:
    """What an uploaded file says. Files of measured values are looked for beside the notebook."""
    with TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content)
        try:
            spec = chain_files.load(path)
        except ToleranceError as error:
            raise ToleranceError(str(error).replace(str(path), name)) from None
    for member in spec.members():
        member.folder = Path()
    return spec


def missing_measurements(spec: FileSpec, name: str) -> Path | None:
    """Where a member looks in vain for a file of measured values with this name."""
    for member in spec.members():
        file = file_of(member.extras.get("measured"))
        if file and file.name == name and not (member.folder / file).exists():
            is_below = not file.is_absolute() and ".." not in file.parts
            if is_below:
                return member.folder / file
    return None


def free_name(name: str) -> str:
    """A name under which a chain from this file can be saved without replacing anything."""
    path = Path(name)
    suffix = path.suffix if path.suffix.lower() in chain_files.SUFFIXES else ".toml"
    stems = chain([path.stem], (f"{path.stem}_{number}" for number in count(2)))
    return next(stem + suffix for stem in stems if not Path(stem + suffix).exists())


def content_of(suffix: str, write: Callable[[Path], None]) -> bytes:
    """What `write` puts into a file with this suffix."""
    with TemporaryDirectory() as folder:
        write(path := Path(folder, f"file{suffix}"))
        return path.read_bytes()


def chain_content(spec: FileSpec, path: Path) -> bytes:
    """What saving the chains at `path` would write."""
    if path.suffix.lower() == ".toml":  # it names measured files from its own folder
        return files.printable(chain_toml.dumps(spec, path.parent)).encode()
    return content_of(path.suffix, lambda file: chain_files.save(spec, file))
