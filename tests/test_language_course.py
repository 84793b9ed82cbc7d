"""Tasks, feedback and quizzes show in the reader's language, and no mark depends on it."""

import json
import re
from random import Random

import pseudo
import pytest

from toltools.course import Quiz, all_tasks, check, get_task
from toltools.course.answer_key import AnswerKey
from toltools.course.assemblies import random_assembly, read_variant
from toltools.course.assemblies.catalogue import BEARINGS
from toltools.course.assemblies.examples import countershaft
from toltools.course.assemblies.families import FAMILIES
from toltools.course.assemblies.variant import CODE, GAP
from toltools.course.loops.loop_picture import right_loop
from toltools.course.loops.progress import progress_of
from toltools.course.loops.typed_loops import loop_text, turned_round
from toltools.course.marking import mark
from toltools.course.mistakes import MISTAKES, Mistake
from toltools.course.task_kinds.loop_tasks import chain_only, loop_key
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import ENGLISH, shown_text, using_language
from toltools.solver.working.table import to_html

LESSONS = [f"{number:02}" for number in range(23)]

SYMBOLS = {"Cpk", "Ppk"}
UNDRAWN_MEMBERS = {"room", "stock", "width"}  #: closing members that only a working names


def leaks(*things):
    return set(pseudo.leaks(" ".join(pseudo.seen_in(to_html(thing)) for thing in things)))


def attempts_at(key):
    """The right answers, none, unreadable ones, unusual ones, and those of each recognised slip."""
    numbers = key.numbers().answers
    odd = [{}, dict.fromkeys(key.answers, "±?"), {name: 7 * value + 13 for name, value in numbers.items()}]
    answers = [key.answers, *odd, *({**key.answers, **slip.answers} for slip in key.slips)]
    return [{name: typed(value) for name, value in attempt.items()} for attempt in answers]


def typed(value):
    """What is typed is shown as it stands, so it must have no decimal point."""
    return f"{value:.9f}".replace(".", ",") if isinstance(value, float) else value


def key_of(assembly, gap, **options):
    return loop_key(assembly, gap, chain_only(assembly.chain(*gap), {}), **options)


def from_manifest(key):
    return AnswerKey.from_dict(json.loads(json.dumps(key.as_dict())))


@pytest.mark.parametrize("task", all_tasks().values(), ids=lambda task: task.name)
def test_a_task_and_its_feedback_are_translated_and_marked_alike(task, in_pseudo):
    with using_language(ENGLISH):
        given = task.given(1)
        key = task.key(given)
        english = [mark(key, attempt) for attempt in attempts_at(key)]
    again = task.key(given)
    feedback = [mark(again, attempt) for attempt in attempts_at(key)]
    assert feedback == english
    assert feedback[0].all_right
    sheet = [task.statement, task.data(given, key), *task.hints, *(task.aids(given) if task.aids else ())]
    picture = task.picture(given)
    labels = [picture.alt, *(label.text for label in picture.labels)]
    members = set(re.findall(r"([a-z]+)\d? = ", " ".join(map(str, labels))))  # no language changes them
    assert leaks(*sheet, *labels, *english, *map(repr, feedback[:4])) <= SYMBOLS | members
    assert leaks(task.working(given)) <= SYMBOLS | members | UNDRAWN_MEMBERS


def test_every_mistake_is_translated_also_from_a_manifest(in_pseudo):
    for mistake in MISTAKES.values():
        stored = Mistake(*json.loads(json.dumps([mistake.title, mistake.advice])))
        assert stored == mistake
        assert leaks(mistake.title, mistake.advice, stored.title_at("A1"), stored.advice) <= SYMBOLS


def test_feedback_in_czech(in_czech):
    feedback = check("hole-distance", 1, upper="0.055", lower="-0,055", nominal="x")
    assert feedback.mistakes == ["no-derivatives"]
    assert re.search(r" 0\.055 +✗ chybně", repr(feedback))
    assert "? není to číslo" in repr(feedback)
    assert "Správně: 0/5." in repr(feedback)
    assert feedback.advice()[0][0] == "Nejsou použity derivace"
    with pytest.raises(ToleranceError, match="Tato úloha se ptá na"):
        check("hole-distance", 1, uper=1)


def test_a_note_on_the_printed_key_is_translated(in_pseudo):
    task = next(task for task in all_tasks().values() if task.disagreements())
    row = task.printed.row(task.disagreements()[0][0])
    feedback = task.mark(row.given, {name: typed(float(text)) for name, text in row.key.items()})
    assert feedback.notes
    assert leaks(feedback) <= SYMBOLS


@pytest.mark.parametrize("level", [1, 2, 3])
def test_wrong_loops_are_told_in_the_readers_language(level, in_pseudo):
    found, chance, seen = random_assembly(level, "language"), Random(level), set()
    with using_language(ENGLISH):
        assert json.dumps(random_assembly(level, "language").given()) == json.dumps(found.given())
    key = key_of(found.assembly, found.gap, other_gaps=found.other_gaps)
    loop, stored = key.picked[0], from_manifest(key)
    right = loop.between(*loop.gap)
    chains = [turned_round(right), dict(list(right.items())[:1])]
    chains += [loop.between(*gap) for gap in loop.other_gaps]
    for _ in range(40):
        changed = right | {name: chance.choice([-1, 0, 1]) for name in chance.sample(list(loop.sizes), 2)}
        chains.append({name: sign for name, sign in changed.items() if sign})
    for signs in chains:
        answer = {"chain": " ".join("-0+"[signs.get(name, 0) + 1] for name in loop.sizes)}
        with using_language(ENGLISH):
            english = mark(key, answer)
        assert mark(key, answer) == english
        assert leaks(english, mark(stored, answer), progress_of(loop, signs).sentence()) == set()
        seen.update(english.mistakes)
    assert seen >= {"loop-reversed", "loop-open", "off-the-path", "part-skipped", "loop-direction"}


def test_an_unreadable_chain_and_a_loops_picture_are_translated(in_pseudo):
    task = get_task("find-chain-1")
    given = task.given(1)
    loop = task.key(given).picked[0]
    texts = ["A1 + A1", "A1 - A1", "+ -", "a = b = c", "Z", "A1 = A2", "A1 A2", "A1 * 2", "A1 +"]
    causes = {loop.why_unreadable(text) for text in texts}
    assert len(causes - {""}) == len(texts)
    picture = right_loop(task.picture(given), loop)
    assert leaks(*causes, loop.noun, loop.how, picture.alt, picture) == set()
    with pytest.raises(ToleranceError) as error:
        read_variant({**given, CODE: "bolt a01"})
    assert leaks(error.value) <= {"bolt", *FAMILIES}


def test_the_courses_parts_are_named_in_czech_and_a_users_are_not(in_czech):
    def advice(key):
        loop = key.picked[0]
        signs = {name: sign for name, sign in loop.between(*loop.gap).items() if name != skipped}
        return mark(key, {"chain": loop_text(signs)}).advice()[0]

    assembly, gap, _ = countershaft()
    skipped = "A2"
    title, text = advice(key_of(assembly, gap))
    assert title == "Součást je vynechána (distanční kroužek)"
    assert text.startswith("Ve vašem obvodu chybí distanční kroužek. Bez spojení zůstávají levé a pravé čelo")
    assert advice(from_manifest(key_of(assembly, gap))) == (title, text)
    assert advice(key_of(Assembly(assembly.sizes, assembly.contacts), gap))[0].endswith("(spacer)")

    sizes = {"A1": ("bolt.left", "bolt.right", "9 ±0.1"), "A2": ("hub.left", "hub.right", "8 ±0.1")}
    own = key_of(Assembly(sizes, [("bolt.left", "hub.left")]), ("hub.right", "bolt.right"))
    assert advice(from_manifest(own))[0].endswith("(hub)")


def test_what_each_gap_is_for_is_translated_and_stored_in_english(in_pseudo):
    chance, bearing = Random(1), next(iter(BEARINGS.values()))
    for family in FAMILIES.values():
        for _ in range(20):
            layout = family.build(bearing, *map(chance.choice, family.words))
            assert leaks(layout.pushed, *(gap.purpose for gap in layout.gaps.values())) == set()
    found = random_assembly(1, "language")
    assert leaks(found.purpose) == set()
    assert str(found.given()[GAP]).isascii()


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_quiz_is_translated_and_keeps_the_order_of_its_options(lesson, in_pseudo):
    def options(quiz):
        return re.findall(r"<summary.*?>(.*?)</summary>.*?<b>([✓✗])", quiz._repr_html_())

    with using_language(ENGLISH):
        english = Quiz(lesson)
    expected = [
        (to_html(pseudo.disguised(text)), "✓" if right else "✗")
        for _, answers in english.questions
        for text, right, _ in answers
    ]
    assert options(Quiz(lesson)) == expected
    assert leaks(english, repr(english)) <= SYMBOLS
    with using_language("cs"):
        czech = Quiz(lesson)
        assert czech.questions == english.questions
        assert [sign for _, sign in options(czech)] == [sign for _, sign in expected]
        assert not re.search(r"\b(the|is|of)\b|\d\.\d", shown_text(czech) + pseudo.seen_in(to_html(czech)))
