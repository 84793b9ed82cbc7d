"""The mistakes that the marker recognises, and what it says about each. Every module here lists its own."""

from dataclasses import dataclass

from toltools.course.gathering import modules_of
from toltools.course.task_kinds.stored_words import restored
from toltools.solver.base.language import Phrase


@dataclass(frozen=True)
class Mistake:
    """A usual mistake: its name, and what a student who made it should know."""

    title: str
    advice: str

    def __post_init__(self) -> None:
        """A manifest stores the English, which is to show in the reader's language too."""
        for name, text in list(vars(self).items()):
            if not isinstance(text, Phrase):
                object.__setattr__(self, name, restored(text))

    def title_at(self, where: str) -> str:
        """The title, with the member or value that it concerns, if there is one."""
        return Phrase("{mistake} ({where})", mistake=self.title, where=where) if where else self.title


MISTAKES: dict[str, Mistake] = {
    name: mistake for module in modules_of(__name__) for name, mistake in module.MISTAKES.items()
}
