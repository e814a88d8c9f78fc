//! Reads permutation groups in any of the notations, without being told which.
//!
//! The text passes through `lexer` and `parser` to a tree, `constructors` and `lists` give the tree its meaning, and
//! `generators` settles the points. Only one group is held at a time, also inside a list.

mod characters;
mod constructors;
mod draft;
mod error;
mod generators;
mod lexer;
mod lists;
mod parser;
mod printout;
mod tree;

use std::collections::VecDeque;

use characters::Characters;
use constructors::Meaning;
use error::Result;
pub use error::{Position, ReadError};
pub use generators::{Generators, read_permutation};
use lexer::Symbol;
use parser::Parser;
use tree::{Kind, Node};

use super::{Input, Label};

/// One group of a text.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Where it starts.
    pub position: Position,
    /// How it is given.
    pub content: Content,
}

/// A group by name or by generators.
#[derive(Clone, Debug)]
pub enum Content {
    /// A label, not yet compared with the number of groups in its degree.
    Label(Label),
    /// Valid permutations.
    Generators(Generators),
}

/// Items separated by commas: the generators of one group, until an item shows that they are groups.
struct Sequence {
    position: Position,
    held: Vec<Node>,
    of_groups: bool,
}

impl Sequence {
    fn new(position: Position) -> Self {
        Self { position, held: Vec::new(), of_groups: false }
    }

    fn push(&mut self, item: Option<Node>, is_group: bool, groups: &mut VecDeque<Node>) {
        self.held.extend(item);
        self.of_groups |= is_group;
        if self.of_groups {
            groups.extend(self.held.drain(..));
        }
    }
}

/// The groups of a text, in order. It ends after the first error.
///
/// ```
/// use notation::{Input, Reader};
///
/// let text = "Group([ (1,2,3,4), (1,3) ])\n4T3\n(1,2,2)";
/// let mut reader = Reader::new(Input::text(text), None);
/// assert!(reader.next().unwrap().is_ok() && reader.next().unwrap().is_ok());
/// let error = reader.next().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "line 3, column 6: point 2 is repeated in this cycle");
/// ```
pub struct Reader {
    parser: Parser,
    degree: Option<usize>,
    statement: Option<Sequence>,
    /// A list that is open at the top of the statement.
    list: Option<Sequence>,
    groups: VecDeque<Node>,
    /// How the text ends, which is reported after the groups before it.
    ending: Option<Result<()>>,
}

impl Reader {
    /// Reads `input`. A `degree` holds for every group, and one that states another is an error.
    pub fn new(input: Input, degree: Option<usize>) -> Self {
        let ending = degree.and_then(|degree| draft::checked_degree(degree, Position::START).err()).map(Err);
        let parser = Parser::new(Characters::new(input));
        Self { parser, degree, statement: None, list: None, groups: VecDeque::new(), ending }
    }

    /// Reads one item, or one bracket of the outermost list.
    fn step(&mut self) -> Result<()> {
        if let Some(list) = self.list.take() {
            return self.continue_list(list);
        }
        if self.statement.is_none() && !self.start_statement()? {
            self.ending = Some(Ok(()));
            return Ok(());
        }
        let position = self.parser.token(0).position;
        let is_list = self.parser.at('[') && !matches!(self.parser.token(1).symbol, Symbol::Number(_));
        if is_list {
            self.list = Some(Sequence::new(position));
            return self.parser.open('[');
        }
        let item = self.parser.item()?;
        self.continue_statement(Some(item), position)
    }

    /// Passes over semicolons and `name :=`. Returns whether any text is left.
    fn start_statement(&mut self) -> Result<bool> {
        self.parser.start_group();
        while self.parser.eat(';')? {
            self.parser.start_group();
        }
        let length = match self.parser.peek() {
            Symbol::End => return Ok(false),
            Symbol::Name(name) if name == "return" => 1,
            Symbol::Name(_) => self.assignment_length(),
            _ => 0,
        };
        (0..length).try_for_each(|_| self.parser.take().map(drop))?;
        Ok(true)
    }

    /// The tokens in `G :=`, `G<a,b> :=` or `list[1] =`, if that comes next.
    fn assignment_length(&mut self) -> usize {
        for ahead in 1..100 {
            let token = self.parser.token(ahead);
            match token.symbol {
                _ if token.indent.is_some() => break,
                Symbol::Becomes => return ahead + 1,
                Symbol::Name(_) | Symbol::Number(_) | Symbol::Mark('<' | '>' | '[' | ']' | ',' | '.') => {}
                _ => break,
            }
        }
        0
    }

    fn continue_list(&mut self, mut list: Sequence) -> Result<()> {
        if !self.parser.at(']') {
            let item = self.parser.item()?;
            let is_group = lists::is_group(&item);
            list.push(Some(item), is_group, &mut self.groups);
            if self.parser.eat(',')? {
                self.list = Some(list);
                return Ok(());
            }
        }
        self.parser.close(']')?;
        let item = (!list.of_groups).then_some(Node { position: list.position, kind: Kind::List(list.held) });
        self.continue_statement(item, list.position)
    }

    /// Takes an item, or `None` for a list whose groups have been handed on.
    fn continue_statement(&mut self, item: Option<Node>, position: Position) -> Result<()> {
        let mut statement = self.statement.take().unwrap_or_else(|| Sequence::new(position));
        let comma = self.parser.eat(',')?;
        let last = self.parser.at(';') || *self.parser.peek() == Symbol::End;
        let label_follows = matches!(self.parser.peek(), Symbol::Name(name) if name.parse::<Label>().is_ok());
        let is_label = matches!(item, Some(Node { kind: Kind::Name(_), .. }));
        if !(comma || last || self.parser.at_line_start() || (is_label && label_follows)) {
            return Err(self.parser.unexpected("`,`, `;` or the end of the line"));
        }
        let is_group = item.as_ref().is_none_or(lists::is_group);
        statement.push(item, is_group, &mut self.groups);
        if comma && !last {
            self.statement = Some(statement);
        } else if !statement.of_groups {
            self.groups.push_back(one_group(statement.held, statement.position)?);
        }
        Ok(())
    }

    /// The entry for `node`, or nothing if it holds several groups, which then take its place in the queue.
    fn entry(&mut self, node: Node) -> Result<Option<Entry>> {
        let position = node.position;
        let inner = match (node.unquoted().transpose()?, node.kind) {
            (Some(items), _) if items.iter().any(lists::is_group) => items,
            (Some(items), _) => vec![one_group(items, position)?],
            (None, Kind::List(items)) if items.iter().any(lists::is_group) => items,
            (None, kind) => {
                return self.content(&Node { position, kind }).map(|content| Some(Entry { position, content }));
            }
        };
        inner.into_iter().rev().for_each(|node| self.groups.push_front(node));
        Ok(None)
    }

    fn content(&self, node: &Node) -> Result<Content> {
        match constructors::meaning(node)? {
            Meaning::Draft(draft) => Generators::settle(draft, self.degree).map(Content::Generators),
            Meaning::Label(label) => {
                generators::agreed_degree(Some((label.degree, node.position)), self.degree)?;
                Ok(Content::Label(label))
            }
        }
    }
}

/// Items outside any bracket, as the list of generators that they are.
fn one_group(mut items: Vec<Node>, position: Position) -> Result<Node> {
    match &items[..] {
        [Node { kind: Kind::List(_) | Kind::Name(_) | Kind::Quoted { .. }, .. }] => Ok(items.remove(0)),
        [first, ..] if first.is_number() => Err(first.is_not("a group, such as (1,2,3),(1,2) or 3T2")),
        [] => Err(position.error("expected a group, found an empty string")),
        _ => Ok(Node { position, kind: Kind::List(items) }),
    }
}

impl Iterator for Reader {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        loop {
            if let Some(node) = self.groups.pop_front() {
                self.parser.start_group();
                match self.entry(node) {
                    Ok(Some(entry)) => return Some(Ok(entry)),
                    Ok(None) => {}
                    Err(error) => {
                        self.groups.clear();
                        self.ending = Some(Err(error));
                    }
                }
            } else if let Some(ending) = &mut self.ending {
                return std::mem::replace(ending, Ok(())).err().map(Err);
            } else if let Err(error) = self.step() {
                self.ending = Some(Err(error));
            }
        }
    }
}
