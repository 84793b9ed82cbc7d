"""Checks that every drawing must pass."""

from itertools import combinations
from xml.etree import ElementTree

from toltools.drawing import Drawing, Panels


def drawings_in(things):
    for thing in things:
        if isinstance(thing, Panels):
            yield from drawings_in(item for column in thing.columns for item in column)
        elif isinstance(thing, Drawing):
            yield thing


def assert_legible(drawing):
    touching = [(a.text, b.text) for a, b in combinations(drawing.labels, 2) if a.touches(b)]
    assert not touching, drawing.alt
    assert ElementTree.fromstring(drawing.svg())[0].text == drawing.alt != ""
