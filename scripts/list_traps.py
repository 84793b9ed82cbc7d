"""Write down which mistakes each task can show. Run it after adding a task or a mistake.

Finding them takes seconds, which is too long for a press of Next.
"""

import json

from toltools.course.study.outline import course_tasks
from toltools.course.study.traps import TRAPS_FILE, traps

VARIANTS = 60

if __name__ == "__main__":
    lines = ["# The mistakes that each task can show. scripts/list_traps.py writes this file."]
    for task in course_tasks():
        keys = (task.variant(f"sample {number}")[1] for number in range(VARIANTS))
        lines.append(f"{task.name} = {json.dumps(sorted({name for key in keys for name in traps(key)}))}")
    TRAPS_FILE.write_text("\n".join(lines) + "\n", encoding="utf-8")
