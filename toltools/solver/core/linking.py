"""Puts chains together and renames their members. Members of one name are one size, and so can cancel."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from toltools.solver.base.errors import ToleranceError, listed, quoted, require_choice
from toltools.solver.base.language import tr
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.model import Model, NamingOrigin, Origin
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.parser import normal_name, parse


def link(
    formula: Formula,
    members: Mapping[str, Dimension],
    inner: Mapping[str, Model],
    notes: Sequence[str] = (),
    origins: Sequence[Origin] = (),
) -> Model:
    """The model in which each name of `inner` stands for that chain. `notes` and `origins` are the formula's."""
    merged = dict(members)
    for name, model in inner.items():
        if name not in formula.names:
            raise ToleranceError(
                tr("The formula does not use {name}. Put it into the formula, or leave it out.", name=name)
            )
        for shared, size in model.given.items():
            if shared in inner or merged.setdefault(shared, size) != size:
                raise ToleranceError(
                    tr(
                        "{shared} is {size} in chain {name}, but something else beside it. A shared member has one "
                        'size. Make them equal, or give one another name with .rename({shared}="...").',
                        shared=shared,
                        size=size,
                        name=name,
                    )
                )
        _require_no_unknown(formula, name, model.members)
    bodies = {name: f"({model.formula.body})" for name, model in inner.items()}
    text = formula.with_parts({node: bodies[node.name] for node in formula.nodes if node.name in bodies})
    notes = [*notes, *(note for model in inner.values() for note in (*model.notes, *model.branch_doubts))]
    origins = [*origins, *(origin for model in inner.values() for origin in model.origins)]
    return Model(parse(text, "pi" in merged), merged, [*notes, *_merge_notes(members, inner)], origins)


def _require_no_unknown(formula: Formula, member: str, names: Collection[str]) -> None:
    """Names that take a member's place in loop equations must not be taken there for an unknown."""
    for loop in formula.loops:
        if member in loop.names and (taken := [name for name in names if name in loop.kinds]):
            raise ToleranceError(
                tr("{name} is an unknown of the mechanism. Give the member another name.", name=taken[0])
            )


def _merge_notes(members: Mapping[str, Dimension], inner: Mapping[str, Model]) -> list[str]:
    """Two chains may have a name in common by chance. A member that is also given beside them is meant so."""
    uses = Counter(name for model in inner.values() for name in model.members if name not in members)
    shared = [name for name, count in uses.items() if count > 1]
    if not shared:
        return []
    chains = [name for name, model in inner.items() if any(member in model.members for member in shared)]
    return [
        tr(
            "The chains {chains} have {shared} in common, and each such name is taken for one and "
            'the same part. For different parts, write .rename({first}="...") after one chain. To confirm '
            "one part, give {first}= beside the chains as well.",
            chains=listed(chains),
            shared=listed(shared),
            first=shared[0],
        )
    ]


def renamed(model: Model, new_names: Mapping[str, object]) -> Model:
    """The same model with other names for some members, or for the closing member."""
    names = {}
    for old, new in new_names.items():
        require_choice(tr("member"), old, [*model.members, model.name])
        names[old] = normal_name(str(new))
        if not names[old].isidentifier():
            raise ToleranceError(
                tr("{new} cannot name a member. Use one word, such as B1 or ring_width.", new=quoted(new))
            )
    result = [names.get(name, name) for name in (*model.members, model.name)]
    if twice := [name for name, count in Counter(result).items() if count > 1]:
        raise ToleranceError(tr("Two members would be called {name}. Give each its own name.", name=twice[0]))
    formula = model.formula
    if "pi" in result and any(node.op == "pi" for node in formula.nodes):
        raise ToleranceError(tr("The formula uses the number pi, so no member can have that name."))
    for old, new in names.items():
        _require_no_unknown(formula, old, [new])
    parts = {node: names[node.name] for node in formula.nodes if node.name in names}
    text = formula.with_parts(parts)
    if model.name in names:
        body = text.partition("=")[2] if formula.closing else text
        text = f"{names[model.name]} = {body.strip()}"
    members = {names.get(name, name): size for name, size in model.given.items()}
    origins = [one.renamed(names) if isinstance(one, NamingOrigin) else one for one in model.origins]
    return Model(parse(text, "pi" in members), members, (*model.notes, *model.branch_doubts), origins)
