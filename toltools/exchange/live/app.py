"""JupyterLite's pages, with the site's own extension and settings."""

import hashlib
import json
import subprocess
import sys
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from toltools.course.study.attempts import FILE_NAME
from toltools.course.study.folder import mark_course_folder
from toltools.exchange.live.downloads import PYODIDE_VERSION
from toltools.exchange.live.packing import Files, as_json
from toltools.exchange.live.runtime import Runtime
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import current_language, tr

KERNEL = "jupyterlite-pyodide-kernel"
_PYTHON = f"python-{PYODIDE_VERSION}"
_SCRIPT = Path(__file__).with_name("extension.js")
#: A browser may keep a file for days without asking. These must be those of the newest export.
_ALWAYS_ASK = """<script>
      const plainFetch = window.fetch.bind(window);
      window.fetch = (address, options) =>
        plainFetch(address, /\\.(json|ipynb)$|\\/files\\//.test(address) ? { cache: "no-cache", ...options } : options);
    </script>
    """
_SETTINGS = {
    "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
    "@jupyterlab/notebook-extension:tracker": {
        "autoStartDefaultKernel": True,  # an assigned notebook names a kernel that is not here
        "kernelShutdown": True,  # or the Python of every closed notebook would stay in a tablet's memory
    },
    "@jupyterlab/notebook-extension:panel": {
        "toolbar": [
            {
                "name": "download",
                "command": "docmanager:download",
                "icon": "ui-components:download",
                "label": "",
                "rank": 11,
            },
            {"name": "contents", "command": "toltools:contents", "rank": 999},
        ]
    },
}


def extension_folder(distribution: str) -> Path:
    """Where a library's JupyterLab extension is installed."""
    paths = [path for path in metadata.files(distribution) or () if "labextensions" in path.parts]
    nearest = min((path for path in paths if path.name == "package.json"), key=lambda path: len(path.parts))
    return Path(nearest.locate()).resolve().parent


def build_app(folder: Path, scratch: Path, course: Files) -> None:
    """Have JupyterLite write its pages and the drive."""
    for name, data in course.items():
        files.write(scratch / "files" / name, data)
    mark_course_folder(scratch / "files")
    options = {
        "apps": ["lab"],
        "output_dir": str(folder),
        "no_sourcemaps": True,
        "ignore_sys_prefix": ["federated_extensions"],  # the teacher's other extensions stay out
        "federated_extensions": [
            str(extension_folder(name)) for name in ("anywidget", "jupyterlab-widgets", KERNEL)
        ],
        "disable_addons": [f"{KERNEL}-{addon}" for addon in ("lock", "piplite", "pyodide")],
    }
    files.write(scratch / "jupyter_lite_config.json", as_json({"LiteBuildConfig": options}))
    done = subprocess.run(
        [sys.executable, "-m", "jupyterlite_core", "build"],
        cwd=scratch,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        raise ToleranceError(f"{tr('JupyterLite could not build its pages.')}\n{done.stdout[-2000:]}")


def finish_app(folder: Path, python: Runtime, editions: Mapping[str, str]) -> None:
    """Add Python and the site's extension, and tell the pages of them."""
    for name, data in python.files.items():
        files.write(folder / _PYTHON / name, data)
    script = _SCRIPT.read_bytes()
    script_name = f"{hashlib.sha256(script).hexdigest()[:12]}.js"
    files.write(folder / "extensions" / "toltools" / script_name, script)

    page = folder / "lab" / "index.html"
    files.write(page, page.read_text(encoding="utf-8").replace("<script>", f"{_ALWAYS_ASK}<script>", 1))

    whole = json.loads((folder / "jupyter-lite.json").read_bytes())
    config = whole["jupyter-config-data"]
    config["federated_extensions"].append(
        {"name": "toltools", "load": script_name, "extension": "./extension"}
    )
    config |= {
        "appName": "toltools",
        "exposeAppInBrowser": True,
        "enableMemoryStorage": True,
        "workspacesStorageDrivers": ["memoryStorageDriver"],  # each tab that came back would start a Python
        "settingsOverrides": _SETTINGS,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": _kernel_settings(python)},
        "toltools": {"editions": editions, "attempts": FILE_NAME, "texts": _texts()},
    }
    files.write(folder / "jupyter-lite.json", as_json(whole))


def _kernel_settings(python: Runtime) -> dict[str, Any]:
    options = {
        key: f"{_PYTHON}/{value}" if key.endswith("URL") else value for key, value in python.options.items()
    }
    return {
        "pyodideUrl": f"./{_PYTHON}/pyodide.js",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {**options, "env": {"TOLTOOLS_LANG": current_language()}},
    }


def _texts() -> dict[str, str]:
    """What the extension says. It fills in the braces itself."""
    return {
        "contents": tr("Course contents"),
        "starting": tr("Python is starting. The cells will then run by themselves."),
        "renewed": tr(
            "This notebook has a new edition. The copy that you changed is kept as {file}.", file="{file}"
        ),
        "noDrive": tr(
            "Python cannot read or write files here, so your answers in forms will not be kept. It needs an address "
            "that begins with https, and a window that is not private."
        ),
    }
