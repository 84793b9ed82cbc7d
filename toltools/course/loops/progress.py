"""How far a student's own sizes lead from one face of the gap to the other."""

from dataclasses import dataclass

from toltools.course.loops.loop import Loop
from toltools.course.loops.typed_loops import Signs, turned_round
from toltools.solver.base.errors import listed
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.methods.finding.face_tree import Move, members_of

Run = list[Move]  #: sizes of which each starts where the last one ended


@dataclass(frozen=True)
class Progress:
    """A student's sizes, strung together as far as they join.

    Attributes:
        first: The run from the gap's first face. It may be empty.
        loose: The runs that do not join it.
        arrives: Whether the first run ends at the gap's other face.
        backwards: Whether all the sizes together lead round the loop the other way.
    """

    loop: Loop
    first: Run
    loose: list[Run]
    arrives: bool
    backwards: bool

    @property
    def closed(self) -> bool:
        """Whether the loop closes, with no size left over."""
        return self.arrives and not self.loose

    @property
    def reached(self) -> str:
        """The face at which the first run ends."""
        return self.first[-1].end if self.first else self.loop.gap[0]

    def sentence(self) -> str:
        """Where the loop stands, in words."""
        start, end, reached = map(self.loop.face_words, (*self.loop.gap, self.reached))
        left_over = listed(name for run in self.loose for name in members_of(run))
        if self.closed:
            return tr("The loop is closed.")
        if self.backwards:
            return tr("These sizes join, but they lead backwards. Start at {face}.", face=start)
        if self.arrives:
            return tr("You have reached the other side of the gap. Left over: {sizes}.", sizes=left_over)
        if self.first:
            state = tr("The loop is open. Your walk has come to {face}.", face=reached)
            stray = tr("Not joined to it: {sizes}.", sizes=left_over)
        else:
            state = tr("Start at {start}, and walk through the parts to {end}.", start=start, end=end)
            stray = tr("Not joined to the start: {sizes}.", sizes=left_over)
        return Verbatim(f"{state} {stray}") if self.loose else state


def progress_of(loop: Loop, signs: Signs) -> Progress:
    """String a student's sizes together, in whatever order they were given."""
    waiting = []
    for name, sign in signs.items():
        move = Move(loop.sizes[name].left, loop.sizes[name].right, name, +1)
        waiting.append(move if sign > 0 else move.backwards())
    start, end = loop.gap
    right = loop.between(start, end)
    # Where the way forks, the size that leads on is taken first, so that the other shows as left over.
    waiting.sort(key=lambda move: right.get(move.member) != move.sign)
    first, loose = _run_from(loop, start, waiting, stop=end), []
    while waiting:
        head = next(m for m in waiting if not any(loop.level(other.end, m.start) for other in waiting))
        loose.append(_run_from(loop, head.start, waiting))
    loose.sort(key=lambda run: loop.level(run[-1].end, end))
    arrives = bool(first) and loop.level(first[-1].end, end)
    return Progress(loop, first, loose, arrives, right == turned_round(signs))


def _run_from(loop: Loop, face: str, waiting: list[Move], stop: str = "") -> Run:
    """Take out of `waiting` the moves that lead on from a face."""
    run: Run = []
    while not (stop and loop.level(face, stop)):
        move = next((move for move in waiting if loop.level(face, move.start)), None)
        if move is None:
            break
        waiting.remove(move)
        run.append(move)
        face = move.end
    return run
