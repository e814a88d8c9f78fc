"""Matrix groups over finite fields.

An entry is a number from 0 to q - 1, whose digits in base p are its coefficients as a polynomial in a root of the
Conway polynomial.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias

from . import _foreign, _native
from ._arguments import flag, whole
from ._errors import InputError
from ._running import NO_STORE, Settings, result_of, runner_for

if TYPE_CHECKING:
    from typing_extensions import Unpack

Format: TypeAlias = Literal["gap", "magma", "json"]
MatrixGroupLike: TypeAlias = Any
"""A `MatrixGroup`, an `IrreducibleClass`, a text, or a matrix group of Sage."""


def _sage_field(order: int) -> Any:
    """Sage's `GF(q)` with no name for its generator is built on the Conway polynomial."""
    return _foreign.sage("rings.finite_rings.finite_field_constructor", "modules").GF(order)


class Matrix:
    """An invertible matrix over a finite field."""

    def __init__(self, matrix: _native.Matrix) -> None:
        self._handle = matrix

    @property
    def rows(self) -> list[list[int]]:
        return self._handle.rows()

    @property
    def field_order(self) -> int:
        return self._handle.field_order()

    def to_text(self, format: Format = "gap") -> str:
        return self._handle.to_text(format)

    def to_sage(self) -> Any:
        field = _sage_field(self.field_order)
        entry = field if field.is_prime_field() else field.from_integer
        rows = [[entry(number) for number in row] for row in self.rows]
        return _foreign.sage("matrix.constructor", "modules").matrix(field, rows)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return (self.field_order, self.rows) == (other.field_order, other.rows)

    def __hash__(self) -> int:
        return hash(self.to_text())

    def __repr__(self) -> str:
        return f"<Matrix over GF({self.field_order}): {self.rows}>"


class MatrixGroup:
    """A subgroup of GL(n,q) with q^n at most 2^24, from a text for GAP or Magma, from JSON, or from Sage."""

    _handle: _native.MatrixGroup

    def __init__(self, source: MatrixGroupLike) -> None:
        if isinstance(source, IrreducibleClass):
            source = source.group
        if isinstance(source, MatrixGroup):
            self._handle = source._handle
        elif isinstance(source, str):
            self._handle = result_of(_native.MatrixGroup.parse(NO_STORE, source))
        elif _foreign.kind_of(source) == "sage matrix group":
            self._handle = _from_sage(source)._handle
        else:
            raise TypeError(f"expected a text, or a matrix group of this package or Sage, not {type(source).__name__}")

    @classmethod
    def from_matrices(
        cls, n: SupportsIndex, q: SupportsIndex, generators: Iterable[Iterable[Iterable[SupportsIndex]]]
    ) -> MatrixGroup:
        """The subgroup of GL(n,q) that some matrices generate. Each is a list of rows."""
        matrices = [[[whole(entry, "entry") for entry in row] for row in matrix] for matrix in generators]
        return _wrapped(_native.MatrixGroup(whole(n, "dimension"), whole(q, "field order"), matrices))

    @property
    def dimension(self) -> int:
        return self._handle.dimension()

    @property
    def field_order(self) -> int:
        return self._handle.field_order()

    @property
    def generators(self) -> list[Matrix]:
        return list(map(Matrix, self._handle.generators()))

    @cached_property
    def order(self) -> int:
        """Unless the group is solvable, the cost is proportional to q^n."""
        return result_of(self._handle.order(NO_STORE))

    def to_sage(self) -> Any:
        generators = [generator.to_sage() for generator in self.generators] or [
            _foreign.sage("matrix.special", "modules").identity_matrix(_sage_field(self.field_order), self.dimension)
        ]
        return _foreign.sage("groups.matrix_gps.finitely_generated", "groups").MatrixGroup(generators)

    def __reduce__(self) -> tuple[object, ...]:
        return MatrixGroup.from_matrices, (self.dimension, self.field_order, [one.rows for one in self.generators])

    def __repr__(self) -> str:
        rows = [generator.rows for generator in self.generators]
        return f"MatrixGroup.from_matrices({self.dimension}, {self.field_order}, {rows})"


def _wrapped(group: _native.MatrixGroup) -> MatrixGroup:
    made = object.__new__(MatrixGroup)
    made._handle = group
    return made


def _from_sage(group: Any) -> MatrixGroup:
    field = group.base_ring()
    if not (field.is_finite() and field.is_field()):
        raise InputError(f"a matrix group must be over a finite field, not over {field}")
    order, prime = int(field.cardinality()), int(field.characteristic())
    is_prime = order == prime
    if not is_prime and field.modulus().list() != _sage_field(order).modulus().list():
        raise InputError(
            f"the field must be built on the Conway polynomial, as GF({order}) is, not on {field.modulus()}"
        )

    def number(entry: Any) -> int:
        digits = [entry] if is_prime else entry.polynomial().list()
        return sum(int(digit) * prime**place for place, digit in enumerate(digits))

    matrices = [[[number(entry) for entry in row] for row in one.matrix().rows()] for one in group.gens()]
    return MatrixGroup.from_matrices(group.degree(), order, matrices)


@dataclass(frozen=True)
class MatrixConjugacy:
    """Whether two matrix groups are conjugate. It is true just if they are."""

    conjugator: Matrix | None
    """A checked x such that x⁻¹ · first · x = second."""
    reason: str | None
    """Why there is none."""

    def __bool__(self) -> bool:
        return self.conjugator is not None


def matrix_conjugacy(first: MatrixGroupLike, second: MatrixGroupLike) -> MatrixConjugacy:
    """Decides conjugacy over the least field that holds both. Two reducible groups may raise `UndecidedError`."""
    matrix, reason = result_of(MatrixGroup(first)._handle.conjugacy(NO_STORE, MatrixGroup(second)._handle))
    return MatrixConjugacy(None if matrix is None else Matrix(matrix), reason)


class IrreducibleClass:
    """A conjugacy class of solvable irreducible subgroups of GL(n,q)."""

    def __init__(self, found: _native.IrreducibleClass) -> None:
        self._handle = found

    @property
    def group(self) -> MatrixGroup:
        """One of them, with as few generators as it can have."""
        return _wrapped(self._handle.group())

    @property
    def order(self) -> int:
        return self._handle.order()

    @property
    def is_maximal(self) -> bool:
        """Whether they lie in no larger solvable subgroup of GL(n,q)."""
        return self._handle.is_maximal()

    @property
    def trace_field(self) -> int:
        """The order of the least field over which one of them can be written."""
        return self._handle.trace_field()

    def to_text(self, format: Format = "gap", *, affine: bool = False) -> str:
        """The group on one line, or its `affine` group as permutations of the vectors."""
        return self._handle.to_text(format, flag(affine, "affine"))

    def __repr__(self) -> str:
        return f"<IrreducibleClass of order {self.order} in GL({self.group.dimension},{self.group.field_order})>"


def irreducible_groups(
    n: SupportsIndex, q: SupportsIndex, *, maximal: bool = False, **settings: Unpack[Settings]
) -> list[IrreducibleClass]:
    """The classes of solvable irreducible subgroups of GL(n,q) by rising order, or only the `maximal` ones."""
    asked = whole(n, "dimension"), whole(q, "field order"), flag(maximal, "maximal")
    return list(map(IrreducibleClass, result_of(_native.irreducible_groups(runner_for(settings), *asked), settings)))
