"""The methods that a chain file can name, and how each seeks a member."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from toltools.exchange.chains.chain_spec import symbol_of
from toltools.exchange.chains.warming import Conditions
from toltools.solver.base.errors import InfeasibleError, ToleranceError, listed, quoted, require_choice
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.base.numbers import as_fraction
from toltools.solver.chain import Chain
from toltools.solver.core.field import Field
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis import temperature_range
from toltools.solver.methods.analysis.between import BENDER_FACTOR
from toltools.solver.methods.design.budget import Budget
from toltools.solver.methods.design.sought_member import Solved
from toltools.solver.reading.requirement import Limits, Required, read_both_limits

_PLAIN: dict[str, Callable[[Chain], Result]] = {
    "worst-case": Chain.worst_case,
    "exact-range": Chain.exact_range,
    "rss": Chain.rss,
    "six-sigma": Chain.six_sigma,
    "monte-carlo": lambda chain: chain.monte_carlo(100_000, seed=1),
    "bender": Chain.bender,
}
METHODS = (*_PLAIN, "mean-shift")
_ALIASES = {"exact": "exact-range", "true-range": "exact-range"}
METHOD_WORDS = {
    "worst-case": Phrase("the worst case", context="by a method"),
    "exact-range": Phrase("the true range", context="by a method"),
    "rss": Phrase("RSS", context="by a method"),
    "six-sigma": Phrase("Six Sigma", context="by a method"),
    "monte-carlo": Phrase("Monte Carlo", context="by a method"),
    "bender": Phrase("Bender's rule", context="by a method"),
    "mean-shift": Phrase("the mean shift", context="by a method"),
}
#: A method that only checks a design → the method that seeks a member for it.
_SEEKERS = {"six-sigma": "rss", "monte-carlo": "rss", "mean-shift": "worst-case"}


def method_named(text: object) -> str:
    """The one of `METHODS` that the text means."""
    name = str(text).lower().replace("_", "-").replace(" ", "-")
    require_choice(tr("method"), name := _ALIASES.get(name, name), METHODS)
    return name


@dataclass(frozen=True)
class Method:
    """One of `METHODS`, with the file's `m` for "mean-shift"."""

    name: str
    m: Any = None

    def factors(self, chain: Chain) -> Any:
        """The m of one chain, whose file may name the members of others too."""
        if not isinstance(self.m, Mapping):
            return self.m
        return {name: m for key, m in self.m.items() if (name := symbol_of(str(key))) in chain.members}

    def apply(self, chain: Chain) -> Result:
        """The closing member."""
        if self.name in _PLAIN:
            return _PLAIN[self.name](chain)
        if self.m is None:
            raise ToleranceError(
                tr(
                    'The method "mean-shift" needs m, the share of a tolerance that drift may take. Write m = 0.2 '
                    "in the file, or add --m 0.2."
                )
            )
        return chain.mean_shift(self.factors(chain))

    def over_temperatures(self, chain: Chain, conditions: Conditions, required: Limits | None) -> Result:
        """The closing member over a range of temperatures."""
        if self.name not in temperature_range.METHODS:
            others = listed(map(quoted, temperature_range.METHODS), "or")
            raise ToleranceError(
                tr(
                    'The method "{method}" takes one temperature, not a range. Give one, or choose {others}.',
                    method=self.name,
                    others=others,
                )
            )
        assert conditions.end
        return chain.over_temperatures(
            conditions.start, conditions.end, required, self.name, conditions.expansion
        )

    def seek_over_temperatures(
        self, cold: Chain, conditions: Conditions, required: Required | None
    ) -> Solved:
        """The sought member for a whole range: at its start, with room left for the move to its end."""
        assert conditions.end
        first, last = (
            cold.at_temperature(t, conditions.expansion) for t in (conditions.start, conditions.end)
        )
        trial = self.seek(first, required)
        assert required is not None
        start, end = (chain.replace(**{trial.name: trial}).model for chain in (first, last))
        move = as_fraction(end.value(end.point("middle")) - start.value(start.point("middle")))
        whole = read_both_limits(required, start.shown_unit)
        taken = tr(
            "From one end of the range of temperatures to the other, {name} moves by {amount}.",
            name=cold.name,
            amount=start.amount(abs(move)),
        )
        if abs(move) >= whole.exact.tolerance:
            nothing_left = tr(
                "That takes all of the required tolerance, so none is left for {name}. Widen the requirement, "
                "or choose materials that grow more alike.",
                name=trial.name,
            )
            raise InfeasibleError(
                f"{taken} {nothing_left}",
                Budget(whole.exact.tolerance, {Phrase("temperature"): abs(move)}, "worst-case", whole.inches),
            )
        low, high = whole.exact.min + max(-move, Fraction(0)), whole.exact.max - max(move, Fraction(0))
        narrower = whole.with_field(Field.between(low, high, whole.exact.nominal))
        so = tr(
            "So {name} was sought at the first end, for a requirement that is narrower by that.",
            name=trial.name,
        )
        said = Verbatim(f"{taken} {so}")
        try:
            found = self.seek(first, narrower)
        except InfeasibleError as error:
            raise InfeasibleError(f"{said} {error}", error.budget) from None
        return replace(found, warnings=(*found.warnings, said))

    def seek(self, chain: Chain, required: Required | None) -> Solved:
        """The chain's sought member."""
        name = chain.model.unknown[0]
        if required is None:
            raise ToleranceError(
                tr(
                    '{name} is sought, so the chain needs a requirement such as required = "0.15..0.35".',
                    name=name,
                )
            )
        if self.name == "bender":
            whole = read_both_limits(required, chain.model.shown_unit if chain.model.inches else None)
            middle, half = whole.exact.middle, whole.exact.tolerance / 2 / Fraction(BENDER_FACTOR)
            inner = whole.with_field(Field.between(middle - half, middle + half, whole.exact.nominal))
            found = chain.solve_for(name, inner, "rss")
            warning = tr(
                "{name} was sought by RSS in the middle two thirds of the requirement, as Bender's 1.5 asks.",
                name=name,
            )
        elif self.name in _SEEKERS:
            seeker = _SEEKERS[self.name]
            found = chain.solve_for(name, required, seeker)
            warning = tr(
                '{name} was sought by {seeker}, since "{method}" only checks a design. The verdict is that check.',
                name=name,
                seeker=METHOD_WORDS[seeker],
                method=self.name,
            )
        else:
            return chain.solve_for(name, required, self.name)
        return replace(found, warnings=(*found.warnings, warning))
