"""The folder from which the browser starts Python: Pyodide, the libraries and toltools."""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

from toltools.exchange.live import bytecode
from toltools.exchange.live.downloads import Compiled, Entry
from toltools.exchange.live.in_browser import ARCHIVES
from toltools.exchange.live.packing import (
    Files,
    as_json,
    description,
    libraries,
    unzipped,
    zipped,
)

#: Large, and not needed by every notebook. The browser fetches each one when it is first imported.
_ON_DEMAND = ("jinja2", "mpmath", "openpyxl", "prompt-toolkit", "pygments", "sympy", "wcwidth")
#: The kernel would fetch these from PyPI, unless packages of these names are loaded already.
_EXPECTED = ("comm", "ipykernel", "ipython", "jedi", "micropip", "pyodide-kernel")
#: The kernel imports its installer before all else. The site installs nothing, and starts in its place.
_STARTER = {
    "piplite/__init__.py": b"from toltools.exchange.live import in_browser\n\nin_browser.start()\n",
    "piplite/piplite.py": b"",
    "piplite/cli.py": b"from toltools.exchange.live.in_browser import refuse_pip as get_transformed_code\n",
}
#: Many servers give .wasm and .mjs files a type with which browsers refuse them.
_ANY_TYPE = b"""const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (response, imports) =>
  instantiate(new Response((await response).body, { headers: { "Content-Type": "application/wasm" } }), imports);
"""


@dataclass(frozen=True)
class Runtime:
    """The files of the folder, and the options with which Pyodide loads them."""

    files: Files
    options: dict[str, Any]


def runtime(pyodide: Files, extra: Compiled, kernel: Path, own: Files, imported: Collection[str]) -> Runtime:
    """Pack it all.

    Args:
        pyodide: Pyodide's own files.
        extra: NumPy and matplotlib, as far as they could be had.
        kernel: The folder of JupyterLite's kernel extension.
        own: The files of toltools.
        imported: The modules that the course imports.
    """
    sources = libraries()
    for name in ("pyodide_kernel", "ipykernel"):
        sources[name] = unzipped(next(kernel.glob(f"static/pypi/{name}-*.whl")).read_bytes())
    stdlib = unzipped(pyodide["python_stdlib.zip"])
    code = bytecode.compiled({**sources, "toltools": own, "stdlib": stdlib}, pyodide)

    found = {
        "pyodide.js": _ANY_TYPE + pyodide["pyodide.mjs"].replace(b"pyodide.asm.mjs", b"pyodide.asm.js"),
        "pyodide.asm.js": pyodide["pyodide.asm.mjs"],
        "pyodide.asm.wasm": pyodide["pyodide.asm.wasm"],
        **extra.wheels,
    }

    def add(pattern: str, data: bytes) -> str:
        """A file's name changes with its content, so that no browser keeps an old one."""
        name = pattern.format(hashlib.sha256(data).hexdigest()[:12])
        found[name] = data
        return name

    def wheel(name: str, files: Files, version: str = "0") -> Entry:
        data = zipped(files | description(name, version))
        return {
            "name": name,
            "version": version,
            "file_name": add(f"{name.replace('-', '_')}-0+{{}}-py3-none-any.whl", data),
            "sha256": hashlib.sha256(data).hexdigest(),
            "install_dir": "site",
            "package_type": "package",
            "imports": [],
            "depends": [],
        }

    archives = {
        add(f"{name}-{{}}.zip", zipped(part)): [_module(path) for path in part if path.endswith(".pyc")]
        for name in sources
        if name in _ON_DEMAND
        for part in _halves(code[name], set(imported))
        if part
    }
    at_start = {path: data for name in sources if name not in _ON_DEMAND for path, data in code[name].items()}
    own = own | _beside_sources(code["toltools"])  # students may read the solver
    own[ARCHIVES] = as_json(archives)
    entries = {name: wheel(name, {}) for name in _EXPECTED}
    entries["piplite"] = wheel("piplite", _STARTER)
    entries["libraries"] = wheel("libraries", _descriptions_apart(at_start))
    entries["toltools"] = wheel("toltools", own, metadata.version("toltools"))
    lock = {"info": json.loads(pyodide["pyodide-lock.json"])["info"], "packages": entries | extra.entries}
    # A cell's own import loads matplotlib. An import inside toltools loads nothing, so NumPy comes at once.
    first = [*entries, *(name for name in extra.entries if name == "numpy")]
    options = {
        "packages": first,
        "lockFileURL": add("lock-{}.json", as_json(lock)),
        "stdLibURL": add("stdlib-{}.zip", zipped(code["stdlib"])),
    }
    return Runtime(found, options)


def _module(path: str) -> str:
    return path.removesuffix(".pyc").removesuffix("/__init__").replace("/", ".")


def _halves(library: Files, imported: set[str]) -> tuple[Files, Files]:
    """What the course imports of a library, and the rest, which most students will never fetch."""
    used = {path: data for path, data in library.items() if _module(path) in imported}
    return used, {path: data for path, data in library.items() if path not in used}


def _beside_sources(code: Files) -> Files:
    """Bytecode where Python looks for it when the source is there too."""
    return {
        f"{folder}/__pycache__/{name.removesuffix('.pyc')}.cpython-314.pyc": data
        for path, data in code.items()
        if path.endswith(".pyc")
        for folder, _, name in [path.rpartition("/")]
    }


def _descriptions_apart(files: Files) -> Files:
    """A wheel may hold one description only. Python finds the others under their older ending too."""
    return {path.replace(".dist-info/", ".egg-info/", 1): data for path, data in files.items()}
