"""The marks for one attempt, and how they are shown to the student."""

from dataclasses import dataclass

from toltools.course.answer_key import Quantity, Slip
from toltools.course.mistakes import Mistake
from toltools.course.options import Choice
from toltools.course.quantity import Picked
from toltools.solver.base.language import Phrase, Verbatim, sentences, tr
from toltools.solver.working.steps import warning_html
from toltools.solver.working.table import Table, to_html

VERDICTS: dict[str, str] = {
    "right": Phrase("✓ right"),
    "carried": Phrase("→ follows rightly from your earlier wrong value"),
    "wrong": Phrase("✗ wrong"),
    "blank": Phrase("– not answered"),
    "unreadable": Phrase("? not a number: type one such as -0,085"),
}


@dataclass(frozen=True)
class Mark:
    """The verdict on one value: a key of `VERDICTS`.

    `slip` and `mistake` are set only on good evidence. A mistake that merely could give the value is the
    `suspect`, and is worded with "possibly". For a chain, `detail` says where the mistake is, and `further` holds
    a second one.
    """

    quantity: Quantity
    typed: str
    value: float | None
    verdict: str
    slip: Slip | None = None
    mistake: Mistake | None = None
    suspect: Mistake | None = None
    detail: str = ""
    further: tuple["Mark", ...] = ()

    @property
    def words(self) -> str:
        """The verdict as a student reads it."""
        if self.verdict == "unreadable" and isinstance(self.quantity, Picked):
            return Verbatim(f"? {self.quantity.why_unreadable(self.typed)}")
        return str(VERDICTS[self.verdict])

    @property
    def answer(self) -> str:
        """What the student gave. A letter is shown with its option, and a row of signs with its sum."""
        typed = Verbatim(self.typed)
        if self.value is None or not isinstance(self.quantity, Picked):
            return typed
        if isinstance(self.quantity, Choice):
            return self.quantity.labelled(self.value)
        if any(map(str.isalpha, typed)):
            return typed
        return Phrase("{signs}, which is {chain}", signs=typed, chain=self.quantity.show(self.value))

    @property
    def points(self) -> int:
        """What this value earns."""
        return self.quantity.points if self.verdict in ("right", "carried") else 0

    @property
    def cause(self) -> str:
        """The title of the mistake that was recognised or is suspected, or nothing."""
        if self.slip and self.mistake:
            return self.mistake.title_at(self.slip.where)
        return Phrase("Possibly: {mistake}", mistake=self.suspect.title) if self.suspect else ""


@dataclass(frozen=True, repr=False)
class Feedback:
    """The marks for one attempt, as `check` returns them. It never shows the right values.

    Attributes:
        marks: The verdict on each value. `feedback["nominal"]` picks one by its name.
        all_right: Whether every value is right.
        mistakes: The names of the mistakes that were recognised.

    Example:
        >>> from toltools.course import check
        >>> check("hole-distance", 1, upper=0.055, lower=-0.055, nominal=69.993).mistakes
        ['no-derivatives']
    """

    marks: tuple[Mark, ...]
    notes: tuple[str, ...] = ()

    def __getitem__(self, name: str) -> Mark:
        return {mark.quantity.name: mark for mark in self.marks}[name]

    @property
    def points(self) -> int:
        """What the attempt earns."""
        return sum(mark.points for mark in self.marks)

    @property
    def all_right(self) -> bool:
        """Whether every value is answered and right."""
        return all(mark.verdict == "right" for mark in self.marks)

    @property
    def findings(self) -> list[Mark]:
        """A mark for each mistake that was recognised."""
        return [found for mark in self.marks for found in (mark, *mark.further) if found.slip]

    @property
    def mistakes(self) -> list[str]:
        """The recognised mistakes, as keys of `MISTAKES`."""
        return list(dict.fromkeys(mark.slip.mistake for mark in self.findings if mark.slip))

    def advice(self) -> list[tuple[str, str]]:
        """A heading and a sentence or two for each thing the student should know."""
        causes: dict[str, str] = {}
        for found in self.findings:
            if not found.mistake:
                continue
            advice = found.mistake.advice
            is_repeated = bool(found.detail) and any(advice in told for told in causes.values())
            causes[found.cause] = found.detail if is_repeated else sentences(found.detail, advice)
        for mark in self.marks:
            if mark.suspect and mark.suspect.advice not in causes.values():
                causes[mark.cause] = mark.suspect.advice
        numbers = [mark for mark in self.marks if not isinstance(mark.quantity, Picked)]
        if any(mark.verdict == "wrong" and not mark.cause for mark in numbers):
            causes[Phrase("Not a usual mistake")] = Phrase(
                "Check your arithmetic and signs, and round only at the end."
            )
        if any(mark.verdict == "unreadable" and "±" in mark.typed for mark in numbers):
            causes[Phrase("± stands for two values")] = Phrase(
                "Give the one that is asked for, with its own sign."
            )
        notes = [(Phrase("The printed key"), note) for note in self.notes]
        return [(str(title), str(text)) for title, text in (*causes.items(), *notes)]

    def advice_html(self) -> str:
        """The advice as boxes for a page."""
        return "".join(warning_html(text, title) for title, text in self.advice())

    def _parts(self) -> tuple[Table, str]:
        rows = [(mark.quantity.label, mark.answer, mark.words) for mark in self.marks]
        right = sum(mark.verdict == "right" for mark in self.marks)
        score = (
            tr("All right.")
            if self.all_right
            else tr("{right} of {total} right.", right=right, total=len(self.marks))
        )
        if carried := sum(mark.verdict == "carried" for mark in self.marks):
            score += " " + tr("What follows rightly counts too, which makes {total}.", total=right + carried)
        if all(mark.verdict == "blank" for mark in self.marks):
            score = tr("Nothing is answered yet.")
        return Table([tr("Quantity"), tr("Your answer"), tr("Verdict", context="on an answer")], rows), score

    def __repr__(self) -> str:
        return "\n".join([*map(str, self._parts()), *(f"{title}: {text}" for title, text in self.advice())])

    def _repr_html_(self) -> str:
        table, score = self._parts()
        return f"{to_html(table)}<div><b>{score}</b></div>{self.advice_html()}"
