"""The JupyterLab that `toltools lab` starts, in the student's folder."""

import os
import warnings
from importlib import import_module

from jupyterlab.labapp import LabApp

from toltools.commands import lab, serving


def main() -> None:
    args, token = serving.server_arguments(), serving.choose_token()
    options = [
        f"--ServerApp.ip={serving.HOST}",
        f"--ServerApp.root_dir={os.getcwd()}",
        "--ServerApp.allow_root=True",
        "--ServerApp.log_level=WARN",
        f"--IdentityProvider.token={token}",
        f"--LabApp.default_url=/lab/tree/{lab.FIRST_LESSON}",
        "--LabApp.log_level=WARN",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        f"--FileContentsManager.pre_save_hook={lab.__name__}.keep_stills",
    ]
    if args.no_browser:
        options.append("--no-browser")
    if args.port:
        options.append(f"--port={args.port}")
    # Voilà, which the server loads, turns on warnings about Jupyter's own code. A student can do nothing
    # about them, and the later filter wins.
    import_module("voila")
    warnings.filterwarnings("ignore", category=DeprecationWarning)
    server = LabApp.initialize_server(options)
    lab.hide_news_prompt(server)
    url = serving.address(server.port, server.default_url, token)
    server.io_loop.add_callback(serving.announce, url, server.port, args.port)
    server.start()


if __name__ == "__main__":
    main()
