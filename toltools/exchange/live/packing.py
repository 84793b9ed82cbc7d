"""Reads the libraries that the browser needs out of this environment, so that no installer is needed."""

import csv
import io
import json
import zipfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import toltools
from toltools.course import content

Files = dict[str, bytes]  #: by their paths in an archive

_WANTED = ("anywidget", "ipython", "ipywidgets", "jinja2", "openpyxl", "sympy", "tomli-w")
#: Parts of the page and of the server, and a completer that is larger than all the rest.
_NOT_WANTED = ("jedi", "jupyterlab-widgets", "widgetsnbextension")
_BROWSER = {"sys_platform": "emscripten", "platform_system": "Emscripten", "os_name": "posix", "extra": ""}
_USELESS_FOLDERS = {"..", "__pycache__", "tests", "benchmarks", "labextension", "nbextension"}
_USELESS_ENDINGS = {".so", ".pyd", ".dll", ".pyi", ".pyc", ".c"}


def libraries() -> dict[str, Files]:
    """The pure Python of each library, and of all that it needs, by the library's name."""
    found: dict[str, Files] = {}
    waiting = list(_WANTED)
    while waiting:
        name = canonicalize_name(waiting.pop())
        if name not in found and name not in _NOT_WANTED:
            found[name] = _installed_files(name)
            needs = map(Requirement, metadata.requires(name) or ())
            waiting += [need.name for need in needs if not need.marker or need.marker.evaluate(_BROWSER)]
    return found


def _installed_files(name: str) -> Files:
    found = {}
    for path in metadata.files(name) or ():
        if path.parts[0].endswith(".dist-info"):  # the rest of it tells of the teacher's computer
            is_needed = path.name == "METADATA" or path.name.startswith(("LICEN", "COPYING", "AUTHORS"))
        else:
            is_needed = not _USELESS_FOLDERS & set(path.parts) and path.suffix not in _USELESS_ENDINGS
        if is_needed:
            found[path.as_posix()] = path.read_binary()
    return found


def own_files(course: Files, *, solutions: bool) -> Files:
    """toltools itself. Of the course it holds what its code reads: notebooks without outputs, and printed tables."""
    package = Path(toltools.__file__).parent
    found = {}
    for path in sorted(package.rglob("*")):
        parts = path.relative_to(package.parent).parts
        if (
            path.is_file()
            and not {"_data", "__pycache__"} & set(parts)
            and path.suffix not in (".po", ".pot")
        ):
            found["/".join(parts)] = path.read_bytes()
    for name, data in course.items():
        if name.startswith(("notebooks/", "exercises/")) and name.endswith(".ipynb"):
            cells = [
                {key: cell[key] for key in ("cell_type", "source")} for cell in json.loads(data)["cells"]
            ]
            found[f"toltools/_data/{name}"] = as_json({"cells": cells})
    for table in sorted((content.root() / "solutions" / "keys").glob("*.csv")):
        data = table.read_bytes()
        found[f"toltools/_data/solutions/keys/{table.name}"] = data if solutions else _without_key(data)
    return found


def _without_key(table: bytes) -> bytes:
    """A printed table with its given sizes alone."""
    rows = list(csv.DictReader(io.StringIO(table.decode())))
    sizes = [name for name in rows[0] if f"{name}_lower" in rows[0]]
    given = [size + part for size in sizes for part in ("", "_lower", "_upper")]
    out = io.StringIO()
    writer = csv.DictWriter(out, ["variant", *given], extrasaction="ignore")
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue().encode()


def description(name: str, version: str) -> Files:
    """What makes an archive a wheel."""
    text = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
    return {f"{name.replace('-', '_')}-{version}.dist-info/METADATA": text.encode()}


def zipped(files: Mapping[str, bytes]) -> bytes:
    """An archive without dates, so that the same files give the same bytes."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def unzipped(data: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {item.filename: archive.read(item) for item in archive.infolist() if not item.is_dir()}


def as_json(thing: object) -> bytes:
    return json.dumps(thing, ensure_ascii=False).encode()
