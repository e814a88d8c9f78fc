//! The groups that Magma and Sage print in words. Each becomes the call that would construct it.

use num_bigint::BigUint;

use super::error::{MAX_DIGITS, Position, Result, excerpt};
use super::lexer::Symbol;
use super::parser::Parser;
use super::tree::{Call, Kind, Node};

/// Magma indents the rest of a long generator by four more; a single blank is taken for a stray one.
const WRAPPED_INDENT: u64 = 2;

impl Parser {
    /// The group whose description starts with the word `first`, at `indent`.
    pub(super) fn printout(&mut self, first: String, position: Position, indent: u64) -> Result<Kind> {
        let words = self.words(first)?;
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let number = |word: &str| Node {
            position,
            kind: word.parse().map_or_else(|_| Kind::Numeral(word.to_owned()), Kind::Number),
        };
        match words[..] {
            ["Permutation", "Group", "with", "generators"] if self.at('[') => {
                Ok(Call::kind("PermutationGroup", None, vec![self.atom()?]))
            }
            ["Transitive", "group", "number", t_number, "of", "degree", degree] => {
                Ok(Call::kind("TransitiveGroup", None, vec![number(degree), number(t_number)]))
            }
            [kind @ ("Permutation" | "Symmetric" | "Alternating"), "group", .., "of", "cardinality", degree] => {
                let orders = self.printed_orders()?;
                let mut arguments = self.printed_generators(indent)?;
                if kind == "Permutation" {
                    arguments.extend(orders);
                    return Ok(Call::kind("PermutationGroup", Some(number(degree)), arguments));
                }
                Ok(Call::kind(&format!("{kind}Group"), None, [number(degree)].into_iter().chain(orders).collect()))
            }
            ["permutation" | "Permutation", "group", ..] => Err(position.error(
                "this is not how Magma or Sage prints a group, and GAP's and OSCAR's summaries do not show the \
                     generators: use Print(G) in GAP, or gens(G) in OSCAR",
            )),
            _ => Err(position.error(format!(
                "`{}` is not a notation for a group; a comment starts with #",
                excerpt(&words.join(" "))
            ))),
        }
    }

    /// The words and numbers up to the end of the line.
    fn words(&mut self, first: String) -> Result<Vec<String>> {
        let mut words = vec![first];
        while !self.at_line_start() {
            match self.peek() {
                Symbol::Name(word) | Symbol::Numeral(word) => words.push(word.clone()),
                Symbol::Number(number) => words.push(number.to_string()),
                _ => break,
            }
            self.take()?;
        }
        Ok(words)
    }

    /// `Order = 8 = 2^3`, as one setting for each way that it is written.
    fn printed_orders(&mut self) -> Result<Vec<Node>> {
        let mut orders = Vec::new();
        if matches!(self.peek(), Symbol::Name(name) if name == "Order") {
            self.take()?;
            while *self.peek() == Symbol::Becomes {
                self.take()?;
                let position = self.token(0).position;
                let order = Node { position, kind: Kind::Numeral(self.product_of_powers(position)?.to_string()) };
                orders.push(Node { position, kind: Kind::Setting("Order".to_owned(), Box::new(order)) });
            }
        }
        Ok(orders)
    }

    fn product_of_powers(&mut self, position: Position) -> Result<BigUint> {
        let mut product = BigUint::from(1u32);
        loop {
            let base = self.whole_number()?;
            let exponent = if self.eat('^')? { u32::try_from(self.whole_number()?).unwrap_or(u32::MAX) } else { 1 };
            if product.bits() + base.bits() * u64::from(exponent) > 3 * MAX_DIGITS as u64 {
                return Err(position.error("this order is too large for any group on 64 points"));
            }
            product *= base.pow(exponent);
            if !self.eat('*')? {
                return Ok(product);
            }
        }
    }

    fn whole_number(&mut self) -> Result<BigUint> {
        let number = match self.peek() {
            Symbol::Number(number) => Some(BigUint::from(*number)),
            Symbol::Numeral(digits) => digits.parse().ok(),
            _ => None,
        };
        let number = number.ok_or_else(|| self.unexpected("a whole number"))?;
        self.take()?;
        Ok(number)
    }

    /// One generator a line. A line with a deeper indent continues the generator above it.
    fn printed_generators(&mut self, header_indent: u64) -> Result<Vec<Node>> {
        let mut generators: Vec<Vec<Node>> = Vec::new();
        let mut first_indent = None;
        while self.at('(') || matches!(self.peek(), Symbol::Name(name) if name == "Id") {
            let mut starts_generator = generators.is_empty();
            if let Some(indent) = self.token(0).indent {
                let first = *first_indent.get_or_insert(indent);
                if indent <= header_indent + 1 && first > header_indent + 1 {
                    break;
                }
                starts_generator |= indent < first + WRAPPED_INDENT;
            }
            let cycle = self.atom()?;
            match generators.last_mut() {
                Some(cycles) if !starts_generator => cycles.push(cycle),
                _ => generators.push(vec![cycle]),
            }
        }
        generators.into_iter().map(printed_generator).collect()
    }
}

/// Magma prints disjoint cycles, so a point that comes twice shows that two generators have run together.
fn printed_generator(cycles: Vec<Node>) -> Result<Node> {
    let mut seen = std::collections::HashSet::new();
    for cycle in &cycles {
        let Kind::Round { items, .. } = &cycle.kind else { continue };
        for item in items {
            let point = item.number("a point")?;
            if !seen.insert(point) {
                let cause =
                    format!("point {point} is repeated in one generator; a deeper indent continues the line above");
                return Err(item.position.error(cause));
            }
        }
    }
    Ok(Node { position: cycles[0].position, kind: Kind::Product(cycles) })
}
