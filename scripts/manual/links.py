"""Checks that each link of the README and the manual leads somewhere, and that each path that they name exists.

Usage: python3 scripts/manual/links.py
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
PATH = re.compile(r"(?<![\w/.$-])(?:scripts|bindings|golden|docs|\.ci|\.github)/[\w./-]*\w")


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def faults_in(page: Path) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", text, flags=re.S | re.M)
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"{page.name}: the link {link} leads nowhere"
    yield from (f"{page.name}: there is no {path}" for path in PATH.findall(text) if not (CHECKOUT / path).exists())


def main() -> int:
    pages = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
    faults = [fault for page in pages for fault in faults_in(page)]
    print(*faults, f"{len(pages)} pages, {len(faults)} dead links and paths", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
