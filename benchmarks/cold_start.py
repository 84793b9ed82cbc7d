"""`toltools fit` from a cold start, beside `python -c "import numpy"`."""

import shutil
import subprocess
import sys
from functools import partial

from timing import median_seconds

commands = [shutil.which("toltools"), "fit", "50 H7/g6"], [sys.executable, "-c", "import numpy"]
ours, theirs = (median_seconds(partial(subprocess.check_output, command), 21) for command in commands)
print(f"toltools fit {ours * 1e3:.0f} ms, import numpy {theirs * 1e3:.0f} ms, ratio {ours / theirs:.2f}")
