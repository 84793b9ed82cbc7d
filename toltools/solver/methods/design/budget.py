"""The tolerance budget of a design: what the requirement allows, and who uses it."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from toltools.solver.base.errors import InfeasibleError, listed
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number, absolute, format_significant
from toltools.solver.core.dimension import DEGREE, INCH, MM_PER_INCH, Dimension
from toltools.solver.core.model import Model


@dataclass(frozen=True)
class Budget:
    """How much of the required tolerance each known member takes, and what is left for the sought one."""

    required: Number
    used: Mapping[str, Number]
    method: str
    inches: bool = False  #: whether its figures print in inches
    angular: bool = False  #: whether they are degrees

    @property
    def total(self) -> Number:
        """What the known members use together."""
        return math.hypot(*self.used.values()) if self.method == "rss" else sum(self.used.values())

    @property
    def left(self) -> Number:
        """Negative, or zero, when the task is infeasible."""
        spare = self.required - self.total
        if self.method == "rss" and spare > 1e-12:
            return math.sqrt(spare * (self.required + self.total))
        return spare if absolute(spare) > 1e-12 else 0

    def figure(self, width: Number) -> str:
        """A part of the budget as it prints."""
        return format_significant(width / MM_PER_INCH if self.inches else width)

    def amount(self, width: Number) -> str:
        """A width for a sentence, where an angle needs its sign."""
        return self.figure(width) + (DEGREE if self.angular else "")

    def left_latex(self) -> str:
        """The required tolerance less each member's, with numbers."""
        parts = [self.figure(self.required), *(self.figure(width) for width in self.used.values() if width)]
        if self.method == "rss":
            return rf"\sqrt{{{' - '.join(f'{part}^{{2}}' for part in parts)}}}"
        return " - ".join(parts)

    def require_room(self, sought: str) -> None:
        """Raise `InfeasibleError` if nothing is left."""
        if self.left > 0:
            return
        largest = sorted(self.used.items(), key=lambda item: -item[1])[:3]
        sentences = [
            tr(
                "No tolerance is left for {sought}: the requirement allows {required}, and the other members "
                "use {total}, a shortfall of {shortfall}.",
                sought=sought,
                required=self.amount(self.required),
                total=self.amount(self.total),
                shortfall=self.amount(-self.left),
            )
        ]
        if users := listed(f"{name} ({self.amount(width)})" for name, width in largest if width):
            sentences.append(tr("Most is used by {users}.", users=users))
        sentences.append(tr("Tighten or remove members, widen the requirement, or compensate at assembly."))
        raise InfeasibleError(" ".join(sentences), self)


def weight_of(member: Dimension, slope: Number, method: str) -> Number:
    """How much of the closing tolerance each unit of a member's own tolerance takes."""
    return absolute(slope) * (member.process.k if method == "rss" else 1)


def first_order_budget(
    model: Model, slopes: Mapping[str, Number], sought: Collection[str], required: Dimension, method: str
) -> Budget:
    """The budget that all members but the sought ones leave."""
    used = {
        name: weight_of(member, slopes[name], method) * member.exact.tolerance
        for name, member in model.members.items()
        if name not in sought
    }
    return Budget(required.exact.tolerance, used, method, model.shown_unit == INCH, model.unit == DEGREE)
