"""A solved chain file as one document to hand in."""

from os import PathLike
from pathlib import Path

from toltools import drawing
from toltools.core import blackboard
from toltools.core.errors import GeometryError, require_choice
from toltools.core.steps import Step, Steps
from toltools.exchange import files
from toltools.exchange.outcomes import METHOD_WORDS, Outcome, Solution
from toltools.exchange.pages import Heading, page


def diagrams(outcome: Outcome) -> list[drawing.Drawing]:
    """The loop of a linear chain, or the tangent of a curved one at its largest member; and the shares."""
    chain = outcome.chain
    try:
        largest, _ = outcome.result.ranked()[0]
        first = (
            drawing.loop(chain, result=outcome.result)
            if chain.model.formula.linear
            else drawing.tangent(chain, largest)
        )
        return [first, drawing.shares(chain, outcome.result)]
    except GeometryError:  # no derivatives, so no tangent and no shares
        return [drawing.member_list(chain, solved=False)]


def _blocks(solution: Solution, title: str) -> list[object]:
    blocks: list[object] = [Heading(title, 1), *(f"Note: {note}" for note in solution.notes)]
    for name, outcome in solution.chains.items():
        blocks += [
            Heading(f"Chain {name}"),
            outcome.verdict(),
            Steps([Step("Formula", [blackboard.formula_line(outcome.chain.model)])]),
        ]
        blocks += [outcome.table(), *diagrams(outcome)]
        if outcome.sought:
            blocks += [Heading("The sought member", 3), outcome.sought.steps()]
        blocks += [Heading(f"Working, by {METHOD_WORDS[outcome.method]}", 3), outcome.result.steps()]
        comparison = outcome.chain.compare(outcome.required)
        blocks += [Heading("All methods compared", 3), comparison.table(), drawing.ranges(comparison)]
        blocks += [f"{methods}: {text}" for methods, text in comparison.notes()]
        blocks += [Heading("Verdict", 3), *outcome.summary()]
    return blocks


def write_report(solution: Solution, path: str | PathLike[str]) -> None:
    """Write one self-contained .html or .pdf file."""
    target, title = Path(path), solution.title or "Dimension chain"
    require_choice("kind of report", target.suffix.lower(), (".html", ".pdf"))
    if target.suffix.lower() == ".pdf":
        from toltools.exchange.pdf import pdf

        files.write(target, pdf(title, _blocks(solution, title)))
    else:
        files.write(target, page(title, _blocks(solution, title)))
