"""Text files as editors and spreadsheets save them, and TOML among them."""

import codecs
import re
import tomllib
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from toltools.exchange.storage.library_errors import toml_fault
from toltools.solver.base.errors import ToleranceError, cause_of, did_you_mean, listed, quoted
from toltools.solver.base.language import Verbatim, decimal_sign, tr
from toltools.solver.base.numbers import format_count

MAX_BYTES, MAX_TOML_BYTES = 50_000_000, 10_000_000
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def limit_text(limit: int) -> str:
    """A large limit for a message. Commas part its thousands, unless the reader would take one for a decimal."""
    return f"{limit:,}" if decimal_sign() == "." else format_count(limit)


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    """A whole file of at most `limit` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise ToleranceError(tr("Cannot read {path}: {cause}.", path=path, cause=cause_of(error))) from None
    if len(data) > limit:
        raise ToleranceError(
            tr(
                "{name} is larger than the limit of {limit} MB.",
                name=Verbatim(path.name),
                limit=limit // 10**6,
            )
        )
    return data


def decode(data: bytes, name: str, save_as: str = '"CSV UTF-8"') -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be inferred. The note advises the format `save_as`."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if not marked and data[:200].count(0) > len(data[:200]) / 4:
        marked = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    notes = []
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        lenient = data.decode(errors="replace")
        # UTF-8, but for a stray byte
        if sum(ord(letter) > 127 for letter in lenient) > 2 * lenient.count("\ufffd"):
            line = data.count(b"\n", 0, error.start) + 1
            raise ToleranceError(
                tr(
                    "{name} has a damaged character in line {line}. Type that line again.",
                    name=Verbatim(name),
                    line=line,
                )
            ) from None
        # Ø before a digit can only be Western; the Czech code page has Ř there.
        page = "1252" if re.search(rb"\xd8 ?\d", data) else "1250"
        text = "\0" if marked else data.decode(f"cp{page}", "replace")
        notes = [
            tr(
                "{name} is not UTF-8, and was read as Windows-{page}. If letters look wrong, save it as {save_as}.",
                name=Verbatim(name),
                page=page,
                save_as=save_as,
            )
        ]
    if "\0" in text or (notes and "\ufffd" in text):
        raise ToleranceError(tr("{name} is not readable text. Save it as UTF-8.", name=Verbatim(name)))
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a"), notes


def _toml_advice(line: str) -> str:
    """The likeliest way to mend a line that is no TOML."""
    bare = re.sub(r"\"[^\"]*\"|'[^']*'|#.*", '""', line)
    for name in re.findall(r"(?:^|[\[{,.])\s*(\w[\w ]*?)\s*(?=[=.]|\]\s*$)", bare):
        if not name[0].isdigit() and (" " in name or not name.isascii()):
            return tr('A name with an accent or a space needs quotes: write "{name}".', name=Verbatim(name))
    if number := re.search(r"(\w+) *= *([+-]?\d+),(\d+) *(?:[,}]|(?:\"\")?$)", bare):
        mended = Verbatim(f"{number[1]} = {number[2]}.{number[3]}")
        return tr("A number without quotes needs a decimal point: write {mended}.", mended=mended)
    return tr('Sizes need straight quotes, as in A1 = "20 ±0,1".')


def read_toml(path: Path) -> tuple[dict[str, Any], list[str]]:
    """What a TOML file holds, and notes on how it was read."""
    text, notes = decode(read_bytes(path, MAX_TOML_BYTES), path.name, save_as="UTF-8")
    try:
        data = tomllib.loads(re.sub(r"(?m)^[^\"'\n]+", lambda start: start[0].replace("\u00a0", " "), text))
    except (ValueError, RecursionError) as error:
        place = re.search(r"line (\d+)", str(error))
        sentences = [
            tr("{name} is not valid TOML: {fault}.", name=Verbatim(path.name), fault=toml_fault(error))
        ]
        line = text.split("\n")[int(place[1]) - 1] if place else ""
        if place:
            sentences.append(tr("The line is {line}.", line=quoted(line)))
        sentences.append(_toml_advice(line))
        raise ToleranceError(" ".join(sentences)) from None
    return data, notes


def take_version(data: dict[str, Any], path: Path, version: int) -> None:
    """Take the version out of a file's data, and refuse one after `version`. A file without one is of version 1."""
    found = data.pop("version", 1)
    if str(found) not in map(str, range(1, version + 1)):
        raise ToleranceError(
            tr(
                "{name} is of format version {found}, and this toltools reads up to {version}. Upgrade it.",
                name=Verbatim(path.name),
                found=Verbatim(found),
                version=version,
            )
        )


def check_keys(table: Mapping[str, Any], allowed: Mapping[str, Any], needed: Collection[str] = ()) -> None:
    """Refuse a key that is unknown, missing or of the wrong type. `allowed` gives each key's types."""
    for key, value in table.items():
        if key not in allowed:
            unknown = tr("Unknown key {key}.", key=quoted(key)) + did_you_mean(key, allowed)
            raise ToleranceError(unknown + " " + tr("The keys are {keys}.", keys=listed(allowed)))
        if not isinstance(value, allowed[key]):
            raise ToleranceError(
                tr("{key} cannot be {value}: it is the wrong kind of value.", key=key, value=quoted(value))
            )
    if missing := [key for key in needed if key not in table]:
        raise ToleranceError(tr("{keys} is missing.", keys=listed(missing)))
