"""The workbench and the mock exam in another language: their own words change, and what they store does not."""

import pseudo

from toltools import widgets
from toltools.course.exams.mock import deal
from toltools.solver.base.language import using_language


def labels(widget):
    """The words on the controls, without what is typed into them."""
    own = [getattr(widget, name, "") for name in ("description", "placeholder")]
    options = [label for label, _ in getattr(widget, "options", ())]
    return " ".join([*own, *options, *map(labels, getattr(widget, "children", ()))])


def test_the_workbench(in_pseudo):
    bench = widgets.workbench()
    bench.buttons["Add a chain"].click()
    bench.upload.choose("s.csv", b"name,size,direction\nA,5,+")
    bench.buttons["New"].click()
    shown = labels(bench) + pseudo.seen_in(bench.message.value)
    assert pseudo.leaks(shown, allowed=["gap", "chain2"]) == []
    assert (bench.fields["method"].value, bench.rows[0].fields["distribution"].value) == (
        "worst-case",
        "normal",
    )


def test_the_exam(in_pseudo):
    with using_language("en"):
        in_english = deal([4, 6, 8], 3, None, "x").as_dict()
    assert deal([4, 6, 8], 3, None, "x").as_dict() == in_english

    form = widgets.mock_exam([0], tasks=1, minutes=5)
    titles = [box.description for box in form.setup.lessons.values()]
    assert pseudo.leaks(labels(form), allowed=titles) == []
    form.setup.start.click()
    form.buttons["hand in"].click()
    shown = pseudo.seen_in(form.message.value) + form.clock.description
    form.buttons["confirm"].click()
    assert pseudo.leaks(shown + labels(form)) == []
