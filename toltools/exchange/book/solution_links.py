"""Takes the mentions of the solutions out of a notebook's prose, for a site that leaves them out."""

import re

_LINK = r"\[(?P<words>[^\[\]]*)\]\((?:\.\./)?solutions/[^()]*\)"
_CLAUSE = re.compile(rf",? (?:with|and) (?:their|its|the) {_LINK}(?=[.,;])|, and another in `solutions`")
_SENTENCE = re.compile(rf"(?:^|(?<=\.) )The {_LINK}[^.\n]*\.(?=\s|$)", re.MULTILINE)


def without_solution_links(markdown: str) -> str:
    """The Markdown without its links to the solutions.

    A clause or a sentence that only points to them goes whole. Any other link leaves its words behind.

    Args:
        markdown: The source of a cell.

    Returns:
        The new source. It is empty if the cell said nothing else.

    Example:
        >>> without_solution_links("Do the exercises, with their [solutions](../solutions/03_fits.ipynb).")
        'Do the exercises.'
    """
    shorter = re.sub(_LINK, r"\g<words>", _SENTENCE.sub("", _CLAUSE.sub("", markdown)))
    return markdown if shorter == markdown else shorter.strip()
