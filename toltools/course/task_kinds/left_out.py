"""The commonest mistake where students find a chain themselves, but give only its numbers."""

from collections.abc import Callable, Iterable, Sequence

from toltools.course.answer_key import AnswerKey, Answers, Slip
from toltools.course.task_kinds.stored_words import either


def with_members_left_out(key: AnswerKey, names: Iterable[str], without: Callable[..., Answers]) -> AnswerKey:
    """The key with the mistake of leaving out each of these members, and each pair such as cover1 and cover2.

    `without` takes the names of members, and gives the answers without them. Members whose absence gives the
    same answers cannot be told apart, so one mistake names them all.
    """
    names = list(names)
    pairs = [(name, f"{name[:-1]}2") for name in names if name.endswith("1") and f"{name[:-1]}2" in names]
    causes: dict[tuple[tuple[str, float], ...], list[Sequence[str]]] = {}
    for missing in [*((name,) for name in names), *pairs]:
        answers = tuple((name, round(value, 9)) for name, value in without(*missing).items())
        causes.setdefault(answers, []).append(missing)
    for answers, members in causes.items():
        key = key.with_slip(Slip("left-out", dict(answers), either(members)))
    return key
