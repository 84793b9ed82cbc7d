"""The compiled libraries, which Python in a browser may lack."""

from importlib import import_module

from toltools.solver.base.errors import ToleranceError

#: The name to import → the name that people know.
COMPILED = {"numpy": "NumPy", "matplotlib": "matplotlib", "PIL": "Pillow", "typst": "Typst"}


def require_library(module: str) -> None:
    """Import one of `COMPILED`, or refuse in plain words."""
    try:
        import_module(module)
    except ModuleNotFoundError:
        raise ToleranceError(
            f"This needs {COMPILED[module]}, which is missing here. It works where toltools is installed on a computer."
        ) from None
