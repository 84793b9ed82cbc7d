"""What a solution says beyond its limits: temperatures, measured parts, linked chains and a plan's checks."""

from collections.abc import Callable, Mapping
from typing import Any

from toltools.solver.assembly import LinkedChains
from toltools.solver.base.errors import listed
from toltools.solver.base.language import Verbatim, tr, tr_plural
from toltools.solver.base.numbers import format_fixed
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import MM
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.temperature import degrees_text
from toltools.solver.methods.analysis.temperature_range import TemperatureRange
from toltools.solver.methods.measuring.sample import Measured
from toltools.solver.process_plan import ProcessPlan

Label = Callable[[str], str]  #: a member's name as the file has it


def temperature_sentence(warm: Chain, cold: Chain, label: Label) -> str:
    """The temperature of every length, also of those that stay at 20 °C."""
    names: dict[str, list[str]] = {}
    for name in cold.members:
        size = warm.members[name]
        if size.unit == MM and (size.nominal or size.warming) and not isinstance(size, Result):
            degrees = degrees_text(size.warming.temperature) if size.warming else "20 °C"
            names.setdefault(degrees, []).append(label(name))
    if not names:
        return tr("The chain has no length that a temperature could change.")
    if len(names) == 1:
        return tr("Temperature: {degrees}.", degrees=next(iter(names)))
    groups = (
        tr("{members} at {degrees}", members=listed(group), degrees=degrees)
        for degrees, group in names.items()
    )
    return tr("Temperatures: {groups}.", groups=Verbatim("; ".join(groups)))


def growth_data(warm: Chain, label: Label) -> dict[str, Any]:
    """Each warm member's temperature, coefficient, growth and size at 20 °C."""
    return {
        label(name): {
            "temperature": size.warming.temperature.as_dict(),
            "expansion": size.warming.cold.expansion,
            "growth": float(size.warming.growth),
            "at_20": size.warming.cold.as_dict(),
        }
        for name, size in warm.members.items()
        if size.warming
    }


def range_data(result: TemperatureRange, label: Label) -> dict[str, Any]:
    """The ends of a range of temperatures, the limits in its states, and where the requirement holds."""
    course = result.course
    return {
        "ends": {label(name): [float(end) for end in ends] for name, ends in course.ends.items()},
        "states": {state: limits.as_dict() for state, limits in result.states.items()},
        "holds": [list(stretch) for stretch in result.holds] if result.required else None,
        "holds_for": label(course.leader),
    }


def sample_sentence(name: str, sample: Measured) -> str:
    """A measured member in one line."""
    found = tr_plural(
        "{name} is measured on {count} part: mean {mean}, s {s}, Pp {pp}, Ppk {ppk}.",
        "{name} is measured on {count} parts: mean {mean}, s {s}, Pp {pp}, Ppk {ppk}.",
        sample.n,
        name=name,
        mean=sample.figure(sample.mean),
        s=sample.figure(sample.sigma),
        pp=format_fixed(sample.pp, 2),
        ppk=format_fixed(sample.ppk, 2),
    )
    return Verbatim(f"{found} {sample.source}".strip())


def sample_data(samples: Mapping[str, Measured]) -> dict[str, Any]:
    """Each measured member's estimates."""
    keys = ("n", "mean", "sigma", "pp", "ppk", "outside", "source")
    return {name: {key: getattr(sample, key) for key in keys} for name, sample in samples.items()}


def link_data(links: LinkedChains) -> dict[str, Any]:
    """How the chains of an assembly are linked."""
    return {"kind": links.kind, "shared": links.shared}


def plan_data(plan: ProcessPlan) -> list[dict[str, Any]]:
    """The stock of each cut, and each size of the drawing, by the worst case."""
    return [
        {
            "what": check.what,
            "cut": check.cut or None,
            "formula": check.formula,
            "limits": check.result.as_dict() if check.result else None,
            "verdict": check.verdict,
            "met": not check.warning,
        }
        for check in plan.checks
    ]
