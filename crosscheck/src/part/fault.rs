//! What a check can find wrong, in words that name the part, the engine and the generators.

use std::fmt;

use algebra::{Order, Perm};
use num_bigint::BigUint;

use super::list::generators_text;
use crate::plain::Refusal;

/// The claim that a fault refutes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// Each listed group has its stated order, is transitive, lies in its part and is listed once.
    SoundLists,
    /// Each group of one list is conjugate to exactly one of the other.
    Match,
    /// The normalisers and an engine's own stabilisers give the same sum.
    DoubleCount,
}

/// Something wrong with a part.
#[derive(Clone, Debug)]
pub struct Fault {
    pub(super) part: String,
    /// Whose list it is.
    pub(super) owner: String,
    /// The group at fault, unless the fault is the whole part's.
    pub(super) group: Option<String>,
    pub(super) cause: Cause,
}

#[derive(Clone, Debug)]
pub(super) enum Cause {
    WrongOrder { stated: Order, found: Order },
    Unconfirmed(Refusal),
    Intransitive,
    WrongPart,
    Repeated { earlier: String },
    Unmatched { other_list: String },
    BadWitness { conjugator: Perm, from: Vec<Perm>, refusal: Refusal },
    DoubleCount { by_normalisers: BigUint, by_stabilisers: BigUint },
    ImpossibleStabiliser(Order),
}

impl Fault {
    /// The claim that it refutes.
    pub fn claim(&self) -> Claim {
        use Cause::*;
        match self.cause {
            WrongOrder { .. } | Unconfirmed(_) | Intransitive | WrongPart | Repeated { .. } => Claim::SoundLists,
            Unmatched { .. } | BadWitness { .. } => Claim::Match,
            DoubleCount { .. } | ImpossibleStabiliser(_) => Claim::DoubleCount,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}'s ", self.part, self.owner)?;
        if let Some(group) = &self.group {
            write!(f, "group {group} ")?;
        }
        match &self.cause {
            Cause::WrongOrder { stated, found } => write!(f, "has order {found}, not {stated} as stated"),
            Cause::Unconfirmed(refusal) => write!(f, "is refused by the plain checker: {refusal}"),
            Cause::Intransitive => write!(f, "is not transitive"),
            Cause::WrongPart => write!(f, "belongs to another part"),
            Cause::Repeated { earlier } => write!(f, "is conjugate to its group {earlier}"),
            Cause::Unmatched { other_list } => write!(f, "has no conjugate in {other_list}"),
            Cause::BadWitness { conjugator, from, refusal } => write!(
                f,
                "should be {} conjugated by {conjugator}, but the plain checker refuses: {refusal}",
                generators_text(from)
            ),
            Cause::DoubleCount { by_normalisers, by_stabilisers } => write!(
                f,
                "stabilisers give {by_stabilisers} pairs of a subgroup and a block system, \
                 but the normalisers give {by_normalisers}"
            ),
            Cause::ImpossibleStabiliser(order) => write!(f, "stabiliser order {order} does not divide n!"),
        }
    }
}
