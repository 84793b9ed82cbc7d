"""The key of any task that asks for a chain's mean, σ and limits by RSS."""

import math
from collections.abc import Collection

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task_kinds.hand_rounding import half_unit, rounding_errors
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import places_for
from toltools.solver.chain import Chain


def rss_key(chain: Chain) -> AnswerKey:
    """Solve a chain of normal members by RSS.

    Args:
        chain: The chain, with all its members known.

    Returns:
        The key for `mean`, `sigma`, `largest` and `smallest`.

    Raises:
        ToleranceError: If no member has a tolerance, or the chain is too curved for the method.

    Example:
        >>> round(rss_key(Chain("A - B", A="20 ±0.3", B="5 +0.8/0")).answers["sigma"], 4)
        0.1667
    """
    result = chain.rss()
    if result.warnings:
        raise ToleranceError(result.warnings[0])
    mean, sigma = result.mean, result.sigma
    if not sigma:
        raise ToleranceError(tr("The closing member does not scatter. Give a member a tolerance."))

    def answers(centre: float, spread: float, times: float = 3) -> dict[str, float]:
        reach = times * spread
        return {"mean": centre, "sigma": spread, "largest": centre + reach, "smallest": centre - reach}

    slips = [
        Slip("sigma-for-3-sigma", answers(mean, sigma, 1)),
        Slip("sigma-for-3-sigma", answers(mean, 3 * sigma, 1)),
        Slip("half-tolerance", answers(mean, sigma / 2)),
        Slip("half-tolerance", answers(mean, sigma * 2)),
    ]
    if len(parts := [sigma * math.sqrt(share) for share in result.shares.values() if share]) > 1:
        slips.append(Slip("added-for-squared", answers(mean, sum(parts))))
    if any(member.exact.lower != -member.exact.upper for member in chain.members.values()):
        slips.append(Slip("nominal-for-middle", answers(result.nominal, sigma)))
    if not chain.model.formula.linear:
        unweighted = math.hypot(*(member.tolerance / 6 for member in chain.members.values()))
        slips.append(Slip("no-derivatives", answers(mean, unweighted)))
    follows = {
        "smallest": ["mean - 3*sigma", "largest - 6*sigma"],
        "largest": ["mean + 3*sigma", "smallest + 6*sigma"],
    }
    siblings = {"sigma": _sigma_by_the_mean(chain, mean, sigma)}
    key = AnswerKey(_quantities(chain, sigma), answers(mean, sigma), slips, follows, siblings)
    return key.with_slip(Slip("root-forgotten", answers(mean, sigma**2)))


def rss_by_the_sum(widths: Collection[float]) -> list[str]:
    """The RSS of some tolerances as formulas of their sum, `worst`, after a slip in any one of them.

    That slip changes the sum by as much as it changes the tolerance.
    """
    worst, rss = sum(widths), math.hypot(*widths)
    return [
        f"sqrt({figure(rss**2 - width**2)} + (worst - {figure(worst - width)})^2)"
        for width in dict.fromkeys(widths)
    ]


def _sigma_by_the_mean(chain: Chain, mean: float, sigma: float) -> list[str]:
    """A slip in one deviation of one member changes its tolerance by twice as much as it moves the mean."""
    slopes = chain.sensitivities("middle")
    parts = dict.fromkeys(abs(slopes[name]) * member.tolerance / 6 for name, member in chain.members.items())
    return [
        f"sqrt({figure(abs(sigma**2 - part**2))} + ({figure(part)} {sign} (mean - {figure(mean)}) / 3)^2)"
        for part in parts
        for sign in "+-"
    ]


def _quantities(chain: Chain, sigma: float) -> list[Quantity]:
    places, unit, count = places_for(6 * sigma), chain.model.unit, len(chain.members)
    errors, slopes = rounding_errors(chain.model, places, "middle"), chain.sensitivities("middle")
    half = half_unit(places + 1)
    terms = [
        half * (1 + abs(slopes[name])) + (errors.slopes[name] + half_unit(3)) * member.tolerance / 6
        for name, member in chain.members.items()
    ]
    needed = math.hypot(*terms) + half
    # Rounded squares, or a decimal fewer throughout, pass as long as they cost σ under a twentieth.
    generous = max(needed + count * half / (2 * sigma), 10 * half * (1 + math.sqrt(count)))
    of_sigma = round(max(needed, min(generous, sigma / 20)), 10)
    of_mean = errors.value + half_unit(places) * max(2, sum(map(abs, slopes.values())) / 2)
    of_limit = round(of_mean + 3 * of_sigma + half_unit(places), 10)
    return [
        Quantity("mean", Phrase("Mean"), unit, round(of_mean, 10), places),
        Quantity("sigma", Phrase("Standard deviation σ"), unit, of_sigma, places + 1, signed=False),
        Quantity("largest", Phrase("Upper limit, at 3σ"), unit, of_limit, places),
        Quantity("smallest", Phrase("Lower limit, at 3σ"), unit, of_limit, places),
    ]
