"""All methods on one chain, side by side."""

from collections.abc import Callable, Mapping

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_count, format_number, format_significant
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.statistics import SixSigmaResult, StatisticalResult
from toltools.solver.reading.requirement import Limits
from toltools.solver.working.steps import warning_html
from toltools.solver.working.table import Table, to_html


def rejects_text(ppm: float) -> str:
    """Rejects per million, rounded for people."""
    if ppm >= 10 or not ppm:
        return format_count(ppm)
    return tr("under {limit}", limit=0.001) if ppm < 0.001 else format_number(float(f"{ppm:.2g}"))


class Comparison:
    """`results` by method. A method that cannot be used is in `refusals`, with its reason."""

    def __init__(self, methods: Mapping[str, Callable[[], Result]], required: Limits | None) -> None:
        self.required = required
        self.results: dict[str, Result] = {}
        self.refusals: dict[str, str] = {}
        for name, method in methods.items():
            try:
                self.results[name] = method()
            except ToleranceError as error:
                self.refusals[name] = str(error)

    def table(self) -> Table:
        header = [tr("Method"), tr("Smallest"), tr("Largest"), tr("Tolerance"), "σ"]
        rows = []
        for name, result in self.results.items():
            row = [
                name,
                *(result.number(getattr(result.exact, part)) for part in ("min", "max", "tolerance")),
            ]
            row.append(
                format_significant(result.shown(result.sigma))
                if isinstance(result, StatisticalResult)
                else ""
            )
            if self.required:
                row.append(tr("met") if self.required.met_by(result) else tr("missed"))
                row.append(
                    rejects_text(result.ppm(self.required)) if isinstance(result, StatisticalResult) else ""
                )
            rows.append(row)
        if self.required:
            header += [tr("Required {required}", required=self.required), tr("Rejects per million")]
        if any(result.inches for result in self.results.values()):
            header[0] = tr("Method (sizes in inches)")
        return Table(header, rows)

    def notes(self) -> list[tuple[str, str]]:
        """Each refusal and each distinct warning, with the methods that it concerns."""
        methods: dict[str, list[str]] = {reason: [] for reason in self.refusals.values()}
        for name, reason in self.refusals.items():
            methods[reason].append(name)
        for name, result in self.results.items():
            for warning in (*result.warnings, *self._on_drift(result)):
                methods.setdefault(warning, []).append(name)
        return [(", ".join(map(str, names)), text) for text, names in methods.items()]

    def _on_drift(self, result: Result) -> list[str]:
        """A note where the table shows under half of the rejects that Six Sigma's own drifts can cause."""
        if not (self.required and isinstance(result, SixSigmaResult)):
            return []
        adverse = result.ppm_drifted(self.required)
        if adverse < max(2 * result.ppm(self.required), 0.001):
            return []
        return [
            tr(
                "Its rejects count drift as scatter. If all means drift the worse way, they are {adverse} per "
                "million.",
                adverse=rejects_text(adverse),
            )
        ]

    def __repr__(self) -> str:
        return "\n".join([repr(self.table()), *(f"{names}: {text}" for names, text in self.notes())])

    def _repr_html_(self) -> str:
        return to_html(self.table()) + "".join(warning_html(text, names) for names, text in self.notes())
