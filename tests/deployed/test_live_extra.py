"""The extra `live` brings what builds a site."""

from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION


def test_the_kernel_is_made_for_the_pinned_pyodide():
    assert PYODIDE_VERSION == "314.0.6"
