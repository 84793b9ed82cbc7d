"""Explorers for lessons 20 and 21: temperature, the size of a sample, and guard bands."""

from random import Random

from toltools.drawing import Panels
from toltools.drawing.charts.ranges import ranges
from toltools.drawing.charts.samples import acceptance, ppk_intervals, sample_histogram
from toltools.drawing.charts.temperatures import growths
from toltools.solver.base.language import tr, translated
from toltools.solver.base.numbers import format_fixed
from toltools.solver.chain import Chain
from toltools.solver.methods.measuring.guard_bands import guard_band
from toltools.solver.methods.measuring.quantiles import normal_quantile
from toltools.solver.methods.measuring.sample import sample_of
from toltools.solver.reading.sizes import dim
from toltools.solver.standards.materials import BY_NAME
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer, Notice

_STEEL_PARTS = {"shaft": "208 ±0.036", "ring": "1.75 0/-0.06", "bearing": "23 0/-0.12", "sleeve": "20 ±0.026"}
_TRUE_PPK = 4 / 3


def temperature_explorer() -> Explorer:
    """Warm a steel shaft and its case, and watch the play (lesson 20).

    Returns:
        An explorer. Its controls are the temperatures of the `shaft` with its steel parts and of the `case`,
        and the case's `material`.

    Example:
        >>> explorer = temperature_explorer()
        >>> explorer.set(shaft=-20, case=-20)
        >>> explorer.things[0]
        It turns freely: The play runs from 0.112 to 0.878.
    """
    cold = Chain("play = shaft - ring - 2*bearing + 2*sleeve - case", _STEEL_PARTS, case="200 ±0.145")
    at_reference = cold.worst_case()

    def view(shaft: float, case: float, material: str) -> list[object]:
        steel = tuple(_STEEL_PARTS)
        warm = cold.at_temperature({steel: shaft, "case": case}, {steel: "steel", "case": material})
        play = warm.worst_case()
        limits = tr(
            "The play runs from {min} to {max}.", min=format_fixed(play.min), max=format_fixed(play.max)
        )
        verdict = Notice(tr("It can bind") if play.min < 0 else tr("It turns freely"), limits)
        bars = ranges({tr("at 20 °C"): at_reference, tr("now"): play}, ">= 0", width=380)
        if shaft == case == 20:
            return [
                verdict,
                Panels(
                    bars,
                    tr("At 20 °C nothing has grown, not even the {material}.", material=translated(material)),
                ),
            ]
        return [verdict, Panels(bars, growths(warm, 420))]

    materials = {translated(name): name for name in BY_NAME if name[0].islower()}
    controls = {
        "shaft": Slider(tr("Steel parts, °C"), 80, -40, 140, 5),
        "case": Slider(tr("Case, °C"), 80, -40, 140, 5),
        "material": choice(tr("The case is of"), materials, "wrought aluminium"),
    }
    return Explorer(view, controls)


def sample_explorer() -> Explorer:
    """Draw samples from one process whose true Ppk is 1.33, and watch its estimate (lesson 21).

    Returns:
        An explorer. Its controls are `parts`, the size of each sample, and `sample`, the one that is shown.

    Example:
        >>> explorer = sample_explorer()
        >>> explorer.set(parts=300)
        >>> "Histogram of 300 parts" in str(explorer.things[1])
        True
    """
    size = dim("25 ±0.05")
    sigma = size.tolerance / (6 * _TRUE_PPK)

    def drawn(number: int) -> list[float]:
        chance = Random(f"sample {number}")  # only random() is promised to repeat across Python versions
        return [round(size.middle + sigma * normal_quantile(chance.random()), 3) for _ in range(300)]

    batches = {number: drawn(number) for number in range(1, 9)}

    def view(parts: float, sample: float) -> list[object]:
        samples = {number: sample_of(values[: round(parts)], size) for number, values in batches.items()}
        shown = samples[round(sample)]
        low, high = (format_fixed(end, 2) for end in shown.ppk_interval())
        verdict = tr(
            "Ppk = {ppk}, with the 95 % interval {low} to {high}. The true Ppk is 1.33.",
            ppk=format_fixed(shown.ppk, 2),
            low=low,
            high=high,
        )
        pictures = Panels(
            sample_histogram(shown, (440, 320)), ppk_intervals(list(samples.values()), _TRUE_PPK)
        )
        return [Notice(tr("Sample {number}", number=round(sample)), verdict), pictures]

    return Explorer(
        view,
        {"parts": Slider(tr("Parts measured"), 30, 10, 300, 5), "sample": Slider(tr("Sample"), 1, 1, 8, 1)},
    )


def guard_band_explorer() -> Explorer:
    """Widen a guard band, and watch one risk fall and the other rise (lesson 21).

    Returns:
        An explorer. Its controls are the guard band's `width`, the `uncertainty` u and the parts' `sigma`.

    Example:
        >>> explorer = guard_band_explorer()
        >>> explorer.set(width=0.02)
        >>> explorer.things[0]
        Of all parts: 0.99 % are bad and accepted, and 6.90 % are good and rejected.
    """

    def view(width: float, uncertainty: float, sigma: float) -> list[object]:
        check = guard_band(dim("50 ±0.2", cp=0.4 / (6 * sigma)), uncertainty, width)
        accepted, rejected = (
            format_fixed(100 * share, 2) for share in (check.false_accept, check.false_reject)
        )
        verdict = tr(
            "{accepted} % are bad and accepted, and {rejected} % are good and rejected.",
            accepted=accepted,
            rejected=rejected,
        )
        return [Notice(tr("Of all parts"), verdict), Panels(acceptance(check, (420, 300)), check.table())]

    controls = {
        "width": Slider(tr("Guard band w"), 0, 0, 0.12, 0.005),
        "uncertainty": Slider(tr("Uncertainty u"), 0.04, 0.005, 0.06, 0.005),
        "sigma": Slider(tr("σ of the parts"), 0.12, 0.04, 0.2, 0.01),
    }
    return Explorer(view, controls)
