"""How many exercises simulated students need to reach their weak spot: with Next, and by a random choice."""

import sys
from pathlib import Path
from statistics import mean

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from simulated_students import MEETINGS, by_chance, by_next, misconceptions


def report(title, names, a_day=None):
    chosen, drawn = [by_next(name, a_day) for name in names], [by_chance(name) for name in names]
    print(f"{title}, {len(names)} students")
    for place, goal in enumerate(["met once", f"met {MEETINGS} times"]):
        ours, theirs = ([counts[place] for counts in each] for each in (chosen, drawn))
        within = sum(a <= b / 2 for a, b in zip(ours, theirs, strict=True))
        print(
            f"  {goal}: Next {mean(ours):.0f}, random {mean(theirs):.0f}, ratio {mean(ours) / mean(theirs):.2f}; "
            f"at most half for {within} students",
            flush=True,
        )


if __name__ == "__main__":
    report("In one sitting", misconceptions())
    report("20 exercises a day", misconceptions(), a_day=20)
