"""A paper exam: one PDF for the class, and a blank table to type the answers into."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby, islice

from toltools.exchange.documents import pdf
from toltools.exchange.storage import files
from toltools.grading.handing_out.handouts import Handout, bare_label
from toltools.grading.handing_out.teacher_files import instalments, numbered
from toltools.grading.handing_out.variants import Tasks
from toltools.grading.handing_out.workers import Workers, batched
from toltools.grading.manifest import Entry, Manifest
from toltools.solver.base.language import shown_text, tr, using_language
from toltools.solver.base.progress import Progress

_BUNDLE = 4  # papers that are set at once, and share their fonts
_TEXT = "@"  # the number format under which a spreadsheet keeps 1.5 from becoming the first of May


def write_exam(manifest: Manifest, workers: Workers[Tasks], *, progress: bool) -> Iterator[str]:
    """Write the exam's files that are not there yet. Late students get further files.

    Args:
        manifest: The assignment, whose header says which students are in which file.
        workers: They hold the tasks.
        progress: Whether to show how far the work has come.

    Returns:
        A note on each file that was written.
    """
    teacher = manifest.path.parent
    for number, (paper, part) in enumerate(instalments(teacher / "exam.pdf", manifest.header.exams), 1):
        if not paper.exists():
            entries = islice(manifest.entries(), part.start, part.stop)
            counted = Progress(tr("Exam papers"), len(part), shown=progress).over(entries)
            bundles = workers.map(partial(_bundle, name=manifest.header.name), _in_bundles(counted))
            pdf.write_joined(paper, manifest.header.name or tr("Exam"), bundles)
            yield tr("Print {paper} two-sided. Students in it: {count}.", paper=paper, count=len(part))
        if not (table := numbered(teacher / "entry.xlsx", number)).exists():
            files.write(table, entry_table(islice(manifest.entries(), part.start, part.stop)))
            yield tr("Type the answers into {table}, and give that file to `toltools grade`.", table=table)


def _in_bundles(entries: Iterable[Entry]) -> Iterator[list[Entry]]:
    """A few students at a time, in their order. Those of one bundle have one language."""
    for _, alike in groupby(entries, lambda entry: entry.language):
        yield from batched(alike, _BUNDLE)


def _bundle(tasks: Tasks, entries: list[Entry], name: str) -> bytes:
    with using_language(entries[0].language):
        return pdf.pdf(tr("Exam"), [Handout(entry, tasks, name).exam_paper() for entry in entries])


def box_headings(entry: Entry) -> list[str]:
    """The title of each answer box, such as `2.3 Upper deviation (mm)`."""
    headings = []
    for number, key in enumerate(entry.keys.values(), 1):
        for box, quantity in enumerate(key.quantities, 1):
            heading = f"{number}.{box} {shown_text(bare_label(quantity))}"
            headings.append(f"{heading} ({quantity.unit})" if quantity.unit else heading)
    return headings


def entry_table(entries: Iterable[Entry]) -> bytes:
    """An XLSX workbook with a row for each student and an empty column for each answer box, all as text."""
    import openpyxl
    from openpyxl.styles import Alignment, Font

    rows: list[list[str]] = []
    for entry in entries:
        if not rows:
            rows.append(["student", "name", "code", *box_headings(entry)])
        rows.append([entry.student.id, entry.student.name, entry.code])
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Answers", "D2"
    for row_number, row in enumerate(rows, 1):
        for column in range(len(rows[0])):
            cell = sheet.cell(row_number, column + 1)
            cell.number_format = _TEXT
            if column < len(row):
                cell.value = files.printable(row[column])
                cell.data_type = "s"  # even if it starts with =
    sheet.row_dimensions[1].height = 64
    for cell in sheet[1]:
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        column_style = sheet.column_dimensions[cell.column_letter]
        column_style.width = {"B": 28, "C": 19}.get(cell.column_letter, 15)
        column_style.number_format = _TEXT
    saved = io.BytesIO()
    book.save(saved)
    return _undated(saved)


def _undated(workbook: io.BytesIO) -> bytes:
    """Without the time of saving, so that the same class always gives the same file."""
    out = io.BytesIO()
    with zipfile.ZipFile(workbook) as source, zipfile.ZipFile(out, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == "docProps/core.xml":
                content = re.sub(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>", b"", content)
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()
