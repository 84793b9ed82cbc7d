"""`toltools assign`: a variant for every student."""

from argparse import Namespace
from pathlib import Path

from toltools.grading.assigning import assign


def run(args: Namespace) -> int:
    tasks, out = [name.strip() for name in args.tasks.split(",") if name.strip()], Path(args.out)
    done = assign(Path(args.roster), tasks, out, args.seed, pdf=args.pdf, moodle=args.moodle, progress=True)
    print(
        f"Students assigned: {done.added}" + f"; unchanged: {done.kept}" * bool(done.kept) + ".",
        *done.notes,
        sep="\n",
    )
    print(f"Hand out {out / 'students'}. Keep {out / 'teacher'} to yourself: grading needs it.")
    return 0
