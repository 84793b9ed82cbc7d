"""A solved chain file as one document to hand in."""

from functools import partial
from os import PathLike
from pathlib import Path

from toltools import drawing
from toltools.exchange.chains.methods import METHOD_WORDS, Method
from toltools.exchange.chains.outcomes import Outcome, Solution, note_line
from toltools.exchange.documents.pages import Heading, page
from toltools.exchange.storage import files
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import GeometryError, ToleranceError, require_choice
from toltools.solver.base.language import Phrase, Verbatim, shown_text, tr, tr_plural
from toltools.solver.base.numbers import format_count
from toltools.solver.core import blackboard
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.comparison import Comparison
from toltools.solver.methods.analysis.temperature_range import TemperatureRange
from toltools.solver.working.steps import Step, Steps, warning_line
from toltools.solver.working.table import Table

MOST_IN_FULL = 100  #: members; the working of a longer chain is left out
_COMPARED = {
    "worst-case": Phrase("Worst case"),
    "exact-range": Phrase("True range"),
    "rss": Phrase("RSS"),
    "six-sigma": Phrase("Six Sigma"),
}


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
        return [first, drawing.shares(chain, outcome.result), *_of_temperature(outcome)]
    except GeometryError:  # no derivatives, so no tangent and no shares
        return [drawing.member_list(chain, solved=False)]


def _of_temperature(outcome: Outcome) -> list[drawing.Drawing]:
    if isinstance(outcome.result, TemperatureRange):
        return [drawing.temperature_band(outcome.result)]
    has_grown = any(size.warming and size.warming.growth for size in outcome.chain.members.values())
    return [drawing.growths(outcome.chain)] if has_grown else []


def where_found(solution: Solution, outcome: Outcome) -> list[object]:
    """The section or the tolerance chart in which a chain was found, or the reason why it is not drawn."""
    caption = [tr("This drawing shows the sizes at 20 °C.")] if outcome.conditions else []
    try:
        if solution.plan and (outcome.between or outcome.stock):
            return [drawing.tolerance_chart(solution.plan, outcome.cold), *caption]
        if solution.assembly and outcome.between:
            section = drawing.section(
                solution.assembly,
                outcome.between,
                solution.shapes or None,
                name=outcome.chain.name,
                closing=None if outcome.conditions else outcome.result,
                solved=True,
            )
            return [section, *caption]
    except ToleranceError as error:
        return [tr("The parts are not drawn. {error}", error=error)]
    return []


def _blocks(solution: Solution, title: str, *, on_paper: bool) -> list[object]:
    blocks: list[object] = [Heading(title, 1), *map(note_line, solution.notes)]
    if overview := solution.overview():
        blocks += [
            Heading(tr("The process plan") if solution.plan else tr("How the chains are linked")),
            *overview,
        ]
    for name, outcome in solution.chains.items():
        blocks += [Heading(tr("Chain {name}", name=name)), outcome.verdict()]
        blocks += [warning_line(text) for text in outcome.warnings if text not in outcome.result.warnings]
        blocks += where_found(solution, outcome)
        if len(outcome.chain.members) <= MOST_IN_FULL:
            blocks += _in_full(outcome)
        else:
            blocks += _in_short(outcome, on_paper=on_paper)
    return blocks


def _in_full(outcome: Outcome) -> list[object]:
    formula = Steps([Step(Phrase("Formula"), [blackboard.formula_line(outcome.chain.model)])])
    blocks: list[object] = [formula, outcome.table(), *diagrams(outcome)]
    for name, working in outcome.geometric_workings().items():
        blocks += [Heading(tr("The member {member}", member=Verbatim(name)), 3), working]
    for name, sample in outcome.samples.items():
        blocks += [Heading(tr("The measured parts of {member}", member=name), 3), sample.table()]
        blocks += [drawing.sample_histogram(sample), Steps(sample.steps())]
    if outcome.sought:
        blocks += [Heading(tr("The sought member"), 3), outcome.sought.steps()]
    blocks += [
        Heading(tr("Working, by {method}", method=METHOD_WORDS[outcome.method]), 3),
        outcome.result.steps(),
    ]
    blocks += [Heading(tr("All methods compared"), 3), *_compared(_all_methods(outcome))]
    return [*blocks, Heading(tr("Verdict"), 3), *outcome.summary()]


def _all_methods(outcome: Outcome) -> Comparison:
    if isinstance(outcome.result, TemperatureRange):
        return _some_methods(outcome, list(_COMPARED))
    m = outcome.m if outcome.method == "mean-shift" else None
    return outcome.chain.compare(outcome.required, bender=outcome.method == "bender", mean_shift=m)


def _some_methods(outcome: Outcome, names: list[str]) -> Comparison:
    """These methods side by side, each over the range of temperatures if there is one."""

    def by(name: str) -> Result:
        method = Method(name)
        if outcome.conditions and outcome.conditions.end:
            return method.over_temperatures(outcome.chain, outcome.conditions, None)
        return method.apply(outcome.chain)

    return Comparison({_COMPARED[name]: partial(by, name) for name in names}, outcome.required)


def _in_short(outcome: Outcome, *, on_paper: bool) -> list[object]:
    chain = outcome.chain
    blocks: list[object] = [
        *outcome.summary()[:-1],
        *(warning_line(text) for text in outcome.result.warnings),
        _on_shortening(len(chain.members)),
    ]
    if not chain.model.formula.linear or any(node.op == "number" for node in chain.model.formula.nodes):
        blocks.append(Verbatim(chain.formula))  # otherwise the members' sensitivities say it all
    if outcome.sensitivities:
        blocks.append(drawing.shares(chain, outcome.result))
    blocks += [
        Heading(tr("Methods compared"), 3),
        *_compared(_some_methods(outcome, ["worst-case", "rss", "six-sigma"])),
    ]
    members = _as_paragraphs(outcome.table()) if on_paper else [outcome.table()]
    return [*blocks, Heading(tr("All members"), 3), *members]


def _on_shortening(members: int) -> str:
    size = tr_plural(
        "This chain has {count} member.",
        "This chain has {count} members.",
        members,
        count=format_count(members),
    )
    left_out = tr(
        "For more than {most}, a report leaves out the working and the loop diagram, and compares only the three "
        "quick methods. Every member is listed below, and toltools solve --steps prints the working.",
        most=MOST_IN_FULL,
    )
    return f"{size} {left_out}"


def _compared(comparison: Comparison) -> list[object]:
    notes = [Verbatim(f"{shown_text(methods)}: {shown_text(text)}") for methods, text in comparison.notes()]
    if not comparison.results:
        return [*notes]
    return [comparison.table(), drawing.ranges(comparison), *notes]


def _as_paragraphs(members: Table) -> list[object]:
    """A line for each member: a typeset table of thousands of rows takes hundreds of megabytes."""
    lines: list[object] = []
    for cells in members.rows:
        row = dict(zip(members.header, cells, strict=True))
        line = tr(
            "{member} = {size}; sensitivity {sensitivity}, share {share}",
            member=row["Member"],
            size=row["Size"],
            sensitivity=row["Sensitivity"] or "?",
            share=row["Share"],
        )
        if row.get("Growth"):
            line = tr("{figures}, growth {growth}", figures=line, growth=row["Growth"])
        lines.append(Verbatim(f"{line}. {row.get('Description', '')}".strip()))
    return lines


def write_report(solution: Solution, path: str | PathLike[str]) -> None:
    """Write a solved file as one self-contained document.

    A chain of more than 100 members is summarised, and the report says so. It still lists every member.

    Args:
        solution: What `solve` returned.
        path: The file to write, ending in .html or .pdf.

    Raises:
        ToleranceError: If the name has another ending.

    Example:
        >>> import tempfile
        >>> from toltools import solve
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     chain, report = Path(folder, "gap.csv"), Path(folder, "gap.html")
        ...     _ = chain.write_text("name,nominal,tol,direction\\nslot,10,0.1,+\\nkey,9,0.1,-")
        ...     write_report(solve(chain), report)
        ...     report.exists()
        True
    """
    require_type(tr("The solution"), solution, Solution, 'write_report(solve("stack.csv"), "stack.pdf")')
    require_type(tr("The path"), path, (str, PathLike), 'write_report(solution, "stack.pdf")')
    target, title = Path(path), Verbatim(solution.title) or tr("Dimension chain")
    require_choice(tr("kind of report"), target.suffix.lower(), (".html", ".pdf"))
    if target.suffix.lower() == ".pdf":
        from toltools.exchange.documents.pdf import pdf

        files.write(target, pdf(title, _blocks(solution, title, on_paper=True)))
    else:
        files.write(target, page(title, _blocks(solution, title, on_paper=False)))
