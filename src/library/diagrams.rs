//! Local action diagrams, which classify the (P)-closed groups that act on trees, and the subgroup classes that label
//! them. Vertices, arcs and points count from 1.
//!
//! ```
//! use transitive_census::Census;
//! use transitive_census::diagrams::Diagram;
//!
//! let census = Census::new();
//! assert_eq!(census.subgroup_classes(5)?.diagrams(2)?.count()?, 1449u32.into());
//!
//! let focal: Diagram = r#"{"vertices": [{"degree": 3, "generators": [[[1,2]]]}],
//!     "arcs": [{"from": 1, "reverse": 2, "orbit": [1,2]}, {"from": 1, "reverse": 1, "orbit": [3]}]}"#.parse()?;
//! assert_eq!(focal.scopos(10).listed, [vec![], vec![2]]);
//! # Ok::<(), transitive_census::Error>(())
//! ```

use std::io::{Read, Write};
use std::ops::ControlFlow;
use std::str::FromStr;
use std::time::Duration;

use algebra::{Forecast, Monitor, Stage};
pub use diagrams::{Action, InvalidDiagram, MAX_DEGREE, MAX_VERTICES, ReadError};
use diagrams::{Listing, LocalGroup, Size, burnside_count};
use num_bigint::BigUint;
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal, RequestError, check_within};
use super::group::PermutationGroup;

/// Up to this many diagrams, constructing them is quicker than a Burnside count that is not quick itself.
const FEW_DIAGRAMS: u64 = 100_000_000;

/// A connected graph with a permutation group at each vertex, and one of its orbits on each arc that starts there.
///
/// Parse one from either form of [`read_diagrams`]. `==` compares diagrams as they are written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram(diagrams::Diagram);

/// An arc of a diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arc {
    /// The vertex at which it starts.
    pub from: usize,
    /// The vertex at which its reverse starts.
    pub to: usize,
    /// The number of its reverse, which may be its own.
    pub reverse: usize,
    /// The orbit that it carries.
    pub orbit: Vec<usize>,
}

/// The strongly confluent partial orientations of a diagram, and what they say of its group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scopos {
    /// What the group leaves invariant in its tree.
    pub action: Action,
    /// Whether the empty scopo is the only one.
    pub is_geometrically_dense: bool,
    /// The first scopos, each as its arcs.
    pub listed: Vec<Vec<usize>>,
    /// Whether those are all.
    pub is_complete: bool,
}

/// An isomorphism of diagrams. Each map is its list of images.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Isomorphism {
    /// The map of the vertices.
    pub vertices: Vec<usize>,
    /// The map of the arcs.
    pub arcs: Vec<usize>,
    /// For each vertex, the map of its points, which conjugates its group to that of its image.
    pub bijections: Vec<Vec<usize>>,
}

/// A text form of a diagram. A picture has a largest scopo dashed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagramFormat {
    /// One JSON object on one line.
    Json,
    /// A Graphviz digraph.
    Dot,
    /// A tikzpicture.
    Tikz,
}

impl DiagramFormat {
    fn write(self, diagram: &diagrams::Diagram, out: &mut String) {
        match self {
            Self::Json => diagram.write_json(out),
            Self::Dot => diagram.write_dot(&diagram.scopos().largest(), out),
            Self::Tikz => diagram.write_tikz(&diagram.scopos().largest(), out),
        }
    }
}

impl Diagram {
    /// The group at each vertex.
    pub fn groups(&self) -> Vec<PermutationGroup> {
        self.0.groups().map(permutation_group).collect()
    }

    /// The arcs.
    pub fn arcs(&self) -> Vec<Arc> {
        let arc = |(index, arc): (usize, &diagrams::Arc)| Arc {
            from: arc.origin + 1,
            to: self.0.terminus(index) + 1,
            reverse: arc.reverse + 1,
            orbit: from_one(arc.orbit),
        };
        self.0.arcs().iter().enumerate().map(arc).collect()
    }

    /// Its scopos, of which at most `most` are listed, since there can be exponentially many.
    pub fn scopos(&self, most: usize) -> Scopos {
        let scopos = self.0.scopos();
        let mut remaining = scopos.iter();
        Scopos {
            action: scopos.action(),
            is_geometrically_dense: scopos.is_geometrically_dense(),
            listed: remaining.by_ref().take(most).map(from_one).collect(),
            is_complete: remaining.next().is_none(),
        }
    }

    /// Whether its group is discrete.
    pub fn is_discrete(&self) -> bool {
        self.0.is_discrete()
    }

    /// Whether every element of its group has scale 1.
    pub fn is_uniscalar(&self) -> bool {
        self.0.is_uniscalar()
    }

    /// Whether its group is unimodular.
    pub fn is_unimodular(&self) -> bool {
        self.0.is_unimodular()
    }

    /// An isomorphism, checked against the definition. The search can take memory quadratic in the number of arcs.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Isomorphism> {
        let found = self.0.isomorphism_to(&other.0)?;
        assert!(found.holds(&self.0, &other.0), "internal error: an isomorphism failed its check; please report this");
        let bijections = found.bijections.iter().zip(self.0.groups());
        Some(Isomorphism {
            bijections: bijections
                .map(|(map, group)| from_one((0..group.degree()).map(|point| map.apply(point))))
                .collect(),
            vertices: from_one(found.vertices),
            arcs: from_one(found.arcs),
        })
    }

    /// The diagram as text.
    pub fn to_text(&self, format: DiagramFormat) -> String {
        let mut text = String::new();
        format.write(&self.0, &mut text);
        text
    }
}

impl FromStr for Diagram {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = read_diagrams(text.as_bytes()).take(2).collect::<Result<Vec<_>, _>>()?;
        let [diagram] = found.try_into().map_err(|_| RequestError::NotOneDiagram)?;
        Ok(diagram)
    }
}

/// The diagrams of a text: JSON values, each of which is a diagram or a list of them, or else lines in the library
/// format of the GAP package LocalActionDiagrams. Comments and Markdown fences are passed over.
///
/// # Errors
/// [`Error::Diagram`] names the vertex or arc and the rule. The diagrams after an invalid one are still read.
pub fn read_diagrams(text: impl Read) -> impl Iterator<Item = Result<Diagram, Error>> {
    diagrams::read_diagrams(text).map(|diagram| Ok(Diagram(diagram?)))
}

/// The conjugacy classes of all subgroups of a symmetric group.
pub struct SubgroupClasses<'a> {
    classes: diagrams::SubgroupClasses,
    monitor: &'a dyn Monitor,
}

/// One of those classes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SubgroupClass {
    /// One of its groups.
    pub group: PermutationGroup,
    /// The order of the normaliser.
    pub normaliser_order: BigUint,
}

/// The diagrams of a regular tree with some number of vertices, up to isomorphism.
pub struct Diagrams<'a> {
    subgroups: &'a SubgroupClasses<'a>,
    vertices: usize,
    size: Size,
}

impl Census {
    /// The subgroups of Sym(`degree`), which label the diagrams of the regular tree of that degree.
    ///
    /// # Errors
    /// [`Error::Range`] for a degree outside 1 to [`MAX_DEGREE`], and [`Error::Request`] with a shard.
    pub fn subgroup_classes(&self, degree: usize) -> Result<SubgroupClasses<'_>, Error> {
        check_within("degree", degree, MAX_DEGREE)?;
        let classes = self.run(Reuse::All, |setting| {
            crosscheck::subgroup_classes(degree, self.listing_engine(), setting).map_err(Internal::public)
        })?;
        Ok(SubgroupClasses { classes, monitor: self.watcher() })
    }
}

impl SubgroupClasses<'_> {
    /// The classes.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = SubgroupClass> {
        self.classes.as_slice().iter().map(|class| SubgroupClass {
            group: permutation_group(class.group()),
            normaliser_order: class.normaliser_order().to_biguint(),
        })
    }

    /// The diagrams with this many vertices. It takes at most a second or two, to find how many there are.
    ///
    /// # Errors
    /// [`Error::Range`] unless the number is from 1 to [`MAX_VERTICES`].
    pub fn diagrams(&self, vertices: usize) -> Result<Diagrams<'_>, Error> {
        check_within("vertex count", vertices, MAX_VERTICES)?;
        Ok(Diagrams { subgroups: self, vertices, size: Size::of(&self.classes, vertices) })
    }
}

impl Diagrams<'_> {
    /// There are at least this many.
    pub fn lower_bound(&self) -> &BigUint {
        let (Size::Exactly(number) | Size::AtLeast(number)) = &self.size;
        number
    }

    /// Whether the lower bound is their number.
    pub fn is_bound_exact(&self) -> bool {
        matches!(self.size, Size::Exactly(_))
    }

    /// Their number. Unless the bound is exact, this takes any time and memory that it needs.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the monitor asks for that.
    pub fn count(&self) -> Result<BigUint, Error> {
        let SubgroupClasses { classes, monitor } = self.subgroups;
        Ok(match &self.size {
            Size::Exactly(number) => number.clone(),
            // Long diagrams of degree 1 or 2 are few.
            Size::AtLeast(bound) if *bound <= FEW_DIAGRAMS.into() => self.begin().count(*monitor)?.into(),
            Size::AtLeast(_) => {
                self.announce();
                burnside_count(classes, self.vertices, *monitor)?
            }
        })
    }

    /// Shows `visit` one diagram of each class, until it breaks. Their order does not depend on the threads.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the monitor asks for that.
    pub fn for_each(&self, mut visit: impl FnMut(Diagram) -> ControlFlow<()>) -> Result<(), Error> {
        let mut has_enough = false;
        let add = |batch: &mut Vec<Diagram>, diagram: &diagrams::Diagram| batch.push(Diagram(diagram.clone()));
        let outcome = self.begin().for_each(self.subgroups.monitor, add, |batch| {
            has_enough = batch.into_iter().try_for_each(&mut visit).is_break();
            if has_enough { Err(Error::Cancelled) } else { Ok(()) }
        });
        if has_enough { Ok(()) } else { outcome }
    }

    /// Writes the same diagrams, each followed by a newline. The text is made on all threads.
    ///
    /// # Errors
    /// Also [`Error::Io`] if the output fails.
    pub fn write(&self, format: DiagramFormat, out: &mut dyn Write) -> Result<(), Error> {
        let add = |text: &mut String, diagram: &diagrams::Diagram| {
            format.write(diagram, text);
            text.push('\n');
        };
        self.begin().for_each(self.subgroups.monitor, add, |text| Ok(out.write_all(text.as_bytes())?))
    }

    /// What [`Diagrams::write`] should take. Unless the bound on their number is exact, it takes at least this.
    pub fn forecast(&self, format: DiagramFormat) -> Forecast {
        let bytes_for_a_point = match format {
            DiagramFormat::Json => 35,
            DiagramFormat::Dot => 75,
            DiagramFormat::Tikz => 115,
        };
        let diagrams = u64::try_from(self.lower_bound()).unwrap_or(u64::MAX);
        let bytes =
            diagrams.saturating_mul((self.vertices * self.subgroups.classes.degree() * bytes_for_a_point) as u64);
        let mut forecast =
            Forecast::in_one_piece(Duration::from_nanos(bytes) * if format == DiagramFormat::Json { 2 } else { 6 });
        (forecast.output_bytes, forecast.items) = (bytes, Some((diagrams, "diagrams")));
        forecast
    }

    fn begin(&self) -> Listing<'_> {
        self.announce();
        Listing::new(&self.subgroups.classes, self.vertices)
    }

    fn announce(&self) {
        let title = format!("degree {}, vertices {}", self.subgroups.classes.degree(), self.vertices);
        let total = u64::try_from(self.lower_bound()).ok().filter(|_| self.is_bound_exact());
        self.subgroups.monitor.begin(&Stage::new(title, "diagrams", total));
    }
}

fn permutation_group(group: &LocalGroup) -> PermutationGroup {
    PermutationGroup::of(group.to_group())
}

fn from_one(indices: impl IntoIterator<Item = usize>) -> Vec<usize> {
    indices.into_iter().map(|index| index + 1).collect()
}
