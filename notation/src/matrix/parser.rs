//! The part of GAP's and Magma's syntax in which matrix groups are typed, saved and printed.

use super::lexer::Token;
use super::shared::Result;
use crate::Position;

/// The deepest that brackets and signs may nest.
const MAX_NESTING: usize = 32;

pub(super) struct Expression {
    pub position: Position,
    pub form: Form,
}

pub(super) enum Form {
    Integer(i64),
    Name(String),
    List(Vec<Expression>),
    Call(String, Vec<Expression>),
    /// Magma's `F.1`. Without an `F` it is that of the enclosing group's field.
    FieldGenerator(Option<Box<Expression>>),
    Negation(Box<Expression>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expression>, Vec<(char, Expression)>),
    /// Magma's `MatrixGroup< ambient | generators : Order := order >`, or the same as Magma prints it.
    Constructor {
        ambient: Vec<Expression>,
        generators: Vec<Expression>,
        order: Option<Box<Expression>>,
    },
    /// GAP's `<matrix group with 2 generators>`.
    Summary,
}

pub(super) struct Statement {
    /// The `F` of `F := …`.
    pub name: Option<String>,
    /// The `w` of `F<w> := …`.
    pub generator_name: Option<String>,
    pub value: Expression,
    /// Magma's `where w := …` clauses.
    pub locals: Vec<(String, Expression)>,
}

pub(super) fn statements(tokens: Vec<(Token, Position)>) -> Result<Vec<Statement>> {
    let mut parser = Parser { tokens, next: 0, depth: 0 };
    let mut statements = Vec::new();
    loop {
        while parser.eat(';') {}
        if *parser.peek(0) == Token::End {
            return Ok(statements);
        }
        statements.push(parser.statement()?);
    }
}

struct Parser {
    tokens: Vec<(Token, Position)>,
    next: usize,
    depth: usize,
}

impl Parser {
    fn peek(&self, ahead: usize) -> &Token {
        self.tokens.get(self.next + ahead).map_or(&Token::End, |(token, _)| token)
    }

    fn position(&self) -> Position {
        self.tokens[self.next].1
    }

    fn sees(&self, ahead: usize, symbols: &str) -> bool {
        symbols.chars().zip(ahead..).all(|(symbol, ahead)| *self.peek(ahead) == Token::Symbol(symbol))
    }

    fn pass_if(&mut self, found: bool) -> bool {
        self.next += usize::from(found);
        found
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.pass_if(*self.peek(0) == Token::Symbol(symbol))
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.pass_if(matches!(self.peek(0), Token::Name(name) if name == word))
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        Err(self.position().error(format!("expected {wanted}, found {}", self.peek(0))))
    }

    fn expect(&mut self, symbols: &str) -> Result<()> {
        if symbols.chars().all(|symbol| self.eat(symbol)) { Ok(()) } else { self.unexpected(&format!("`{symbols}`")) }
    }

    fn name(&mut self) -> Result<String> {
        let Token::Name(name) = self.peek(0).clone() else { return self.unexpected("a name") };
        self.next += 1;
        Ok(name)
    }

    fn statement(&mut self) -> Result<Statement> {
        let (mut name, mut generator_name) = (None, None);
        if self.sees(1, ":=") || self.sees(1, "<") && self.sees(3, ">:=") {
            name = Some(self.name()?);
            if self.eat('<') {
                generator_name = Some(self.name()?);
                self.expect(">")?;
            }
            self.expect(":=")?;
        }
        let (value, mut locals) = (self.sum()?, Vec::new());
        while self.eat_word("where") {
            let name = self.name()?;
            if !self.eat_word("is") {
                self.expect(":=")?;
            }
            locals.push((name, self.sum()?));
        }
        self.eat(',');
        Ok(Statement { name, generator_name, value, locals })
    }

    /// Expressions with commas between them, up to one of the closing symbols, which is left.
    fn items(&mut self, closers: &str) -> Result<Vec<Expression>> {
        let is_closed = |parser: &Self| matches!(parser.peek(0), Token::Symbol(symbol) if closers.contains(*symbol));
        let mut items = Vec::new();
        while !is_closed(self) {
            items.push(self.sum()?);
            if !self.eat(',') && !is_closed(self) {
                return self.unexpected(&format!("`,` or `{}`", &closers[..1]));
            }
        }
        Ok(items)
    }

    fn closed_items(&mut self, closer: &str) -> Result<Vec<Expression>> {
        let items = self.items(closer)?;
        self.expect(closer).map(|()| items)
    }

    fn chain(&mut self, operators: &str, operand: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(operator) = operators.chars().find(|&operator| self.eat(operator)) {
            rest.push((operator, operand(self)?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            Expression { position: first.position, form: Form::Chain(first.into(), rest) }
        })
    }

    fn sum(&mut self) -> Result<Expression> {
        self.chain("+-", |parser| parser.chain("*!", Self::power))
    }

    fn power(&mut self) -> Result<Expression> {
        let position = self.position();
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(position.error(format!("brackets and signs may nest at most {MAX_NESTING} deep")));
        }
        let mut form = if self.eat('-') { Form::Negation(self.power()?.into()) } else { self.primary()? };
        if self.eat('.') {
            if !self.pass_if(*self.peek(0) == Token::Number(1)) {
                return self.unexpected("the `1` of a field's generator, as in `F.1`");
            }
            form = Form::FieldGenerator(Some(Expression { position, form }.into()));
        }
        if self.eat('^') {
            form = Form::Chain(Expression { position, form }.into(), vec![('^', self.power()?)]);
        }
        self.depth -= 1;
        Ok(Expression { position, form })
    }

    fn primary(&mut self) -> Result<Form> {
        match self.peek(0).clone() {
            Token::Number(number) => {
                self.next += 1;
                Ok(Form::Integer(number))
            }
            Token::Name(_) => self.named(),
            _ if self.eat('[') => self.closed_items("]").map(Form::List),
            _ if self.eat('(') => {
                let inner = self.sum()?;
                if self.sees(0, ",") {
                    return Err(inner.position.error("this is a permutation, and matrices are expected"));
                }
                self.expect(")").map(|()| inner.form)
            }
            _ if self.eat('<') => {
                if !self.eat_word("matrix") {
                    return self.closed_items(">").map(Form::List);
                }
                while self.pass_if(matches!(self.peek(0), Token::Name(_) | Token::Number(_))) {}
                self.expect(">").map(|()| Form::Summary)
            }
            _ => self.unexpected("a matrix, a number or a name"),
        }
    }

    fn named(&mut self) -> Result<Form> {
        let name = self.name()?;
        if ["MatrixGroup", "sub"].contains(&name.as_str()) && self.eat('<') {
            let (ambient, generators) = (self.closed_items("|")?, self.items(">:")?);
            let mut order = None;
            if self.eat(':') {
                if !self.eat_word("Order") {
                    return self.unexpected("`Order`");
                }
                self.expect(":=")?;
                order = Some(self.sum()?.into());
            }
            return self.expect(">").map(|()| Form::Constructor { ambient, generators, order });
        }
        if !self.eat('(') {
            return Ok(Form::Name(name));
        }
        let arguments = self.closed_items(")")?;
        if name == "MatrixGroup" { self.printout(arguments) } else { Ok(Form::Call(name, arguments)) }
    }

    /// What Magma prints after `MatrixGroup(2, GF(3))`: the order if it is known, and then rows without commas.
    fn printout(&mut self, ambient: Vec<Expression>) -> Result<Form> {
        let order = if self.eat_word("of") && self.eat_word("order") { Some(self.sum()?.into()) } else { None };
        if !self.eat_word("Generators") {
            return self.unexpected("`Generators:`");
        }
        self.expect(":")?;
        let mut generators: Vec<(Position, Vec<Expression>)> = Vec::new();
        while self.sees(0, "[") {
            let (position, mut entries) = (self.position(), Vec::new());
            self.expect("[")?;
            while !self.eat(']') {
                entries.push(self.printed_entry()?);
            }
            let size = entries.len();
            let row = Expression { position, form: Form::List(entries) };
            match generators.last_mut() {
                Some((_, rows)) if rows.len() < size => rows.push(row),
                _ => generators.push((position, vec![row])),
            }
        }
        let generators = generators.into_iter().map(|(position, rows)| Expression { position, form: Form::List(rows) });
        Ok(Form::Constructor { ambient, generators: generators.collect(), order })
    }

    /// The only name that Magma prints in an entry is that of the field's generator.
    fn printed_entry(&mut self) -> Result<Expression> {
        let mut entry = self.power()?;
        let base = if let Form::Chain(base, _) = &mut entry.form { &mut base.form } else { &mut entry.form };
        if let Form::Name(_) = base {
            *base = Form::FieldGenerator(None);
        }
        Ok(entry)
    }
}
