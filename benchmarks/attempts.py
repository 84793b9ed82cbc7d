"""What ten thousand earlier attempts add to a check. The target is under 50 ms."""

import tempfile
import time
from contextlib import chdir
from datetime import timedelta
from pathlib import Path

from timing import median_seconds

from toltools import widgets
from toltools.course.study.attempts import FILE_NAME, now
from toltools.course.study.folder import mark_course_folder
from toltools.course.study.lines import append, records_in

ATTEMPTS, TASK = 10_000, "hole-distance"


def answer(form):
    key = form.task.key(form.given)
    for quantity in key.quantities:
        form.fields[quantity.name].value = quantity.show(key.answers[quantity.name])
    form.buttons["check"].click()


def sample_records():
    """All that is written for one exercise of each task: its numbers, every field's typing, and the attempt."""
    page = widgets.practice()
    for _ in range(68):
        page.next.click()
        answer(page.form)
    return list(records_in(Path(FILE_NAME).read_bytes()))


def many(records, only=None):
    """The records again and again, on other numbers each time. With `only`, they all belong to that task."""
    made, turn, start = 0, 0, now() - timedelta(days=1)
    while True:
        turn += 1
        for place, record in enumerate(records):
            copy = {**record, "at": (start + timedelta(seconds=turn, microseconds=place)).isoformat()}
            if "task" in record:
                copy |= {"numbers": f"{turn}-{record['numbers']}", "task": only or record["task"]}
            yield copy
            made += record["kind"] == "attempt"
            if made == ATTEMPTS:
                return


def measure(title, folder, records):
    mark_course_folder(folder)
    append(folder / FILE_NAME, records)
    with chdir(folder):
        start = time.perf_counter()
        form = widgets.exercise(TASK)
        opening = time.perf_counter() - start
        page = widgets.practice()
        page.choose(TASK)
        checks = []
        for each in (form, page.form):
            answer(each)
            checks.append(median_seconds(each.buttons["check"].click, repeats=21) * 1000)
        pressing = median_seconds(page.next.click) * 1000
    size = (folder / FILE_NAME).stat().st_size / 1e6
    print(
        f"{title} ({size:.1f} MB): check {checks[0]:.1f} ms, on the practice page {checks[1]:.1f} ms; "
        f"Next {pressing:.0f} ms; a kernel's first form {opening * 1000:.0f} ms"
    )
    return checks


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        mark_course_folder(home / "sample")
        with chdir(home / "sample"):
            sample = sample_records()
        empty = measure("No attempts", home / "empty", [])
        for case, task in (("over all tasks", None), ("at this one task", TASK)):
            full = measure(f"{ATTEMPTS} attempts {case}", home / case, many(sample, task))
            print(
                f"  they add {full[0] - empty[0]:.1f} ms and {full[1] - empty[1]:.1f} ms (target: under 50)"
            )
