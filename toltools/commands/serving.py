"""Starts a Jupyter server of this environment, on 127.0.0.1 and behind a token."""

import os
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from secrets import token_hex
from urllib.parse import urlencode

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import LANGUAGE_VARIABLE, current_language, tr

HOST = "127.0.0.1"
_LAST_PORT = 65535


def add_server_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--no-browser", action="store_true", help=tr("print the address, and open no browser")
    )
    parser.add_argument(
        "--port", type=int, help=tr("the port on 127.0.0.1; if it is taken, a free one is used")
    )


def serve(module: str, args: Namespace, folder: Path) -> int:
    """Run one of our server modules in `folder`, until it is stopped."""
    # -P: a student's own random.py must not be imported by the server.
    command = [sys.executable, "-P", "-m", module]
    if args.no_browser:
        command.append("--no-browser")
    if args.port:
        if not 1 <= args.port <= _LAST_PORT:
            raise ToleranceError(
                tr("The port must lie between 1 and {last}, not {port}.", last=_LAST_PORT, port=args.port)
            )
        command.append(f"--port={args.port}")
    # The kernel is started as plain `python`, which must be this one even if no environment is active.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    environment = {**os.environ, "PATH": path, LANGUAGE_VARIABLE: current_language()}
    print(tr("Starting the server…"), flush=True)
    if os.name == "posix":  # become the server, so that it alone gets the signals
        os.chdir(folder)
        os.execve(sys.executable, command, environment)
    return subprocess.call(command, cwd=folder, env=environment)


def choose_token() -> str:
    """The token in `JUPYTER_TOKEN`, or else a random one."""
    return os.environ.get("JUPYTER_TOKEN") or token_hex(24)


def address(port: int, path: str, token: str) -> str:
    """The address that opens a page with no login.

    Example:
        >>> address(8866, "/", "a b")
        'http://127.0.0.1:8866/?token=a+b'
    """
    return f"http://{HOST}:{port}{path}?{urlencode({'token': token})}"


def announce(url: str, port: int, wanted_port: int | None) -> None:
    """Print the address of a server that is listening. Jupyter's own log hides the token in it."""
    if wanted_port and port != wanted_port:
        print(tr("Port {wanted} is not free, so port {port} is used.", wanted=wanted_port, port=port))
    print(tr("Open this address in a browser:"), f"    {url}", sep="\n\n", end="\n\n")
    print(tr("Stop the server with Ctrl+C."), flush=True)


def server_arguments() -> Namespace:
    """What `serve` passed to the server module that is running."""
    parser = ArgumentParser()
    add_server_arguments(parser)
    return parser.parse_args()
