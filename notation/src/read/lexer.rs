//! One set of tokens for all the notations. Blanks, comments and the prompts of a pasted session are dropped here.

use std::fmt;

use super::characters::Characters;
use super::error::{MAX_DIGITS, MAX_GROUP_BYTES, Position, ReadError, Result, excerpt};

const PROMPTS: [&str; 7] = ["gap>", "brk>", "sage:", "....:", ">>>", "... ", "julia>"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Symbol {
    Number(u64),
    /// Any other number: too large, negative or with a fraction.
    Numeral(String),
    Name(String),
    Quoted(String),
    Mark(char),
    /// `:=` or `=`.
    Becomes,
    /// `..`
    Dots,
    End,
    /// Held back until the parser gets here, so that the groups before it are still read.
    Invalid(ReadError),
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(formatter, "`{number}`"),
            Self::Numeral(text) | Self::Name(text) => write!(formatter, "`{}`", excerpt(text)),
            Self::Quoted(text) => write!(formatter, "\"{}\"", excerpt(text)),
            Self::Mark(mark) => write!(formatter, "`{mark}`"),
            Self::Becomes => formatter.write_str("an assignment"),
            Self::Dots => formatter.write_str("`..`"),
            Self::End => formatter.write_str("the end of the text"),
            Self::Invalid(error) => formatter.write_str(&error.cause),
        }
    }
}

pub(super) struct Token {
    pub(super) symbol: Symbol,
    pub(super) position: Position,
    /// The width of the blanks before the first token of a line; `None` for the other tokens.
    pub(super) indent: Option<u64>,
    /// The bytes that it took.
    pub(super) length: usize,
}

pub(super) struct Lexer {
    characters: Characters,
    indent: Option<u64>,
    open_angles: usize,
    after_prompt: bool,
    word: String,
}

impl Lexer {
    pub(super) fn new(characters: Characters) -> Self {
        Self { characters, indent: Some(0), open_angles: 0, after_prompt: false, word: String::new() }
    }

    pub(super) fn token(&mut self) -> Token {
        let skipped = self.skip_blanks();
        let position = self.characters.position();
        self.word.clear();
        let mut symbol = skipped.and_then(|()| self.symbol(position)).unwrap_or_else(Symbol::Invalid);
        if let Some(failure) = self.characters.failure.take() {
            symbol = Symbol::Invalid(position.error(failure));
        }
        Token { symbol, position, indent: self.indent.take(), length: self.word.len().max(1) }
    }

    fn skip_blanks(&mut self) -> Result<()> {
        let mut prompted = self.indent.is_none() && self.after_prompt;
        while let Some(character) = self.characters.peek() {
            let start = self.characters.position();
            if character == '\n' {
                self.characters.advance();
                self.indent = Some(0);
                prompted = false;
            } else if character.is_whitespace() || matches!(character, '\u{200b}' | '\u{1a}') {
                self.characters.advance();
                self.indent = self.indent.map(|width| if character == '\t' { width / 8 * 8 + 8 } else { width + 1 });
            } else if character == '\u{1b}' && self.characters.eat("\u{1b}[") {
                self.skip_colour(start)?;
            } else if self.eat_comment_mark(character) {
                while self.characters.raw().is_some_and(|character| character != '\n') {
                    self.characters.advance();
                }
            } else if character == '/' && self.characters.eat("/*") {
                while !self.characters.eat("*/") {
                    self.characters.raw().ok_or_else(|| start.error("this comment is never closed"))?;
                    self.characters.advance();
                }
            } else if self.indent.is_some() && !prompted && self.eat_prompt() {
                prompted = true;
            } else {
                break;
            }
        }
        self.after_prompt = prompted;
        Ok(())
    }

    /// The line of a Markdown fence is a comment too.
    fn eat_comment_mark(&mut self, next: char) -> bool {
        match next {
            '#' => true,
            '/' => self.characters.eat("//"),
            '`' => self.indent.is_some() && self.at_fence(),
            _ => false,
        }
    }

    /// Three backticks, and on their line no more than the name of a language.
    fn at_fence(&mut self) -> bool {
        let mut byte = |ahead| self.characters.byte(ahead);
        let end = (3..40).find(|&ahead| !byte(ahead).is_some_and(|byte| byte.is_ascii_alphabetic() || byte == b' '));
        (0..3).all(|ahead| byte(ahead) == Some(b'`')) && end.is_some_and(|end| matches!(byte(end), None | Some(b'\n')))
    }

    /// The rest of a terminal's colour code, which a saved session has around its prompts.
    fn skip_colour(&mut self, start: Position) -> Result<()> {
        while self.characters.raw().is_some_and(|character| character.is_ascii_digit() || character == ';') {
            self.characters.advance();
        }
        if self.characters.eat("m") { Ok(()) } else { Err(start.error("a terminal's control code that is no colour")) }
    }

    /// A `>` that starts a line closes an open `<`, unless the line before had a prompt too.
    fn eat_prompt(&mut self) -> bool {
        PROMPTS.iter().any(|prompt| self.characters.eat(prompt))
            || ((self.open_angles == 0 || self.after_prompt) && self.characters.eat(">"))
    }

    fn symbol(&mut self, position: Position) -> Result<Symbol> {
        let Some(character) = self.characters.peek() else { return Ok(Symbol::End) };
        let starts_number = character == '-' && self.characters.byte(1).is_some_and(|byte| byte.is_ascii_digit());
        if character.is_ascii_digit() || starts_number {
            return self.number(position);
        }
        if is_in_name(character) {
            self.take_while(is_in_name, position)?;
            return Ok(Symbol::Name(self.word.clone()));
        }
        self.characters.advance();
        Ok(match character {
            '"' | '\'' => self.quoted(character, position)?,
            '“' => self.quoted('”', position)?,
            '‘' => self.quoted('’', position)?,
            ':' if self.characters.eat("=") => Symbol::Becomes,
            '=' => Symbol::Becomes,
            '.' if self.characters.eat(".") => Symbol::Dots,
            '\\' if self.characters.eat("[") => Symbol::Mark('['),
            '<' | '⟨' | '〈' => {
                self.open_angles += 1;
                Symbol::Mark('<')
            }
            '>' | '⟩' | '〉' => {
                self.open_angles = self.open_angles.saturating_sub(1);
                Symbol::Mark('>')
            }
            char::REPLACEMENT_CHARACTER => {
                return Err(position.error("a byte that is not UTF-8: save the text as UTF-8"));
            }
            _ if character.is_ascii_graphic() => Symbol::Mark(character),
            _ => return Err(position.error(format!("no notation has the character U+{:04X}", u32::from(character)))),
        })
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool, position: Position) -> Result<()> {
        while let Some(character) = self.characters.peek().filter(|character| belongs(*character)) {
            self.word.push(character);
            self.characters.advance();
            if self.word.len() > MAX_DIGITS {
                return Err(position.error(format!("a number or name is longer than the limit of {MAX_DIGITS} bytes")));
            }
        }
        Ok(())
    }

    fn number(&mut self, position: Position) -> Result<Symbol> {
        if self.characters.peek() == Some('-') {
            self.characters.advance();
            self.word.push('-');
        }
        self.take_while(|character| character.is_ascii_digit(), position)?;
        match self.characters.peek() {
            Some('.') if self.characters.byte(1) == Some(b'.') => {}
            Some('.' | 'e' | 'E') => {
                self.take_while(|character| character.is_ascii_digit() || ".eE+-".contains(character), position)?;
                // Data frames save the whole number 4 as 4.0.
                if let Some(Ok(whole)) = self.word.strip_suffix(".0").map(str::parse) {
                    return Ok(Symbol::Number(whole));
                }
            }
            Some(character) if is_in_name(character) => {
                self.take_while(is_in_name, position)?;
                return Ok(Symbol::Name(self.word.clone()));
            }
            _ => {}
        }
        Ok(self.word.parse().map_or_else(|_| Symbol::Numeral(self.word.clone()), Symbol::Number))
    }

    /// An escape keeps its backslash, since no string that is interpreted needs one.
    fn quoted(&mut self, closing: char, position: Position) -> Result<Symbol> {
        let mut escaped = false;
        loop {
            let next = if escaped { self.characters.raw() } else { self.characters.peek() };
            let character = next.filter(|&character| character != '\n');
            let character = character.ok_or_else(|| position.error("this quotation mark is not closed on its line"))?;
            self.characters.advance();
            if character == closing && !escaped {
                return Ok(Symbol::Quoted(self.word.clone()));
            }
            escaped = character == '\\' && !escaped;
            self.word.push(character);
            if self.word.len() > MAX_GROUP_BYTES {
                return Err(too_long(position));
            }
        }
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '@' | '$')
}

pub(super) fn too_long(position: Position) -> ReadError {
    position.error(format!("the text of one group is longer than the limit of {} MiB", MAX_GROUP_BYTES >> 20))
}
