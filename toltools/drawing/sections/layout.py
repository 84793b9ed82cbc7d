"""An assembly made ready for drawing: its parts' profiles, and the pixels of every face and diameter."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice

from toltools.drawing.kit.words import joined
from toltools.drawing.sections import scales
from toltools.drawing.sections.faults import SLACK, faults_of, neighbours
from toltools.drawing.sections.guessing import guessed_profiles
from toltools.drawing.sections.places import Gap, Places, possible_places, with_loose_faces
from toltools.drawing.sections.profiles import Profile, read_shapes
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import tr
from toltools.solver.methods.finding.faces import planes_of

_MOST_LENGTHS, _MOST_GUESSES = 300, 30  #: tries for a sought size, with shapes given and with shapes guessed


@dataclass(frozen=True)
class Layout:
    """Without profiles, the assembly is drawn as a scheme."""

    assembly: Assembly
    profiles: Mapping[str, Profile]
    x: Places
    radius: Mapping[float, float]

    def scaled(self, along: float, across: float) -> "Layout":
        """The same layout at another size."""
        x: Places = {face: round(x * along) for face, x in self.x.items()}
        return Layout(self.assembly, self.profiles, x, {d: r * across for d, r in self.radius.items()})


def lay_out(assembly: Assembly, shapes: object, gap: Gap | None, closing: float | None = None) -> Layout:
    """Lay the given shapes out, or guessed ones, or else a scheme."""
    profiles, kinds = read_shapes(assembly, shapes)
    guesses = possible_places(assembly, gap, closing)
    if profiles:
        places, faults = best_places(assembly, profiles, guesses, gap, SLACK)
        if faults:
            raise ToleranceError(
                tr("The shapes do not fit the assembly. {faults}", faults=joined(faults[:3], " "))
            )
        return _of_profiles(assembly, profiles, places)
    tried = list(islice(guesses, _MOST_GUESSES))
    for places in tried:
        if profiles := guessed_profiles(assembly, places, gap, kinds):
            places = with_loose_faces(places, profiles)
            if all(profile.is_whole() for profile in profiles.values()) and not faults_of(
                assembly, profiles, places, gap, SLACK
            ):
                try:
                    return _of_profiles(assembly, profiles, places)
                except ToleranceError:
                    continue
    return _scheme(assembly, tried[0])


def best_places(
    assembly: Assembly,
    profiles: Mapping[str, Profile],
    guesses: Iterable[Places],
    gap: Gap | None,
    slack: float,
) -> tuple[Places, list[str]]:
    """The first guess that has no faults, or else the one with the fewest, and its faults."""
    tried = []
    for guess in islice(guesses, _MOST_LENGTHS):
        places = with_loose_faces(guess, profiles)
        tried.append((places, faults_of(assembly, profiles, places, gap, slack)))
        if not tried[-1][1]:
            break
    return min(tried, key=lambda attempt: len(attempt[1]))


def _of_profiles(assembly: Assembly, profiles: Mapping[str, Profile], places: Places) -> Layout:
    planes = planes_of(places, assembly.contacts)
    pairs = [(left, right) for profile in profiles.values() for left, right, _ in profile.stretches()]
    pairs += [(left, right) for left, right, _ in neighbours(profiles, places)]
    order = scales.ordered_planes(places, planes, pairs)
    if stuck := [face for face, plane in planes.items() if plane not in order]:
        first = sorted(stuck, key=places.__getitem__)[:4]
        raise ToleranceError(
            tr(
                "The shapes do not fit the assembly. Parts run into each other near {first}.",
                first=listed(first),
            )
        )
    scale = scales.pixels_per_mm(places)
    diameters = (d for profile in profiles.values() for step in profile.steps for d in step.ring)
    x = scales.axial_scale(order, places, planes, scale)
    return Layout(assembly, profiles, x, scales.radial_scale(diameters, scale))


def _scheme(assembly: Assembly, places: Places) -> Layout:
    planes = planes_of(places, assembly.contacts)
    pairs = [(left, right) for left, right, _ in assembly.sizes.values()]
    order = scales.ordered_planes(places, planes, pairs)  # sizes form no ring, so no plane is left out
    return Layout(assembly, {}, scales.axial_scale(order, places, planes, scales.pixels_per_mm(places)), {})
