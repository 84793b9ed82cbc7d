"""`toltools lab`: copies the course to the student's folder and opens it in JupyterLab."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from toltools.commands.renewing.renewal import renew_course
from toltools.commands.renewing.summary import changes
from toltools.commands.serving import add_server_arguments, serve
from toltools.course import content
from toltools.solver.base.language import tr, tr_plural

FIRST_LESSON = content.FIRST_LESSON
DEFAULT_FOLDER = "toltools-course"
_LIVE_WIDGET = "application/vnd.jupyter.widget-view+json"

# JupyterLab asks whether to fetch news even where there is no news address, and its prompt covers the lesson.
_NEWS_PLUGIN = "@jupyterlab/apputils-extension:announcements"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "dir",
        nargs="?",
        default=DEFAULT_FOLDER,
        help=tr("your folder (default: {name})", name=DEFAULT_FOLDER),
    )
    parser.add_argument(
        "--copy-only", action="store_true", help=tr("copy or renew the course, and start nothing")
    )
    add_server_arguments(parser)


def run(args: Namespace) -> int:
    folder = Path(args.dir).expanduser().resolve()
    done = renew_course(folder)
    where = tr_plural(
        "The course is in {folder} ({count} file copied).",
        "The course is in {folder} ({count} files copied).",
        len(done.copied),
        folder=folder,
    )
    print(where, *changes(done), sep="\n")
    if args.copy_only:
        return 2 if done.failed else 0
    return serve("toltools.commands.lab_server", args, folder)


def copy_course(folder: Path) -> tuple[list[Path], list[Path]]:
    """Copy or renew the course. Returns the files copied or renewed, and those that the student edited."""
    done = renew_course(folder)
    return [folder / name for name in done.copied + done.renewed], [folder / name for name in done.edited]


def keep_stills(model: dict[str, Any], **_: Any) -> None:
    """On saving, drop the link to each live widget, so that a reopened notebook shows its still picture."""
    if model.get("type") != "notebook":
        return
    for cell in model["content"].get("cells", []):
        for output in cell.get("outputs", []):
            if "text/html" in output.get("data", {}):
                output["data"].pop(_LIVE_WIDGET, None)


def hide_news_prompt(server: Any) -> None:
    """Turn off JupyterLab's news in a server's pages. A hub's own hook, which adds the login, still runs."""
    earlier_hook = server.web_app.settings.get("page_config_hook")

    def without_news(handler: object, page_config: dict[str, Any]) -> dict[str, Any]:
        if earlier_hook:
            page_config = earlier_hook(handler, page_config)
        disabled = page_config.get("disabledExtensions", [])
        return {**page_config, "disabledExtensions": [*disabled, _NEWS_PLUGIN]}

    server.web_app.settings["page_config_hook"] = without_news
