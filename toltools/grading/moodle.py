"""Variants as Moodle XML: a category for each task, and a cloze question for each variant."""

from base64 import b64encode
from html import escape

from toltools.core.numbers import plain
from toltools.core.table import to_html
from toltools.course.answer_key import AnswerKey, Quantity
from toltools.course.mistakes import MISTAKES
from toltools.exchange.files import printable
from toltools.exchange.pages import fragment
from toltools.exchange.pdf import png
from toltools.grading.handouts import Handout

OPENING, CLOSING = '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', "</quiz>\n"


def _text(html: str) -> str:
    return f"<text>{escape(printable(html), quote=False)}</text>"


def category(task: str) -> str:
    return f'<question type="category"><category>{_text(f"$course$/top/toltools/{task}")}</category></question>\n'


def _no_gaps(html: str) -> str:
    return html.replace("{", "&#123;").replace("}", "&#125;")


def _remark(text: str) -> str:
    """Moodle decodes a gap's feedback once before showing it as HTML, and ends it at } or ~."""
    return (
        _no_gaps(escape(escape(text, quote=False), quote=False)).replace("~", "&#126;").replace("\\", "&#92;")
    )


def gap(key: AnswerKey, quantity: Quantity) -> str:
    """The first alternative that matches wins, so the right value leads."""
    tolerance, right = plain(quantity.tolerance, 8), key.answers[quantity.name]
    options, taken = [f"={plain(right, 8)}:{tolerance}#Right."], [right]
    for slip in key.slips:
        value = slip.answers.get(quantity.name, right)
        if not any(quantity.same(value, other) for other in taken):
            mistake = MISTAKES[slip.mistake]
            title = mistake.title_at(slip.where)
            options.append(f"%0%{plain(value, 8)}:{tolerance}#{_remark(f'{title}. {mistake.advice}')}")
            taken.append(value)
    return f"{{{quantity.points}:NUMERICAL:{'~'.join(options)}~%0%*#Not one of the usual mistakes.}}"


def question(handout: Handout, name: str) -> str:
    key, picture = handout.entry.keys[name], handout.pictures[name]
    statement, _, *tables = handout.question(name)
    image = f'<p><img src="@@PLUGINFILE@@/sketch.png" width="{picture.frame()[2]}" alt="{escape(picture.alt)}"></p>'
    body = _no_gaps(
        fragment([statement])
        + image
        + fragment([*tables, "Type each value with a decimal point, and no unit."])
    )
    body += "".join(
        f"<p>{_no_gaps(to_html(q.label))}: {gap(key, q)} {to_html(q.unit)}</p>" for q in key.quantities
    )
    working = handout.tasks[name].working(handout.entry.given[name])._repr_html_()
    return (
        f'<question type="cloze"><name>{_text(f"{name} {handout.entry.code}")}</name>\n'
        f'<questiontext format="html">{_text(body)}\n'
        f'<file name="sketch.png" path="/" encoding="base64">{b64encode(png(picture)).decode()}</file></questiontext>\n'
        f'<generalfeedback format="html">{_text(working)}</generalfeedback><penalty>0.3333333</penalty></question>\n'
    )
