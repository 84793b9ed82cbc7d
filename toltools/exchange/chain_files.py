"""Loads and saves a chain file in the format that its name says."""

from pathlib import Path

from toltools.core.errors import require_choice
from toltools.exchange import chain_tables, chain_toml, files
from toltools.exchange.chain_spec import FileSpec

SUFFIXES = (".toml", ".csv", ".xlsx")


def load(path: Path) -> FileSpec:
    require_choice("kind of file", path.suffix.lower(), (*SUFFIXES, ".tsv", ".txt", ".xls"))
    return chain_toml.read(path) if path.suffix.lower() == ".toml" else chain_tables.read(path)


def save(spec: FileSpec, path: Path) -> None:
    require_choice("kind of file", suffix := path.suffix.lower(), SUFFIXES)
    if suffix == ".toml":
        files.write(path, chain_toml.dumps(spec))
    elif suffix == ".csv":  # Excel needs the byte-order mark to show ± and Czech letters
        files.write(path, "\ufeff" + files.csv_text(chain_tables.rows_of(spec)))
    else:
        from toltools.exchange.workbooks import workbook

        files.write(path, workbook({"Chain": chain_tables.rows_of(spec)}))
