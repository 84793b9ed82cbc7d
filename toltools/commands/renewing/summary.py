"""Tells the student what renewing did to their folder."""

from toltools.commands.renewing.renewal import Renewal
from toltools.solver.base.language import tr, tr_plural

_MOST_NAMES = 5


def changes(done: Renewal) -> list[str]:
    """The lines to show. There are none if files were only copied."""
    lines = []
    if done.is_newer:
        lines.append(tr("A newer toltools has used this folder, so nothing was changed. Update toltools."))
    if done.lost_record:
        lines.append(tr("The record of copied files was damaged, so a new one was begun."))
    if done.renewed:
        lines.append(tr_plural("{count} file was renewed.", "{count} files were renewed.", len(done.renewed)))
    if done.retired:
        heading = tr_plural(
            "{count} notebook is no longer in the course, and was put away:",
            "{count} notebooks are no longer in the course, and were put away:",
            len(done.retired),
        )
        lines += [heading, *_indented(done.retired[:_MOST_NAMES], len(done.retired))]
    if done.backup:
        lines.append(tr("The old copies are in {folder}.", folder=done.backup))
    if done.beside:
        heading = tr_plural(
            "{count} of your files differs from this edition and was kept. The new edition is beside it:",
            "{count} of your files differ from this edition and were kept. The new editions are beside them:",
            len(done.beside),
        )
        lines += [heading, *_indented(done.beside, len(done.beside))]
    if done.failed:
        heading = tr_plural(
            "{count} file could not be updated. The next start will try again:",
            "{count} files could not be updated. The next start will try again:",
            len(done.failed),
        )
        causes = [f"{name}: {cause}" for name, cause in done.failed.items()]
        lines += [heading, *_indented(causes[:_MOST_NAMES], len(causes))]
    return lines


def _indented(shown: list[str], total: int) -> list[str]:
    rest = ["…"] if total > len(shown) else []
    return [f"    {line}" for line in shown + rest]
