"""True ranges of the course's chains, and the growth of time with the members of a linear chain."""

from functools import partial

from timing import median_seconds

from toltools import Chain, arc_height, arc_length, hole_distance, link_loop, space_distance, triangle_height

CURVED = {
    "hole distance": hole_distance("118 ±0.03", "95 ±0.025"),
    "triangle height": triangle_height("15 ±0.2", "24 ±0.1"),
    "arc height": arc_height("7.5 +0.1", "12 ±0.2"),
    "arc length": arc_length("50 ±0.1", "60° ±0.5°"),
    "level arm": Chain("L*cos(a)", L="100 ±0.1", a="0° ±2°"),
    "sine near 90°": Chain("L*sin(a)", L="100", a="89° ±2°"),
    "clutch": Chain("acos((a + c)/(e - c))", a="27.645 ±0.05", c="11.43 ±0.01", e="50.8 ±0.0125"),
    "space": space_distance("60 ±0.1", "30 ±0.1", "20 ±0.1"),
    "3 links": link_loop(("60 ±0.1", "70° ±0.5°"), ("80 ±0.1", "10° ±0.5°"), ("50 ±0.1", "-60° ±0.5°")),
    "6 links (12 members)": link_loop(*((f"{30 + 7 * i} ±0.1", f"{60 * i}° ±1°") for i in range(6))),
    "6 links, folded flat": link_loop(*((f"{30 + 7 * i} ±0.1", f"{180 * (i % 2)}° ±1°") for i in range(6))),
}
for name, chain in CURVED.items():
    print(
        f"{name:22}{median_seconds(chain.exact_range, 3) * 1e3:7.1f} ms  tight: {chain.exact_range().tight}"
    )


def build_and_solve(count):
    formula = "".join(f" {'+-'[i % 2]} A{i}" for i in range(count))
    chain = Chain(formula, **{f"A{i}": f"{10 + i % 50} +0.{1 + i % 9}/-0.05" for i in range(count)})
    return chain.worst_case(), chain.rss()


for count in (1000, 2000, 4000, 8000):
    seconds = median_seconds(partial(build_and_solve, count), 3)
    print(f"{count} members: {seconds:.2f} s, {seconds / count * 1e6:.0f} µs each")
