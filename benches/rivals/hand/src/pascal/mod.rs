//! A recogniser for ISO 7185 Pascal, by recursive descent with one token of lookahead.

mod scanner;

use scanner::{Scanner, Token as T};

/// Whether `text` is a Pascal program.
#[must_use]
pub fn recognise(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let token = scanner.next_token();
    let mut parser = Parser {
        scanner,
        token,
        room: crate::MAX_DEPTH,
    };
    parser.program().is_some()
}

struct Parser<'src> {
    scanner: Scanner<'src>,
    token: T,
    room: u32,
}

impl Parser<'_> {
    fn program(&mut self) -> Option<()> {
        self.expect_all([T::Program, T::Name])?;
        if self.eat(T::LeftParen) {
            self.names()?;
            self.expect(T::RightParen)?;
        }
        self.expect(T::Semicolon)?;
        self.block()?;
        self.expect_all([T::Dot, T::Eof])
    }

    fn block(&mut self) -> Option<()> {
        if self.eat(T::Label) {
            self.list(T::Comma, |parser| parser.expect(T::Integer))?;
            self.expect(T::Semicolon)?;
        }
        self.section(T::Const, |parser| {
            parser.expect_all([T::Name, T::Equals])?;
            parser.constant()
        })?;
        self.section(T::Type, |parser| {
            parser.expect_all([T::Name, T::Equals])?;
            parser.type_denoter()
        })?;
        self.section(T::Var, Self::typed_names)?;
        while !self.eat(T::Begin) {
            self.nested(Self::routine)?;
        }
        self.statements(T::End)
    }

    fn section(&mut self, keyword: T, entry: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        let mut more = self.eat(keyword);
        while more {
            entry(self)?;
            self.expect(T::Semicolon)?;
            more = self.token == T::Name;
        }
        Some(())
    }

    fn constant(&mut self) -> Option<()> {
        if self.eat(T::Text) {
            return Some(());
        }
        self.eat(T::Sign);
        matches!(self.token, T::Name | T::Integer | T::Real).then(|| self.advance())
    }

    fn typed_names(&mut self) -> Option<()> {
        self.names()?;
        self.expect(T::Colon)?;
        self.type_denoter()
    }

    fn type_denoter(&mut self) -> Option<()> {
        let packed = self.eat(T::Packed);
        match self.token {
            T::Array => {
                self.expect_all([T::Array, T::LeftBracket])?;
                self.list(T::Comma, Self::ordinal_type)?;
                self.expect_all([T::RightBracket, T::Of])?;
                self.nested(Self::type_denoter)
            }
            T::Record => {
                self.advance();
                self.nested(Self::fields)?;
                self.expect(T::End)
            }
            T::Set => {
                self.expect_all([T::Set, T::Of])?;
                self.ordinal_type()
            }
            T::File => {
                self.expect_all([T::File, T::Of])?;
                self.nested(Self::type_denoter)
            }
            _ if packed => None,
            T::Arrow => self.expect_all([T::Arrow, T::Name]),
            _ => self.ordinal_type(),
        }
    }

    fn ordinal_type(&mut self) -> Option<()> {
        if self.eat(T::LeftParen) {
            self.names()?;
            return self.expect(T::RightParen);
        }
        let named = self.token == T::Name;
        self.constant()?;
        if self.eat(T::Dots) {
            self.constant()
        } else {
            named.then_some(())
        }
    }

    fn fields(&mut self) -> Option<()> {
        while self.token == T::Name {
            self.typed_names()?;
            if !self.eat(T::Semicolon) {
                return Some(());
            }
        }
        if !self.eat(T::Case) {
            return Some(());
        }
        self.expect(T::Name)?;
        if self.eat(T::Colon) {
            self.expect(T::Name)?;
        }
        self.arms(|parser| {
            parser.expect(T::LeftParen)?;
            parser.nested(Self::fields)?;
            parser.expect(T::RightParen)
        })
    }

    /// From the `of` of a variant part or a case statement up to its closer.
    fn arms(&mut self, body: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        self.expect(T::Of)?;
        loop {
            self.list(T::Comma, Self::constant)?;
            self.expect(T::Colon)?;
            body(self)?;
            if !self.eat(T::Semicolon) || matches!(self.token, T::End | T::RightParen) {
                return Some(());
            }
        }
    }

    fn routine(&mut self) -> Option<()> {
        let function = self.routine_name()?;
        let name_only = function && self.token == T::Semicolon;
        if !name_only {
            self.signature(function)?;
        }
        self.expect(T::Semicolon)?;
        if name_only || !self.eat(T::Name) {
            self.block()?;
        }
        self.expect(T::Semicolon)
    }

    /// Gives whether the routine is a function.
    fn routine_name(&mut self) -> Option<bool> {
        let function = self.eat(T::Function);
        if !function {
            self.expect(T::Procedure)?;
        }
        self.expect(T::Name).map(|()| function)
    }

    fn signature(&mut self, function: bool) -> Option<()> {
        if self.eat(T::LeftParen) {
            self.list(T::Semicolon, |parser| parser.nested(Self::parameters))?;
            self.expect(T::RightParen)?;
        }
        if function {
            self.expect_all([T::Colon, T::Name])
        } else {
            Some(())
        }
    }

    fn parameters(&mut self) -> Option<()> {
        if matches!(self.token, T::Procedure | T::Function) {
            let function = self.routine_name()?;
            return self.signature(function);
        }
        self.eat(T::Var);
        self.names()?;
        self.expect(T::Colon)?;
        while self.eat(T::Array) {
            self.expect(T::LeftBracket)?;
            self.list(T::Semicolon, Self::index_bounds)?;
            self.expect_all([T::RightBracket, T::Of])?;
        }
        if self.eat(T::Packed) {
            self.expect_all([T::Array, T::LeftBracket])?;
            self.index_bounds()?;
            self.expect_all([T::RightBracket, T::Of])?;
        }
        self.expect(T::Name)
    }

    fn index_bounds(&mut self) -> Option<()> {
        self.expect_all([T::Name, T::Dots, T::Name, T::Colon, T::Name])
    }

    fn statements(&mut self, closer: T) -> Option<()> {
        self.list(T::Semicolon, Self::statement)?;
        self.expect(closer)
    }

    fn statement(&mut self) -> Option<()> {
        if self.eat(T::Integer) {
            self.expect(T::Colon)?;
        }
        match self.token {
            T::Name => self.assignment_or_call(),
            T::Goto => self.expect_all([T::Goto, T::Integer]),
            T::Semicolon | T::End | T::Until | T::Else => Some(()),
            _ => self.nested(Self::structured_statement),
        }
    }

    fn assignment_or_call(&mut self) -> Option<()> {
        self.advance();
        match self.token {
            T::LeftParen => self.arguments(|parser| {
                parser.expression()?;
                for _ in 0..2 {
                    if parser.eat(T::Colon) {
                        parser.expression()?;
                    }
                }
                Some(())
            }),
            T::Becomes | T::LeftBracket | T::Dot | T::Arrow => {
                self.selectors()?;
                self.expression_after(T::Becomes)
            }
            _ => Some(()),
        }
    }

    fn structured_statement(&mut self) -> Option<()> {
        let keyword = self.token;
        self.advance();
        match keyword {
            T::Begin => return self.statements(T::End),
            T::Repeat => {
                self.statements(T::Until)?;
                return self.expression();
            }
            T::Case => {
                self.expression()?;
                self.arms(Self::statement)?;
                return self.expect(T::End);
            }
            T::If => {
                self.expression()?;
                self.expect(T::Then)?;
                self.statement()?;
                return if self.eat(T::Else) {
                    self.statement()
                } else {
                    Some(())
                };
            }
            T::While => self.expression()?,
            T::For => {
                self.expect(T::Name)?;
                self.expression_after(T::Becomes)?;
                matches!(self.token, T::To | T::Downto).then(|| self.advance())?;
                self.expression()?;
            }
            T::With => self.list(T::Comma, |parser| {
                parser.expect(T::Name)?;
                parser.selectors()
            })?,
            _ => return None,
        }
        self.expect(T::Do)?;
        self.statement()
    }

    fn expression_after(&mut self, token: T) -> Option<()> {
        self.expect(token)?;
        self.expression()
    }

    /// A recogniser needs no precedence, only to allow one comparison and a sign on each side.
    fn expression(&mut self) -> Option<()> {
        let mut compared = false;
        self.eat(T::Sign);
        loop {
            self.factor()?;
            match self.token {
                T::Sign | T::Or | T::Multiply => self.advance(),
                T::Compare | T::Equals if !compared => {
                    compared = true;
                    self.advance();
                    self.eat(T::Sign);
                }
                _ => return Some(()),
            }
        }
    }

    fn factor(&mut self) -> Option<()> {
        while self.eat(T::Not) {}
        let first = self.token;
        self.advance();
        match first {
            T::Name if self.token == T::LeftParen => self.arguments(Self::inner_expression),
            T::Name => self.selectors(),
            T::Integer | T::Real | T::Text | T::Nil => Some(()),
            T::LeftParen => {
                self.inner_expression()?;
                self.expect(T::RightParen)
            }
            T::LeftBracket => {
                if self.token != T::RightBracket {
                    self.list(T::Comma, Self::set_member)?;
                }
                self.expect(T::RightBracket)
            }
            _ => None,
        }
    }

    fn set_member(&mut self) -> Option<()> {
        self.inner_expression()?;
        if self.eat(T::Dots) {
            self.inner_expression()
        } else {
            Some(())
        }
    }

    fn selectors(&mut self) -> Option<()> {
        loop {
            match self.token {
                T::LeftBracket => {
                    self.advance();
                    self.list(T::Comma, Self::inner_expression)?;
                    self.expect(T::RightBracket)?;
                }
                T::Dot => self.expect_all([T::Dot, T::Name])?,
                T::Arrow => self.advance(),
                _ => return Some(()),
            }
        }
    }

    fn arguments(&mut self, argument: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        self.advance();
        self.list(T::Comma, argument)?;
        self.expect(T::RightParen)
    }

    fn inner_expression(&mut self) -> Option<()> {
        self.nested(Self::expression)
    }

    fn names(&mut self) -> Option<()> {
        self.list(T::Comma, |parser| parser.expect(T::Name))
    }

    fn list(&mut self, separator: T, item: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        loop {
            item(self)?;
            if !self.eat(separator) {
                return Some(());
            }
        }
    }

    fn nested(&mut self, rule: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        self.room = self.room.checked_sub(1)?;
        rule(self)?;
        self.room += 1;
        Some(())
    }

    fn expect_all<const N: usize>(&mut self, tokens: [T; N]) -> Option<()> {
        tokens.into_iter().try_for_each(|token| self.expect(token))
    }

    fn expect(&mut self, token: T) -> Option<()> {
        self.eat(token).then_some(())
    }

    fn eat(&mut self, token: T) -> bool {
        let found = self.token == token;
        if found {
            self.advance();
        }
        found
    }

    fn advance(&mut self) {
        self.token = self.scanner.next_token();
    }
}
