"""What the author of a task uses to ask for choices. docs/marking.md has an example."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import Random

from toltools.course.answer_key import AnswerKey, Answers, Slip
from toltools.course.options import Choice, Offered
from toltools.course.quantity import Code, Quantity
from toltools.course.task_kinds import textbook
from toltools.course.task_kinds.stored_words import NO, YES, line_number
from toltools.solver.base.errors import listed
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.working.table import Table

_MOST_OPTIONS = 26
_TO_CHECK = Phrase("The working to check")


@dataclass(frozen=True)
class Option:
    """One possible answer.

    Attributes:
        text: What the student reads. It is plain text.
        key: A short name for the author's code. Students neither see nor type it.
        mistake: The key in `MISTAKES` of the mistake behind this option, wherever it is wrong.
        where: The member or part that the mistake concerns.
        then: The numbers that follow from this option, wherever it is wrong: their values, or their own key.
        when: What the numbers must be for this option to follow from them, such as `error <= allowed`.
            Comparisons may be joined by `and` and `or`.
        also: Other texts that a student may type for it, such as the Czech term.
    """

    text: str
    key: str = ""
    mistake: str = ""
    where: str = ""
    then: Answers | AnswerKey | None = None
    when: str = ""
    also: Sequence[str] = ()


@dataclass(frozen=True)
class Question:
    """A choice before `mixed_key` has put its options in the order of a sheet."""

    name: str
    label: str
    options: Sequence[Option]
    right: Option
    shuffled: bool


def choice(
    name: str, label: str, options: Sequence[Option | str], right: str, *, shuffled: bool = True
) -> Question:
    """Ask for one of several options.

    Args:
        name: The quantity's name, as in `answer("task", name=...)`.
        label: The question, in a few words.
        options: The options, or just their texts.
        right: The key or the text of the right one.
        shuffled: False keeps an order that means something, such as from fine to coarse.

    Raises:
        ValueError: If `right` does not name one option, or there are too few or too many.

    Example:
        >>> choice("zone", "Shape of the zone", ["a cylinder", "two planes"], "two planes").right.text
        'two planes'
    """
    offered = [Option(option) if isinstance(option, str) else option for option in options]
    named = [option for option in offered if right in (option.key, option.text)]
    if len(named) != 1 or not 2 <= len(offered) <= _MOST_OPTIONS:
        raise ValueError(
            tr(
                "{name} needs 2 to {most} options, of which just one is {right}.",
                name=name,
                most=_MOST_OPTIONS,
                right=Verbatim(repr(right)),
            )
        )
    return Question(name, label, offered, named[0], shuffled)


def yes_or_no(
    name: str,
    label: str,
    right: bool,
    *,
    wrong_yes: str = "",
    wrong_no: str = "",
    yes_when: str = "",
    no_when: str = "",
) -> Question:
    """Ask a question that is answered by yes or no, also in Czech.

    Args:
        name: The quantity's name.
        label: The question.
        right: Whether the answer is yes.
        wrong_yes: The mistake behind a wrong yes.
        wrong_no: The mistake behind a wrong no.
        yes_when: What the numbers must be for a yes to follow from them, as `Option.when`.
        no_when: The same for a no.

    Example:
        >>> yes_or_no("passes", "Does the hole pass?", False).right.text
        'no'
    """
    yes = Option(YES, mistake=wrong_yes, when=yes_when, also=("y", "ano", "true"))
    no = Option(NO, mistake=wrong_no, when=no_when, also=("n", "ne", "false"))
    return choice(name, label, [yes, no], "yes" if right else "no", shuffled=False)


def wrong_line(name: str, lines: int, right: int, *, mistake: str = "", label: str = "") -> Question:
    """Ask for the first wrong line of a working that `working_table` shows.

    Args:
        name: The quantity's name.
        lines: How many lines the working has.
        right: The number of its first wrong line, counted from 1.
        mistake: What a student is told who names another line.
        label: The question, if it is not "The first wrong line".

    Example:
        >>> wrong_line("line", 5, right=3).right.text
        'line 3'
    """
    options = [
        Option(line_number(n), mistake=mistake, also=(str(n), f"řádek {n}")) for n in range(1, lines + 1)
    ]
    return choice(name, label or Phrase("The first wrong line"), options, f"line {right}", shuffled=False)


def working_table(lines: Sequence[str], title: str = _TO_CHECK) -> Table:
    """Somebody's working with numbered lines, for a task's `aids`.

    Args:
        lines: The steps, as plain text.
        title: What stands above them.

    Example:
        >>> len(working_table(["T = 0.2 + 0.1", "T = 0.4"]).rows)
        2
    """
    return Table(
        [Phrase("Line", context="of a working"), title],
        [(line_number(number), line) for number, line in enumerate(lines, 1)],
    )


def mixed_key(given: Mapping[str, str], *parts: Question | AnswerKey) -> AnswerKey:
    """Make the key of a task that asks for choices, and perhaps for numbers.

    Args:
        given: The variant's given values. They settle the order of the options.
        *parts: The choices and the keys of the numbers, in the order in which they are asked.

    Raises:
        ValueError: If two parts have one name, or two options could be typed alike.

    Example:
        >>> key = mixed_key({"A1": "20 ±0.1"}, yes_or_no("fits", "Does it fit?", True))
        >>> key.quantities[0].show(key.answers["fits"])
        'yes'
    """
    numbers = [q for part in parts if isinstance(part, AnswerKey) for q in part.numbers().quantities]
    keys = [part if isinstance(part, AnswerKey) else _key_of(part, given, numbers) for part in parts]
    quantities = [quantity for key in keys for quantity in key.quantities]
    answers = {name: value for key in keys for name, value in key.answers.items()}
    if len(answers) < len(quantities):
        raise ValueError(tr("Two of {names} have the same name.", names=listed(q.name for q in quantities)))
    return AnswerKey(
        quantities,
        answers,
        [slip for key in keys for slip in key.slips],
        {name: ways for key in keys for name, ways in key.follows.items()},
        {name: ways for key in keys for name, ways in key.siblings.items()},
        {name: branches for key in keys for name, branches in key.branches.items()},
    )


def _key_of(question: Question, given: Mapping[str, str], numbers: Sequence[Quantity]) -> AnswerKey:
    name, options = question.name, list(question.options)
    if question.shuffled:
        options.sort(key=lambda option: option.text)  # so the author's order has no say
        options = textbook.shuffled(Random(repr((name, sorted(given.items())))), options)
    offered = tuple(Offered(o.text, o.key, tuple(o.also), o.when) for o in options)
    asked = Choice(name, question.label, options=offered)
    spellings = asked.spellings()
    if len(set().union(*spellings)) < sum(map(len, spellings)):
        raise ValueError(
            tr(
                "Two options of {name} could be typed alike: {options}.",
                name=name,
                options=listed(asked.lines()),
            )
        )
    wrong = {Code(place): o for place, o in enumerate(options, 1) if o is not question.right}
    slips = [Slip(o.mistake, {name: code}, o.where) for code, o in wrong.items() if o.mistake]
    branches = {o.text: _branch(o.then, numbers) for o in wrong.values() if o.then}
    right = {name: Code(options.index(question.right) + 1)}
    return AnswerKey([asked], right, slips, branches={name: branches} if branches else {})


def _branch(then: Answers | AnswerKey, numbers: Sequence[Quantity]) -> AnswerKey:
    if not isinstance(then, AnswerKey):
        then = AnswerKey([quantity for quantity in numbers if quantity.name in then], dict(then))
    if unknown := set(then.answers) - {quantity.name for quantity in numbers}:
        raise ValueError(
            tr(
                "An option leads to {names}, which is no number that is asked for.",
                names=listed(sorted(unknown)),
            )
        )
    return then.without_hidden_slips()
