"""Where the course's notebooks and printed keys are."""

from pathlib import Path

FOLDERS = ("notebooks", "exercises", "solutions")
FIRST_LESSON = "notebooks/00_start_here.ipynb"


def root() -> Path:
    """The folder that holds them: inside the installed package, or the checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "_data" if (package / "_data").is_dir() else package.parent
