"""What a live site needs from the network. Each file is checked by its hash, and kept for the next build."""

import hashlib
import io
import os
import re
import tarfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import requests
from platformdirs import user_cache_path

from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

PYODIDE_VERSION = "314.0.6"
#: Of npm's package. The lock file in it gives the hashes of NumPy and matplotlib.
PYODIDE_SHA256 = "d78ac549b28a2a58600cd06f44e017024151775f8c6b2d73fab1475400d38ea2"
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"
PATIENCE = 20.0  #: seconds of silence, after which a server is given up

Entry = dict[str, Any]  #: a package in Pyodide's lock file


def cache_folder() -> Path:
    """Where downloads and compiled libraries are kept."""
    return Path(os.environ.get("TOLTOOLS_CACHE") or user_cache_path("toltools"))


def npm_registry() -> str:
    """The registry that npm would ask. npm itself need not be installed."""
    variables = {name.lower(): value for name, value in os.environ.items()}
    settings = Path(variables.get("npm_config_userconfig") or Path.home() / ".npmrc")
    text = settings.read_text(encoding="utf-8", errors="replace") if settings.is_file() else ""
    named = re.findall(r"""(?m)^\s*registry\s*=\s*["']?([^\s"']+)""", text)
    return variables.get("npm_config_registry") or (named[-1] if named else "https://registry.npmjs.org")


def fetch(address: str, name: str, sha256: str) -> bytes:
    """The file `name` under an address, from the cache if it is there.

    Raises:
        ToleranceError: If it cannot be had, or has another hash.
    """
    kept = cache_folder() / "downloads" / sha256
    if kept.is_file() and hashlib.sha256(data := kept.read_bytes()).hexdigest() == sha256:
        return data
    place = {"file": name.rpartition("/")[2], "host": urlsplit(address).netloc.rpartition("@")[2] or address}
    try:
        answer = requests.get(f"{address.rstrip('/')}/{name}", timeout=PATIENCE)
    except requests.Timeout:
        raise ToleranceError(tr("{host} took too long to send {file}.", **place)) from None
    except requests.exceptions.SSLError:
        raise ToleranceError(
            tr(
                "The certificate of {host} is not trusted. REQUESTS_CA_BUNDLE can name your own.",
                host=place["host"],
            )
        ) from None
    except requests.RequestException:
        raise ToleranceError(tr("Cannot fetch {file} from {host}.", **place)) from None
    if not answer.ok:
        raise ToleranceError(
            tr("{host} refused {file} with status {status}.", status=answer.status_code, **place)
        )
    if hashlib.sha256(answer.content).hexdigest() != sha256:
        raise ToleranceError(tr("{file} from {host} has the wrong hash, so it was not used.", **place))
    files.write(kept, answer.content)
    return answer.content


def pyodide() -> dict[str, bytes]:
    """The files of Pyodide, which is Python for browsers, by name."""
    try:
        data = fetch(npm_registry(), f"pyodide/-/pyodide-{PYODIDE_VERSION}.tgz", PYODIDE_SHA256)
    except ToleranceError as error:
        advice = tr("Check the connection, or name a mirror of npm in the variable NPM_CONFIG_REGISTRY.")
        raise ToleranceError(f"{error} {advice}") from None
    with tarfile.open(fileobj=io.BytesIO(data)) as archive:
        return {Path(item.name).name: file.read() for item in archive if (file := archive.extractfile(item))}


@dataclass
class Compiled:
    """The compiled packages that could be had, and the reason if one could not."""

    entries: dict[str, Entry] = field(default_factory=dict)
    wheels: dict[str, bytes] = field(default_factory=dict)
    failure: str = ""


def compiled_packages(lock: Mapping[str, Entry], address: str) -> Compiled:
    """NumPy, and then matplotlib, each with all that it needs or not at all."""
    found = Compiled()
    for wanted in ("numpy", "matplotlib"):
        entries = _with_dependencies(lock, wanted)
        try:
            found.wheels |= {
                e["file_name"]: fetch(address, e["file_name"], e["sha256"]) for e in entries.values()
            }
        except ToleranceError as error:
            found.failure = str(error)
            break
        found.entries |= entries
    return found


def _with_dependencies(lock: Mapping[str, Entry], name: str) -> dict[str, Entry]:
    entries = {name: lock[name]}
    for other in lock[name]["depends"]:
        entries |= _with_dependencies(lock, other)
    return entries
