"""Variants as Moodle XML: a category for each task, and a cloze question for each variant."""

import math
import re
from base64 import b64encode
from html import escape

from toltools.course.answer_key import AnswerKey, Quantity
from toltools.course.loops.loop import Loop
from toltools.course.marking import mark
from toltools.course.mistakes import MISTAKES
from toltools.course.options import Choice
from toltools.course.quantity import Code
from toltools.course.task_kinds.wording import AS_A_SUM
from toltools.exchange.documents.pages import fragment
from toltools.exchange.documents.pdf import png
from toltools.exchange.storage.files import printable
from toltools.grading.handing_out.handouts import Handout, bare_label, precision
from toltools.grading.handing_out.weights import points_text
from toltools.solver.base.language import Phrase, Verbatim, sentences, shown_text, tr, tr_plural
from toltools.solver.base.numbers import format_number
from toltools.solver.working.steps import for_mathjax
from toltools.solver.working.table import to_html

OPENING, CLOSING = '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', "</quiz>\n"
_RIGHT = Phrase("Right.", context="grading")
_UNUSUAL = Phrase("Not one of the usual mistakes.")
_WRONG_SIGNS = Phrase("These are not the signs of the chain. Compare them with the walk in the solution.")
_AS_SIGNS = Phrase(
    "Give the chain as one sign for each size: + or - if the size is in the chain, and 0 if it is "
    "not. For example, A1 - A3 among four sizes is + 0 - 0."
)
_LONGEST_IN_A_LIST = 40  #: characters; longer options get radio buttons, where they can wrap


def _text(html: str) -> str:
    return f"<text>{escape(printable(html), quote=False)}</text>"


def category(assignment: str, task: str) -> str:
    """The element that puts the questions after it into the category of one assignment's task."""
    # Moodle reads a doubled slash as part of a name, trims each name, and drops what looks like a tag.
    level = re.sub(r"^/|/$", r" \g<0> ", assignment).replace("/", "//").replace("<", "‹")
    path = f"$course$/top/toltools/{level}/{task}"
    return f'<question type="category"><category>{_text(path)}</category></question>\n'


def _no_gaps(html: str) -> str:
    return html.replace("{", "&#123;").replace("}", "&#125;")


def _remark(text: str) -> str:
    """Moodle decodes a gap's feedback once before showing it as HTML, and ends it at } or ~."""
    twice = escape(escape(str(text), quote=False), quote=False)
    return _no_gaps(twice).replace("~", "&#126;").replace("\\", "&#92;")


def _diagnosis(key: AnswerKey, quantity: Quantity, value: float) -> str:
    """What `grade` says of this value when it sees no other, followed by the other mistakes that give it."""
    marked = mark(key, {quantity.name: value})[quantity.name]
    named = marked.mistake or marked.suspect
    if not named:
        return _UNUSUAL
    # Any mistake whose own range reaches into this one may be behind a value that lands here.
    alike = [s for s in key.slips if quantity.same(s.answers.get(quantity.name, math.inf), value, 2)]
    others = dict.fromkeys(MISTAKES[s.mistake].title for s in alike if MISTAKES[s.mistake] != named)
    return " ".join(
        [
            f"{marked.cause}.",
            str(named.advice),
            *(tr("Or possibly: {title}.", title=title) for title in others),
        ]
    )


def gap(key: AnswerKey, quantity: Quantity, scale: int = 1) -> str:
    """One answer box of a cloze question.

    The first alternative that matches wins, and Moodle shows the first right one as the answer. So the rounded
    value leads, and the exact one with its tolerance follows. They have a point in every language: Moodle reads them.

    Args:
        key: The variant's key.
        quantity: The value that the box asks for.
        scale: By how much its points are multiplied.

    Returns:
        The gap in Moodle's cloze syntax.

    Example:
        >>> gap(AnswerKey([], {"x": 1.23456}), Quantity("x", "Gap"))
        '{1:NUMERICAL:=1.235:0#Right.~=1.23456:0.0005#Right.~%0%*#Not one of the usual mistakes.}'
    """
    if isinstance(quantity, Choice):
        return _choice_gap(key, quantity, scale)
    if isinstance(quantity, Loop):
        return _loop_gap(key, quantity, scale)
    tolerance, right = format_number(quantity.tolerance, 8), key.answers[quantity.name]
    exact, shown = format_number(right, 8), quantity.show(right)
    if float(shown) == float(exact):
        options = [f"={shown}:{tolerance}#{_remark(_RIGHT)}"]
    else:
        options = [f"={shown}:0#{_remark(_RIGHT)}", f"={exact}:{tolerance}#{_remark(_RIGHT)}"]
    if not quantity.signed and right:
        options.append(f"={format_number(-right, 8)}:{tolerance}#{_remark(_RIGHT)}")
    values = dict.fromkeys(round(slip.answers.get(quantity.name, right), 8) for slip in key.slips)
    for value in values:
        if not quantity.same(value, right):
            options.append(
                f"%0%{format_number(value, 8)}:{tolerance}#{_remark(_diagnosis(key, quantity, value))}"
            )
    options.append(f"%0%*#{_remark(_UNUSUAL)}")
    return f"{{{quantity.points * scale}:NUMERICAL:{'~'.join(options)}}}"


def _option(text: str) -> str:
    """As `_remark`, but a # would start the feedback."""
    return "&#35;".join(map(_remark, shown_text(text).split("#")))


def _advice(key: AnswerKey, quantity: Quantity, answer: object) -> str:
    told = mark(key, {quantity.name: answer}).advice()
    return _remark(" ".join(f"{title}. {text}" for title, text in told) or tr("Wrong."))


def _choice_gap(key: AnswerKey, choice: Choice, scale: int) -> str:
    options = [
        f"={_option(option.text)}#{_remark(_RIGHT)}"
        if place == key.answers[choice.name]
        else f"%0%{_option(option.text)}#{_advice(key, choice, Code(place))}"
        for place, option in enumerate(choice.options, 1)
    ]
    is_long = max(len(str(option.text)) for option in choice.options) > _LONGEST_IN_A_LIST
    return f"{{{choice.points * scale}:{'MULTICHOICE_V' if is_long else 'MULTICHOICE'}:{'~'.join(options)}}}"


def _loop_gap(key: AnswerKey, loop: Loop, scale: int) -> str:
    """One typed sign for each size. Moodle would pay for each right tick or list, and a chain is right or wrong.

    A short answer knows one wildcard, *, and the first match wins. Once too many of each sign are ruled out, the
    right ones in their order are the whole answer, whatever stands between them.
    """
    chain = loop.signs(key.answers[loop.name])
    right = ["0+-"[chain.get(name, 0)] for name in loop.sizes]
    backwards = ["0-+"[chain.get(name, 0)] for name in loop.sizes]
    spellings = [blank.join(right).replace("-", minus) for minus in "-−" for blank in (" ", "")]
    options = [f"={text}#{_remark(_RIGHT)}" for text in dict.fromkeys(spellings)]
    options += [f"%0%{blank.join(backwards)}#{_advice(key, loop, ''.join(backwards))}" for blank in (" ", "")]
    for sign in "+-0−":
        one_too_many = "*".join(sign * (right.count(sign) + 1))
        options.append(f"%0%*{one_too_many}*#{_remark(_WRONG_SIGNS)}")
    options += [f"=*{'*'.join(right)}*#{_remark(_RIGHT)}", f"%0%*#{_remark(_WRONG_SIGNS)}"]
    return f"{{{loop.points * scale}:SHORTANSWER:{'~'.join(options)}}}"


def _caption(quantity: Quantity) -> str:
    if isinstance(quantity, Choice):
        return quantity.label
    if isinstance(quantity, Loop):
        names = ", ".join(quantity.sizes)
        return tr_plural(
            "{label} ({count} sign, for {names})",
            "{label} ({count} signs, for {names} in this order)",
            len(quantity.sizes),
            label=quantity.label,
            names=names,
        )
    return f"{bare_label(quantity)} ({precision(quantity)})"


def question(handout: Handout, name: str) -> str:
    """One variant of a task as a cloze question, with its worked solution as the general feedback."""
    entry, picture = handout.entry, handout.pictures[name]
    key, worth = entry.keys[name], entry.worth(name)
    # A gap's weight is a whole number, so not every task's worth can be spread over its gaps.
    scale, rest = divmod(worth, sum(quantity.points for quantity in key.quantities))
    scale = 1 if rest else int(scale)
    image = f'<p><img src="@@PLUGINFILE@@/sketch.png" width="{picture.frame()[2]}" alt="{escape(picture.alt)}"></p>'
    how = tr("This task is worth {worth}.", worth=points_text(worth))
    if key.numbers().quantities:
        how = sentences(how, tr("Type each value with a decimal point, and no unit."))
    statement = Verbatim(handout.statement(name).replace(str(AS_A_SUM), str(_AS_SIGNS)))
    body = _no_gaps(fragment([statement]) + image + fragment([handout.data(name), *handout.aids(name), how]))
    for quantity in key.quantities:
        asked = _no_gaps(to_html(_caption(quantity)))
        colon = "" if asked.endswith("?") else ":"
        body += f"<p>{asked}{colon} {gap(key, quantity, scale)} {_no_gaps(to_html(quantity.unit))}</p>"
    working = handout.tasks[name].working(entry.given[name]).html(for_mathjax)
    return (
        f'<question type="cloze"><name>{_text(f"{name} {entry.code}")}</name>\n'
        f'<questiontext format="html">{_text(body)}\n'
        f'<file name="sketch.png" path="/" encoding="base64">{b64encode(png(picture)).decode()}</file></questiontext>\n'
        f'<generalfeedback format="html">{_text(working)}</generalfeedback><penalty>0.3333333</penalty></question>\n'
    )
