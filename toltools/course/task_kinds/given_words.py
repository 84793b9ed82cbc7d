"""The names and the values of the course's given data that are words. They are stored in English."""

import re
from collections.abc import Sequence

from toltools.course.task_kinds.stored_words import filled_pattern
from toltools.solver.base.language import Phrase

_WORDS = (
    # Most tasks
    Phrase("sizes", context="given"),
    Phrase("required", context="given"),
    Phrase("size", context="given"),
    Phrase("hole", context="given"),
    Phrase("shaft", context="given"),
    Phrase("clearance", context="given"),
    Phrase("gap", context="given"),
    Phrase("note", context="given"),
    Phrase("batch", context="given"),
    # Limits, classes and fits
    Phrase("length", context="given"),
    Phrase("step", context="given"),
    Phrase("shaft, measured", context="given"),
    Phrase("hole, measured", context="given"),
    Phrase("nominal", context="given"),
    Phrase("classes", context="given"),
    Phrase("limits", context="given"),
    Phrase("fit", context="given"),
    Phrase("fits", context="given"),
    # Chains
    Phrase("drilled depth", context="given"),
    Phrase("required gap", context="given"),
    Phrase("first order", context="given"),
    Phrase("tolerance of K", context="given"),
    Phrase("required end play", context="given"),
    Phrase("tolerance of the blank", context="given"),
    Phrase("end play of the input shaft", context="given"),
    Phrase("end play of the countershaft", context="given"),
    Phrase("blank of the ring", context="given"),
    Phrase("thinnest ring allowed", context="given"),
    Phrase("Datums of cuts 1 to 6", context="given"),
    # Statistics and measuring
    Phrase("mean", context="given"),
    Phrase("runs", context="given"),
    Phrase("rejects", context="given"),
    Phrase("allowed per million", context="given"),
    Phrase("parts measured", context="given"),
    Phrase("Ppk of the sample", context="given"),
    Phrase("Ppk demanded", context="given"),
    Phrase("U, with k = 2", context="given"),
    Phrase("reading", context="given"),
    # Methods of assembly
    Phrase("what the workshop can hold", context="given"),
    Phrase("required tolerance", context="given"),
    Phrase("finest grade of the workshop", context="given"),
    Phrase("1 unit", context="given"),
    Phrase("at assembly", context="given"),
    Phrase("a fitter may remove metal", context="given"),
    Phrase("no metal may be removed", context="given"),
    Phrase("in service", context="given"),
    Phrase("it must be set again as the parts wear", context="given"),
    Phrase("nothing wears", context="given"),
    # Planning
    Phrase("present cost", context="given"),
    Phrase("new cost", context="given"),
    Phrase("new mass, kg", context="given"),
    Phrase("its blanks, kg", context="given"),
    Phrase("screws (standard)", context="given"),
    Phrase("seals (standard)", context="given"),
    Phrase("bushes (not standard)", context="given"),
    Phrase("screw the studs in", context="given"),
    Phrase("build the wheel unit", context="given"),
    Phrase("build the shaft unit", context="given"),
    Phrase("put the shaft unit in", context="given"),
    Phrase("build the cover unit", context="given"),
    Phrase("put the cover unit on", context="given"),
    # Geometric tolerances
    Phrase("left cylinder", context="given"),
    Phrase("right cylinder", context="given"),
    Phrase("housing's bore", context="given"),
    Phrase("fit in the bore", context="given"),
    Phrase("with clearance; screws pull the flange tight", context="given"),
    Phrase("pressed in until the flange just touches", context="given"),
    Phrase("housing's pin enters", context="given"),
    Phrase("the upper hole", context="given"),
    Phrase("the lower hole", context="given"),
    Phrase("datum letters", context="given"),
    Phrase("nominal height", context="given"),
    Phrase("left", context="given"),
    Phrase("middle", context="given"),
    Phrase("right", context="given"),
    Phrase("frame", context="given"),
    Phrase("flatness", context="given"),
    Phrase("parallelism", context="given"),
    Phrase("position", context="given"),
    Phrase("its value", context="given"),
    Phrase("width", context="given"),
    Phrase("height", context="given"),
    Phrase("thickness", context="given"),
    Phrase("function", context="given"),
    Phrase("zone", context="given"),
    Phrase("measured diameter", context="given"),
    Phrase("screw", context="given"),
    Phrase("T1, cover", context="given"),
    Phrase("T2, tapped hole", context="given"),
    Phrase("drilled hole", context="given"),
    Phrase("spigot B", context="given"),
    Phrase("seal bore's position to A, B(M)", context="given"),
    Phrase("face's perpendicularity", context="given"),
    Phrase("feature", context="given"),
    Phrase("pin", context="given"),
    Phrase("modifier", context="given"),
    Phrase("maximum material (M)", context="given"),
    Phrase("least material (L)", context="given"),
    Phrase("exact distance", context="given"),
    # Temperature
    Phrase("material of the shaft", context="given"),
    Phrase("material of the hub", context="given"),
    Phrase("temperature of the shaft", context="given"),
    Phrase("temperature of the hub", context="given"),
    Phrase("clearance for fitting", context="given"),
    Phrase("steel", context="given"),
    Phrase("austenitic stainless steel", context="given"),
    Phrase("grey iron", context="given"),
    Phrase("wrought aluminium", context="given"),
    Phrase("cast aluminium", context="given"),
    Phrase("brass", context="given"),
    Phrase("bronze", context="given"),
    # Formulas and drawings use a member's name, so a translation keeps it, and adds its meaning.
    Phrase("bearing", context="member"),
    Phrase("ring", context="member"),
    Phrase("groove", context="member"),
    Phrase("end", context="member"),
    Phrase("pinion", context="member"),
    Phrase("shoulder", context="member"),
    Phrase("journal", context="member"),
    Phrase("housing", context="member"),
    Phrase("cover1", context="member"),
    Phrase("cover2", context="member"),
    Phrase("bearing1", context="member"),
    Phrase("bearing2", context="member"),
    Phrase("ring2", context="member"),
)
_BY_ENGLISH: dict[str, Phrase] = {word: word for word in _WORDS}
_RANGE = re.compile(r"(.*[\d°])\.\.([-+]?\d.*)")


def given_word(english: str, own: Sequence[str] = ()) -> str:
    """A given name or value as a table shows it. A task's `own` phrases come before the common ones."""
    if english in own:
        return own[own.index(english)]
    return _BY_ENGLISH.get(english) or filled_pattern(english, "given") or english


def given_range(value: str) -> str:
    """A given value. If it is two limits, such as "0.1..0.3", they are joined as the reader's language does it."""
    found = _RANGE.fullmatch(value)
    return Phrase("{low}..{high}", context="given", low=found[1], high=found[2]) if found else value
