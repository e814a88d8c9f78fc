"""Transitive permutation groups, vertex-transitive graphs, irreducible matrix groups and local action diagrams.

>>> import transitive_census as tc
>>> tc.identify("(1,2,3,4),(1,3)").label
'4T3'
>>> [group.order for group in tc.transitive_groups(4, sort=True)]
[4, 4, 8, 12, 24]
>>> tc.verify(range(2, 13)).agreed
True
"""

from ._description import BlockSystem, CompositionFactor, Description, info
from ._diagrams import (
    Arc,
    Diagram,
    Isomorphism,
    Scopos,
    SubgroupClass,
    count_diagrams,
    diagrams,
    read_diagrams,
    subgroup_classes,
)
from ._errors import CensusError, InputError, ReadingWarning, StoreError, StoreWarning, UndecidedError
from ._graph import Graph, Symmetry, read_graphs, symmetry
from ._graph_census import (
    CiSection,
    CiVerdict,
    CiWitness,
    GraphFilters,
    ci_verdicts,
    count_vertex_transitive_graphs,
    vertex_transitive_graphs,
)
from ._group import PermutationGroup, read_groups
from ._listing import (
    GroupFilters,
    ImportedNumbers,
    count_transitive_groups,
    import_numbers,
    transitive_group,
    transitive_groups,
)
from ._matrices import IrreducibleClass, Matrix, MatrixConjugacy, MatrixGroup, irreducible_groups, matrix_conjugacy
from ._naming import Comparison, Identification, Match, compare, conjugator, identify, normaliser
from ._native import VERSION as __version__
from ._permutation import Permutation
from ._progress import Progress
from ._running import Settings
from ._verification import Check, Report, Row, Section, sample, verify

__all__ = [
    "Arc",
    "BlockSystem",
    "CensusError",
    "Check",
    "CiSection",
    "CiVerdict",
    "CiWitness",
    "Comparison",
    "CompositionFactor",
    "Description",
    "Diagram",
    "Graph",
    "GraphFilters",
    "GroupFilters",
    "Identification",
    "ImportedNumbers",
    "InputError",
    "IrreducibleClass",
    "Isomorphism",
    "Match",
    "Matrix",
    "MatrixConjugacy",
    "MatrixGroup",
    "Permutation",
    "PermutationGroup",
    "Progress",
    "ReadingWarning",
    "Report",
    "Row",
    "Scopos",
    "Section",
    "Settings",
    "StoreError",
    "StoreWarning",
    "SubgroupClass",
    "Symmetry",
    "UndecidedError",
    "__version__",
    "ci_verdicts",
    "compare",
    "conjugator",
    "count_diagrams",
    "count_transitive_groups",
    "count_vertex_transitive_graphs",
    "diagrams",
    "identify",
    "import_numbers",
    "info",
    "irreducible_groups",
    "matrix_conjugacy",
    "normaliser",
    "read_diagrams",
    "read_graphs",
    "read_groups",
    "sample",
    "subgroup_classes",
    "symmetry",
    "transitive_group",
    "transitive_groups",
    "verify",
    "vertex_transitive_graphs",
]
