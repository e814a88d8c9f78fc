"""Recomputing the published tables."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias

from . import _html, _native
from ._arguments import Text, flag, numbers, whole, whole_or_none
from ._group import GroupLike, as_groups
from ._running import Settings, result_of, runner_for

if TYPE_CHECKING:
    from typing_extensions import Unpack

Verdict: TypeAlias = Literal["agreed", "erratum", "engines_agree", "partly_checked", "unchecked", "disagreed"]
Table: TypeAlias = Literal["transitive", "minimal", "elusive", "graphs", "ci", "irreducible", "diagrams", "all"]
Matching: TypeAlias = Literal["auto", "canonical", "lookup"]


@dataclass(frozen=True)
class Check:
    """One comparison."""

    name: str
    verdict: Verdict
    computed: Any = None
    expected: Any = None
    source: str | None = None
    """Where `expected` comes from."""
    details: list[str] = field(default_factory=list)
    """Why the verdict is not "agreed"."""


class Row(Mapping[str, Any]):
    """One degree or order of a table. It has the keys of its line of `census verify --json`."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values
        self.verdict: Verdict = values["verdict"]
        self.checks = [Check(**check) for check in values["checks"]]
        self.notes: list[str] = values.get("notes", [])

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Row({self._values!r})"

    def _remarks(self) -> list[str]:
        details = (f"{check.verdict}: {check.name}: {detail}" for check in self.checks for detail in check.details)
        return [*details, *self.notes]


class Section:
    """One table's results."""

    def __init__(self, found: dict[str, Any]) -> None:
        self._found = found
        self.name: str = found["name"]
        self.title: str = found["title"]
        self.rows = [Row({"table": self.name, **row}) for row in found["rows"]]
        self.remarks: list[str] = found["remarks"]

    def __repr__(self) -> str:
        return "\n".join([self._found["text"].rstrip("\n"), *self.remarks])

    def _repr_html_(self) -> str:
        title = f"{self.title} ({legend})" if (legend := self._found["legend"]) else self.title
        rows = zip(self._found["shown"], (row._remarks() for row in self.rows), strict=True)
        return _html.table(title, self._found["headings"], rows) + "".join(map(_html.paragraph, self.remarks))


class Report:
    """The result of a verification. It prints as `census verify` does, and is true just if `agreed` is."""

    def __init__(self, text: str) -> None:
        found = json.loads(text)
        self._tally: str = found["tally"]
        self.sections = [Section(section) for section in found["sections"]]
        self.rows = [row for section in self.sections for row in section.rows]
        self.verdict: Verdict = found["verdict"]
        self.agreed: bool = found["agreed"]
        """Whether every check was made and passed. A known erratum passes, and so do two engines that agree."""

    def __bool__(self) -> bool:
        return self.agreed

    def __repr__(self) -> str:
        return "\n\n".join([*map(repr, self.sections), self._tally])

    def _repr_html_(self) -> str:
        return "".join(section._repr_html_() for section in self.sections) + _html.paragraph(self._tally)


def verify(
    degrees: SupportsIndex | Iterable[SupportsIndex] | None = None,
    table: Table = "transitive",
    *,
    match: Matching = "auto",
    block_size: SupportsIndex | None = None,
    top: str | None = None,
    against: Text | Iterable[GroupLike] | None = None,
    recheck: bool = False,
    recompute: bool = False,
    **settings: Unpack[Settings],
) -> Report:
    """Recomputes a table over some degrees or orders, and holds the results against each other and against the print.

    The options are those of `census verify`. `against` is a list of your own, in the place of engine A's.
    """
    runner = runner_for(settings)
    request = {
        "table": table,
        "matching": match,
        "block_size": whole_or_none(block_size, "block_size", 1, _native.MAX_CENSUS_DEGREE),
        "top": top,
        "against": None if against is None else [group._handle for group in as_groups(against, settings)],
        "recheck": flag(recheck, "recheck"),
        "recompute": flag(recompute, "recompute"),
    }
    job = _native.verify(runner, None if degrees is None else numbers(degrees, "degree"), request)
    return Report(result_of(job, settings))


def sample(
    degree: SupportsIndex,
    parts: SupportsIndex = 200,
    *,
    seed: SupportsIndex = 0,
    time_limit: float | None = None,
    match: Matching = "auto",
    **settings: Unpack[Settings],
) -> Report:
    """Verifies a random sample of a degree's parts, and estimates the cost of the whole, as `census sample` does."""
    drawn = whole(degree, "degree"), whole(parts, "parts", 1), whole(seed, "seed", 0, 2**64 - 1)
    return Report(result_of(_native.sample(runner_for(settings), *drawn, time_limit, match), settings))
