"""The compiled libraries, which Python in a browser may lack."""

from importlib import import_module

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

#: The name to import → the name that people know.
COMPILED = {"numpy": "NumPy", "matplotlib": "matplotlib", "PIL": "Pillow", "typst": "Typst"}


def require_library(module: str) -> None:
    """Import one of `COMPILED`, or refuse in plain words."""
    try:
        import_module(module)
    except ModuleNotFoundError:
        raise ToleranceError(
            tr(
                "This needs {library}, which is missing here. It works where toltools is installed on a computer.",
                library=COMPILED[module],
            )
        ) from None
