"""The solved chains of a file, in words and as data."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from toltools.chain import Chain
from toltools.core.errors import GeometryError, listed
from toltools.core.model import direction
from toltools.core.numbers import percent, significant
from toltools.core.result import Result
from toltools.core.table import Table
from toltools.exchange.chain_spec import MemberSpec
from toltools.methods.comparison import rejects_text
from toltools.methods.statistics import StatisticalResult
from toltools.methods.unknown_member import Solved
from toltools.requirement import Limits

METHOD_WORDS = {
    "worst-case": "the worst case",
    "exact-range": "the true range",
    "rss": "RSS",
    "six-sigma": "Six Sigma",
    "monte-carlo": "Monte Carlo",
}


@dataclass(frozen=True)
class Outcome:
    """One chain, solved. A sought member is put back into `chain`."""

    chain: Chain
    method: str
    result: Result
    required: Limits | None
    sought: Solved | None
    specs: Mapping[str, MemberSpec]

    @property
    def met(self) -> bool | None:
        """None without a requirement."""
        return self.required.met_by(self.result) if self.required else None

    @property
    def sensitivities(self) -> dict[str, float]:
        """Empty where the derivatives are undefined."""
        try:
            return self.chain.sensitivities()
        except GeometryError:
            return {}

    def label(self, symbol: str) -> str:
        return self.specs[symbol].name if symbol in self.specs else symbol

    def table(self) -> Table:
        slopes, described = self.sensitivities, any(spec.description for spec in self.specs.values())
        rows = [
            (
                self.label(name),
                size,
                *((significant(slopes[name], sign=True), direction(slopes[name])) if slopes else ("", "")),
                percent(self.result.shares[name]),
                *[self.specs[name].description if name in self.specs else ""] * described,
            )
            for name, size in self.chain.members.items()
        ]
        return Table(["Member", "Size", "Sensitivity", "Effect", "Share", *["Description"] * described], rows)

    def summary(self) -> list[str]:
        """The result, the largest contributors and the verdict, a sentence each."""
        result, n = self.result, self.result.number
        lines = (
            [f"The sought member is {self.label(self.sought.name)} = {self.sought}."] if self.sought else []
        )
        lines.append(
            f"By {METHOD_WORDS[self.method]}: {result.name} = {result}, from {n(result.exact.min)} to "
            f"{n(result.exact.max)}; tolerance {n(result.exact.tolerance)}."
        )
        largest = [(name, share) for name, share in result.ranked()[:3] if share]
        lines += [
            f"Largest contributors: {listed(f'{self.label(name)} ({percent(share)})' for name, share in largest)}."
        ] * bool(largest)
        return [*lines, self.verdict()]

    def verdict(self) -> str:
        if not self.required:
            return "No requirement is given."
        misses = (
            ("below", self.required.min - self.result.min),
            ("above", self.result.max - self.required.max),
        )
        by = listed(f"{significant(amount)} {side}" for side, amount in misses if amount > 1e-9)
        rejects = (
            f" Rejects per million: {rejects_text(self.result.ppm(self.required))}."
            if isinstance(self.result, StatisticalResult)
            else ""
        )
        return f"The requirement, {self.required}, is {'met' if self.met else f'MISSED by {by}'}.{rejects}"

    def as_dict(self) -> dict[str, Any]:
        closing: dict[str, Any] = self.result.as_dict()
        if isinstance(self.result, StatisticalResult):
            closing |= {"mean": self.result.mean, "sigma": self.result.sigma}
            closing |= {"ppm": self.result.ppm(self.required)} if self.required else {}
        ends = self.required and {
            k: v if v in self.required.finite() else None for k, v in vars(self.required).items()
        }
        return {
            "name": self.result.name,
            "formula": self.chain.formula,
            "method": self.method,
            "closing": closing,
            "required": ends,
            "met": self.met,
            "sought": self.sought and {"name": self.label(self.sought.name), **self.sought.as_dict()},
            "members": {self.label(name): size.as_dict() for name, size in self.chain.members.items()},
            "sensitivities": {self.label(name): slope for name, slope in self.sensitivities.items()},
            "shares": {self.label(name): share for name, share in self.result.shares.items()},
            "warnings": self.warnings,
        }

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys([*(self.sought.warnings if self.sought else ()), *self.result.warnings]))


@dataclass(frozen=True, repr=False)
class Solution:
    """`chains` holds each chain's outcome by name, in the file's order. The last is the `main` one."""

    title: str
    chains: Mapping[str, Outcome]
    notes: tuple[str, ...]

    @property
    def main(self) -> Outcome:
        return list(self.chains.values())[-1]

    @property
    def closing(self) -> Result:
        return self.main.result

    @property
    def met(self) -> bool:
        """Whether no chain misses its requirement."""
        return all(outcome.met is not False for outcome in self.chains.values())

    def as_dict(self) -> dict[str, Any]:
        """The main chain at the top, and every chain under "chains" if there are several."""
        chains = {name: outcome.as_dict() for name, outcome in self.chains.items()}
        warnings = [
            *self.notes,
            *dict.fromkeys(w for outcome in self.chains.values() for w in outcome.warnings),
        ]
        return {
            **list(chains.values())[-1],
            "warnings": warnings,
            "all_met": self.met,
            **({"chains": chains} if len(chains) > 1 else {}),
        }

    def __repr__(self) -> str:
        parts = [self.title] * bool(self.title)
        for outcome in self.chains.values():
            said = [*outcome.summary(), *(f"Warning: {text}" for text in outcome.warnings)]
            parts += [outcome.chain.formula, repr(outcome.table()), "\n".join(said)]
        return "\n\n".join([*parts, *(f"Note: {note}" for note in self.notes)])
