"""Follows a tutorial as its reader would, in the current folder: tutorial.py PAGE FILE.

Each `diff` block of the page is applied to FILE, and each `sh` block is run, all in one shell that stops at a failure.
"""

import re
import subprocess
import sys
from pathlib import Path

# The commands stay as the page has them, but warnings are errors, and the ranks may outnumber the cores.
PRELUDE = """set -e
mpicc() { command mpicc -std=c99 -Wall -Wextra -pedantic -Werror "$@"; }
mpifort() { command mpifort -std=f2008 -Wall -Wextra -Werror "$@"; }
mpirun() { $RUN "$@"; }
"""


def edited(text: str, diff: str) -> str:
    lines = diff.splitlines()
    old, new = ("".join(f"\n{line[1:]}" for line in lines if line[:1] != other) + "\n" for other in "+-")
    if text.count(old) != 1:
        sys.exit(f"these lines occur {text.count(old)} times, so the reader cannot place the edit:{old}")
    return text.replace(old, new)


def main(page: Path, file: Path) -> int:
    text, script = file.read_text(), PRELUDE
    for language, block in re.findall(r"^```(sh|diff)\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL):
        if language == "diff":
            text = edited(text, block)
            script += f"cat > {file} <<'END_OF_FILE'\n{text}END_OF_FILE\n"
        else:
            script += block
    if "END_OF_FILE" not in script:
        sys.exit(f"{page} has no edits")
    return subprocess.run(["bash", "-c", script], check=False).returncode


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
