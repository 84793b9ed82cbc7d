"""The `toltools` program: its commands, and its exit codes."""

import io
import re
import sys
from argparse import Action, ArgumentError, ArgumentParser
from collections.abc import Sequence
from importlib import import_module

from toltools.commands.argparse_words import argparse_translated
from toltools.solver.base.errors import ToleranceError, cause_of
from toltools.solver.base.language import Phrase, current_language, read_language, tr, using_language

COMMANDS = {
    "lab": Phrase("open the course in JupyterLab, in a folder of your own"),
    "demo": Phrase("open the classroom demos, without code"),
    "practice": Phrase("open your map of the course and the next exercise, without code"),
    "fit": Phrase("print a tolerance class or a fit"),
    "solve": Phrase("solve a chain from a file; exits with 1 if a requirement is missed"),
    "export": Phrase("write the whole course as static HTML"),
    "tasks": Phrase("list the tasks"),
    "assign": Phrase("give every student on a roster their own numbers"),
    "grade": Phrase("mark submissions, and write a gradebook and feedback"),
}


class _PrintVersion(Action):
    """argparse's own action needs the number beforehand, and reading it would slow every command."""

    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"toltools {version('toltools')}")
        parser.exit()


def _parser(words: Sequence[str]) -> ArgumentParser:
    """Only the command that is called is loaded, so that `fit` does not wait for the grader's imports."""
    parser = ArgumentParser(prog="toltools", description=tr("A course on dimension chains, and its solver."))
    parser.add_argument("--version", action=_PrintVersion, nargs=0, help=tr("print the version and exit"))
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=str(summary), description=str(summary))
        if name in words[:1]:
            module = import_module(f"toltools.commands.{name}")
            module.add_arguments(command)
            command.add_argument("--lang", help=tr("the language: cs for Czech, en for English"))
            command.set_defaults(run=module.run)
    return parser


def _command_first(words: Sequence[str]) -> list[str]:
    """`--lang` is an option of each command, but may be typed before it too."""
    if len(words) > 2 and words[0] == "--lang":
        return [words[2], *words[:2], *words[3:]]
    if len(words) > 1 and words[0].startswith("--lang="):
        return [words[1], words[0], *words[2:]]
    return list(words)


def _with_negative_values(words: Sequence[str]) -> list[str]:
    """argparse takes a value such as -40..80 for a flag, unless "=" joins it to its own."""
    joined: list[str] = []
    for word in words:
        if joined and joined[-1] in ("--required", "--temperature") and re.match(r"-[\d.]", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _language_asked(words: Sequence[str]) -> str | None:
    """The language is read before the other words, so that help and errors about them are in it too."""
    parser = ArgumentParser(prog="toltools", add_help=False, exit_on_error=False)
    parser.add_argument("--lang")
    try:
        language: str | None = parser.parse_known_args(words)[0].lang
    except ArgumentError:
        return None  # the command's own parser says what is wrong
    return language


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command.

    Args:
        argv: The words after `toltools`; by default, those of the command line.

    Returns:
        The exit code. Bad input prints its cause and gives 2, and Ctrl+C gives 130.

    Raises:
        SystemExit: After `--help` or `--version`, or if the words are no command.

    Example:
        >>> main(["fit", "22 H9"])
        22 H9 +0.052/0
        limits 22 to 22.052, tolerance 0.052
        0
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe has no ξ or √ otherwise
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    words = sys.argv[1:] if argv is None else list(argv)
    try:
        asked = _language_asked(words)
        language = current_language() if asked is None else read_language(asked)
        with using_language(language), argparse_translated():
            return _run(_command_first(words))
    except ToleranceError as error:
        print(f"toltools: {error}", file=sys.stderr)
        return 2


def _run(words: Sequence[str]) -> int:
    args = _parser(words).parse_args(_with_negative_values(words))
    try:
        return int(args.run(args))
    except OSError as error:
        cause = cause_of(error)
        if error.filename:
            print(f"toltools: {error.filename}: {cause}", file=sys.stderr)
        else:
            print(f"toltools: {cause}", file=sys.stderr)
    except KeyboardInterrupt:
        print("toltools:", tr("interrupted"), file=sys.stderr)
        return 130
    return 2
