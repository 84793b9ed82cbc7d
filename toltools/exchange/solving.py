"""Solves the chains of a file, each after those that feed it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from os import PathLike
from pathlib import Path
from typing import Any

from toltools.chain import Chain
from toltools.core.dimension import Dimension, Unknown
from toltools.core.errors import GeometryError, ToleranceError, listed, require_choice
from toltools.core.formula import parse
from toltools.core.model import direction
from toltools.core.numbers import percent, significant
from toltools.core.result import Result
from toltools.core.table import Table
from toltools.exchange import chain_files
from toltools.exchange.chain_spec import ChainSpec, FileSpec, MemberSpec, by_symbol
from toltools.methods.comparison import rejects_text
from toltools.methods.statistics import StatisticalResult
from toltools.methods.unknown_member import Solved
from toltools.requirement import Limits, limits

METHODS: dict[str, Callable[[Chain], Result]] = {
    "worst-case": Chain.worst_case,
    "exact-range": Chain.exact_range,
    "rss": Chain.rss,
    "six-sigma": Chain.six_sigma,
    "monte-carlo": lambda chain: chain.monte_carlo(100_000, seed=1),
}
_ALIASES = {"exact": "exact-range", "true-range": "exact-range"}


def method_named(text: str) -> str:
    """The key of `METHODS` that the text means."""
    name = text.lower().replace("_", "-").replace(" ", "-")
    require_choice("method", name := _ALIASES.get(name, name), METHODS)
    return name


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
            f"By {self.method}: {result.name} = {result}, from {n(result.exact.min)} to "
            f"{n(result.exact.max)}; tolerance {n(result.exact.tolerance)}."
        )
        largest = [
            (name, share)
            for name, share in sorted(result.shares.items(), key=lambda item: -round(item[1], 9))[:3]
            if share
        ]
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


def solve(path: str | PathLike[str], method: str | None = None, required: str | None = None) -> Solution:
    """Solve a .toml, .csv or .xlsx chain file. `method` and `required` replace what the file says."""
    spec = chain_files.load(Path(path))
    if required:
        spec.chains[-1].required = required
    try:
        return solve_spec(replace(spec, method=method or spec.method))
    except ToleranceError as error:
        error.args = (f"{Path(path).name}: {error}",)
        raise


def solve_spec(spec: FileSpec) -> Solution:
    method = method_named(spec.method)
    formulas = [parse(chain.full_formula()) for chain in spec.chains]
    names = [
        chain.name or formula.closing or "AU" for chain, formula in zip(spec.chains, formulas, strict=True)
    ]
    shared = by_symbol(spec.shared)
    if clash := [name for name in names if names.count(name) > 1 or (name in shared and len(names) > 1)]:
        raise ToleranceError(f"{clash[0]} names two things. Give each chain and shared member its own name.")
    if unused := [name for name in shared if not any(name in formula.names for formula in formulas)]:
        raise ToleranceError(f"No chain uses {listed(unused)}. Put it into a formula, or leave it out.")
    sizes = {name: member.dimension() for name, member in shared.items()}
    feeders = {
        name: [n for n in formula.names if n in names and n not in by_symbol(chain.members)]
        for name, chain, formula in zip(names, spec.chains, formulas, strict=True)
    }
    for sought in (name for name, size in sizes.items() if isinstance(size, Unknown)):
        # A shared member is sought by the first chain that has a requirement; the others wait for it.
        users = sorted(
            (
                (not c.required, n)
                for n, c, f in zip(names, spec.chains, formulas, strict=True)
                if sought in f.names
            ),
            key=lambda user: user[0],
        )
        for _, name in users[1:]:
            feeders[name].append(users[0][1])
    done: dict[str, Outcome] = {}
    try:
        order = list(TopologicalSorter(feeders).static_order())
    except CycleError as error:
        raise ToleranceError(
            f"The chains feed each other in a circle: {' → '.join(error.args[1])}."
        ) from None
    for name in order:
        try:
            done[name] = _solve_chain(spec.chains[names.index(name)], method, shared, sizes, done)
        except ToleranceError as error:
            error.args = (f"Chain {name}: " * (len(names) > 1) + str(error),)
            raise
    return Solution(spec.title, {name: done[name] for name in names}, tuple(spec.notes))


def _solve_chain(
    spec: ChainSpec,
    method: str,
    shared: Mapping[str, MemberSpec],
    sizes: dict[str, Dimension],
    done: Mapping[str, Outcome],
) -> Outcome:
    """A shared member that is sought here is put into `sizes` for the chains that follow."""
    formula, own = spec.full_formula(), by_symbol(spec.members)
    members: dict[str, Dimension | Chain] = {name: member.dimension() for name, member in own.items()}
    specs = {**shared, **own}
    for name in parse(formula).names:
        if name in done and name not in own:
            members[name] = done[name].chain if spec.link == "formula" else done[name].result
            specs = {**done[name].specs, **specs}
        elif name in sizes:
            members.setdefault(name, sizes[name])
    chain, sought = Chain(formula, **members), None
    for name in chain.model.unknown[:1]:
        if not spec.required:
            raise ToleranceError(
                f'{name} is sought, so the chain needs a requirement such as required = "0.15..0.35".'
            )
        sought = chain.solve_for(
            name, spec.required, "worst-case" if method in ("worst-case", "exact-range") else "rss"
        )
        found = replace(sought, warnings=())
        chain = chain.replace(**{name: found})
        sizes |= {name: found} if name not in own else {}
    required = limits(spec.required) if spec.required else None
    return Outcome(
        chain,
        method,
        METHODS[method](chain),
        required,
        sought,
        {n: s for n, s in specs.items() if n in chain.members},
    )
