//! All that `census info` says of one group.

use algebra::{Group, canonical_form};
use notation::Label;
use num_bigint::BigUint;

use super::census::Census;
use super::error::{Error, Internal};
use super::group::{Identification, PermutationGroup};

/// The cycle types of a group are always counted up to this order, and above it unless they are too many.
pub const CYCLE_TYPE_ORDER_LIMIT: u64 = properties::CYCLE_TYPE_ORDER_LIMIT;

/// The most cycle types that are counted in a group above [`CYCLE_TYPE_ORDER_LIMIT`].
pub const CYCLE_TYPE_COUNT_LIMIT: usize = properties::CYCLE_TYPE_COUNT_LIMIT;

/// The invariants of a permutation group, beside those that [`PermutationGroup`] gives at once.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    /// Its conjugacy class.
    pub identification: Identification,
    /// The lengths of the orbits of a point stabiliser, ascending. `None` if it is intransitive.
    pub subdegrees: Option<Vec<usize>>,
    /// The order of its centraliser in the symmetric group.
    pub centraliser_order: BigUint,
    /// The order of its centre.
    pub centre_order: BigUint,
    /// The orders of the cyclic factors of its largest abelian quotient, as prime powers, ascending.
    pub abelian_invariants: Vec<u64>,
    /// With repeats, by rising order.
    pub composition_factors: Vec<CompositionFactor>,
    /// Every proper one, by rising size of the blocks. A primitive or intransitive group has none.
    pub block_systems: Vec<BlockSystem>,
    /// Each that occurs, in lexicographic order. It can be `None` only above [`CYCLE_TYPE_ORDER_LIMIT`].
    pub cycle_types: Option<Vec<CycleType>>,
    /// The largest group with the same orbits on ordered pairs.
    pub two_closure: RelatedGroup,
    /// Whether it is transitive and no proper subgroup is.
    pub is_minimal_transitive: bool,
    /// Whether it is transitive on two or more points, and every element of prime order fixes a point.
    pub is_elusive: bool,
}

/// A simple group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CompositionFactor {
    /// Such as `C2`, `A5`, `M11` or `PSL(2,7)`. Isomorphic factors have one name.
    pub name: String,
    /// Its order.
    pub order: BigUint,
}

/// A partition of the points that a transitive group preserves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BlockSystem {
    /// The blocks, in order of their least points.
    pub blocks: Vec<Vec<u32>>,
    /// The action on the blocks.
    pub top: RelatedGroup,
    /// The action of a block's stabiliser on that block.
    pub local: RelatedGroup,
}

/// A group that comes from the described one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RelatedGroup {
    /// The group.
    pub group: PermutationGroup,
    /// Its T-number, if it has one here.
    pub label: Option<Label>,
}

/// The elements whose cycles have some lengths.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CycleType {
    /// The lengths, ascending. Each fixed point is a 1.
    pub lengths: Vec<usize>,
    /// How many elements have them.
    pub count: BigUint,
}

impl Census {
    /// Describes a group. It costs [`identify`](PermutationGroup::identify), and little more.
    ///
    /// ```
    /// use transitive_census::{Census, PermutationGroup};
    ///
    /// let square: PermutationGroup = "(1,2,3,4),(1,3)".parse()?;
    /// let found = Census::new().describe(&square)?;
    /// assert_eq!(found.subdegrees, Some(vec![1, 1, 2]));
    /// assert_eq!(found.block_systems[0].blocks, [[1, 3], [2, 4]]);
    /// let double = found.cycle_types.unwrap().into_iter().find(|cycles| cycles.lengths == [2, 2]);
    /// assert_eq!(double.unwrap().count, 3u32.into());
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the monitor asks for that, and [`Error::Store`] if imported T-numbers cannot be read.
    pub fn describe(&self, described: &PermutationGroup) -> Result<Description, Error> {
        let (group, identification) = (&described.subject.group, self.identify(described)?);
        let system = |found: properties::Blocks| {
            let blocks = described.subject.named(found.system.blocks());
            Ok(BlockSystem { blocks, top: self.related(found.top)?, local: self.related(found.local)? })
        };
        let factor = |factor: properties::CompositionFactor| CompositionFactor {
            name: factor.name,
            order: factor.order.to_biguint(),
        };
        let cycle_types = properties::cycle_types(group, self.watcher())?;
        let mut two_closure = match properties::two_closure(group) {
            closure if closure.order() == group.order() => {
                RelatedGroup { group: PermutationGroup::of(closure), label: identification.label }
            }
            closure => self.related(closure)?,
        };
        two_closure.group.subject.points = described.points().to_vec();
        Ok(Description {
            identification,
            subdegrees: properties::subdegrees(group),
            centraliser_order: properties::centraliser_order(group).to_biguint(),
            centre_order: properties::centre_order(group).to_biguint(),
            abelian_invariants: properties::abelian_invariants(group),
            composition_factors: properties::composition_factors(group).into_iter().map(factor).collect(),
            block_systems: properties::block_systems(group).into_iter().map(system).collect::<Result<_, Error>>()?,
            cycle_types: cycle_types
                .map(|types| types.into_iter().map(|(lengths, count)| CycleType { lengths, count }).collect()),
            two_closure,
            is_minimal_transitive: described.is_minimal_transitive(),
            is_elusive: described.is_elusive(),
        })
    }

    fn related(&self, group: Group) -> Result<RelatedGroup, Error> {
        let mut label = None;
        if group.is_transitive() && self.has_numbers(group.degree())? {
            let fingerprint = canonical_form(&group).canonical.fingerprint();
            label = self
                .numbers(group.degree())?
                .label_of_transitive(group.degree(), &fingerprint)
                .map_err(Internal::public)?;
        }
        Ok(RelatedGroup { group: PermutationGroup::of(group), label })
    }
}
