"""Reads a teacher's picture. Only its pixels are kept: no markup, link or metadata reaches a student."""

import re
import warnings
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image, ImageOps

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.pictures import Picture
from toltools.exchange.storage.decoding import read_bytes
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import Verbatim, tr

_SHOWN = (560, 420)  #: the most room that a picture takes on a page, in CSS pixels
_KEPT = (1400, 1050)  #: the most pixels kept, since every sheet holds a copy
_LARGE_PNG = 200_000  #: bytes beyond which an image is taken for a photograph
_SVG = "{http://www.w3.org/2000/svg}"


def read_picture(path: Path, alt: str) -> Picture:
    """Read a PNG, JPEG or SVG file.

    Args:
        path: The file.
        alt: What the picture shows, for a reader who cannot see it.

    Returns:
        The picture, upright, on white, and no larger than a sheet needs.

    Raises:
        ToleranceError: If the file is missing, damaged or of another kind, or if it links to other files.

    Example:
        >>> from toltools.course import content
        >>> read_picture(content.root() / "examples" / "bracket.svg", "A bracket.").frame()[2]
        560
    """
    if path.suffix.lower() not in (".png", ".jpg", ".jpeg", ".svg"):
        raise ToleranceError(
            tr("The picture {name} must be a PNG, JPEG or SVG file.", name=quoted(path.name))
        )
    data = read_bytes(path)
    if path.suffix.lower() == ".svg":
        data = _painted(data, path.name)
    image = _decoded(data, path.name)
    scale = min(1, _SHOWN[0] / image.width, _SHOWN[1] / image.height)
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    png = _encoded(image, "PNG")
    if len(png) > _LARGE_PNG and len(jpeg := _encoded(image, "JPEG")) < len(png):
        return Picture(alt, jpeg, "image/jpeg", size)
    return Picture(alt, png, "image/png", size)


def _decoded(data: bytes, name: str) -> Image.Image:
    try:
        with warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning):
            image = ImageOps.exif_transpose(Image.open(BytesIO(data), formats=("PNG", "JPEG")))
        if image.mode == "I;16":  # sixteen bits of grey would be cut off, not scaled
            image = image.point(lambda grey: grey / 256).convert("L")
        image = image.convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise ToleranceError(
            tr("The picture {name} has too many pixels. Save a smaller copy.", name=Verbatim(name))
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise ToleranceError(
            tr("The picture {name} is damaged, or no PNG or JPEG. Save it again.", name=Verbatim(name))
        ) from None
    image.thumbnail(_KEPT)
    paper = Image.new("RGB", image.size, "white")
    paper.paste(image, mask=image)
    return paper


def _encoded(image: Image.Image, kind: str) -> bytes:
    file = BytesIO()
    image.save(file, kind, quality=85)
    return file.getvalue()


class _Markup(Drawing):
    """SVG on its way to the typesetter, which paints it and runs nothing."""

    def __init__(self, markup: str) -> None:
        super().__init__("A picture.", (760, 760))
        self._markup = markup

    def svg(self) -> str:
        return self._markup


def _painted(data: bytes, name: str) -> bytes:
    from toltools.exchange.documents.pdf import png

    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise ToleranceError(
            tr("The picture {name} is damaged, or no SVG. Save it again.", name=Verbatim(name))
        ) from None
    for element in root.iter():
        links = [value for key, value in element.attrib.items() if key.endswith("href")]
        shows_link = element.tag.removeprefix(_SVG) in ("image", "feImage", "use")
        if shows_link and not all(re.match(r"\s*(#|data:image/(png|jpe?g|gif)[;,])", link) for link in links):
            raise ToleranceError(
                tr(
                    "The picture {name} links to another file. Embed that, or save it as a PNG.",
                    name=Verbatim(name),
                )
            )
    if not root.tag.startswith("{"):
        root.set("xmlns", _SVG.strip("{}"))
    try:
        return png(_Markup(ElementTree.tostring(root, encoding="unicode")))
    except (RuntimeError, RecursionError):
        raise ToleranceError(
            tr("The picture {name} cannot be drawn. Save it as a PNG.", name=Verbatim(name))
        ) from None
