"""How the sizes of real parts scatter inside a tolerance field."""

from dataclasses import dataclass

from toltools.core.errors import ToleranceError, require_choice

DISTRIBUTIONS = ("normal", "uniform", "triangular")


@dataclass(frozen=True)
class Process:
    """`cp` is the process capability and `shift` its drift as a share of T/2; None leaves each open."""

    distribution: str = "normal"
    cp: float | None = None
    shift: float | None = None

    def __post_init__(self) -> None:
        require_choice("distribution", self.distribution, DISTRIBUTIONS)
        if self.cp is not None and self.cp <= 0:
            raise ToleranceError(f"cp must be positive, such as 1.33, not {self.cp:g}.")
        if self.shift is not None and not -1 < self.shift < 1:
            raise ToleranceError(
                f"shift is the drift as a share of half the tolerance: keep it between -1 and 1, "
                f"not {self.shift:g}."
            )
