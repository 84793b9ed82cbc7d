"""Adds commits to the editions that `toltools lab` knows: add_release.py [COMMIT | FIRST..LAST] ...

With no argument it adds HEAD. Nothing is ever taken out.
"""

import json
import subprocess
import sys
from functools import cache

from toltools.course import content, editions


def git(*words: str) -> bytes:
    return subprocess.check_output(["git", *words], cwd=content.root())


def commits(revision: str) -> list[str]:
    """The commits of a range, oldest first, or the one that is named."""
    only_one = [] if ".." in revision else ["--max-count=1"]
    return git("rev-list", "--reverse", *only_one, revision, "--").decode().split()


@cache
def marks(name: str, blob: str) -> list[str]:
    data = git("cat-file", "blob", blob)
    fingerprint = editions.fingerprint(name, data)
    return [fingerprint, editions.digest(data)] if fingerprint else []


def add(revision: str) -> None:
    known = editions.released()
    added = commits(revision)
    if not added:
        sys.exit(f"{revision} holds no commit.")
    for commit in added:
        for entry in git("ls-tree", "-r", "-z", commit).decode().rstrip("\0").split("\0"):
            details, name = entry.split("\t", 1)
            if editions.is_course_file(name):
                earlier = known.files.get(name, [])
                known.files[name] = list(dict.fromkeys([*earlier, *marks(name, details.split()[2])]))
    releases = list(dict.fromkeys([*known.releases, added[-1][:7]]))
    stored = {"version": 1, "releases": releases, "files": dict(sorted(known.files.items()))}
    editions.RELEASES.write_text(json.dumps(stored, indent=1) + "\n", encoding="utf-8")
    print("added", revision)


if __name__ == "__main__":
    for revision in sys.argv[1:] or ["HEAD"]:
        add(revision)
