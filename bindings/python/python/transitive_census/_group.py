"""A permutation group on up to 64 points."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias

from . import _foreign, _html, _native, _reading
from ._arguments import Text, flag, text_or_path, whole, whole_or_none
from ._permutation import Names, Permutation, cycles_of
from ._running import NO_STORE, Listing, Settings, naming_runner, result_of, runner_for

if TYPE_CHECKING:
    from typing_extensions import Unpack

GroupLike: TypeAlias = Any
"""A `PermutationGroup`, or anything that one is made from."""


class PermutationGroup:
    """A permutation group. Its points count from 1, and it acts on the right.

    It is made from a text in any notation that `census identify` reads, from a path, from a list of generators, or from
    a group of SymPy or Sage. Unless the source or `degree` states the degree, it acts on the points that it moves.
    `images` takes tuples for image lists, and `one_group` takes each permutation of a text for a generator.

    Two are equal if they have the same points and the same elements.
    """

    _handle: _native.Group
    _names: Names

    def __init__(
        self, source: GroupLike, degree: SupportsIndex | None = None, *, images: bool = False, one_group: bool = False
    ) -> None:
        stated = whole_or_none(degree, "degree", 1, _native.MAX_DEGREE)
        if isinstance(source, PermutationGroup):
            _reading.check_degree(source.degree, stated)
            self.__dict__.update(source.__dict__)
        else:
            self._handle, self._names = _reading.read(
                source, stated, flag(images, "images"), flag(one_group, "one_group")
            )

    @classmethod
    def from_images(cls, degree: SupportsIndex, generators: Iterable[Iterable[SupportsIndex]]) -> PermutationGroup:
        """Each generator sends the point i to its entry number i, both from 1."""
        images = [[whole(image, "point") for image in generator] for generator in generators]
        return wrapped(_native.Group(whole(degree, "degree"), images, 1))

    @cached_property
    def points(self) -> tuple[int, ...]:
        """In increasing order."""
        return tuple(self._handle.points())

    @property
    def domain(self) -> tuple[Hashable, ...]:
        """What each of the `points` is called in the Sage group or the graph that this came from."""
        return tuple(self._names.get(point, point) for point in self.points)

    @property
    def degree(self) -> int:
        return len(self.points)

    @property
    def order(self) -> int:
        return self._handle.order()

    @property
    def generators(self) -> list[Permutation]:
        return [self._permutation(cycles) for cycles in self._handle.generators()]

    @property
    def orbits(self) -> list[list[int]]:
        return self._handle.orbits()

    @property
    def minimal_block_systems(self) -> list[list[list[int]]]:
        """Smallest blocks first. A primitive or intransitive group has none."""
        return self._handle.minimal_block_systems()

    @cached_property
    def label(self) -> str | None:
        """The T-number, such as "4T3", or None if it has none here."""
        return self._identified.label() if self.is_transitive else None

    @cached_property
    def fingerprint(self) -> str:
        """Two groups have the same one just if they are conjugate in the symmetric group."""
        return self._identified.fingerprint()

    @property
    def name(self) -> str | None:
        """The usual name of the abstract group, such as "M11" or "C4 x C2", if it is of a well-known kind."""
        return self._handle.name()

    @property
    def line(self) -> int | None:
        """The line that it starts on, if it was read from a text."""
        return self._handle.line()

    @property
    def transitivity(self) -> int:
        """The greatest k such that it is k-transitive."""
        return self._handle.transitivity()

    @property
    def is_transitive(self) -> bool:
        return len(self.orbits) == 1

    @property
    def is_primitive(self) -> bool:
        return self._has("primitive")

    @property
    def is_regular(self) -> bool:
        return self._has("regular")

    @property
    def is_solvable(self) -> bool:
        return self._has("solvable")

    @property
    def is_even(self) -> bool:
        return self._has("even")

    @property
    def is_abelian(self) -> bool:
        return self._has("abelian")

    @property
    def is_nilpotent(self) -> bool:
        return self._has("nilpotent")

    @property
    def is_minimal_transitive(self) -> bool:
        """Whether it is transitive and no proper subgroup is."""
        return self._has("minimal")

    @property
    def is_elusive(self) -> bool:
        """Whether it is transitive on two or more points, and every element of prime order fixes a point."""
        return self._has("elusive")

    @property
    def is_two_closed(self) -> bool:
        """Whether no larger group has the same orbits on ordered pairs."""
        return self._has("two_closed")

    def to_text(self, format: Literal["gap", "magma", "sage", "json"] = "gap") -> str:
        """One line, with the points renamed 1 to the degree."""
        return result_of(self._handle.to_text(NO_STORE, format))

    def to_sympy(self) -> Any:
        """SymPy counts from 0, so each point is one less there."""
        generators = self.generators or [self._permutation([])]
        return _foreign.module("sympy.combinatorics").PermutationGroup([one.to_sympy() for one in generators])

    def to_sage(self) -> Any:
        """The same group on its `domain`."""
        generators = [[one._named(cycle) for cycle in one.cycles] for one in self.generators]
        make = _foreign.sage("groups.perm_gps.permgroup", "groups").PermutationGroup
        return make(generators or [[]], domain=list(self.domain))

    def __contains__(self, permutation: Any) -> bool:
        cycles = cycles_of(permutation, self._names)
        return cycles is not None and self._handle.contains(cycles)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PermutationGroup):
            return NotImplemented
        is_alike = (self.points, self.domain, self.order) == (other.points, other.domain, other.order)
        return is_alike and all(generator in other for generator in self.generators)

    def __hash__(self) -> int:
        return hash((self.points, self.order))

    def __reduce__(self) -> tuple[Any, ...]:
        known = {key: value for key, value in self.__dict__.items() if key in ("_names", "label", "fingerprint")}
        return PermutationGroup, self._recipe(), known

    def __repr__(self) -> str:
        text, degree = self._recipe()
        return f"PermutationGroup({text!r})" if degree is None else f"PermutationGroup({text!r}, degree={degree})"

    def _repr_html_(self) -> str:
        return _html.facts(self._title(), self._facts())

    def _recipe(self) -> tuple[str, int | None]:
        """A text and a degree that give it again. If its points are not 1 to the degree, it moves them all."""
        generators, is_fixing = ", ".join(map(str, self.generators)) or "()", min(map(len, self.orbits)) == 1
        return f"Group({generators})", self.degree if is_fixing else None

    def _title(self) -> str:
        # Showing a group must not start a long search.
        label = self.label if self._handle.is_quick() else None
        kind = label or ("A transitive group" if self.is_transitive else "An intransitive group")
        return f"{kind}: {name}" if (name := self.name) else kind

    def _facts(self) -> list[tuple[str, object]]:
        properties = ("primitive", "regular", "solvable", "nilpotent", "abelian", "even")
        return [
            ("degree", self.degree),
            ("order", self.order),
            ("generators", ", ".join(map(str, self.generators)) or "()"),
            ("points", ", ".join(f"{point} = {name}" for point, name in self._names.items()) or None),
            ("orbits", None if self.is_transitive else self.orbits),
            ("properties", ", ".join(filter(self._has, properties)) or None),
            ("notice", self._handle.notice()),
        ]

    @cached_property
    def _identified(self) -> _native.Identified:
        return result_of(_native.identify(naming_runner(), self._handle))

    def _has(self, name: str) -> bool:
        return result_of(self._handle.has(NO_STORE, name))

    def _permutation(self, cycles: Sequence[Sequence[int]]) -> Permutation:
        return Permutation._on(self.points, self._names, cycles)


def wrapped(group: _native.Group, names: Names | None = None, **known: str | None) -> PermutationGroup:
    """`known` is its label or its fingerprint, which then need not be computed again."""
    made = object.__new__(PermutationGroup)
    made.__dict__.update(known, _handle=group, _names=names or {})
    return made


def as_group(source: GroupLike) -> PermutationGroup:
    return source if isinstance(source, PermutationGroup) else wrapped(*_reading.read(source, None, False, False))


def read_groups(
    source: Text, degree: SupportsIndex | None = None, *, images: bool = False, **settings: Unpack[Settings]
) -> Iterator[PermutationGroup]:
    """The groups of a text in any notation, or of the file at a `pathlib.Path`, one at a time."""
    stated, runner = whole_or_none(degree, "degree", 1, _native.MAX_DEGREE), runner_for(settings)
    source, images = text_or_path(source), flag(images, "images")
    return Listing(
        lambda: _native.read_groups(runner, source, stated, images),
        lambda group: wrapped(_reading.tell_of_second_reading(group)),
        settings,
    )


def as_groups(source: Text | Iterable[GroupLike], settings: Settings) -> list[PermutationGroup]:
    """A list of groups, or the groups of a text or a file."""
    if isinstance(source, Iterable) and not isinstance(source, str):
        if _foreign.kind_of(source) in ("sage group", "sympy group"):
            raise TypeError("expected a list of groups, not one group")
        return [as_group(group) for group in source]
    return list(read_groups(source, **settings))
