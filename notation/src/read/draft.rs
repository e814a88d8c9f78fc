//! Generators as they were written, before it is known where the points start and how many there are.

use num_bigint::BigUint;

use super::error::{MAX_DEGREE, MAX_DIGITS, Position, Result};
use super::tree::{Call, Kind, Node};

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) name: u32,
    pub(super) position: Position,
}

pub(super) enum Factor {
    Cycle(Vec<Point>),
    Images(Vec<Point>),
}

impl Factor {
    pub(super) fn points(&self) -> &[Point] {
        match self {
            Self::Cycle(points) | Self::Images(points) => points,
        }
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// Each generator is a product, read from left to right.
    pub(super) generators: Vec<Vec<Factor>>,
    /// The first point, where the notation fixes it.
    pub(super) origin: Option<u32>,
    pub(super) degree: Option<(usize, Position)>,
    /// The points, where the text lists them.
    pub(super) domain: Option<Vec<Point>>,
    pub(super) orders: Vec<(BigUint, Position)>,
    pub(super) has_spaced_cycle: bool,
}

pub(super) fn makes_permutation(call: &Call) -> bool {
    matches!(call.name.as_str(), "Permutation" | "PermutationGroupElement" | "PermList" | "perm" | "cperm" | "Id")
}

impl Draft {
    pub(super) fn add_generators(&mut self, nodes: &[Node]) -> Result<()> {
        for node in nodes {
            if let Some(items) = node.unquoted() {
                self.add_generators(&items?)?;
            } else {
                let mut factors = Vec::new();
                self.add_factors(node, &mut factors)?;
                self.generators.push(factors);
            }
        }
        Ok(())
    }

    pub(super) fn add_image_list(&mut self, images: &[Node]) -> Result<()> {
        self.generators.push(vec![Factor::Images(distinct_points(images, "image list")?)]);
        Ok(())
    }

    fn add_factors(&mut self, node: &Node, factors: &mut Vec<Factor>) -> Result<()> {
        match &node.kind {
            // Python's tuple of cycles, or mere parentheses.
            Kind::Round { items, .. } if items.first().is_some_and(|item| matches!(item.kind, Kind::Round { .. })) => {
                items.iter().try_for_each(|item| self.add_factors(item, factors))?;
            }
            Kind::Round { items, spaced } => {
                self.has_spaced_cycle |= spaced;
                factors.push(Factor::Cycle(distinct_points(items, "cycle")?));
            }
            Kind::List(items) if items.first().is_some_and(Node::is_number) => {
                factors.push(Factor::Images(distinct_points(items, "image list")?));
            }
            Kind::List(cycles) => self.add_cycles(cycles, factors)?,
            Kind::Product(items) => items.iter().try_for_each(|item| self.add_factors(item, factors))?,
            Kind::Call(call) if makes_permutation(call) => self.add_call(call, factors)?,
            Kind::Name(_) => {
                let mut error = node.is_not("a permutation");
                error.cause += "; variables are not read, so write the generators out";
                return Err(error);
            }
            _ => return Err(node.is_not("a permutation")),
        }
        Ok(())
    }

    fn add_cycles(&mut self, cycles: &[Node], factors: &mut Vec<Factor>) -> Result<()> {
        for cycle in cycles {
            match &cycle.kind {
                Kind::List(items) => factors.push(Factor::Cycle(distinct_points(items, "cycle")?)),
                Kind::Round { .. } => self.add_factors(cycle, factors)?,
                _ => return Err(cycle.is_not("a cycle")),
            }
        }
        Ok(())
    }

    fn add_call(&mut self, call: &Call, factors: &mut Vec<Factor>) -> Result<()> {
        let (settings, arguments) = call.split();
        settings.iter().try_for_each(|setting| self.add_setting(setting))?;
        match (call.name.as_str(), arguments) {
            ("Id", _) | (_, []) => {}
            ("cperm", cycles) => self.add_cycles(cycles, factors)?,
            // SymPy's forms. Sage's `Permutation` takes a string, a tuple or an image list.
            ("Permutation", [first, ..]) if first.is_number() => {
                self.origin = Some(0);
                factors.push(Factor::Cycle(distinct_points(arguments, "cycle")?));
            }
            ("Permutation", [only])
                if only.list().is_some_and(|items| items.iter().any(|item| item.list().is_some())) =>
            {
                self.origin = Some(0);
                self.add_factors(only, factors)?;
            }
            (_, [only]) => match only.unquoted().transpose()?.as_deref() {
                None => self.add_factors(only, factors)?,
                Some([inner]) => self.add_factors(inner, factors)?,
                Some(_) => return Err(only.is_not("one permutation")),
            },
            (_, [_, second, ..]) => return Err(second.is_not("`)`")),
        }
        Ok(())
    }

    pub(super) fn add_setting(&mut self, node: &Node) -> Result<()> {
        match node.setting() {
            Some(("Order" | "order", value)) => self.state_order(value),
            Some(("size" | "degree", value)) => self.state_degree(value),
            Some(("domain", value)) => self.state_domain(value),
            Some(("canonicalize" | "check", _)) => Ok(()),
            _ => Err(node.is_not("one of the settings Order, size, degree and domain")),
        }
    }

    pub(super) fn state_order(&mut self, node: &Node) -> Result<()> {
        let order = match &node.kind {
            Kind::Number(number) => Some(BigUint::from(*number)),
            Kind::Numeral(text) | Kind::Quoted { text, .. } if text.len() <= MAX_DIGITS => text.parse().ok(),
            _ => None,
        };
        self.orders.push((order.ok_or_else(|| node.is_not("the order as a whole number"))?, node.position));
        Ok(())
    }

    pub(super) fn state_degree(&mut self, node: &Node) -> Result<()> {
        let degree = checked_degree(node.number("a degree")? as usize, node.position)?;
        match self.degree.replace((degree, node.position)) {
            Some((earlier, _)) if earlier != degree => {
                Err(node.position.error(format!("the degree is stated as both {earlier} and {degree}")))
            }
            _ => Ok(()),
        }
    }

    /// The points as a number of them, or as a list.
    pub(super) fn state_domain(&mut self, node: &Node) -> Result<()> {
        let Some(items) = node.list() else { return self.state_degree(node) };
        self.state_degree(&Node { position: node.position, kind: Kind::Number(items.len() as u64) })?;
        self.domain = Some(distinct_points(items, "domain")?);
        Ok(())
    }
}

pub(super) fn checked_degree(degree: usize, position: Position) -> Result<usize> {
    if (1..=MAX_DEGREE).contains(&degree) {
        Ok(degree)
    } else {
        Err(position.error(format!("degree {degree} is out of range: a group acts on 1 to {MAX_DEGREE} points")))
    }
}

fn distinct_points(items: &[Node], what: &str) -> Result<Vec<Point>> {
    let mut points: Vec<Point> = Vec::with_capacity(items.len().min(MAX_DEGREE));
    for item in items {
        let name = item.number("a point")?;
        if points.iter().any(|point| point.name == name) {
            return Err(item.position.error(format!("point {name} is repeated in this {what}")));
        }
        if points.len() == MAX_DEGREE {
            return Err(item.position.error(format!("this {what} has more than the limit of {MAX_DEGREE} points")));
        }
        points.push(Point { name, position: item.position });
    }
    Ok(points)
}
