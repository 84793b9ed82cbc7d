"""What-if explorers for the two gearboxes."""

from toltools import drawing
from toltools.course import gearboxes
from toltools.drawing import Panels
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import as_fraction, format_number
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.methods.analysis.comparison import rejects_text
from toltools.solver.reading.sizes import dim
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer, Notice


def cover_explorer() -> Explorer:
    """Widen the tolerances of a bearing cover's chain about their middles (lesson 15).

    Returns:
        An explorer. Its controls `A1`, `A2`, `A4` and `A5` each multiply the tolerance of that member.

    Example:
        >>> explorer = cover_explorer()
        >>> explorer.things[0]
        By RSS: gap = 0.100 ±0.049, with under 0.001 rejects per million.
    """

    def view(**factors: float) -> list[object]:
        sizes = {name: dim(size) for name, size in {**gearboxes.COVER_SIZES, "A4": "4.1 +0.04/+0.02"}.items()}
        for name, factor in factors.items():
            field = sizes[name].exact
            half = field.tolerance * as_fraction(factor) / 2
            sizes[name] = Dimension(Field.between(field.middle - half, field.middle + half, field.nominal))
        chain = Chain(gearboxes.COVER, **sizes)
        gap = chain.rss()
        bars = drawing.ranges({tr("worst case"): chain.worst_case(), "RSS": gap}, "0..0.2", 500)
        verdict = Notice(
            tr("By RSS"),
            tr("gap = {gap}, with {ppm} rejects per million.", gap=gap, ppm=rejects_text(gap.ppm("0..0.2"))),
        )
        return [verdict, Panels(bars, drawing.shares(chain, gap, tr("Share of the variance")))]

    labels = {
        "A1": tr("Housing A1, T ×"),
        "A2": tr("Cover A2, T ×"),
        "A5": tr("Retainer A5, T ×"),
        "A4": tr("Ring A4, T ×"),
    }
    return Explorer(view, {name: Slider(label, 1, 1, 5, 0.5) for name, label in labels.items()})


def ring_explorer() -> Explorer:
    """Feed a gearbox's chain D with the result of chain A, or with its formula (lesson 16).

    Returns:
        An explorer. Its controls are `linked` (whether A enters by its formula), and the ± of `pinion` and
        `shaft`.

    Example:
        >>> explorer = ring_explorer()
        >>> explorer.set(shaft=0.1)
        >>> explorer.things[0]
        The space: D runs from 2.15 to 5.25; T = 3.1.
    """

    def view(linked: bool, pinion: float, shaft: float) -> list[object]:
        sizes = {
            **gearboxes.SHAFT_SIZES,
            "pinion": f"32 ±{format_number(pinion)}",
            "shaft": f"194 ±{format_number(shaft)}",
        }
        first = Chain(gearboxes.SHAFT, **sizes)
        shared = {name: sizes[name] for name in ("pinion", "shoulder")}
        chain = Chain(
            gearboxes.RING, A=first if linked else first.worst_case(), **shared, **gearboxes.RING_SIZES
        )
        ring = chain.worst_case()
        verdict = Notice(
            tr("The space"),
            tr(
                "D runs from {min} to {max}; T = {tolerance}.",
                min=format_number(ring.min),
                max=format_number(ring.max),
                tolerance=format_number(ring.tolerance),
            ),
        )
        return [
            verdict,
            Panels(
                drawing.shares(chain),
                drawing.ranges({tr("at first"): dim("2.05..5.35"), tr("now"): ring}, width=460),
            ),
        ]

    controls = {
        "linked": choice(tr("Chain A enters by"), {tr("its result"): False, tr("its formula"): True}),
        "pinion": Slider(tr("Pinion 32 ±"), 0.1, 0.02, 0.5, 0.02),
        "shaft": Slider(tr("Shaft 194 ±"), 0.2, 0.05, 0.5, 0.05),
    }
    return Explorer(view, controls)


def mesh_explorer() -> Explorer:
    """Give a gearbox's two shafts end play, and see whether its gears stay in full mesh (lesson 16).

    Returns:
        An explorer. Its controls are `input_play`, `counter_play`, and the nominal widths of `ring2` and `pinion`.

    Example:
        >>> explorer = mesh_explorer()
        >>> explorer.set(input_play=0.2)
        >>> explorer.things[0]
        No full mesh: C runs from -0.2 to 1.8, and must stay within 0 to 1.8. The wheel can stick out on the right.
    """
    gearbox = gearboxes.both_shafts()
    at_the_right = gearbox.assembly.chain(*gearbox.gap, "C")

    def view(input_play: float, counter_play: float, ring2: float, pinion: float) -> list[object]:
        pushed = at_the_right.replace(ring2=f"{format_number(ring2)} +0.3/-0.1").worst_case()
        shift = Dimension(Field.between(-as_fraction(input_play), as_fraction(counter_play)))
        sliding = Chain("C = pushed + shift", pushed=pushed, shift=shift).worst_case()
        low, high = sliding.exact.min, sliding.exact.max
        extra = Chain("pinion - wheel", pinion=f"{format_number(pinion)} ±0.1", wheel="30 ±0.1")
        most = extra.worst_case().exact.min
        text = tr(
            "C runs from {low} to {high}, and must stay within 0 to {most}.",
            low=format_number(low),
            high=format_number(high),
            most=format_number(most),
        )
        if low < 0 and high > most:
            verdict = Notice(
                tr("No full mesh"), f"{text} {tr('The wheel can stick out on the right or the left.')}"
            )
        elif low < 0:
            verdict = Notice(tr("No full mesh"), f"{text} {tr('The wheel can stick out on the right.')}")
        elif high > most:
            verdict = Notice(tr("No full mesh"), f"{text} {tr('The wheel can stick out on the left.')}")
        else:
            verdict = Notice(tr("Full mesh"), text)
        bars = {tr("pushed to the right"): pushed, tr("with end play"): sliding}
        return [verdict, drawing.ranges(bars, f"0..{format_number(most)}")]

    controls = {
        "input_play": Slider(tr("Input shaft's play"), 0, 0, 0.5, 0.05),
        "counter_play": Slider(tr("Countershaft's play"), 0, 0, 0.5, 0.05),
        "ring2": Slider(tr("ring2, +0.3/−0.1"), 4, 3, 5, 0.1),
        "pinion": Slider(tr("Pinion, ±0.1"), 32, 31, 34, 0.5),
    }
    return Explorer(view, controls)
