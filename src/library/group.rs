//! One permutation group, and what can be asked of it.

use std::str::FromStr;

use algebra::{Fingerprint, Group, canonical_form};
use naming::{Cycles, Subject};
use notation::{Format, Input, Label, Position, Record};
use num_bigint::BigUint;

use super::sources::located_groups;
use super::{Error, checked};

/// A permutation group on 1 to 64 points.
///
/// Parse one from any notation that `census identify` reads. Unless the text states the degree, the group acts on the
/// points that it moves.
///
/// ```
/// use transitive_census::{Format, PermutationGroup};
///
/// let group: PermutationGroup = "(1,2,4)".parse()?;
/// assert_eq!((group.degree(), group.points()), (3, &[1, 2, 4][..]));
/// assert_eq!(group.generators()[0].to_string(), "(1,2,4)");
/// assert_eq!(group.to_text(Format::Magma), "PermutationGroup< 3 | (1,2,3) >");
///
/// let error = "(1,2,2)".parse::<PermutationGroup>().unwrap_err();
/// assert_eq!(error.to_string(), "line 1, column 6: point 2 is repeated in this cycle");
/// # Ok::<(), transitive_census::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PermutationGroup(pub(super) Subject);

/// The conjugacy class of a group in the symmetric group.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identification {
    /// The T-number. There is none for an intransitive group, in degree 32 or above degree 47.
    pub label: Option<Label>,
    /// The hash of the representative.
    pub fingerprint: Fingerprint,
    /// For a regular group of degree n up to 48, the k such that it is `SmallGroup(n, k)`.
    pub small_group: Option<u32>,
    /// The order of the normaliser in the symmetric group.
    pub normaliser_order: BigUint,
    /// The canonical conjugate: the same for every group of the class.
    pub representative: PermutationGroup,
    /// Carries the group to the representative. It has been checked.
    pub conjugator: Cycles,
}

impl PermutationGroup {
    /// The number of points.
    pub fn degree(&self) -> usize {
        self.0.group.degree()
    }

    /// The points, in increasing order. Those of a text that counts from 0 are each one more than there.
    pub fn points(&self) -> &[u32] {
        &self.0.points
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.0.group.order().to_biguint()
    }

    /// The generators.
    pub fn generators(&self) -> Vec<Cycles> {
        self.0.group.generators().iter().map(|perm| Cycles::carrying(self.points(), perm, self.points())).collect()
    }

    /// The orbits, in order of their least points.
    pub fn orbits(&self) -> Vec<Vec<u32>> {
        self.0.orbits()
    }

    /// Whether there is just one orbit.
    pub fn is_transitive(&self) -> bool {
        self.0.group.is_transitive()
    }

    /// Whether it is transitive and preserves no proper partition.
    pub fn is_primitive(&self) -> bool {
        self.0.group.is_primitive()
    }

    /// Whether it is transitive and only the identity fixes a point.
    pub fn is_regular(&self) -> bool {
        self.is_transitive() && self.0.group.order().to_u64() == Some(self.degree() as u64)
    }

    /// Whether its derived series ends in the trivial group.
    pub fn is_solvable(&self) -> bool {
        self.0.group.is_solvable()
    }

    /// Whether it is transitive and no proper subgroup is.
    pub fn is_minimal_transitive(&self) -> bool {
        properties::is_minimal_transitive(&self.0.group)
    }

    /// Whether it is transitive on two or more points, and every element of prime order fixes a point.
    pub fn is_elusive(&self) -> bool {
        properties::is_elusive(&self.0.group)
    }

    /// Whether no larger group has the same orbits on ordered pairs of points.
    pub fn is_two_closed(&self) -> bool {
        properties::is_two_closed(&self.0.group)
    }

    /// The group on one line, with its points renamed 1 to the degree.
    pub fn to_text(&self, format: Format) -> String {
        let group = &self.0.group;
        let canonical = (format == Format::Json).then(|| canonical_form(group).canonical);
        let record = Record {
            degree: group.degree(),
            order: group.order(),
            generators: group.generators(),
            fingerprint: canonical.as_ref().map(|canonical| canonical.fingerprint()),
            label: canonical.as_ref().and_then(naming::label_of),
        };
        let mut text = String::new();
        record.write(format, &mut text);
        text
    }

    /// Names the group. Nothing is enumerated.
    ///
    /// ```
    /// # use transitive_census::PermutationGroup;
    /// let quaternion: PermutationGroup = "(1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6)".parse()?;
    /// let found = quaternion.identify();
    /// assert_eq!(found.label.unwrap().to_string(), "8T5");
    /// assert_eq!((found.small_group, found.normaliser_order), (Some(4), 192u32.into()));
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    pub fn identify(&self) -> Identification {
        let found = checked(naming::identify(&self.0));
        Identification {
            label: found.label,
            fingerprint: found.fingerprint,
            small_group: found.small_group,
            normaliser_order: found.normaliser_order.to_biguint(),
            representative: Self(Subject::new(Group::with_order(found.degree, &found.generators, found.order))),
            conjugator: found.conjugator,
        }
    }

    /// A checked permutation x such that x⁻¹ `self` x is `other`, or `None` if there is none or the degrees differ.
    ///
    /// ```
    /// # use transitive_census::PermutationGroup;
    /// let group = |text: &str| text.parse::<PermutationGroup>().unwrap();
    /// assert!(group("(1,2,3)").conjugator_to(&group("(4,5,6)")).is_some());
    /// assert!(group("(1,2),(3,4)").conjugator_to(&group("(1,2)(3,4),(1,3)(2,4)")).is_none());
    /// ```
    pub fn conjugator_to(&self, other: &Self) -> Option<Cycles> {
        checked(naming::conjugator(&self.0, &other.0))
    }
}

/// Reads exactly one group. A label such as `12T46` is computed, as by [`transitive_group`](super::transitive_group).
impl FromStr for PermutationGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut groups = located_groups(Input::text(text), None);
        let (_, group) = groups.next().ok_or_else(|| Position { line: 1, column: 1 }.error("there is no group"))??;
        match groups.next().transpose()? {
            Some((position, _)) => Err(position.error("expected one group, found a second").into()),
            None => Ok(group),
        }
    }
}
