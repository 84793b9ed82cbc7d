"""How the sizes of real parts scatter inside a tolerance field."""

import math
from dataclasses import dataclass

from toltools.solver.base.errors import ToleranceError, require_choice
from toltools.solver.base.language import Phrase, tr

#: The relative scatter k = 3σ/(T/2) of each distribution when it just fills the field.
DISTRIBUTIONS = {"normal": 1.0, "uniform": math.sqrt(3), "triangular": math.sqrt(1.5)}


_DISTRIBUTION = Phrase("distribution")


@dataclass(frozen=True)
class Process:
    """`cp` or `scatter` sets the spread; `shift` (drift) and `asymmetry` move the mean, in shares of T/2."""

    distribution: str = "normal"
    cp: float | None = None
    shift: float | None = None
    scatter: float | None = None
    asymmetry: float = 0.0  #: it may pass ±1 for measured parts, whose mean can lie outside the field
    measured: int = 0  #: how many parts were measured, if the mean and the spread come from a sample

    def __post_init__(self) -> None:
        require_choice(_DISTRIBUTION, self.distribution, DISTRIBUTIONS)
        for name, value in (("cp", self.cp), ("scatter", self.scatter)):
            if value is not None and not 1e-6 <= value <= 1e6:
                raise ToleranceError(
                    tr(
                        "{name} must be a positive number such as 1.33, not {value}.",
                        name=name,
                        value=f"{value:g}",
                    )
                )
        for name, value in (("shift", self.shift), ("asymmetry", None if self.measured else self.asymmetry)):
            if value is not None and not -1 < value < 1:
                raise ToleranceError(
                    tr(
                        "{name} is a share of half the tolerance: keep it between -1 and 1, not {value}.",
                        name=name,
                        value=f"{value:g}",
                    )
                )
        if self.cp is not None and self.scatter is not None:
            raise ToleranceError(tr("cp and scatter both set the spread (scatter = 1/cp). Give only one."))

    @property
    def k(self) -> float:
        """The relative scatter: σ = k·T/6."""
        return 1 / self.cp if self.cp else self.scatter or DISTRIBUTIONS[self.distribution]

    @property
    def offset(self) -> float:
        """How far the mean lies from the middle of the field, as a share of T/2."""
        return self.asymmetry + (self.shift or 0)
