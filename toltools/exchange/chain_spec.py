"""What a chain file says, still as typed. A form can hold it, errors and all."""

import re
from dataclasses import dataclass, field

from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError, located, quoted
from toltools.core.numbers import exact, plain
from toltools.core.typed import one_spelling, read_number
from toltools.exchange.sheets import heading
from toltools.sizes import dim, member

PROCESS_KEYS = ("distribution", "cp", "shift", "scatter", "asymmetry")
_WORDS = {"increasing": 1, "zvetsujici": 1, "plus": 1, "decreasing": -1, "zmensujici": -1, "minus": -1}
_DISTRIBUTIONS = {"normalni": "normal", "rovnomerne": "uniform", "trojuhelnikove": "triangular"}


@dataclass
class MemberSpec:
    """`direction` counts only in a chain that has no formula. `process` holds the `PROCESS_KEYS` that are given."""

    name: str
    size: str
    direction: str = "+"
    description: str = ""
    process: dict[str, str] = field(default_factory=dict)

    @property
    def symbol(self) -> str:
        """The name as it stands in a formula: `bearing 6308` is `bearing_6308`."""
        word = "_".join(re.findall(r"\w+", one_spelling(self.name)))
        if not word:
            raise ToleranceError(f"A member needs a name with a letter or a digit, not {quoted(self.name)}.")
        return f"A{word}" if word[0].isdigit() else word

    def dimension(self) -> Dimension:
        size = member(self.name, self.size)
        options = {key: text for key, text in self.process.items() if text}
        shape = heading(options.pop("distribution", "normal"))
        with located(f"Member {self.name}"):
            numbers = {key: read_number(text) for key, text in options.items()}
            return dim(size, distribution=_DISTRIBUTIONS.get(shape, shape), **numbers)

    def coefficient(self) -> float:
        text = one_spelling(self.direction)
        try:
            value = {"+": 1, "-": -1}.get(text) or _WORDS.get(heading(text)) or read_number(text)
        except ToleranceError:
            value = 0
        if not value:
            raise ToleranceError(
                f"Member {self.name}: the direction {quoted(text)} must be +, - or a coefficient such as -0.5."
            )
        return value


@dataclass
class ChainSpec:
    """`link` says how other chains enter this one: by their "formula" or their "result"."""

    name: str = ""
    formula: str = ""
    required: str = ""
    members: list[MemberSpec] = field(default_factory=list)
    link: str = "formula"

    def full_formula(self) -> str:
        """The formula, or the sum that the members' directions make, with the chain's name before it."""
        text = self.formula.strip()
        if not text:
            terms = [(spec.coefficient(), spec.symbol) for spec in self.members]
            text = " ".join(
                f"{'-' if k < 0 else '+'} {f'{plain(abs(exact(k)), 15)}*' * (abs(k) != 1)}{name}"
                for k, name in terms
            )
            text = text.removeprefix("+ ")
        return f"{self.name} = {text}" if self.name and "=" not in text else text


@dataclass
class FileSpec:
    """`shared` members belong to every chain that uses them. The last chain is the main one."""

    chains: list[ChainSpec]
    shared: list[MemberSpec] = field(default_factory=list)
    title: str = ""
    method: str = "worst-case"
    notes: list[str] = field(default_factory=list, compare=False)


def by_symbol(members: list[MemberSpec]) -> dict[str, MemberSpec]:
    found: dict[str, MemberSpec] = {}
    for spec in members:
        if found.setdefault(spec.symbol, spec) is not spec:
            raise ToleranceError(f"Two members are called {spec.symbol}. Two parts need two names.")
    return found
