"""Puts one chain's formula in place of a member of another, so that shared members can cancel."""

from collections.abc import Mapping

from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError
from toltools.core.formula import MAX_LENGTH, Formula, parse
from toltools.core.model import Model


def link(formula: Formula, members: Mapping[str, Dimension], inner: Mapping[str, Model]) -> Model:
    """The model in which each name of `inner` stands for that chain. Members of one name are one size."""
    merged = dict(members)
    for name, model in inner.items():
        if name not in formula.names:
            raise ToleranceError(
                f"The formula does not use {name}. Put it into the formula, or leave it out."
            )
        for shared, size in model.members.items():
            if shared in inner or merged.setdefault(shared, size) != size:
                raise ToleranceError(
                    f"{shared} is {size} in chain {name}, but something else beside it. A shared member has one "
                    "size: make them equal, or rename one."
                )
    bodies = {name: model.formula.source(model.formula.nodes[-1]) for name, model in inner.items()}
    pieces, done, length = [], 0, len(formula.text)
    for node in formula.nodes:
        if node.op == "member" and node.name in inner and length <= MAX_LENGTH:
            pieces += [formula.text[done : node.span[0]], f"({bodies[node.name]})"]
            done, length = node.span[1], length + len(bodies[node.name]) - len(node.name)
    return Model(parse("".join(pieces) + formula.text[done:], "pi" in merged), merged)
