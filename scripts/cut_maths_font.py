"""Cuts the workings' font out of STIX Two Math, whose file is named on the command line.

It keeps the signs that must stretch, a few that text fonts lack, and the table that lays maths out.
"""

import sys
from pathlib import Path

from fontTools import subset

TARGET = Path(__file__).parents[1] / "toltools/solver/working/font/signs.woff"

if __name__ == "__main__":
    options = ["--flavor=woff", "--no-hinting", "--layout-features=", "--name-IDs=0"]
    subset.main([sys.argv[1], "--text= ()|√⇒∂′", f"--output-file={TARGET}", *options])
