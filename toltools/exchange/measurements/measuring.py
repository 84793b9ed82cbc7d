"""`measured`, the front door for measured parts."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.methods.measuring.sample import Measured, sample_of
from toltools.solver.reading.readings import holds_values, in_units_of, read_readings, read_unit
from toltools.solver.reading.sizes import Size, read_size


def measured(
    values: Iterable[float | str | None] | str | PathLike[str],
    size: Size,
    *,
    column: str | int | Sequence[str | int] | None = None,
    where: Mapping[str, object] | None = None,
    sheet: str | None = None,
    unit: str | None = None,
) -> Measured:
    """What measured parts say about their process. The result is a size, and can be a member of a chain.

    Args:
        values: A list or an array of values, a text such as "24,98; 25,01", or a CSV or XLSX file.
        size: The size on the drawing, such as "25 ±0.05" or "0.125 ±0.003 in".
        column: The file's column: its heading, or its place counted from 1. By default it is the only one
            whose numbers lie near the size. A list of columns gives one sample of them all.
        where: Which rows to take, by other columns, as in {"machine": 1} or {"day": [1, 2]}.
        sheet: The name of the workbook's sheet.
        unit: The unit of the values. By default it is that of the column's heading, or else that of the size.

    Returns:
        The size with `.mean`, `.sigma`, `.pp` and `.ppk`, their intervals such as `.ppk_interval(0.95)`, and
        `.steps()`. Its attributes are in mm or degrees. Its `.warnings` name all that was left out.

    Raises:
        ToleranceError: If a value cannot be read, the values do not scatter, or they lie far from the size.

    Example:
        >>> pins = measured([24.98, 25.01, "25,02", 24.99, 25.05], "25 ±0.1")
        >>> round(pins.mean, 3), round(pins.sigma, 4), round(pins.ppk, 2)
        (25.01, 0.0274, 1.1)
    """
    drawn = read_size(tr("The size"), size)
    if not drawn.tolerance:
        raise ToleranceError(
            tr(
                'The size {size} has no limits to compare the values with. Write it as in "25 ±0.05".',
                size=drawn,
            )
        )
    typed_in = None if unit is None else read_unit(unit)
    if isinstance(values, PathLike) or (isinstance(values, str) and not holds_values(values)):
        from toltools.exchange.measurements.columns import read_columns

        found, source = read_columns(Path(values), drawn, column, where, sheet, typed_in)
        readings, typed_in, notes = found.readings, found.unit, found.notes
    elif column is None and where is None and sheet is None:
        (readings, notes), source = read_readings(values), ""
    else:
        raise ToleranceError(
            tr("column, where and sheet choose values from a file. With numbers, leave them out.")
        )
    numbers, on_units = in_units_of(drawn, readings, typed_in)
    return sample_of(numbers, drawn, source, [*notes, *on_units])
