"""What the readers of TOML, CSV and XLSX complain of. Their own words are English."""

import re

from toltools.solver.base.language import ENGLISH, Phrase, current_language, tr

_TOML_FAULTS = {
    r"^(Cannot|Duplicate)": Phrase("a name is given twice"),
    r"^(Unclosed|Unterminated|Illegal character '\\n')": Phrase("a quote or a bracket is not closed"),
    r"^Unescaped": Phrase("a backslash between quotes must be written twice"),
    r"^Invalid value": Phrase("a value cannot be read"),
    r"": Phrase("the text cannot be read"),
}


def library_words(error: Exception, instead: str) -> str:
    """A library's message for a reader of English, and a plainer one of ours for any other."""
    return str(error) if current_language() == ENGLISH else instead


def toml_fault(error: Exception) -> str:
    """Why a text is no TOML, and where."""
    fault = str(next(words for start, words in _TOML_FAULTS.items() if re.search(start, str(error))))
    if place := re.search(r"at line (\d+), column (\d+)", str(error)):
        fault = tr("{fault} (at line {line}, column {column})", fault=fault, line=place[1], column=place[2])
    return library_words(error, fault)
