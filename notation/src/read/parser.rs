//! The brackets, calls and products that the notations share, as a tree that does not yet mean anything.

use std::collections::VecDeque;

use super::characters::Characters;
use super::error::{MAX_DEGREE, MAX_GROUP_BYTES, MAX_NESTING, Position, ReadError, Result};
use super::lexer::{Lexer, Symbol, Token, too_long};
use super::tree::{Call, Kind, Node};
use crate::Label;

pub(super) struct Parser {
    lexer: Lexer,
    ahead: VecDeque<Token>,
    /// The brackets that are open.
    open: Vec<(char, Position)>,
    /// How deep the string that is being parsed lies in its own text.
    outer_depth: usize,
    group_bytes: usize,
}

impl Node {
    /// The items in a string, if this is one.
    pub(super) fn unquoted(&self) -> Option<Result<Vec<Node>>> {
        let Kind::Quoted { text, depth } = &self.kind else { return None };
        Some(Parser::items_of(text, Position { column: self.position.column + 1, ..self.position }, *depth))
    }
}

impl Parser {
    pub(super) fn new(characters: Characters) -> Self {
        Self { lexer: Lexer::new(characters), ahead: VecDeque::new(), open: Vec::new(), outer_depth: 0, group_bytes: 0 }
    }

    /// The comma-separated items of a whole text that starts at `position`, inside `depth` brackets and quotes.
    pub(super) fn items_of(text: &str, position: Position, depth: usize) -> Result<Vec<Node>> {
        let mut parser = Self { outer_depth: depth, ..Self::new(Characters::within(text, position)) };
        let mut items = Vec::new();
        while *parser.peek() != Symbol::End {
            items.push(parser.item()?);
            if *parser.peek() != Symbol::End && !parser.eat(',')? {
                return Err(parser.unexpected("`,`"));
            }
        }
        Ok(items)
    }

    #[inline]
    pub(super) fn token(&mut self, ahead: usize) -> &Token {
        while self.ahead.len() <= ahead {
            self.ahead.push_back(self.lexer.token());
        }
        &self.ahead[ahead]
    }

    pub(super) fn peek(&mut self) -> &Symbol {
        &self.token(0).symbol
    }

    pub(super) fn at(&mut self, mark: char) -> bool {
        matches!(self.peek(), Symbol::Mark(found) if *found == mark)
    }

    pub(super) fn at_line_start(&mut self) -> bool {
        self.token(0).indent.is_some()
    }

    pub(super) fn take(&mut self) -> Result<Token> {
        let token = self.ahead.pop_front().unwrap_or_else(|| self.lexer.token());
        self.group_bytes += token.length;
        match token.symbol {
            Symbol::Invalid(error) => Err(error),
            _ if self.group_bytes > MAX_GROUP_BYTES => Err(too_long(token.position)),
            _ => Ok(token),
        }
    }

    pub(super) fn eat(&mut self, mark: char) -> Result<bool> {
        Ok(self.at(mark) && self.take().map(|_| true)?)
    }

    /// Starts counting afresh towards the limit on the text of one group.
    pub(super) fn start_group(&mut self) {
        self.group_bytes = 0;
    }

    pub(super) fn unexpected(&mut self, expected: &str) -> ReadError {
        let innermost = self.open.last().copied();
        let token = self.token(0);
        match (&token.symbol, innermost) {
            (Symbol::Invalid(error), _) => error.clone(),
            (Symbol::End, Some((bracket, opened))) => opened.error(format!("this `{bracket}` is never closed")),
            (found, Some((bracket, opened))) if opened.line != token.position.line => {
                token.position.error(format!("expected {expected}, found {found}; the `{bracket}` at {opened} is open"))
            }
            (found, _) => token.position.error(format!("expected {expected}, found {found}")),
        }
    }

    fn depth(&self) -> usize {
        self.outer_depth + self.open.len()
    }

    /// Takes the opening bracket that comes next.
    pub(super) fn open(&mut self, bracket: char) -> Result<()> {
        let position = self.take()?.position;
        self.open.push((bracket, position));
        if self.depth() > MAX_NESTING {
            return Err(position.error(format!("brackets nest deeper than the limit of {MAX_NESTING}")));
        }
        Ok(())
    }

    pub(super) fn close(&mut self, bracket: char) -> Result<()> {
        if !self.eat(bracket)? {
            return Err(self.unexpected(&format!("`,` or `{bracket}`")));
        }
        self.open.pop();
        Ok(())
    }

    /// What stands between two commas: `name = value`, or a value.
    pub(super) fn item(&mut self) -> Result<Node> {
        if matches!(self.peek(), Symbol::Name(_)) && self.token(1).symbol == Symbol::Becomes {
            return self.setting();
        }
        self.product()
    }

    /// A key, the token that follows it and a value.
    fn setting(&mut self) -> Result<Node> {
        let Token { symbol, position, .. } = self.take()?;
        let (Symbol::Name(key) | Symbol::Quoted(key)) = symbol else {
            return Err(position.error(format!("expected a key, found {symbol}")));
        };
        if !self.at(':') && *self.peek() != Symbol::Becomes {
            return Err(self.unexpected("`:`"));
        }
        self.take()?;
        Ok(Node { position, kind: Kind::Setting(key, Box::new(self.product()?)) })
    }

    fn product(&mut self) -> Result<Node> {
        let mut first = self.atom()?;
        if !matches!(first.kind, Kind::Number(_)) && self.eat('!')? {
            // Magma's `G ! x` is x.
            first = self.atom()?;
        }
        let takes_cycles = matches!(first.kind, Kind::Round { .. } | Kind::Call(_));
        let mut rest = Vec::new();
        // Outside all brackets a new line starts a new group.
        while self.eat('*')? || (takes_cycles && self.at('(') && !(self.open.is_empty() && self.at_line_start())) {
            rest.push(self.atom()?);
        }
        if rest.is_empty() {
            return Ok(first);
        }
        let position = first.position;
        rest.insert(0, first);
        Ok(Node { position, kind: Kind::Product(rest) })
    }

    pub(super) fn atom(&mut self) -> Result<Node> {
        let position = self.token(0).position;
        let kind = match self.peek() {
            Symbol::Mark('(') => {
                let (items, spaced) = self.bracketed('(', ')')?;
                Kind::Round { items, spaced }
            }
            Symbol::Mark('[') => Kind::List(self.bracketed('[', ']')?.0),
            Symbol::Mark('<') => self.angle(String::new())?,
            Symbol::Mark('{') => self.object()?,
            Symbol::Mark(_) | Symbol::Becomes | Symbol::Dots | Symbol::End => {
                let expected = if self.open.is_empty() { "a group" } else { "a point, a permutation or a group" };
                return Err(self.unexpected(expected));
            }
            _ => {
                let token = self.take()?;
                match token.symbol {
                    Symbol::Number(number) => Kind::Number(number),
                    Symbol::Numeral(text) => Kind::Numeral(text),
                    Symbol::Quoted(text) => Kind::Quoted { text, depth: self.depth() + 1 },
                    Symbol::Name(name) => self.named(name, position, token.indent)?,
                    other => return Err(position.error(format!("unexpected {other}"))),
                }
            }
        };
        Ok(Node { position, kind })
    }

    fn named(&mut self, name: String, position: Position, indent: Option<u64>) -> Result<Kind> {
        if name.parse::<Label>().is_ok() || (self.at_line_start() && self.open.is_empty()) {
            return Ok(Kind::Name(name));
        }
        match self.peek() {
            Symbol::Mark('(') => {
                let arguments = self.bracketed('(', ')')?.0;
                Ok(Call::kind(&name, None, arguments))
            }
            Symbol::Mark('<') => self.angle(name),
            Symbol::Name(_) => self.printout(name, position, indent.unwrap_or(position.column - 1)),
            _ => Ok(Kind::Name(name)),
        }
    }

    fn bracketed(&mut self, opening: char, closing: char) -> Result<(Vec<Node>, bool)> {
        self.open(opening)?;
        let items = self.sequence(closing)?;
        self.close(closing)?;
        Ok(items)
    }

    /// Items separated by commas, or numbers separated by blanks, and whether it was the latter.
    pub(super) fn sequence(&mut self, closing: char) -> Result<(Vec<Node>, bool)> {
        let mut items = Vec::new();
        let spaced = matches!(self.peek(), Symbol::Number(_)) && matches!(self.token(1).symbol, Symbol::Number(_));
        while !self.at(closing) && !self.at(':') {
            let item = self.item()?;
            match item.kind {
                Kind::Number(first) if *self.peek() == Symbol::Dots => items.extend(self.range(first, item.position)?),
                _ => items.push(item),
            }
            if spaced && self.at(',') {
                return Err(self.unexpected(&format!("a number or `{closing}`, as blanks separate these numbers")));
            }
            if !(if spaced { matches!(self.peek(), Symbol::Number(_) | Symbol::Numeral(_)) } else { self.eat(',')? }) {
                break;
            }
        }
        Ok((items, spaced))
    }

    fn range(&mut self, first: u64, position: Position) -> Result<impl Iterator<Item = Node> + use<>> {
        self.take()?;
        let Symbol::Number(last) = *self.peek() else { return Err(self.unexpected("the end of the range")) };
        self.take()?;
        if last < first || last - first >= MAX_DEGREE as u64 {
            return Err(position.error(format!("the range {first}..{last} must hold from 1 to {MAX_DEGREE} points")));
        }
        self.group_bytes += 2 * (last - first) as usize;
        Ok((first..=last).map(move |number| Node { position, kind: Kind::Number(number) }))
    }

    /// `< generators >` or `< over | generators : settings >`.
    fn angle(&mut self, name: String) -> Result<Kind> {
        self.open('<')?;
        let mut arguments = self.sequence('>')?.0;
        let mut over = None;
        if arguments.len() == 1 && self.eat('|')? {
            over = arguments.pop();
            arguments = self.sequence('>')?.0;
        }
        if self.eat(':')? {
            arguments.extend(self.sequence('>')?.0);
        }
        self.close('>')?;
        Ok(Call::kind(&name, over, arguments))
    }

    fn object(&mut self) -> Result<Kind> {
        self.open('{')?;
        let mut members = Vec::new();
        while !self.at('}') && *self.peek() != Symbol::End {
            members.push(self.setting()?);
            if !self.eat(',')? {
                break;
            }
        }
        self.close('}')?;
        Ok(Kind::Object(members))
    }
}
