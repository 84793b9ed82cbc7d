"""Sets up a JupyterHub for the course. It is called from `jupyterhub_config.py`; see docs/hub.md."""

from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from toltools.commands.lab import DEFAULT_FOLDER, FIRST_LESSON
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import LANGUAGE_VARIABLE, read_language, tr

FOLDER_VARIABLE = "TOLTOOLS_HUB_FOLDER"
_EXTENSION = "--ServerApp.jpserver_extensions=toltools.commands.hub_server=True"


def configure(config: Any, folder: str = DEFAULT_FOLDER, lang: str | None = None) -> None:
    """Give each student their own copy of the course, and open its first lesson.

    The hub only passes settings on. The student's own server writes the files. Who may log in is not touched.

    Args:
        config: The `c` of `jupyterhub_config.py`, after its settings of the spawner.
        folder: Where the copy goes, within the folder that the student's server shows.
        lang: "cs" for Czech, or "en" for English.

    Raises:
        ToleranceError: If the folder is not within the student's own, or there is no such language.

    Example:
        >>> from traitlets.config import Config
        >>> c = Config()
        >>> configure(c, folder="course")
        >>> c.Spawner.default_url
        '/lab/tree/course/notebooks/00_start_here.ipynb'
    """
    path = _inner_path(folder)
    variables = {FOLDER_VARIABLE: str(path)}
    if lang is not None:
        variables[LANGUAGE_VARIABLE] = read_language(lang)
    # What is set for one kind of spawner, such as c.DockerSpawner.args, hides what is set for all.
    for name in {"Spawner", *(name for name in config if name.endswith("Spawner"))}:
        spawner = config[name]
        if name == "Spawner" or "args" in spawner:
            spawner.args.append(_EXTENSION)
        if name == "Spawner" or "environment" in spawner:
            spawner.environment.update(variables)
        spawner.default_url = f"/lab/tree/{quote(str(path / FIRST_LESSON))}"


def _inner_path(folder: str) -> PurePosixPath:
    path = PurePosixPath(str(folder))
    is_inner = not path.is_absolute() and not any(part.startswith((".", "~")) for part in path.parts)
    if not isinstance(folder, str | PurePosixPath) or not is_inner or "{" in str(path):
        raise ToleranceError(
            tr(
                'The folder must be a plain path within each student\'s own folder, such as "course", not {folder}.',
                folder=quoted(folder),
            )
        )
    return path
