"""Compiles the browser's libraries beforehand. Otherwise every visit would spend most of its wait on that.

Only the browser's own Python writes its bytecode, so Pyodide does it here, under Deno and without a network.
"""

import hashlib
import os
import subprocess
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from toltools.exchange.live.downloads import PYODIDE_VERSION, cache_folder
from toltools.exchange.live.packing import Files, unzipped, zipped
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

_SCRIPT = Path(__file__).with_name("bytecode.mjs")


def compiled(archives: Mapping[str, Files], pyodide: Files) -> dict[str, Files]:
    """Each archive with `name.pyc` in the place of every `name.py`."""
    script = _SCRIPT.read_bytes()
    kept = {
        name: cache_folder() / "bytecode" / f"{name}-{_digest(script, sources)}.zip"
        for name, sources in archives.items()
    }
    if new := [name for name in archives if not kept[name].is_file()]:
        with TemporaryDirectory() as scratch:
            folder = Path(scratch).resolve()
            sources = {f"{name}.in": zipped(archives[name]) for name in new}
            for name, data in {**pyodide, **sources, _SCRIPT.name: script}.items():
                files.write(folder / name, data)
            _run(folder, new)
            for name in new:
                files.write(kept[name], (folder / f"{name}.out").read_bytes())
    return {name: unzipped(path.read_bytes()) for name, path in kept.items()}


def _digest(script: bytes, sources: Files) -> str:
    digest = hashlib.sha256(PYODIDE_VERSION.encode() + script)
    for name, data in sorted(sources.items()):
        digest.update(name.encode() + hashlib.sha256(data).digest())
    return digest.hexdigest()[:20]


def _run(folder: Path, names: list[str]) -> None:
    from deno import find_deno_bin  # only the extra "live" has it

    limits = ["--no-config", "--no-remote", "--no-npm", "--no-prompt", "--allow-read=.", "--allow-write=."]
    done = subprocess.run(
        [find_deno_bin(), "run", *limits, _SCRIPT.name, *names],
        cwd=folder,
        env={**os.environ, "DENO_NO_UPDATE_CHECK": "1", "DENO_DIR": str(folder / "deno"), "NO_COLOR": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        raise ToleranceError(f"{tr('The libraries could not be compiled.')}\n{done.stderr[-2000:]}")
