"""`toltools demo`: the lessons' widgets as a page without code, served by Voilà."""

from argparse import Namespace

from toltools.commands.serving import serve
from toltools.course import content


def run(args: Namespace) -> int:
    options = ["demo.ipynb", "--token", "--Voila.ip=127.0.0.1", "--theme=light"]
    return serve("voila", options, args, content.root() / "notebooks")
