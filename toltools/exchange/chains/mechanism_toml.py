"""The TOML table `[mechanism]` of a chain file."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from toltools.exchange.chains.member_toml import VALUE
from toltools.exchange.storage.decoding import check_keys
from toltools.solver.base.errors import ToleranceError, located, quoted
from toltools.solver.base.language import tr
from toltools.solver.formulas.parser import normal_name, parse_equation


@dataclass
class MechanismSpec:
    """Loop equations, and each unknown's starting value. The sizes are ordinary members of the file."""

    equations: list[str]
    unknown: dict[str, str]

    def size_names(self) -> list[str]:
        """The names in the equations that are not unknowns."""
        names: list[str] = []
        for number, text in enumerate(self.equations, 1):
            with located(tr("Equation {number}", number=number)):
                names += parse_equation(text).names
        return [name for name in dict.fromkeys(names) if name not in self.unknown]

    def table(self) -> dict[str, Any]:
        """The table that `read_spec` takes back."""
        return {"equations": self.equations, "unknown": self.unknown}


def read_spec(table: Mapping[str, Any]) -> MechanismSpec:
    """What the table says."""
    with located("[mechanism]"):
        check_keys(table, {"equations": (list, str), "unknown": dict}, ("equations", "unknown"))
        check_keys(table["unknown"], dict.fromkeys(table["unknown"], VALUE))
        equations = [table["equations"]] if isinstance(table["equations"], str) else table["equations"]
        if wrong := [entry for entry in equations if not isinstance(entry, str)]:
            raise ToleranceError(
                tr('An equation is text, such as "L*cos(phi) = s", not {wrong}.', wrong=quoted(wrong[0]))
            )
    return MechanismSpec(
        equations, {normal_name(name): str(start) for name, start in table["unknown"].items()}
    )
