"""Members that vary together in a simulation. Importing this loads NumPy."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from toltools.solver.base.arguments import is_series, member_name
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import NOISE, finite_number

Correlation = Mapping[tuple[str, str], float]


def correlated_pairs(given: object, names: Sequence[str]) -> Correlation:
    """Pairs of members with their coefficient, from such pairs or from a matrix in the members' order."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        given = _pairs_of_matrix(given, names)
    pairs: dict[tuple[str, str], float] = {}
    for pair, value in given.items():
        if not isinstance(pair, tuple) or len(pair) != 2 or pair[0] == pair[1]:
            raise ToleranceError(
                tr(
                    'A correlation joins two members, as in {{("A1", "A2"): 0.8}}, not {pair}.',
                    pair=quoted(pair),
                )
            )
        a, b = (member_name(name, names) for name in pair)
        pairs[a, b] = float(finite_number(tr("The correlation of {a} and {b}", a=a, b=b), value))
        if abs(pairs[a, b]) > 1 or pairs.get((b, a), pairs[a, b]) != pairs[a, b]:
            raise ToleranceError(
                tr("The correlation of {a} and {b} must be one number from -1 to 1.", a=a, b=b)
            )
    return pairs


def _pairs_of_matrix(given: Any, names: Sequence[str]) -> Correlation:
    labels = list(getattr(given, "columns", ()))  # a data frame may name its own order
    if any(isinstance(label, str) for label in labels):
        names = [member_name(label, names) for label in labels]
    wrong_shape = ToleranceError(
        tr(
            'A correlation is such as {{("A1", "A2"): 0.8}}, or a matrix of numbers with a row and a '
            "column for each of {names}, in that order.",
            names=listed(names),
        )
    )
    try:
        matrix = np.array(
            given if hasattr(given, "shape") or not is_series(given) else list(given), dtype=float
        )
    except (TypeError, ValueError, OverflowError):
        raise wrong_shape from None
    if matrix.shape != (len(names), len(names)):
        raise wrong_shape
    if not (np.allclose(matrix, matrix.T, atol=NOISE) and np.allclose(np.diag(matrix), 1, atol=NOISE)):
        raise ToleranceError(tr("A correlation matrix is symmetric, and has ones on its diagonal."))
    return {(names[i], names[j]): matrix[i, j] for i, j in combinations(range(len(names)), 2) if matrix[i, j]}


def mixing(pairs: Correlation, members: Sequence[str]) -> tuple[list[str], NDArray[np.floating[Any]]]:
    """The correlated members, and the matrix that makes their normal scores from independent ones."""
    paired = {name for pair in pairs for name in pair}
    names = [name for name in members if name in paired]
    matrix = np.eye(len(names))
    for (a, b), coefficient in pairs.items():
        matrix[names.index(a), names.index(b)] = matrix[names.index(b), names.index(a)] = coefficient
    values, vectors = np.linalg.eigh(matrix)
    if names and values[0] < -NOISE:
        raise ToleranceError(
            tr(
                "The correlations of {names} contradict each other; a pair left out counts as 0.",
                names=listed(names),
            )
        )
    return names, vectors * np.sqrt(np.where(values > 1e-12, values, 0)) @ vectors.T
