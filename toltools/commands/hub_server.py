"""The extension that `hub.configure` puts into each student's server.

It runs as the student and not as the hub, so it can write only where the student can.
"""

import os
from datetime import date
from pathlib import Path
from typing import Any

from toltools.commands.hub import FOLDER_VARIABLE
from toltools.commands.lab import DEFAULT_FOLDER, hide_news_prompt, keep_stills
from toltools.commands.renewing.renewal import renew_course
from toltools.commands.renewing.summary import changes
from toltools.solver.base.errors import ToleranceError

#: A student on a hub sees no terminal, so what `toltools lab` would print is added to this file.
NEWS = "what_changed.txt"


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(keep_stills)
    hide_news_prompt(server)
    folder = Path(server.root_dir) / os.environ.get(FOLDER_VARIABLE, DEFAULT_FOLDER)
    try:
        if lines := changes(renew_course(folder)):
            server.log.info("toltools: %s", "\n".join(lines))
            with (folder / NEWS).open("a", encoding="utf-8") as file:
                print(date.today(), *lines, sep="\n", end="\n\n", file=file)
    except (ToleranceError, OSError) as error:  # with a full disk, the student needs the server to clear it
        server.log.error("toltools: %s", error)
