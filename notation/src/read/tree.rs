//! The syntax tree of one group.

use super::error::{MAX_POINT, Position, ReadError, Result, excerpt};

pub(super) struct Node {
    pub(super) position: Position,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Number(u64),
    Numeral(String),
    Name(String),
    /// A string, which is parsed only where a permutation or a group is wanted.
    Quoted {
        text: String,
        depth: usize,
    },
    /// `(1,2,3)`, or `(1 2 3)` if `spaced`.
    Round {
        items: Vec<Node>,
        spaced: bool,
    },
    List(Vec<Node>),
    /// A JSON object, as settings.
    Object(Vec<Node>),
    Setting(String, Box<Node>),
    Call(Box<Call>),
    Product(Vec<Node>),
}

/// `name(arguments)`, `name< over | arguments >`, or `< arguments >` with an empty name.
pub(super) struct Call {
    pub(super) name: String,
    pub(super) over: Option<Node>,
    pub(super) arguments: Vec<Node>,
}

impl Call {
    pub(super) fn kind(name: &str, over: Option<Node>, arguments: Vec<Node>) -> Kind {
        Kind::Call(Box::new(Self { name: name.to_owned(), over, arguments }))
    }

    /// The settings among the arguments, and the other arguments.
    pub(super) fn split(&self) -> (&[Node], &[Node]) {
        let plain = self.arguments.iter().take_while(|node| node.setting().is_none()).count();
        (&self.arguments[plain..], &self.arguments[..plain])
    }
}

impl Node {
    pub(super) fn setting(&self) -> Option<(&str, &Node)> {
        match &self.kind {
            Kind::Setting(key, value) => Some((key, value)),
            _ => None,
        }
    }

    pub(super) fn list(&self) -> Option<&[Node]> {
        match &self.kind {
            Kind::List(items) => Some(items),
            _ => None,
        }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Numeral(_))
    }

    /// The items of a list of one or more numbers.
    pub(super) fn number_list(&self) -> Option<&[Node]> {
        self.list().filter(|items| !items.is_empty() && items.iter().all(Node::is_number))
    }

    /// A whole number, also in quotes, which stands for `what`.
    pub(super) fn number(&self, what: &str) -> Result<u32> {
        let number = match &self.kind {
            Kind::Number(number) => Some(*number),
            Kind::Quoted { text, .. } => text.parse().ok(),
            Kind::Numeral(text) if text.bytes().all(|byte| byte.is_ascii_digit()) => Some(u64::MAX),
            _ => None,
        };
        match number {
            Some(number @ ..=MAX_POINT) => Ok(number as u32),
            Some(_) => Err(self
                .position
                .error(format!("{} is too large for {what}: the limit is {MAX_POINT}", self.describe()))),
            None => Err(self.is_not(what)),
        }
    }

    pub(super) fn is_not(&self, expected: &str) -> ReadError {
        self.position.error(format!("expected {expected}, found {}", self.describe()))
    }

    fn describe(&self) -> String {
        match &self.kind {
            Kind::Number(number) => format!("`{number}`"),
            Kind::Numeral(text) | Kind::Name(text) => format!("`{}`", excerpt(text)),
            Kind::Quoted { text, .. } => format!("\"{}\"", excerpt(text)),
            Kind::Round { .. } => "a cycle".to_owned(),
            Kind::List(_) => "a list".to_owned(),
            Kind::Object(_) => "a JSON object".to_owned(),
            Kind::Setting(key, _) => format!("the setting `{}`", excerpt(key)),
            Kind::Call(call) if call.name.is_empty() => "`<…>`".to_owned(),
            Kind::Call(call) => format!("`{}(…)`", excerpt(&call.name)),
            Kind::Product(_) => "a product".to_owned(),
        }
    }
}
