"""A ready-made picture that stands where a `Drawing` would."""

from base64 import b64encode
from html import escape
from io import BytesIO
from typing import TYPE_CHECKING

from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.libraries import require_library
from toltools.solver.working.table import true_minus

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DPI = 96


class Picture(Drawing):
    """A PNG or JPEG image, shown at `size` in pixels. It holds no markup, so nothing in it can run.

    Example:
        >>> Picture("A lever.", b"", "image/png", (400, 300)).frame()
        (0, 0, 400, 300)
    """

    def __init__(self, alt: str, data: bytes, media_type: str, size: tuple[int, int]) -> None:
        super().__init__(true_minus(str(alt)), size)
        self._data, self._frame = data, (0, 0, *size)
        self._address = f"data:{media_type};base64,{b64encode(data).decode()}"

    def frame(self) -> tuple[int, int, int, int]:
        """Left, top, width and height of the sheet."""
        return self._frame

    def svg(self) -> str:
        """The image inside an SVG document."""
        _, _, width, height = self._frame
        size = f'width="{width}" height="{height}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" role="img">'
            f'<title>{escape(self.alt)}</title><image {size} href="{self._address}"/></svg>'
        )

    def figure(self, figure: "Figure | None" = None) -> "Figure":
        """The image on a matplotlib figure: a new one, unless one is given."""
        require_library("matplotlib")
        from matplotlib.figure import Figure
        from PIL import Image

        figure = figure or Figure()
        figure.set_size_inches(self._frame[2] / _DPI, self._frame[3] / _DPI)
        axes = figure.add_axes((0, 0, 1, 1))
        axes.set_axis_off()
        axes.imshow(Image.open(BytesIO(self._data)))
        return figure

    def _repr_html_(self) -> str:
        return (
            f'<img src="{self._address}" alt="{escape(self.alt)}" width="{self._frame[2]}" '
            f'height="{self._frame[3]}" style="max-width:100%;height:auto">'
        )
