"""Every text that the source marks has a usable translation, and no sentence goes unmarked."""

import ast
import re
import subprocess
import sys
from gettext import GNUTranslations

import catalogues
import pytest
from catalogues import fault_of, forms, is_translated, key_of
from marked_texts import MARKERS, PACKAGE, PARTS, key_of_call, marked_calls, texts_by_part

from toltools.solver.base.language import SHIPPED, placeholders

LANGUAGES = sorted(path.name for path in SHIPPED.iterdir() if path.is_dir())
SOURCES = sorted(PACKAGE.rglob("*.py"))
SENTENCE = re.compile(r"(^|[.?] )[A-Z{][^.?\n]*\b[a-z]{2,} [a-z]{2,}\b[^.?\n]*[.?]($| )")

every_catalogue = pytest.mark.parametrize(
    ("language", "part"), [(language, part) for language in LANGUAGES for part in PARTS]
)


def entries_of(language, part):
    return [entry for entry in catalogues.read(catalogues.path_of(SHIPPED, language, part)) if entry.id]


@every_catalogue
def test_no_entry_is_missing_or_stale(language, part):
    catalogue = catalogues.read(catalogues.path_of(SHIPPED, language, part))
    done = {key_of(entry) for entry in catalogue if entry.id and is_translated(entry)}
    assert done == set(texts_by_part()[part])
    assert list(catalogue.obsolete) == []


@every_catalogue
def test_each_translation_matches_its_english(language, part):
    plurals = catalogues.read(catalogues.path_of(SHIPPED, language, part)).num_plurals
    for entry in entries_of(language, part):
        assert fault_of(entry, plurals) == "", entry.id
        english = forms(entry.id)[-1]
        for form in forms(entry.string):
            assert set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", english)) <= set(
                re.findall(r"--[a-z-]+", form)
            )
            assert sorted(re.findall(r"%\(\w+\)[sr]|%s", english)) == sorted(
                re.findall(r"%\(\w+\)[sr]|%s", form)
            )


@every_catalogue
def test_the_compiled_catalogue_is_up_to_date(language, part):
    with catalogues.path_of(SHIPPED, language, part).with_suffix(".mo").open("rb") as file:
        compiled = GNUTranslations(file)
    for entry in entries_of(language, part):
        if entry.pluralizable:
            assert {compiled.ngettext(*entry.id, count) for count in range(120)} == set(entry.string)
        elif entry.context:
            assert compiled.pgettext(entry.context, entry.id) == entry.string
        else:
            assert compiled.gettext(entry.id) == entry.string


def test_every_marked_call_fills_the_placeholders_of_a_written_text():
    faulty = []
    for path in set(SOURCES) - {PACKAGE / "solver/base/language.py"}:
        for call in marked_calls(path):
            key, given = key_of_call(call), {keyword.arg for keyword in call.keywords} - {"context"}
            free = {"count"} if call.func.id == "tr_plural" else set()
            if key is None or (None not in given and placeholders(forms(key[1])[-1]) | free != given | free):
                faulty.append(f"{path.relative_to(PACKAGE)}:{call.lineno}")
    assert faulty == []


def unmarked_texts(node):
    """The texts under a node, but for docstrings, patterns and what is marked."""
    skipped = []
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Call) and (name := ast.unparse(node.func)):
        skipped = node.args[: 1 if name.startswith("re.") else MARKERS.get(name, 0)]
    if isinstance(node, ast.JoinedStr):
        yield "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    else:
        for child in ast.iter_child_nodes(node):
            if child not in skipped:
                yield from unmarked_texts(child)


#: The reading copy is English, as the lessons are.
ENGLISH_ONLY = ("exchange/book/",)


@pytest.mark.parametrize("room", sorted({path.relative_to(PACKAGE).parts[0] for path in SOURCES}))
def test_no_sentence_in_the_source_is_unmarked(room):
    files = {path.relative_to(PACKAGE).as_posix(): path for path in SOURCES}
    unmarked = [
        (file, text)
        for file, path in files.items()
        if file.startswith(room) and not file.startswith(ENGLISH_ONLY)
        for text in unmarked_texts(ast.parse(path.read_text(encoding="utf-8")))
        if SENTENCE.search(text)
    ]
    assert unmarked == []


_IMPORT_ALL = """
import importlib, pkgutil, traceback, toltools
from toltools.solver.base import language

def watch():
    if not (language._current or language._making_phrase.get()):
        print(next(frame.filename for frame in traceback.extract_stack()[::-1] if frame.name == "<module>"))
    return language._load("en")

language._language = watch
for module in pkgutil.walk_packages(toltools.__path__, "toltools."):
    if not module.name.endswith("__main__"):
        importlib.import_module(module.name)
"""


def test_no_text_is_translated_while_its_module_loads():
    """It would stay in that language for good."""
    result = subprocess.run([sys.executable, "-c", _IMPORT_ALL], capture_output=True, text=True)
    assert (result.stderr, set(result.stdout.splitlines())) == ("", set())
