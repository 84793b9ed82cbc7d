"""The tasks show in the reader's language, and nothing that is drawn, stored or marked depends on it."""

import json
import re

import pseudo
import pytest

from toltools import dim
from toltools.course import all_tasks, get_task
from toltools.course.answer_key import AnswerKey
from toltools.course.marking import mark
from toltools.course.options import Choice
from toltools.course.task_kinds.own_tasks import own_task
from toltools.course.task_kinds.stored_words import restored_place
from toltools.course.typed_answers import read_answer
from toltools.drawing import loop
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import ENGLISH, shown_text, using_language

every_task = pytest.mark.parametrize("task", all_tasks().values(), ids=lambda task: task.name)

#: A symbol and the names of members, which no language changes.
MEMBERS = {
    "Ppk",
    "shoulder",
    "bearing",
    "ring",
    "groove",
    "housing",
    "pinion",
    "collar",
    "wheel",
    "cover",
    "tube",
    "spacer",
}


def stored(key):
    return json.dumps(key.as_dict(), ensure_ascii=False)


def texts_of(key):
    """All that a key shows."""
    options = [line for q in key.quantities if isinstance(q, Choice) for line in q.lines()]
    texts = [*(q.label for q in key.quantities), *(q.unit for q in key.quantities), *options]
    branches = [
        text for keys in key.branches.values() for branch in keys.values() for text in texts_of(branch)
    ]
    return [*map(shown_text, [*texts, *(slip.where for slip in key.slips)]), *branches]


@every_task
def test_a_variant_and_its_key_are_the_same_in_any_language(task, in_pseudo):
    given, key = task.variant("language")
    of_a_row = stored(task.key(task.given(2)))
    assert not set("ƀƒĝĥĺɱƥ") & set(stored(key) + of_a_row)  # a cache would hide that from the comparison
    with using_language(ENGLISH):
        english_given, english_key = task.variant("language")
        assert json.dumps(given) == json.dumps(english_given)
        assert (stored(key), of_a_row) == (stored(english_key), stored(task.key(task.given(2))))


@every_task
def test_no_text_of_a_task_stays_english(task, in_pseudo):
    with using_language(ENGLISH):
        key = task.key(task.given(1))
    # What a gap is for comes from the assemblies, and is tested with them.
    rows = [row for number in task.row_numbers()[:10] for row in task.data(task.given(number), key).rows]
    tables = [
        shown_text(cell) for name, value in rows for cell in ([name] if name == "gap" else [name, value])
    ]
    texts = [*map(shown_text, (task.title, task.statement, *task.hints)), *texts_of(key), *tables]
    assert set(pseudo.leaks(" ".join(texts))) <= MEMBERS


@every_task
def test_a_stored_key_shows_as_a_fresh_one_does(task, in_czech):
    key = task.key(task.given(1))
    again = AnswerKey.from_dict(json.loads(stored(key)))
    assert texts_of(again) == texts_of(key)
    assert stored(again) == stored(key)


@every_task
def test_an_option_may_be_typed_as_a_sheet_in_any_language_prints_it(task):
    for choice in task.key(task.given(1)).quantities:
        if isinstance(choice, Choice):
            places = list(range(1, len(choice.options) + 1))
            with using_language("cs"):
                words = [shown_text(option.text) for option in choice.options]
                lines = [shown_text(line) for line in choice.lines()]
                in_czech = [choice.read(text) for text in (*words, *lines)]
            assert [choice.read(text) for text in (*words, *lines)] == in_czech == places * 2


@every_task
def test_right_and_mistaken_answers_are_marked_alike_in_both_languages(task):
    key = task.key(task.given(1))

    def verdicts():
        attempts = [key.answers, *({**key.answers, **slip.answers} for slip in key.slips[:2])]
        return [[(m.verdict, m.points) for m in mark(key, attempt).marks] for attempt in attempts]

    english = verdicts()
    with using_language("cs"):
        assert verdicts() == english


def test_given_words_are_translated_and_members_keep_their_names(in_czech):
    def table(name):
        return str(get_task(name).data(get_task(name).given(1)))

    assert re.search(r"materiál hřídele +(austenitická korozivzdorná )?ocel", table("warm-gap"))
    assert re.search(r"^hřídel +Ø", table("selective-groups"), re.M)
    assert "shaft (hřídel)" in table("linked-chains")
    assert str(restored_place("wrong-limit", "hole")) == "díra"
    assert str(restored_place("left-out", "hole")) == "hole"
    assert str(restored_place("left-out", "A1, or cover1 and cover2")) == "A1, nebo cover1 a cover2"


@pytest.mark.parametrize(
    ("typed", "czech"),
    [("0.33..0.89", "0,33 až 0,89"), ("-0.124..-0.059", "-0,124 až -0,059"), ("29°..31°", "29° až 31°")],
)
def test_two_given_limits_are_joined_by_a_word_in_czech_and_can_be_typed_so(typed, czech):
    given = {"A": typed, "B": "1 ±0.1"}
    task = own_task("own", "Gap", "Find AU.", "A - B", lambda _: given, loop)
    shown = task.data(given, task.key({"A": "2 ±0.1", "B": "1 ±0.1"})).rows[0][1]
    assert shown_text(shown) == typed
    with using_language("cs"):
        assert shown_text(shown) == czech
    assert dim(czech) == dim(typed)


def test_no_czech_table_of_given_values_joins_limits_by_points(in_czech):
    for name in ("choose-class", "choose-fit", "what-to-change", "groove-feasible", "first-order-test"):
        table = str(get_task(name).data(get_task(name).given(1)))
        assert " až " in table
        assert ".." not in table


def test_a_teachers_words_stay_and_the_added_ones_are_translated(in_czech):
    given = {"shaft": "20 ±0.003", "hole": "?", "required": "5 ±0.004"}
    task = own_task("own", "Bolt 8.8", "Steel 1.4301.", "shaft - hole", lambda _: given, loop, sought="hole")
    assert shown_text(task.title) == "Bolt 8.8"
    assert shown_text(task.statement).startswith("Steel 1.4301. Použijte metodu maxima a minima.")
    assert [str(name) for name, _ in task.data(given).rows] == ["shaft", "hole", "požadavek"]
    key = task.key(given)
    assert texts_of(key)[0].startswith("Jmenovitý rozměr hole (počet desetinných míst: ")
    assert texts_of(AnswerKey.from_dict(json.loads(stored(key)))) == texts_of(key)


def test_the_cause_of_failed_draws_is_in_the_readers_language(in_czech):
    task = own_task("own", "Gap", "Find AU.", "A - B", lambda _: {"A": "2", "B": "1"}, loop, method="rss")
    with pytest.raises(ToleranceError, match="Uzavírací člen nemá žádný rozptyl"):
        task.variant(1)


@pytest.mark.parametrize(
    ("name", "quantity", "typed"),
    [
        ("simulation-verdict", "ppm", "12,5 ppm"),
        ("simulation-verdict", "ppm", "12,5 z milionu"),
        ("arc-length", "dA2", "12,5 mm/°"),
        ("arc-length", "dA2", "12,5 mm na stupeň"),
        ("four-bar", "da", "12,5 °/mm"),
    ],
)
def test_a_unit_may_be_typed_in_czech(name, quantity, typed):
    task = get_task(name)
    asked = next(q for q in task.key(task.given(1)).quantities if q.name == quantity)
    assert read_answer(typed, asked, right=1) == 12.5
