//! The tokens of GAP and Magma, without comments, prompts and line continuations.

use std::fmt;

use super::shared::{LINE_COMMENTS, Result, START};
use crate::Position;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number(i64),
    Name(String),
    Symbol(char),
    End,
}

impl fmt::Display for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(formatter, "`{number}`"),
            Self::Name(name) => write!(formatter, "`{name:.40}`"),
            Self::Symbol(symbol) => write!(formatter, "`{}`", symbol.escape_debug()),
            Self::End => formatter.write_str("the end of the text"),
        }
    }
}

struct Cursor<'a> {
    rest: &'a str,
    position: Position,
}

impl Cursor<'_> {
    fn pass(&mut self, bytes: usize) {
        let (passed, rest) = self.rest.split_at(bytes);
        for character in passed.chars() {
            self.position.column += 1;
            if character == '\n' {
                self.position = Position { line: self.position.line + 1, column: 1 };
            }
        }
        self.rest = rest;
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest.starts_with(prefix);
        self.pass(if found { prefix.len() } else { 0 });
        found
    }

    /// The next character after any backslash that ends a line, which GAP may put even inside a number.
    fn peek(&mut self) -> Option<char> {
        while let Some(after) = self.rest.strip_prefix('\\') {
            let Some(next_line) = after.trim_start_matches([' ', '\t', '\r']).strip_prefix('\n') else { break };
            self.pass(self.rest.len() - next_line.len());
        }
        self.rest.chars().next()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> String {
        let mut taken = String::new();
        while let Some(character) = self.peek().filter(|&character| belongs(character)) {
            taken.push(character);
            self.pass(character.len_utf8());
        }
        taken
    }

    /// Passes over blanks and comments. Invisible characters and the end mark of DOS count as blanks.
    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.take_while(|character| character.is_whitespace() || "\u{200b}\u{feff}\u{1a}".contains(character));
            let start = self.position;
            if LINE_COMMENTS.iter().any(|mark| self.eat(mark)) {
                self.pass(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if self.eat("/*") {
                self.pass(2 + self.rest.find("*/").ok_or_else(|| start.error("this comment is never closed"))?);
            } else {
                return Ok(());
            }
        }
    }
}

/// The tokens with their places. The last is [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(Token, Position)>> {
    let mut cursor = Cursor { rest: text, position: START };
    let (mut tokens, mut last_line, mut has_prompts) = (Vec::new(), 0, false);
    loop {
        cursor.skip_blanks()?;
        let position = cursor.position;
        let starts_line = std::mem::replace(&mut last_line, position.line) != position.line;
        // Where the text did not begin with a prompt, a `>` that starts a line closes a constructor of Magma.
        if starts_line && (cursor.eat("gap>") || (has_prompts || tokens.is_empty()) && cursor.eat(">")) {
            has_prompts = true;
            continue;
        }
        let token = match cursor.peek() {
            None => Token::End,
            Some('0'..='9') => {
                let digits = cursor.take_while(|character| character.is_ascii_digit());
                Token::Number(digits.parse().map_err(|_| position.error("this number is too large"))?)
            }
            Some(first) if first.is_alphabetic() || "$_".contains(first) => {
                Token::Name(cursor.take_while(|character| character.is_alphanumeric() || "$_".contains(character)))
            }
            Some(_) if cursor.eat("\\[") => Token::Symbol('['),
            Some(symbol) => {
                cursor.pass(symbol.len_utf8());
                Token::Symbol(if "−–".contains(symbol) { '-' } else { symbol })
            }
        };
        let is_end = token == Token::End;
        tokens.push((token, position));
        if is_end {
            return Ok(tokens);
        }
    }
}
