//! What the actions of `syrec.bnf` call: each method checks one construct and emits its code.

use rdp_runtime::{Cx, Diagnostic, Span, SymbolTable};

use crate::code::Code;
use crate::instruction::{Op, Operator, REGISTERS};

/// What the paper adds to a procedure's frame for the caller's base and the return address.
const LINK_CELLS: i64 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Integer,
    Boolean,
}

impl Type {
    fn name(self) -> &'static str {
        match self {
            Self::Integer => "INTEGER",
            Self::Boolean => "BOOLEAN",
        }
    }
}

/// An expression whose code has been emitted.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    /// `None` after an error, so that it causes no others.
    ty: Option<Type>,
    register: i64,
    pub span: Span,
}

impl Operand {
    fn expect(self, cx: &mut Cx<'_>, wanted: Type) {
        if let Some(found) = self.ty.filter(|&found| found != wanted) {
            let (wanted, found) = (wanted.name(), found.name());
            cx.error_at(self.span, format!("expected type {wanted}, found {found}"));
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Variable {
    ty: Type,
    address: i64,
    load: Op,
    store: Op,
}

#[derive(Clone, Copy, Debug)]
enum Meaning {
    Variable(Variable),
    /// Its address, and its index in [`Compiler::locals`].
    Procedure(i64, usize),
}

/// The state of a compilation.
#[derive(Debug, Default)]
pub struct Compiler {
    /// Whether `-l` was given.
    pub list: bool,
    pub(crate) code: Code,
    /// With the place of each declaration.
    names: SymbolTable<(Meaning, Span)>,
    globals: i64,
    /// How many variables each procedure has.
    locals: Vec<i64>,
}

impl Compiler {
    /// The code as text, which is both the listing and the code file.
    #[must_use]
    pub fn listing(&self) -> String {
        self.code.to_string()
    }

    /// Declares the name just matched. Not even a local may hide another name.
    fn declare(&mut self, cx: &mut Cx<'_>, meaning: Meaning) {
        let (name, key) = (cx.text(), cx.text().to_ascii_lowercase());
        if let Some(&(_, first)) = self.names.get(&key) {
            let message = format!("`{name}` is already declared");
            let error = Diagnostic::error("semantic", cx.span(), message);
            cx.report(error.with_related(first, "first declared here"));
        }
        self.names.insert(key, (meaning, cx.span()));
    }

    fn look_up(&self, cx: &mut Cx<'_>, span: Span) -> Option<Meaning> {
        let name = cx.source(span);
        let found = self.names.get(name.to_ascii_lowercase());
        if found.is_none() {
            cx.error_at(span, format!("`{name}` is not declared"));
        }
        found.map(|&(meaning, _)| meaning)
    }

    fn variable(&self, cx: &mut Cx<'_>, span: Span) -> Option<Variable> {
        let Meaning::Variable(variable) = self.look_up(cx, span)? else {
            let name = cx.source(span);
            cx.error_at(span, format!("`{name}` is a procedure, not a variable"));
            return None;
        };
        Some(variable)
    }

    pub(crate) fn declare_variable(&mut self, cx: &mut Cx<'_>, ty: Type) {
        let (count, load, store) = match self.locals.last_mut() {
            Some(count) if self.names.depth() > 0 => (count, Op::LoadLocal, Op::StoreLocal),
            _ => (&mut self.globals, Op::LoadGlobal, Op::StoreGlobal),
        };
        let address = *count;
        *count += 1;
        self.declare(
            cx,
            Meaning::Variable(Variable {
                ty,
                address,
                load,
                store,
            }),
        );
    }

    pub(crate) fn begin_procedure(&mut self, cx: &mut Cx<'_>) {
        self.declare(
            cx,
            Meaning::Procedure(self.code.next_address(), self.locals.len()),
        );
        self.locals.push(0);
        self.names.enter_scope();
    }

    pub(crate) fn end_procedure(&mut self) {
        self.code.emit(Op::Ret, 0, 0);
        self.names.leave_scope();
    }

    /// Completes the call that the code starts with.
    pub(crate) fn begin_main(&mut self, call: usize) {
        self.code.patch(call).ad2 = self.globals;
    }

    pub(crate) fn assign(&mut self, cx: &mut Cx<'_>, name: Span, value: Operand) {
        if let Some(variable) = self.variable(cx, name) {
            value.expect(cx, variable.ty);
            self.code
                .emit(variable.store, variable.address, value.register);
        }
    }

    pub(crate) fn call(&mut self, cx: &mut Cx<'_>, span: Span) {
        match self.look_up(cx, span) {
            Some(Meaning::Procedure(address, index)) => {
                self.code
                    .emit(Op::Cal, address, self.locals[index] + LINK_CELLS);
            }
            // With `=` for `:=`, the syntax error that is about to come says it better.
            Some(Meaning::Variable(_)) if cx.peek(0) != "=" => {
                let name = cx.source(span);
                cx.error_at(span, format!("`{name}` is a variable, not a procedure"));
            }
            _ => {}
        }
    }

    pub(crate) fn write(&mut self, value: Operand) {
        let op = match value.ty {
            Some(Type::Boolean) => Op::WriteBool,
            _ => Op::WriteInt,
        };
        self.code.emit(op, 0, value.register);
    }

    pub(crate) fn jump_unless(&mut self, cx: &mut Cx<'_>, condition: Operand) -> usize {
        condition.expect(cx, Type::Boolean);
        self.code.forward(Op::Jiz, condition.register)
    }

    /// Checks a whole expression, folded, whose code starts at index `first`. No value lives from
    /// one statement to the next, so if it runs out of registers it can start from 0 instead.
    pub(crate) fn fit_registers(
        &mut self,
        cx: &mut Cx<'_>,
        first: usize,
        value: Operand,
    ) -> Operand {
        let highest = self
            .code
            .registers_from(first)
            .max()
            .map_or(0, |highest| *highest);
        if highest < REGISTERS {
            return value;
        }
        let needed = highest - value.register + 1;
        if needed > REGISTERS {
            let message =
                format!("this expression needs {needed} registers, but there are {REGISTERS}");
            let error = Diagnostic::error("semantic", value.span, message);
            cx.report(error.with_help("assign a part of it to a variable first"));
        }
        for register in self.code.registers_from(first) {
            *register -= value.register;
        }
        Operand {
            register: 0,
            ..value
        }
    }

    pub(crate) fn load_variable(&mut self, cx: &mut Cx<'_>, register: i64) -> Operand {
        let span = cx.span();
        let variable = self.variable(cx, span);
        // Even a wrong name gets a load, or its neighbours would be folded.
        let (load, address) = variable.map_or((Op::LoadGlobal, 0), |it| (it.load, it.address));
        self.code.emit(load, register, address);
        Operand {
            ty: variable.map(|it| it.ty),
            register,
            span,
        }
    }

    pub(crate) fn load_number(&mut self, cx: &mut Cx<'_>, register: i64) -> Operand {
        let value = crate::last_number(cx);
        self.load_constant(cx, register, Type::Integer, value)
    }

    pub(crate) fn load_constant(
        &mut self,
        cx: &Cx<'_>,
        register: i64,
        ty: Type,
        value: i64,
    ) -> Operand {
        self.code.emit(Op::LoadImmediate, register, value);
        Operand {
            ty: Some(ty),
            register,
            span: cx.span(),
        }
    }

    pub(crate) fn negate(&mut self, cx: &mut Cx<'_>, keyword: Span, operand: &mut Operand) {
        operand.expect(cx, Type::Boolean);
        self.code.negate(operand.register);
        operand.ty = Some(Type::Boolean);
        operand.span = keyword.to(operand.span);
    }

    pub(crate) fn calculate(
        &mut self,
        cx: &mut Cx<'_>,
        op: Operator,
        left: &mut Operand,
        right: Operand,
    ) {
        self.binary(cx, op, Type::Integer, left, right);
    }

    pub(crate) fn compare(
        &mut self,
        cx: &mut Cx<'_>,
        op: Operator,
        left: &mut Operand,
        right: Operand,
    ) {
        self.calculate(cx, op, left, right);
        left.ty = Some(Type::Boolean);
    }

    pub(crate) fn logic(
        &mut self,
        cx: &mut Cx<'_>,
        op: Operator,
        left: &mut Operand,
        right: Operand,
    ) {
        self.binary(cx, op, Type::Boolean, left, right);
    }

    /// `left` becomes the result.
    fn binary(
        &mut self,
        cx: &mut Cx<'_>,
        op: Operator,
        ty: Type,
        left: &mut Operand,
        right: Operand,
    ) {
        left.expect(cx, ty);
        right.expect(cx, ty);
        left.ty = Some(ty);
        left.span = left.span.to(right.span);
        if let Err(fault) = self.code.binary(op, left.register) {
            cx.warning_at(left.span, format!("{fault} if this is reached"));
        }
    }
}
