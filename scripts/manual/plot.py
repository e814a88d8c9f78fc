"""Draws the README's plot from the recorded counts.

Usage: python3 scripts/manual/plot.py > docs/groups-by-degree.svg
"""

import math
from collections.abc import Iterator
from pathlib import Path

COUNTS = Path(__file__).resolve().parents[2] / "golden/oeis/b002106.txt"
LAST_PUBLISHED = 48
NAMED_DEGREES = (16, 24, 32, 48, 56, 60)
WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 820, 290, 56, 12, 14, 42
# The axis starts below 1, so that a count of 1 has a bar.
LEAST_POWER, MOST_POWER = -0.3, 9
PUBLISHED, OURS, GRID = "#1f5fa8", "#c2570c", "#e4e4e4"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def height_of(power: float) -> float:
    return TOP + (HEIGHT - TOP - BOTTOM) * (MOST_POWER - power) / (MOST_POWER - LEAST_POWER)


def text(x: float, y: float, anchor: str, words: object) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{words}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def elements(counts: dict[int, int]) -> Iterator[str]:
    step, floor = (WIDTH - LEFT - RIGHT) / len(counts), height_of(LEAST_POWER)
    yield box(0, 0, WIDTH, HEIGHT, "white")
    for power in range(0, MOST_POWER, 2):
        yield box(LEFT, height_of(power), WIDTH - LEFT - RIGHT, 1, GRID)
        yield text(LEFT - 6, height_of(power) + 4, "end", f"10{SUPERSCRIPTS[power]}" if power else 1)
    for place, (degree, count) in enumerate(counts.items()):
        middle, top = LEFT + (place + 0.5) * step, height_of(math.log10(count))
        yield box(middle - 0.4 * step, top, 0.8 * step, floor - top, PUBLISHED if degree <= LAST_PUBLISHED else OURS)
        if degree % 4 == 0:
            yield text(middle, floor + 16, "middle", degree)
        if degree in NAMED_DEGREES:
            yield text(middle, top - 5, "middle", f"{count:,}")
    yield text((LEFT + WIDTH - RIGHT) / 2, HEIGHT - 6, "middle", "degree")
    yield f'<g transform="rotate(-90)">{text(-(TOP + floor) / 2, 16, "middle", "transitive groups")}</g>'
    for line, (colour, words) in enumerate([(PUBLISHED, "published, and recomputed here"), (OURS, "computed here")]):
        yield box(LEFT + 10, TOP + 32 + 18 * line, 11, 11, colour)
        yield text(LEFT + 27, TOP + 42 + 18 * line, "start", words)


def main() -> None:
    rows = (line.split() for line in COUNTS.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    counts = {int(degree): int(count) for degree, count in rows if int(degree) > 1}
    size = f'width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}"'
    print(f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13" fill="#222">')
    print(*elements(counts), "</svg>", sep="\n")


if __name__ == "__main__":
    main()
