//! What the functions of a generated parser call, token by token.

use alloc::vec::Vec;

use super::{Cx, FieldsCx, Options, Stop};
use crate::Span;
use crate::scan::{Cursor, integer_value, real_value};
use crate::tables::Tables;
use crate::tree::Promotion;

/// The value of a rule. The error is empty, since the engine works out what went wrong.
pub type Parsed<T> = Result<T, Stop>;

/// A generated parser's view of the parse. `N` and `E` are the fields of nodes and edges.
#[derive(Debug)]
pub struct Input<'src, N = (), E = ()>(pub(crate) FieldsCx<'src, N, E>);

impl<'src, N, E> Input<'src, N, E> {
    /// A parse of `text` that has not begun.
    #[must_use]
    pub fn new(
        tables: impl Into<Tables<'src>>,
        scan: fn(&mut Cursor<'_>),
        text: &'src str,
        options: Options<'src>,
    ) -> Self {
        Self(FieldsCx {
            cx: Cx::new(tables.into(), scan, text, options),
            fields: Vec::new(),
        })
    }

    /// `cx`.
    #[inline]
    pub fn cx(&mut self) -> &mut Cx<'src> {
        &mut self.0.cx
    }

    /// `cx`, for a grammar whose nodes have fields.
    #[inline]
    pub fn fields_cx(&mut self) -> &mut FieldsCx<'src, N, E> {
        &mut self.0
    }

    /// The scanner's state.
    #[inline]
    pub fn cursor(&mut self) -> &mut Cursor<'src> {
        &mut self.0.cx.cursor
    }

    /// The next token.
    #[inline]
    #[must_use]
    pub fn token(&self) -> u16 {
        self.0.cx.cursor.place.token
    }

    /// The token `ahead` of the next.
    #[inline]
    pub fn peek(&mut self, ahead: usize) -> u16 {
        match ahead {
            1 => self.0.cx.second_token(self.mode()),
            _ => self.0.cx.look(ahead).0,
        }
    }

    /// The token that is as far ahead of the next as there are `modes`, each of which scans one.
    #[inline]
    pub fn peek_in(&mut self, modes: &[u16]) -> u16 {
        match *modes {
            [mode] => self.0.cx.second_token(mode),
            _ => self.0.cx.look_in(modes.len(), |turn| modes[turn]).0,
        }
    }

    /// The mode in force.
    #[inline]
    #[must_use]
    pub fn mode(&self) -> u16 {
        self.0.cx.cursor.mode()
    }

    /// Makes `mode` scan the tokens after the next.
    #[inline]
    pub fn set_mode(&mut self, mode: u16) {
        self.0.cx.cursor.place.mode = mode;
    }

    /// Makes `mode` scan the next token too. If this returns true, a scan must follow.
    #[inline]
    #[must_use]
    pub fn return_to_mode(&mut self, mode: u16) -> bool {
        self.0.cx.cursor.return_to_mode(mode)
    }

    /// Where a rule starts that is called now, for `Cx::span_from`.
    #[inline]
    #[must_use]
    pub fn rule_start(&self) -> usize {
        self.0.cx.next_span().start
    }

    /// Tells `cx` where the rule starts whose Rust is about to run.
    #[inline]
    pub fn set_rule_start(&mut self, start: usize) {
        self.0.cx.rule_start = start;
    }

    /// The text of the next token.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &'src str {
        self.0.cx.cursor.text()
    }

    /// Makes the next token, a soft keyword, count as `identifier`.
    #[inline]
    pub fn soften(&mut self, identifier: u16) {
        self.0.cx.cursor.place.token = identifier;
    }

    /// Notes the next token as the last one matched, for `cx` and the tree.
    #[inline]
    pub fn pass_token(&mut self) {
        self.0.cx.cursor.pass_token();
    }

    /// The same, in a grammar whose line ends or blocks depend on the token before them.
    #[inline]
    pub fn pass_token_and_kind(&mut self) {
        let cursor = &mut self.0.cx.cursor;
        cursor.pass_token();
        cursor.place.last_token = cursor.place.token;
    }

    /// The same for `EOLN`, `INDENT` or `DEDENT` in a grammar with blocks.
    #[inline]
    pub fn pass_layout(&mut self) {
        self.0.cx.cursor.pass_layout();
    }

    /// The next token cannot come here.
    #[inline]
    pub fn unexpected(&self) -> Stop {
        Stop(())
    }

    /// Notes what a predicate gave, and passes it on.
    #[inline]
    pub fn holds(&mut self, outcome: bool) -> bool {
        self.0.cx.outcomes.push(outcome);
        outcome
    }

    /// Stands in for a predicate that `-p` dropped. If that leads nowhere, the engine decides.
    #[inline]
    #[must_use]
    pub fn guess(&self) -> bool {
        true
    }

    /// Adds the next token to the tree.
    #[inline]
    pub fn leaf(&mut self, promotion: Promotion) {
        let (last_end, token) = (self.last_end(), self.token());
        let span = self.0.cx.cursor.span();
        self.0.cx.builder.leaf(token, span, promotion, last_end);
    }

    /// Adds the epsilon of an absent bracket to the tree.
    #[inline]
    pub fn absent(&mut self, kind: u16, promotion: Promotion) {
        let end = self.last_end();
        self.0.cx.builder.leaf(kind, Span::at(end), promotion, end);
    }

    /// Opens a child node for a call of the rule `kind`.
    #[inline]
    pub fn open(&mut self, kind: u16) {
        let start = self.0.cx.next_span().start;
        self.0.cx.builder.call(kind, Promotion::Child, start);
    }

    /// Labels the current node with the rule `kind`.
    #[inline]
    pub fn label(&mut self, kind: u16) {
        self.0.cx.builder.call(kind, Promotion::Label, 0);
    }

    /// Completes the current node.
    #[inline]
    pub fn close(&mut self) {
        let end = self.last_end();
        self.0.cx.builder.close(end);
    }

    /// How many nodes are open, for [`Self::close_to`].
    #[inline]
    #[must_use]
    pub fn open_nodes(&self) -> usize {
        self.0.cx.builder.open_nodes()
    }

    /// Completes the nodes that a rule opened for its calls of itself.
    #[inline]
    pub fn close_to(&mut self, open_nodes: usize) {
        let end = self.last_end();
        self.0.cx.builder.close_to(open_nodes, end);
    }

    /// Begins the first operand of a left-recursive rule.
    pub fn begin_operand(&mut self) {
        let start = self.0.cx.next_span().start;
        self.0.cx.builder.begin_operand(start);
    }

    /// Makes all that the rule `kind` has read so far its left operand.
    pub fn left_operand(&mut self, kind: u16, promotion: Promotion) {
        let end = self.last_end();
        self.0.cx.builder.left_operand(kind, promotion, end);
    }

    /// Ends a left-recursive rule.
    pub fn end_operand(&mut self) {
        self.0.cx.builder.end_operand();
    }

    #[inline]
    fn last_end(&self) -> usize {
        self.0.cx.span().end
    }
}

/// The value of an `INTEGER`.
///
/// # Errors
/// If it does not fit.
#[inline]
pub fn integer(text: &str) -> Parsed<i64> {
    integer_value(text).ok_or(Stop(()))
}

/// The value of a `REAL`.
///
/// # Errors
/// If it does not fit.
#[inline]
pub fn real(text: &str) -> Parsed<f64> {
    // The text of an invented token is empty.
    let value = real_value(text).or(text.is_empty().then_some(0.0));
    value.ok_or(Stop(()))
}
