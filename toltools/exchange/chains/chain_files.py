"""Loads and saves a chain file in the format that its name says."""

from pathlib import Path

from toltools.exchange.chains import chain_tables, chain_toml
from toltools.exchange.chains.chain_spec import FileSpec
from toltools.exchange.storage import files
from toltools.exchange.storage.sheets import MARKDOWN_SUFFIXES
from toltools.solver.base.errors import require_choice
from toltools.solver.base.language import tr

SUFFIXES = (".toml", ".csv", ".xlsx")
READ_SUFFIXES = (*SUFFIXES, ".tsv", ".txt", ".xlsm", ".xls", *MARKDOWN_SUFFIXES)


def load(path: Path) -> FileSpec:
    """What a TOML file or a table says, with its sizes still as typed."""
    require_choice(tr("kind of file"), suffix := path.suffix.lower(), READ_SUFFIXES)
    return chain_toml.read(path) if suffix == ".toml" else chain_tables.read(path)


def save(spec: FileSpec, path: Path) -> None:
    """Write a file that `load` gives back as the same chains. A table keeps no title and no method."""
    require_choice(tr("kind of file"), suffix := path.suffix.lower(), SUFFIXES)
    if suffix == ".toml":
        files.write(path, chain_toml.dumps(spec, path.parent))
    elif suffix == ".csv":  # Excel needs the byte-order mark to show ± and Czech letters
        files.write(path, "\ufeff" + files.csv_text(chain_tables.rows_of(spec)))
    else:
        from toltools.exchange.storage.workbooks import workbook

        files.write(path, workbook({"Chain": chain_tables.rows_of(spec)}))
