//! One walk in the order of evaluation, which numbers the functions, collects their captures and marks the tail calls.

use super::last_uses::{Clock, Taker, Uses};
use crate::syntax::ast::{BinaryOp, BindingId, Literal};
use crate::typed::{
    Block, Capture, Closure, Expr, ExprKind, Function, FunctionId, Local, Ownership, Pattern, Stmt, Use,
};
use std::mem;

/// Also says whether any copy may clone a Rust value.
pub fn ownership(body: &mut Block) -> (Ownership, bool) {
    let mut walk = Walk::default();
    walk.block(body, Position::OPERAND);
    let may_clone = walk.names.iter().any(|name| name.may_clone);
    let names = walk.names.into_iter().map(|name| name.uses.finish(name.is_cell)).collect();
    let mut ownership = Ownership { names, functions: walk.functions, copies: Vec::new() };
    for (function, name) in walk.curried_captures {
        if !ownership.name(name).shared {
            let closure = &mut ownership.functions[function.0 as usize];
            (closure.gives_away, closure.consumes) = (true, true);
        }
    }
    (0..ownership.functions.len()).for_each(|id| spread_named_functions(&mut ownership, FunctionId(id as u32)));
    (ownership, may_clone || walk.reads_rust)
}

/// Whatever a function mentions started before it, and so has been spread already.
fn spread_named_functions(ownership: &mut Ownership, id: FunctionId) {
    let mut captures = Vec::new();
    for capture in mem::take(&mut ownership.functions[id.0 as usize].captures) {
        if let Capture::Name(name) = capture
            && let Some(named) = ownership.built_at_mention(name, Some(id))
        {
            captures.extend_from_slice(&ownership.function(named).captures);
        } else {
            captures.push(capture);
        }
    }
    captures.sort_unstable();
    captures.dedup();
    ownership.functions[id.0 as usize].captures = captures;
}

#[derive(Default)]
struct Walk<'a> {
    /// By [`BindingId`].
    names: Vec<Name<'a>>,
    functions: Vec<Closure>,
    /// The functions that the walk is in, outermost first.
    open: Vec<Open>,
    /// The parameters that may need `Clone`, each with a later list of its curried function that captures it.
    curried_captures: Vec<(FunctionId, BindingId)>,
    /// Whether a read of a cell may clone a Rust value.
    reads_rust: bool,
    clock: Clock,
    depth: Depth,
    type_depth: usize,
}

/// How many of each thing are around a place.
#[derive(Clone, Copy, Default)]
struct Depth {
    functions: usize,
    loops: usize,
    /// Blocks and parameter lists.
    scopes: usize,
}

#[derive(Default)]
struct Name<'a> {
    uses: Uses<'a>,
    depth: Depth,
    is_cell: bool,
    may_clone: bool,
    may_destruct: bool,
}

struct Open {
    id: FunctionId,
    /// How many earlier lists its curried function has.
    earlier_lists: usize,
}

/// Which scopes end with an expression. A name of theirs can move into its value, and nobody can tell.
#[derive(Clone, Copy)]
struct Position {
    /// The outermost scope whose value this is.
    value_of: usize,
    /// The outermost scope whose value, or tail call, this is an operand of. A panic in a later operand would drop it
    /// out of turn.
    part_of: usize,
    is_tail: bool,
}

impl Position {
    const OPERAND: Position = Position { value_of: usize::MAX, part_of: usize::MAX, is_tail: false };

    fn ending(self, scope: usize) -> Position {
        Position { value_of: self.value_of.min(scope), part_of: self.part_of.min(scope), ..self }
    }

    fn part(self) -> Position {
        Position { part_of: self.part_of, ..Position::OPERAND }
    }

    fn outlives(self, name: &Name) -> bool {
        name.depth.scopes >= if name.may_destruct { self.value_of } else { self.part_of }
    }
}

impl<'a> Walk<'a> {
    fn name(&mut self, name: BindingId) -> &mut Name<'a> {
        &mut self.names[name.0 as usize]
    }

    fn declare(&mut self, Local { id, shape, .. }: &Local) {
        if self.names.len() <= id.0 as usize {
            self.names.resize_with(id.0 as usize + 1, Name::default);
        }
        let (is_cell, may_clone, may_destruct) = (shape.is_cell(), shape.may_clone(), shape.may_destruct());
        *self.name(*id) = Name { uses: Uses::default(), depth: self.depth, is_cell, may_clone, may_destruct };
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Name(name) => self.declare(name),
            Pattern::Wildcard => {}
            Pattern::Tuple(fields) => fields.iter().for_each(|field| self.pattern(field)),
        }
    }

    fn block(&mut self, block: &'a mut Block, position: Position) {
        self.depth.scopes += 1;
        for stmt in &mut block.stmts {
            if let Some((name, _)) = stmt.named_function() {
                self.declare(name);
                self.name(name.id).uses.holding.function = Some(FunctionId(self.functions.len() as u32));
                let (Stmt::Val(_, value) | Stmt::Def { value, .. } | Stmt::Expr(value)) = stmt;
                self.operand(value);
                continue;
            }
            match stmt {
                Stmt::Val(Pattern::Wildcard, value) | Stmt::Expr(value) => self.discard(value),
                Stmt::Val(pattern, value) => {
                    self.operand(value);
                    self.pattern(pattern);
                }
                Stmt::Def { .. } => unreachable!("a `def` names a function"),
            }
        }
        self.expr(&mut block.tail, position.ending(self.depth.scopes));
        self.depth.scopes -= 1;
    }

    fn operand(&mut self, expr: &'a mut Expr) {
        self.expr(expr, Position::OPERAND);
    }

    fn discard(&mut self, expr: &'a mut Expr) {
        if expr.place().is_some() { self.consume(expr, Use::Borrow, Position::OPERAND) } else { self.operand(expr) }
    }

    fn expr(&mut self, expr: &'a mut Expr, position: Position) {
        use ExprKind::*;
        if expr.place().is_some() {
            return self.consume(expr, Use::Copy, position);
        }
        if position.is_tail && self.is_next_round(expr) {
            mark_tail_call(expr);
        }
        self.reads_rust |= matches!(expr.kind, Deref(_)) && expr.shape.may_clone();
        match &mut expr.kind {
            Literal(_) | Name(..) => {}
            Block(block) => self.block(block, position),
            Function(function) => self.function(function, position, 0),
            If(test, then, otherwise) => self.branches(test, then, otherwise, position),
            While(test, body) => self.repeat(test, body),
            Rust(_, lent) => self.lend(lent),
            Call(callee, arguments, _) => self.call(callee, arguments, Position::OPERAND),
            Instantiate(callee, _) => self.call(callee, &mut [], Position::OPERAND),
            TailCall(call, _) => self.tail_call(call, position),
            Tuple(fields) => fields.iter_mut().for_each(|field| self.expr(field, position.part())),
            Unreachable(operands) => operands.iter_mut().for_each(|operand| self.discard(operand)),
            Binary(operator, _, left, right) => {
                self.operand(left);
                let is_last = matches!(operator, BinaryOp::And | BinaryOp::Or);
                self.expr(right, if is_last { position } else { Position::OPERAND });
            }
            Assign(cell, value) => self.while_holding(cell, |walk| walk.operand(value)),
            Swap(holder, cell) => self.while_holding(holder, |walk| walk.borrow(cell, |_| {})),
            NewOwner(cell) | Deref(cell) | Move(cell) | Free(cell) | Take(cell) => self.borrow(cell, |_| {}),
            Field(operand, _) | Unary(_, operand) | NewRef(operand) | Print(operand) => self.operand(operand),
            Coerce(operand) => self.expr(operand, position),
        }
    }

    fn branches(&mut self, test: &'a mut Expr, then: &'a mut Expr, otherwise: &'a mut Expr, position: Position) {
        self.operand(test);
        let start = self.clock.now();
        self.expr(then, position);
        self.clock.enter_else(start);
        self.expr(otherwise, position);
        self.clock.leave_else();
    }

    fn repeat(&mut self, test: &'a mut Expr, body: &'a mut Expr) {
        self.depth.loops += 1;
        self.operand(test);
        self.discard(body);
        self.depth.loops -= 1;
    }

    fn lend(&mut self, lent: &'a mut [Expr]) {
        for value in lent {
            if value.shape.is_data() { self.operand(value) } else { self.borrow(value, |_| {}) }
        }
        if let Some(outermost) = self.open.first() {
            self.capture(Capture::Host(outermost.id));
        }
    }

    fn call(&mut self, callee: &'a mut Expr, arguments: &'a mut [Expr], position: Position) {
        self.borrow(callee, |walk| arguments.iter_mut().for_each(|argument| walk.expr(argument, position)));
    }

    fn tail_call(&mut self, call: &'a mut Expr, position: Position) {
        let Open { id, earlier_lists } = self.open.last().expect("a tail call is in a function");
        self.functions[id.0 as usize].consumes |= *earlier_lists > 0;
        let (callee, arguments) = match &mut call.kind {
            ExprKind::Call(callee, arguments, _) => (callee, &mut arguments[..]),
            ExprKind::Instantiate(callee, _) => (callee, &mut [][..]),
            _ => unreachable!("it is a call"),
        };
        self.call(callee, arguments, position.part());
    }

    /// Whether `call` gives all its lists of arguments to the `def` that the walk is directly in.
    fn is_next_round(&self, call: &Expr) -> bool {
        let (ExprKind::Call(..) | ExprKind::Instantiate(..), Some(open)) = (&call.kind, self.open.last()) else {
            return false;
        };
        let first_list = FunctionId(open.id.0 - open.earlier_lists as u32);
        call.head().is_some_and(|head| self.names[head.0 as usize].uses.holding.function == Some(first_list))
            && call.chain().count() == open.earlier_lists + 2
    }

    fn function(&mut self, function: &'a mut Function, position: Position, earlier_lists: usize) {
        let (id, outer, type_depth) = (FunctionId(self.functions.len() as u32), self.depth, self.type_depth);
        function.id = id;
        self.functions.push(Closure { type_depth, ..Closure::default() });
        self.open.push(Open { id, earlier_lists });
        self.depth = Depth { functions: outer.functions + 1, scopes: outer.scopes + 1, ..outer };
        self.type_depth += function.type_params.len();
        function.params.iter().for_each(|param| self.declare(param));
        let inside = Position { is_tail: true, ..Position::OPERAND }.ending(self.depth.scopes);
        if function.body.as_function().is_some() {
            let ExprKind::Function(next) = &mut uncoerced(&mut function.body).kind else { unreachable!() };
            self.function(next, inside, earlier_lists + 1);
        } else {
            self.expr(&mut function.body, inside);
        }
        self.open.pop();
        (self.depth, self.type_depth) = (outer, type_depth);
        self.close(id, position, earlier_lists);
    }

    /// To capture a name is to use it in the function around.
    fn close(&mut self, id: FunctionId, position: Position, earlier_lists: usize) {
        let mut captures = mem::take(&mut self.functions[id.0 as usize].captures);
        captures.sort_unstable();
        captures.dedup();
        for &capture in &captures {
            let Capture::Name(captured) = capture else {
                self.capture(capture);
                continue;
            };
            let name = &self.names[captured.0 as usize];
            if name.may_clone && name.depth.functions + earlier_lists > self.depth.functions {
                // It is handed on before the uses that the walk has just seen, so it does not count as a later one.
                self.curried_captures.push((id, captured));
                self.reach(captured);
                continue;
            }
            self.mention(captured, &[]);
            let name = &mut self.names[captured.0 as usize];
            if name.depth.functions == self.depth.functions && position.outlives(name) {
                name.uses.propose(Taker::Capture, Vec::new(), &mut self.clock);
            } else {
                name.uses.refuse(&Taker::Capture);
            }
        }
        let end = FunctionId(self.functions.len() as u32);
        let closure = &mut self.functions[id.0 as usize];
        (closure.captures, closure.end) = (captures, end);
    }

    fn capture(&mut self, capture: Capture) {
        if let Some(innermost) = self.open.last() {
            self.functions[innermost.id.0 as usize].captures.push(capture);
        }
    }

    fn mention(&mut self, mentioned: BindingId, path: &[usize]) {
        self.names[mentioned.0 as usize].uses.touch(path, &self.clock);
        self.reach(mentioned);
    }

    fn reach(&mut self, name: BindingId) {
        if self.name(name).depth.functions < self.depth.functions {
            self.capture(Capture::Name(name));
        }
    }

    /// A place whose value is wanted. `otherwise` is its use if it cannot move.
    fn consume(&mut self, expr: &'a mut Expr, otherwise: Use, position: Position) {
        let (place, is_plain) = (expr.place().expect("it is a place"), expr.shape.is_plain());
        let slot = use_of(expr);
        *slot = otherwise;
        self.mention(place.name, &place.path);
        let earlier_lists = self.open.last().map_or(0, |open| open.earlier_lists);
        let name = &mut self.names[place.name.0 as usize];
        let moving = match self.depth.functions - name.depth.functions {
            _ if is_plain => return,
            _ if name.depth.loops < self.depth.loops => None,
            0 => (!name.is_cell || position.outlives(name)).then_some(Use::Move),
            lists => (name.may_clone && lists <= earlier_lists).then_some(Use::MoveIfAlone),
        };
        name.uses.holding.copied |= otherwise == Use::Copy && moving != Some(Use::Move);
        if let Some(moving) = moving {
            name.uses.propose(Taker::Mention { slot, moving }, place.path, &mut self.clock);
        }
    }

    /// An operand that, if it is a place, stays there and must last through `meanwhile`.
    fn borrow(&mut self, operand: &'a mut Expr, meanwhile: impl FnOnce(&mut Self)) {
        let Some(place) = operand.uncoerced().place() else {
            self.operand(operand);
            return meanwhile(self);
        };
        *use_of(operand) = Use::Borrow;
        meanwhile(self);
        self.mention(place.name, &place.path);
    }

    /// Like `borrow`, but a cell in a tuple is copied out first, so that `meanwhile` can move the tuple.
    fn while_holding(&mut self, cell: &'a mut Expr, meanwhile: impl FnOnce(&mut Self)) {
        let Some(place) = cell.uncoerced().place().filter(|place| !place.path.is_empty()) else {
            return self.borrow(cell, meanwhile);
        };
        self.mention(place.name, &place.path);
        self.name(place.name).uses.holding.copied = true;
        meanwhile(self);
    }
}

fn uncoerced(expr: &mut Expr) -> &mut Expr {
    if !matches!(expr.kind, ExprKind::Coerce(_)) {
        return expr;
    }
    let ExprKind::Coerce(operand) = &mut expr.kind else { unreachable!() };
    uncoerced(operand)
}

fn use_of(place: &mut Expr) -> &mut Use {
    match &mut place.kind {
        ExprKind::Name(_, how) => how,
        ExprKind::Field(inner, _) | ExprKind::Coerce(inner) => use_of(inner),
        _ => unreachable!("it is a place"),
    }
}

fn mark_tail_call(call: &mut Expr) {
    let mut spared = Vec::new();
    for step in call.chain() {
        if let ExprKind::Call(_, _, reached) = &step.kind {
            spared.extend_from_slice(reached);
        }
    }
    let kind = mem::replace(&mut call.kind, ExprKind::Literal(Literal::Unit));
    call.kind = ExprKind::TailCall(Box::new(Expr { kind, shape: call.shape.clone(), span: call.span }), spared);
}
