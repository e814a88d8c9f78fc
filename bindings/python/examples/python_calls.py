"""The Python side of `scripts/speed/python`. Its argument is the program of the Rust side."""

import itertools
import random
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import transitive_census as tc

SAMPLE = 300
ROUNDS = 7


def disguised_texts(degree: int, top: str | None) -> list[str]:
    rng = random.Random(degree)
    groups = list(itertools.islice(tc.transitive_groups(degree, raw=True, top=top), 25_000))
    texts = []
    for group in rng.sample(groups, SAMPLE):
        name = [0, *rng.sample(range(1, degree + 1), degree)]
        renamed = (tc.Permutation([name[point] for point in cycle] for cycle in one.cycles) for one in group.generators)
        texts.append(f"Group({', '.join(map(str, renamed))})")
    return texts


def microseconds(call: Callable[..., object], *arguments: list[Any]) -> float:
    start = time.perf_counter()
    for some in zip(*arguments, strict=True):
        call(*some)
    return (time.perf_counter() - start) * 1e6 / SAMPLE


def label(group: Any) -> str | None:
    return tc.identify(group).label


def compare(rust: str, degree: int, top: str | None = None) -> None:
    texts = disguised_texts(degree, top)
    groups = list(map(tc.PermutationGroup, texts))
    partners = [tc.identify(group).representative for group in groups]
    # Each row has the name of the Rust call that it is set against.
    rows: dict[str, tuple[str, Callable[..., object], list[list[Any]]]] = {
        "identify": ("identify", label, [groups]),
        "identify a text": ("identify a text", label, [texts]),
        "identify SymPy's": ("identify images", label, [[group.to_sympy() for group in groups]]),
        "identify Sage's": ("identify images", label, [[group.to_sage() for group in groups]]),
        "conjugator": ("conjugator", tc.conjugator, [groups, partners]),
        "normaliser": ("normaliser", tc.normaliser, [groups]),
        "info": ("info", tc.info, [groups]),
    }
    least = {name: (float("inf"), float("inf")) for name in rows}
    for _ in range(ROUNDS):
        printed = subprocess.run([rust], input="\n".join(texts), capture_output=True, text=True, check=True).stdout
        in_rust = dict(line.split("\t") for line in printed.splitlines())
        for name, (twin, call, arguments) in rows.items():
            least[name] = min(least[name][0], microseconds(call, *arguments)), min(least[name][1], float(in_rust[twin]))
    for name, (ours, theirs) in least.items():
        print(f"degree {degree}, {name}: Python {ours:.1f} us, Rust {theirs:.1f} us, ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    compare(sys.argv[1], 12)
    compare(sys.argv[1], 24)
    compare(sys.argv[1], 48, "24T100")
