"""What the two pages of the formula sheet hold. The formulas are the lessons' own; here they get their words."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from toltools.course.exams.lesson_formulas import lesson_formula
from toltools.solver.base.language import tr


class Part(NamedTuple):
    """Formulas on one subject. `lines` pair words with LaTeX, and `symbols` pair LaTeX with words."""

    title: str
    lines: list[tuple[str, str]]
    symbols: list[tuple[str, str]]


def formula_pages() -> list[list[Part]]:
    """The parts of the first page, and those of the second. A symbol of a chain is explained once."""
    return [
        [_sizes(), _worst_case(), _statistics()],
        [_sharing(), _assembly(), _bonus(), _geometry(), _temperature(), _measuring()],
    ]


def words_in_formulas() -> dict[str, str]:
    """The words that stand inside the lessons' formulas → those words in the reader's language."""
    return {
        "a to h:": tr("a to h:", context="in a formula"),
        "j to zc:": tr("j to zc:", context="in a formula"),
        "from the table": tr("from the table", context="in a formula"),
        "hole": tr("hole", context="in a formula"),
        "shaft": tr("shaft", context="in a formula"),
        "increasing": tr("increasing", context="in a formula"),
        "decreasing": tr("decreasing", context="in a formula"),
        "sought": tr("sought", context="in a formula"),
        "others": tr("others", context="in a formula"),
        "middle of the field": tr("middle of the field", context="in a formula"),
        "error of the mean": tr("error of the mean", context="in a formula"),
        "error of the count": tr("error of the count", context="in a formula"),
        "left": tr("left", context="in a formula"),
        "with": tr("with", context="in a formula"),
        "fixed": tr("fixed", context="in a formula"),
        "or by RSS": tr("or by RSS", context="in a formula"),
        "required": tr("required", context="in a formula"),
        "smaller": tr("smaller", context="in a formula"),
        "shim": tr("shim", context="in a formula"),
        "largest interference": tr("largest interference", context="in a formula"),
        "clearance for fitting": tr("clearance for fitting", context="in a formula"),
        "distance from": tr("distance from", context="in a formula"),
        "to the nearer limit": tr("to the nearer limit", context="in a formula"),
    }


def _line(words: str, lesson: str, *starts: str) -> tuple[str, str]:
    """Formulas of one lesson side by side. Each is named by how it starts."""
    latex, own = r" \qquad ".join(lesson_formula(lesson, start) for start in starts), words_in_formulas()
    latex = re.sub(r"(\\qquad)+", r"\\qquad", latex)
    return words, re.sub(r"(\\text\{ ?)([^{}]*?)( ?\})", lambda m: m[1] + own.get(m[2], m[2]) + m[3], latex)


def _halves(first: str, second: str, lesson: str, start: str) -> list[tuple[str, str]]:
    """Two formulas that stand side by side in a lesson, and are too long for one line here."""
    left, right = _line("", lesson, start)[1].split(r" \qquad ")
    return [(first, left), (second, right)]


def _part(title: str, lines: list[tuple[str, str]], symbols: Mapping[str, str]) -> Part:
    """A comma between two symbols is text, or a language with a decimal comma would make it a semicolon."""
    return Part(
        title, lines, [(latex.replace(", ", r"\text{,}\,"), words) for latex, words in symbols.items()]
    )


def _sizes() -> Part:
    lines = [
        _line(tr("Limits of a size"), "01", r"A_\text{max} ="),
        _line(tr("Tolerance"), "01", r"T = A_\text{max}"),
        _line(tr("Tolerance unit, for D in mm"), "02", "i = "),
        *_halves(tr("Deviations of a shaft"), "", "02", r"\text{a to h:}"),
        _line(tr("Holes A to H"), "02", "EI = -es"),
        _line(tr("Holes K to ZC"), "02", "ES = -ei"),
        _line(tr("But K to N up to IT8, and P to ZC up to IT7"), "02", r"ES = -ei + \Delta"),
        _line(tr("Extremes of a fit"), "03", r"c_\text{max} = ES - ei \qquad"),
        _line(tr("Fit tolerance"), "03", r"T = c_\text{max}"),
    ]
    symbols = {
        "A": tr("nominal size"),
        "ES, EI": tr("upper and lower deviation, with their signs"),
        "es, ei": tr("the same for a shaft"),
        "T": tr("tolerance, the whole width of the field"),
        "i": tr("tolerance unit"),
        "D": tr("geometric mean of the ends of the size step"),
        "IT": tr("standard tolerance"),
        r"\Delta": tr("IT of the hole's grade less IT of the next finer grade"),
        "c": tr("clearance, negative for an interference"),
    }
    return _part(tr("Sizes and fits"), lines, symbols)


def _worst_case() -> Part:
    lines = [
        _line(tr("A linear chain", context="formula sheet"), "04", r"A_U = \sum", r"T_U = \sum"),
        *_halves(tr("Its upper deviation"), tr("Its lower deviation"), "04", r"ES_U = \sum"),
        _line(tr("Tolerance of a sought member"), "05", r"T_\text{sought}"),
        _line(tr("Any chain, to first order"), "06", r"\xi_i = \frac", r"T_U = \sum"),
        _line(tr("Its upper deviation"), "06", r"ES_U = \sum"),
        _line(tr("Its lower deviation"), "06", r"EI_U = \sum"),
        _line(tr("A mechanism, from its loop equations"), "22", r"A\,d\mathbf{s}"),
    ]
    symbols = {
        "U": tr("as an index: the closing member"),
        "i": tr("as an index: each of the other members"),
        r"\xi": tr("sensitivity, positive for an increasing member"),
        r"ds, du": tr("small changes of a mechanism's sizes and of its unknowns"),
        "A, B": tr("in a mechanism: the equations' derivatives by the sizes and by the unknowns"),
    }
    return _part(tr("Chains by the worst case"), lines, symbols)


def _statistics() -> Part:
    lines = [
        _line(tr("A normal member"), "08", r"\mu_i = "),
        _line(tr("Root of the sum of squares, RSS"), "08", r"\mu_U = f"),
        _line(tr("Members that are not normal"), "08", r"\Delta_U = \sum"),
        _line(tr("Capability of a process"), "08", r"C_p = \frac"),
        _line(tr("Standard errors of a simulation"), "09", r"\text{error of the mean}"),
    ]
    symbols = {
        r"\mu": tr("mean"),
        r"\sigma": tr("standard deviation"),
        "f": tr("the chain's formula"),
        r"\Delta_i": tr("deviation of the middle of the field"),
        r"\Delta_U": tr("deviation of the closing member's mean"),
        r"\delta": tr("half-tolerance"),
        r"\alpha": tr("asymmetry"),
        "k_i": tr("relative scatter"),
        "C_p, C_{pk}": tr("capability without and with the drift"),
        "k": tr("drift: the mean's distance from the middle, over T/2"),
        "n": tr("number of runs"),
        "m": tr("number of rejects counted"),
    }
    return _part(tr("Chains by statistics"), lines, symbols)


def _sharing() -> Part:
    lines = [
        _line(tr("Equal tolerances, by the worst case and by RSS"), "10", r"T_i = \frac{T_\text{left}}{n}"),
        _line(tr("Equal grades, with T in µm"), "10", r"a = \frac"),
    ]
    symbols = {
        rf"T_\text{{{words_in_formulas()['left']}}}": tr(
            "what the fixed members leave of the closing tolerance"
        ),
        "n": tr("number of free members"),
        "i": tr("tolerance unit"),
        "a": tr("number of units in the grade"),
    }
    return _part(tr("Sharing out a tolerance"), lines, symbols)


def _assembly() -> Part:
    lines = [
        _line(tr("Widths of the groups"), "11", r"a = \frac"),
        _line(tr("Groups, for equal tolerances"), "11", r"n \ge \frac{T_\text{hole}"),
        _line(tr("Groups, for unequal tolerances"), "11", r"n \ge \frac{T_\text{smaller}"),
        _line(tr("Amount to compensate"), "12", "T_K = "),
        _line(tr("A set of shims"), "12", "s = T_"),
    ]
    symbols = {
        "n": tr("number of groups or of shims, rounded up"),
        "a, b": tr("width of a group of holes and of shafts"),
        "r": tr("room from an end clearance to the nearer required limit"),
        "K": tr("the compensating member"),
        "s": tr("largest step between shims"),
    }
    return _part(tr("Selective assembly, fitting and shims"), lines, symbols)


def _bonus() -> Part:
    lines = [
        _line(tr("Hole (M), shaft (L)"), "19", r"D - D_{\min}", r"D_{\min} - t", r"D_{\max} + t + T"),
        _line(tr("Shaft (M), hole (L)"), "19", r"D_{\max} - D", r"D_{\max} + t", r"D_{\min} - t - T"),
    ]
    symbols = {
        "D": tr("real size"),
        r"D_{\min}, D_{\max}": tr("its limits"),
        "t": tr("the value in the frame"),
    }
    return _part(tr("Bonus, virtual size and resultant size, in this order"), lines, symbols)


def _geometry() -> Part:
    lines = [
        _line(tr("Position error"), "19", r"e = 2\sqrt"),
        _line(tr("A floating fastener"), "19", "H = F + T"),
        _line(tr("A fixed fastener, with a projected zone"), "19", "H = F + T_1"),
        _line(tr("A fixed fastener, without one"), "19", "k = 1 + 2P", r"T_2 = \frac"),
    ]
    symbols = {
        "e": tr("position error, as a diameter"),
        r"\Delta x, \Delta y": tr("offsets of the axis"),
        "H": tr("smallest clearance hole"),
        "F": tr("largest fastener"),
        "T, T_1": tr("position tolerance of a clearance hole"),
        "T_2": tr("position tolerance of the tapped hole"),
        "k": tr("factor for the lean of the screw"),
        "P": tr("thickness of the cover"),
        "D": tr("depth of the engaged thread"),
    }
    return _part(tr("Position and fasteners"), lines, symbols)


def _temperature() -> Part:
    lines = [
        _line(tr("Growth of a length"), "20", r"\Delta L = \alpha"),
        _line(tr("Growth of the closing member"), "20", r"\Delta A_U = \sum"),
        _line(tr("Heating a hub"), "20", r"\Delta T = \frac{\text"),
    ]
    symbols = {
        "L": tr("length at 20 °C"),
        r"\Delta": tr("change of what follows"),
        r"\alpha": tr("coefficient of thermal expansion"),
        "t": tr("temperature in °C"),
        r"\Delta T": tr("rise of temperature"),
        "d": tr("nominal diameter"),
    }
    return _part(tr("Temperature"), lines, symbols)


def _measuring() -> Part:
    lines = [
        _line(tr("A sample"), "21", r"m = \frac"),
        _line(tr("Performance indices"), "21", r"P_p = \frac"),
        _line(tr("95 % confidence interval"), "21", r"P_{pk} \pm"),
        _line(tr("Guard band"), "21", "w = 1.645", r"U = 2 \cdot u"),
    ]
    symbols = {
        "x_i": tr("measured values"),
        "n": tr("their number"),
        "m": tr("their mean"),
        "s": tr("their standard deviation"),
        "P_p, P_{pk}": tr("performance without and with the drift"),
        "w": tr("guard band"),
        "u, U": tr("standard and expanded uncertainty"),
    }
    return _part(tr("Measured parts"), lines, symbols)
