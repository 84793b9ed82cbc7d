"""What a chain file says, still as typed. A form can hold it, errors and all."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from toltools.exchange.chains.member_kinds import geometric_member, measured_member
from toltools.exchange.chains.vocabulary import coefficient_in, distribution_in
from toltools.exchange.storage.decoding import limit_text
from toltools.solver.base.errors import ToleranceError, located, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import Number, as_fraction, format_number
from toltools.solver.base.spelling import one_spelling, read_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.reading.sizes import Size, dim, read_member

if TYPE_CHECKING:
    from toltools.exchange.chains.assembly_toml import AssemblySpec
    from toltools.exchange.chains.mechanism_toml import MechanismSpec
    from toltools.exchange.chains.plan_toml import PlanSpec

PROCESS_KEYS = ("distribution", "cp", "shift", "scatter", "asymmetry")
MAX_MEMBERS = 25_000
_RAISED = re.compile("[⁰¹²³⁴-⁹₀-₉¼½¾]")


@dataclass
class MemberSpec:
    """`direction` counts only in a chain that has no formula. `process` holds the `PROCESS_KEYS` that are given.

    `extras` holds the further keys of version 2 as TOML has them, and `folder` is where their files lie.
    """

    name: str
    size: str
    direction: str = "+"
    description: str = ""
    process: dict[str, str] = field(default_factory=dict)
    extras: dict[str, Any] = field(default_factory=dict)
    folder: Path = field(default=Path(), compare=False)

    @property
    def symbol(self) -> str:
        """The name as it stands in a formula: `bearing 6308` is `bearing_6308`."""
        return symbol_of(self.name)

    def dimension(self) -> Dimension:
        """The size at 20 °C, with its process and its expansion."""
        typed = None if "kind" in self.extras else read_member(self.name, self.size)
        with located(tr("Member {name}", name=Verbatim(self.name))):
            size = geometric_member(self.size, self.extras) if typed is None else typed
            if "expansion" in self.extras:
                size = dim(size, expansion=self.extras["expansion"])
            if "measured" in self.extras:
                size = measured_member(size, self.extras, self.folder)
            return with_process(size, self.process)

    def coefficient(self) -> float:
        """What the direction says: 1, -1 or another factor."""
        value = coefficient_in(self.direction)
        if value is None:
            raise ToleranceError(
                tr(
                    "Member {name}: the direction {direction} must be +, - or a coefficient such as -0.5.",
                    name=Verbatim(self.name),
                    direction=quoted(self.direction),
                )
            )
        return value


@dataclass
class ChainSpec:
    """`link` says how other chains enter this one: by their "formula" or their "result".

    In place of a formula, a chain may lie `between` two faces, or be the `stock` of a cut. It is `drawn` if a
    plan's drawing asks for it.
    """

    name: str = ""
    formula: str = ""
    required: str = ""
    members: list[MemberSpec] = field(default_factory=list)
    link: str = "formula"
    between: tuple[str, str] | None = None
    stock: int | None = None
    drawn: bool = False
    temperature: Any = None

    @property
    def is_found(self) -> bool:
        """Whether its formula is found in an assembly or a plan."""
        return self.between is not None or self.stock is not None

    def full_formula(self) -> str:
        """The formula, or the sum that the members' directions make, with the chain's name before it."""
        text = self.formula.strip() or " ".join(map(_term, self.members)).removeprefix("+ ")
        is_named = "=" in text.partition("(")[0]  # a mechanism's formula has equations in its brackets
        return f"{self.name} = {text}" if self.name and not is_named else text


@dataclass
class FileSpec:
    """`shared` members belong to every chain that uses them. The last chain is the main one."""

    chains: list[ChainSpec]
    shared: list[MemberSpec] = field(default_factory=list)
    title: str = ""
    method: str = "worst-case"
    notes: list[str] = field(default_factory=list, compare=False)
    assembly: "AssemblySpec | None" = None
    plan: "PlanSpec | None" = None
    mechanism: "MechanismSpec | None" = None
    temperature: Any = None  #: this and the next two hold one value, or a table of them by name
    expansion: Any = None
    m: Any = None

    def placed(self) -> list[MemberSpec]:
        """The members that lie between the faces of its assembly or its plan."""
        holder = self.assembly or self.plan
        return holder.members if holder else []

    def members(self) -> list[MemberSpec]:
        """All members of the file."""
        return [*self.placed(), *self.shared, *(member for chain in self.chains for member in chain.members)]


def with_process(size: Size, process: Mapping[str, str]) -> Dimension:
    """A size with the `PROCESS_KEYS` that are given, from their text."""
    options = {key: text for key, text in process.items() if text}
    shape = options.pop("distribution", None)
    numbers: dict[str, Any] = {key: read_number(text) for key, text in options.items()}
    return dim(size, distribution=shape and (distribution_in(shape) or shape), **numbers)


def symbol_of(name: str) -> str:
    """A name as one word that a formula can hold."""
    word = "_".join(re.findall(r"\w+", one_spelling(_RAISED.sub(_on_the_line, name))))
    if not word:
        raise ToleranceError(
            tr("A member needs a name with a letter or a digit, not {name}.", name=quoted(name))
        )
    return f"A{word}" if word[0].isdigit() else word


def direction_text(coefficient: Number) -> str:
    """A coefficient as a table shows it: +, - or a number."""
    return {1.0: "+", -1.0: "-"}.get(float(coefficient)) or format_number(coefficient, 15)


def _on_the_line(digit: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", digit[0])


def _term(spec: MemberSpec) -> str:
    factor = spec.coefficient()
    sign = "-" if factor < 0 else "+"
    if abs(factor) == 1:
        return f"{sign} {spec.symbol}"
    return f"{sign} {format_number(abs(as_fraction(factor)), 15)}*{spec.symbol}"


def require_few(members: int) -> None:
    """Refuse a file with too many members, before any time goes into their sizes."""
    if members > MAX_MEMBERS:
        raise ToleranceError(
            tr("The file passes the limit of {max_members} members.", max_members=limit_text(MAX_MEMBERS))
        )


def by_symbol(members: list[MemberSpec]) -> dict[str, MemberSpec]:
    """The members by their names in a formula. Two of one name are refused."""
    found: dict[str, MemberSpec] = {}
    for spec in members:
        if found.setdefault(spec.symbol, spec) is not spec:
            raise ToleranceError(
                tr("Two members are called {symbol}. Two parts need two names.", symbol=spec.symbol)
            )
    return found
