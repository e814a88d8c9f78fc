//! The flags of `census groups` that keep only some groups.

use std::ops::Bound::{self, Included, Unbounded};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use transitive_census::{BigUint, GroupSelection, Property};

use crate::cli::property_names::{NAMES, property_named};
use crate::cli::range::ends;

type Orders = (Bound<BigUint>, Bound<BigUint>);

#[derive(clap::Args)]
#[command(next_help_heading = "Keep only the groups that are")]
pub struct Filters {
    /// Of this order, or of one in a range such as 64..256, ..256 or 64.., with its ends
    #[arg(long, value_name = "N|A..B", value_parser = orders)]
    order: Option<Orders>,

    /// At least K-transitive
    #[arg(long, value_name = "K")]
    transitivity: Option<usize>,

    /// Primitive
    #[arg(long)]
    primitive: bool,

    /// Solvable
    #[arg(long, alias = "soluble")]
    solvable: bool,

    /// Regular
    #[arg(long)]
    regular: bool,

    /// Minimal transitive: no proper subgroup is transitive
    #[arg(long)]
    minimal: bool,

    /// Elusive: every element of prime order fixes a point
    #[arg(long)]
    elusive: bool,

    /// 2-closed: no larger group has the same orbits on ordered pairs
    #[arg(long)]
    two_closed: bool,

    /// Even: in the alternating group
    #[arg(long)]
    even: bool,

    /// Abelian
    #[arg(long)]
    abelian: bool,

    /// Nilpotent
    #[arg(long)]
    nilpotent: bool,

    /// Not so, as in --not solvable. It may be repeated
    #[arg(long, value_name = "PROPERTY", value_parser = property_parser(), value_delimiter = ',', ignore_case = true)]
    not: Vec<Property>,
}

fn orders(text: &str) -> Result<Orders, String> {
    let end = |digits: &str| match digits.trim() {
        "" if text.contains("..") && text.contains(|digit: char| digit.is_ascii_digit()) => Ok(Unbounded),
        digits => match digits.parse::<BigUint>() {
            Ok(order) if order != BigUint::ZERO => Ok(Included(order)),
            _ => Err("an order is a positive whole number, in digits; a range is 64..256, ..256 or 64.."),
        },
    };
    let (least, most) = ends(text);
    match (end(least)?, end(most)?) {
        (Included(least), Included(most)) if least > most => {
            Err(format!("the range {least}..{most} is empty; write the smaller end first"))
        }
        orders => Ok(orders),
    }
}

fn property_parser() -> impl TypedValueParser<Value = Property> {
    let values = NAMES.map(|(_, names)| PossibleValue::new(names[0]).aliases(&names[1..]));
    PossibleValuesParser::new(values).map(|text| property_named(&text).expect("it is one of the possible values"))
}

impl Filters {
    pub fn narrow(&self, selection: GroupSelection) -> GroupSelection {
        let flags = [
            (self.primitive, Property::Primitive),
            (self.solvable, Property::Solvable),
            (self.regular, Property::Regular),
            (self.minimal, Property::Minimal),
            (self.elusive, Property::Elusive),
            (self.two_closed, Property::TwoClosed),
            (self.even, Property::Even),
            (self.abelian, Property::Abelian),
            (self.nilpotent, Property::Nilpotent),
        ];
        let properties = flags.into_iter().filter_map(|(is_set, property)| is_set.then_some(property));
        let selection = properties.fold(selection, GroupSelection::with);
        let selection = self.not.iter().copied().fold(selection, GroupSelection::without);
        let selection = self.transitivity.into_iter().fold(selection, GroupSelection::transitivity);
        self.order.iter().cloned().fold(selection, GroupSelection::orders)
    }
}
