//! One permutation group, and what can be asked of it.

use std::collections::BTreeSet;

use algebra::{Canonical, Fingerprint, Group, MAX_DEGREE, Perm, canonical_form};
use naming::{Cycles, Subject};
use notation::{Format, Label, Record};
use num_bigint::BigUint;

use super::error::{Error, PermutationError, checked};

/// A permutation group on 1 to 64 points.
///
/// Make one from [cycles](Self::new) or [images](Self::from_images), or parse one from any notation that
/// `census identify` reads. Unless the text states the degree, the group acts on the points that it moves.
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
pub struct PermutationGroup {
    pub(super) subject: Subject,
    pub(super) line: Option<u64>,
    pub(super) notice: Option<String>,
}

/// The conjugacy class of a group in the symmetric group.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identification {
    /// The T-number. There is none for an intransitive group, in degree 32 or above degree 47.
    pub label: Option<Label>,
    /// The hash of the representative.
    pub fingerprint: Fingerprint,
    /// For a regular group of degree n up to 63, the k such that it is `SmallGroup(n, k)`.
    pub small_group: Option<u32>,
    /// The order of the normaliser in the symmetric group.
    pub normaliser_order: BigUint,
    /// The canonical conjugate: the same for every group of the class.
    pub representative: PermutationGroup,
    /// Carries the group to the representative. It has been checked.
    pub conjugator: Cycles,
}

impl Identification {
    /// The representative on one line, as `census groups` prints it.
    pub fn to_text(&self, format: Format) -> String {
        self.representative.text(format, Some(self.fingerprint), self.label)
    }
}

impl PermutationGroup {
    /// The group that these permutations of the points 1 to `degree` generate.
    ///
    /// ```
    /// use transitive_census::{Cycles, PermutationGroup};
    ///
    /// let square = PermutationGroup::new(4, &[Cycles(vec![vec![1, 2, 3, 4]]), Cycles(vec![vec![1, 3]])])?;
    /// assert!(square.contains(&Cycles(vec![vec![2, 4]]))? && !square.contains(&Cycles(vec![vec![1, 2]]))?);
    /// assert_eq!(square.minimal_block_systems(), [[[1, 3], [2, 4]]]);
    /// assert_eq!(square.normaliser().order(), square.order());
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Permutation`] unless the degree is from 1 to 64, and the cycles of each generator are disjoint and on
    /// those points.
    pub fn new(degree: usize, generators: &[Cycles]) -> Result<Self, Error> {
        let points = natural_points(degree)?;
        let perms = generators.iter().map(|cycles| perm_on(&points, cycles)).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::of(Group::new(degree, &perms)))
    }

    /// The same from lists of images: each generator sends the point i to its entry number i, both from 1.
    ///
    /// ```
    /// let square = transitive_census::PermutationGroup::from_images(4, &[[2, 3, 4, 1], [3, 2, 1, 4]])?;
    /// assert_eq!(square.generators()[1].to_string(), "(1,3)");
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Permutation`] unless the degree is from 1 to 64, and each list has each point once.
    pub fn from_images(degree: usize, generators: &[impl AsRef<[u32]>]) -> Result<Self, Error> {
        let points = natural_points(degree)?;
        let perm = |images: &[u32]| {
            if images.len() != degree {
                return Err(PermutationError::Length { length: images.len(), degree });
            }
            check_distinct(images)?;
            let images = images.iter().map(|&image| place_of(&points, image)).collect::<Result<Vec<_>, _>>()?;
            Ok(Perm::from_fn(degree, |point| images[point]))
        };
        let perms = generators.iter().map(|images| perm(images.as_ref())).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::of(Group::new(degree, &perms)))
    }

    /// On the points 1 to its degree.
    pub(super) fn of(group: Group) -> Self {
        Self { subject: Subject::new(group), line: None, notice: None }
    }

    pub(super) fn on_few_generators(group: &Group) -> Self {
        Self::of(Group::with_order(group.degree(), &group.few_generators(), group.order()))
    }

    pub(super) fn representative(canonical: &Canonical) -> Self {
        Self::on_few_generators(&canonical.group())
    }

    /// The line that it starts on, if it was read from a text.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// If its text had a second reading: what that is, and how to select it.
    ///
    /// ```
    /// let group: transitive_census::PermutationGroup = "(1,2,3,4,5) (2,3,5,4)".parse()?;
    /// assert!(group.notice().unwrap().contains("read as a product"));
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_deref()
    }

    /// Whether it was read from a text that counts its points from 0.
    pub fn was_counted_from_zero(&self) -> bool {
        self.subject.counted_from_zero
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.subject.group.degree()
    }

    /// The points, in increasing order. Those of a text that counts from 0 are each one more than there.
    pub fn points(&self) -> &[u32] {
        &self.subject.points
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.subject.group.order().to_biguint()
    }

    /// The generators.
    pub fn generators(&self) -> Vec<Cycles> {
        self.subject
            .group
            .generators()
            .iter()
            .map(|perm| Cycles::carrying(self.points(), perm, self.points()))
            .collect()
    }

    /// The orbits, in order of their least points.
    pub fn orbits(&self) -> Vec<Vec<u32>> {
        self.subject.orbits()
    }

    /// Whether a permutation is an element. One that moves any other point than the group's is not.
    ///
    /// # Errors
    /// [`Error::Permutation`] unless its cycles are disjoint.
    pub fn contains(&self, permutation: &Cycles) -> Result<bool, Error> {
        check_distinct(&permutation.0.concat())?;
        let moving = Cycles(permutation.0.iter().filter(|cycle| cycle.len() > 1).cloned().collect());
        Ok(perm_on(self.points(), &moving).is_ok_and(|perm| self.subject.group.contains(&perm)))
    }

    /// The block systems whose blocks hold no smaller ones, smallest blocks first. A primitive or intransitive group
    /// has none.
    pub fn minimal_block_systems(&self) -> Vec<Vec<Vec<u32>>> {
        self.subject.minimal_block_systems()
    }

    /// The normaliser in the symmetric group on its points. It is quick also for a group that resembles a code.
    pub fn normaliser(&self) -> Self {
        let Self { subject, line, .. } = Self::on_few_generators(&naming::normaliser(&self.subject.group));
        Self { subject: Subject { points: self.points().to_vec(), ..subject }, line, notice: None }
    }

    /// The order of that normaliser.
    pub fn normaliser_order(&self) -> BigUint {
        naming::normaliser_order(&self.subject.group).to_biguint()
    }

    /// Whether there is just one orbit.
    pub fn is_transitive(&self) -> bool {
        self.subject.group.is_transitive()
    }

    /// Whether it is transitive and preserves no proper partition.
    pub fn is_primitive(&self) -> bool {
        self.subject.group.is_primitive()
    }

    /// Whether it is transitive and only the identity fixes a point.
    pub fn is_regular(&self) -> bool {
        self.is_transitive() && self.subject.group.order().to_u64() == Some(self.degree() as u64)
    }

    /// Whether its derived series ends in the trivial group.
    pub fn is_solvable(&self) -> bool {
        self.subject.group.is_solvable()
    }

    /// Whether it lies in the alternating group.
    pub fn is_even(&self) -> bool {
        properties::is_even(self.subject.group.generators())
    }

    /// Whether its elements commute.
    pub fn is_abelian(&self) -> bool {
        properties::is_abelian(self.subject.group.generators())
    }

    /// Whether it is the direct product of its Sylow subgroups.
    pub fn is_nilpotent(&self) -> bool {
        properties::is_nilpotent(&self.subject.group)
    }

    /// The greatest k such that it is transitive on the tuples of k different points. It is 0 if it is intransitive.
    pub fn transitivity(&self) -> usize {
        properties::transitivity(&self.subject.group)
    }

    /// The usual name of the abstract group, such as `M11`, `S4` or `C4 x C2`, if it is of a well-known kind.
    pub fn name(&self) -> Option<String> {
        properties::common_name(&self.subject.group)
    }

    /// Whether it is transitive and no proper subgroup is.
    pub fn is_minimal_transitive(&self) -> bool {
        properties::is_minimal_transitive(&self.subject.group)
    }

    /// Whether it is transitive on two or more points, and every element of prime order fixes a point.
    pub fn is_elusive(&self) -> bool {
        properties::is_elusive(&self.subject.group)
    }

    /// Whether no larger group has the same orbits on ordered pairs of points.
    pub fn is_two_closed(&self) -> bool {
        properties::is_two_closed(&self.subject.group)
    }

    /// The group on one line, with its points renamed 1 to the degree.
    pub fn to_text(&self, format: Format) -> String {
        let canonical = (format == Format::Json).then(|| canonical_form(&self.subject.group).canonical);
        self.text(format, canonical.as_ref().map(Canonical::fingerprint), canonical.as_ref().and_then(naming::label_of))
    }

    pub(super) fn text(&self, format: Format, fingerprint: Option<Fingerprint>, label: Option<Label>) -> String {
        let group = &self.subject.group;
        let record =
            Record { degree: group.degree(), order: group.order(), generators: group.generators(), fingerprint, label };
        let mut text = String::new();
        record.write(format, &mut text);
        text
    }

    /// Names the group. Nothing is enumerated, but an intransitive group that resembles a code can take exponential time.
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
        let found = checked(naming::identify(&self.subject));
        Identification {
            label: found.label,
            fingerprint: found.fingerprint,
            small_group: found.small_group,
            normaliser_order: found.normaliser_order.to_biguint(),
            representative: Self::of(Group::with_order(found.degree, &found.generators, found.order)),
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
        checked(naming::conjugator(&self.subject, &other.subject))
    }
}

fn natural_points(degree: usize) -> Result<Vec<u32>, PermutationError> {
    if (1..=MAX_DEGREE).contains(&degree) {
        Ok((1..=degree as u32).collect())
    } else {
        Err(PermutationError::Degree(degree))
    }
}

fn place_of(points: &[u32], point: u32) -> Result<usize, PermutationError> {
    points.binary_search(&point).map_err(|_| PermutationError::NoSuchPoint(point))
}

fn check_distinct(points: &[u32]) -> Result<(), PermutationError> {
    let mut seen = BTreeSet::new();
    points.iter().find(|&&point| !seen.insert(point)).map_or(Ok(()), |&point| Err(PermutationError::Repeated(point)))
}

/// The permutation of the places in `points`, which ascend.
fn perm_on(points: &[u32], cycles: &Cycles) -> Result<Perm, PermutationError> {
    let named = cycles.0.concat();
    check_distinct(&named)?;
    named.iter().try_for_each(|&point| place_of(points, point).map(drop))?;
    let images = points.iter().map(|&point| place_of(points, cycles.apply(point))).collect::<Result<Vec<_>, _>>()?;
    Ok(Perm::from_fn(points.len(), |place| images[place]))
}
