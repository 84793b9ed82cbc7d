"""Bring a language's catalogues up to date with the source, and compile them.

uv run python scripts/catalogues.py sk
"""

import io
from argparse import ArgumentParser
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from marked_texts import PARTS, texts_by_part

from toltools.solver.base.language import SHIPPED, placeholders

_NO_DATE = "YEAR-MO-DA HO:MI+ZONE"


def path_of(folder: Path, language: str, part: str) -> Path:
    return folder / language / "LC_MESSAGES" / f"{part}.po"


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def key_of(entry: Message) -> tuple[str, object]:
    return entry.context or "", tuple(entry.id) if entry.pluralizable else entry.id


def forms(text: object) -> list[str]:
    """An entry's English or its translation, as a list even where it has no plural."""
    return [text] if isinstance(text, str) else list(text or [""])


def is_translated(entry: Message) -> bool:
    return all(forms(entry.string)) and not entry.fuzzy


def fault_of(entry: Message, plurals: int) -> str:
    """Why a translation cannot be used, or nothing."""
    if entry.pluralizable and len(forms(entry.string)) != plurals:
        return f"it needs {plurals} plural forms"
    wanted = placeholders(forms(entry.id)[-1])
    optional = {"count"} if entry.pluralizable else set()
    for form in forms(entry.string):
        try:
            if placeholders(form) | optional != wanted | optional:
                return f"its placeholders must be {sorted(wanted)}"
        except ValueError:
            return "a brace has no partner, or a placeholder is more than a name"
    return ""


def compiled(catalogue: Catalog) -> bytes:
    """The .mo file, without the entries that are unfinished or faulty: those stay English."""
    usable = Catalog(locale=catalogue.locale, creation_date=catalogue.creation_date, revision_date=_NO_DATE)
    usable.mime_headers = [header for header in catalogue.mime_headers if header[0] == "Plural-Forms"]
    for entry in catalogue:
        if entry.id and is_translated(entry) and not fault_of(entry, catalogue.num_plurals):
            usable.add(entry.id, entry.string, context=entry.context)
    file = io.BytesIO()
    write_mo(file, usable)
    return file.getvalue()


def save(catalogue: Catalog, path: Path) -> None:
    text = io.BytesIO()
    write_po(text, catalogue, width=110, include_lineno=False, include_previous=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.getvalue())
    path.with_suffix(".mo").write_bytes(compiled(read(path)))


def update(folder: Path, language: str, parts: list[str]) -> list[str]:
    """Write the .po and .mo files of those parts. Returns what the translator should know."""
    paths = {part: path_of(folder, language, part) for part in PARTS}
    earlier = {part: read(path) for part, path in paths.items() if path.exists()}
    # A text moves to another part with its code, and takes its translation along.
    known = {key_of(entry): entry for old in earlier.values() for entry in old if any(forms(entry.string))}
    report, texts = [], texts_by_part()
    for part in parts:
        header = f"# toltools, {part}: {PARTS[part].about}"
        new = Catalog(locale=language, project="toltools", version="0", header_comment=header, fuzzy=False)
        old = earlier.get(part, new)
        new.mime_headers = old.mime_headers
        for key, files in texts[part].items():
            entry = new.add(key[1], context=key[0] or None, locations=[(file, None) for file in files])
            if before := old.get(key[1], key[0] or None):
                entry.user_comments = before.user_comments
            source = before if before and key_of(before) == key and is_translated(before) else known.get(key)
            if source:
                entry.string = source.string
                entry.flags |= source.flags & {"fuzzy"}
            entry.flags.discard("python-format")  # "5 % of" is no placeholder
        entries = [entry for entry in new if entry.id]
        done = [entry for entry in entries if is_translated(entry)]
        report.append(f"{paths[part]}: {len(done)} of {len(entries)} translated")
        report += [
            f"  {entry.id!r} stays English: {fault}"
            for entry in done
            if (fault := fault_of(entry, new.num_plurals))
        ]
        in_use = {key for part_texts in texts.values() for key in part_texts}
        for entry in [*old, *old.obsolete.values()]:  # an editor offers these for a reworded text
            if entry.id and key_of(entry) not in in_use and any(forms(entry.string)):
                new.obsolete[key_of(entry)] = entry
        save(new, paths[part])
    return report


def main() -> None:
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("language", help="a code such as cs, sk, pl or de")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="these parts alone")
    parser.add_argument("--folder", type=Path, default=SHIPPED, help="instead of the package's own")
    args = parser.parse_args()
    try:
        Locale.parse(args.language)
    except (ValueError, UnknownLocaleError):
        parser.error(f"{args.language} is not the code of a language.")
    print("\n".join(update(args.folder, args.language, args.only)))


if __name__ == "__main__":
    main()
