"""What every sketch of a part starts from."""

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption, captions, described
from toltools.drawing.kit.inputs import require_chain
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import Size


def sheet_and_labels(
    part: str, chain: Chain, solved: bool, count: int, closing: Size | None = None
) -> tuple[Drawing, list[Caption]]:
    """An empty sheet, and the labels of a chain that must have `count` members."""
    require_chain(chain)
    if len(chain.members) != count:
        raise ToleranceError(
            tr(
                "The sketch {sketch} has {count} members, but this chain has {given}.",
                sketch=quoted(part),
                count=count,
                given=len(chain.members),
            )
        )
    labels = list(captions(chain, solved=solved, closing=closing).values())
    return Drawing(described(part, labels)), labels
