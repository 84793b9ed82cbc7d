"""Finds `answer("task", name=value, ...)` in a cell's text, without running it.

Python's own parser will not do: `nominal=69,993` is a syntax error, and an obvious answer.
"""

import hashlib
import re
from dataclasses import dataclass

from toltools.core.errors import ToleranceError
from toltools.core.typed import read_number

RECEIPT = "application/vnd.toltools.receipt+json"
MAX_SOURCE = 100_000

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\n]*)|(?P<text>\"\"\"[\s\S]*?(?:\"\"\"|\Z)|'''[\s\S]*?(?:'''|\Z)|"[^"\n]*"|'[^'\n]*'|[„“”][^„“”\n]*[“”])"""
    r"|(?P<key>[^\W\d]\w*\s*=(?!=))|(?P<call>\banswer\s*\()|(?P<word>\w+)|(?P<other>[\s\S])"
)
_QUOTES = "\"'„“”"


@dataclass(frozen=True)
class Call:
    task: str
    arguments: dict[str, str]  #: each value as it was typed
    unnamed: bool = False  #: whether values were also given by position


def calls_in(source: str) -> list[Call]:
    found, depth, key = [], 0, ""
    parts: dict[str, list[str]] = {}
    for token in _TOKEN.finditer(source[:MAX_SOURCE] + "\n)"):  # a forgotten closing bracket costs nothing
        kind, text = token.lastgroup, token.group()
        if kind == "call" and depth <= 1:
            found += [_call(parts)] if depth else []
            depth, key, parts = 1, "", {"": []}
        elif depth == 1 and kind == "key":
            key = text.rstrip("= \t\n")
            parts[key] = []
        elif depth and kind != "comment":
            depth += (text[-1] in "([{" and kind != "text") - (text in (")", "]", "}"))
            if depth:
                parts[key].append(text)
            else:
                found.append(_call(parts))
    return found


def _call(parts: dict[str, list[str]]) -> Call:
    typed = {key: " ".join("".join(pieces).split()).strip(",; ") for key, pieces in parts.items()}
    task = typed.pop("") or typed.pop("task", "")
    return Call(task.split(",")[0].strip(_QUOTES + " "), typed, "," in task)


def literal(typed: str) -> str | None:
    """What a typed value plainly says, or "" for a blank. None if only running it could tell."""
    if typed in ("", "...", "…", "None"):
        return ""
    if (
        len(typed) > 1
        and typed[0] in _QUOTES
        and typed[-1] in _QUOTES
        and not set(typed[1:-1]) & set(_QUOTES)
    ):
        return typed[1:-1].strip()
    bare = re.sub(r"^\((.*)\)$|^\.\.\.(?=\s|[+-]|\d)|\.\.\.$", lambda match: match[1] or "", typed).strip()
    bare = re.sub(r"(?<=\d), (?=\d)", ",", bare)
    try:
        read_number(bare)
    except ToleranceError:
        return None
    return bare


def fingerprint(source: str) -> str:
    """The same for two cells that differ only in comments and spaces."""
    tokens = (t.group() for t in _TOKEN.finditer(source[:MAX_SOURCE]) if t.lastgroup != "comment")
    return hashlib.sha256("".join("".join(tokens).split()).encode(errors="replace")).hexdigest()[:16]
