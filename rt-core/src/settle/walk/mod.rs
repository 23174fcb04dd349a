//! One walk in the order of evaluation, which numbers the functions, collects their captures and marks the tail calls.

mod control;
mod foreign;
mod functions;
mod par;

use super::captures;
use super::last_uses::{Clock, Taker, Uses};
use crate::syntax::ast::{BinaryOp, BindingId};
use crate::typed::{
    Block, Capture, Closure, Expr, ExprKind, FunctionId, Inlining, Local, Ownership, Pattern, Stmt, Use,
};
use std::collections::HashMap;

/// Also says whether any copy may clone a Rust value.
pub fn ownership(body: &mut Block, inlining: Option<Inlining>) -> (Ownership, bool) {
    let mut walk = Walk { has_hosts: inlining.is_none(), ..Walk::default() };
    walk.count_mentions(body);
    walk.block(body, Position::OPERAND);
    let may_clone = walk.names.iter().any(|name| name.may_clone);
    let names = walk.names.into_iter().map(|name| name.uses.finish(name.is_cell)).collect();
    let mut ownership = Ownership { names, functions: walk.functions, inlining, ..Ownership::default() };
    for (function, name) in walk.curried_captures {
        if !ownership.name(name).shared {
            let closure = &mut ownership.functions[function.0 as usize];
            (closure.gives_away, closure.consumes) = (true, true);
        }
    }
    walk.jumped_to.iter().for_each(|list| ownership.functions[list.0 as usize].consumes = true);
    captures::spread(&mut ownership, &walk.natives);
    (ownership, may_clone || walk.reads_rust)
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
    /// The last lists that a tail call enters with a closure of its own making.
    jumped_to: Vec<FunctionId>,
    natives: Vec<FunctionId>,
    has_hosts: bool,
    /// How often each name is mentioned, if there is a `par`.
    mentions: HashMap<BindingId, usize>,
    /// The places that the Rust expressions being walked use where they are.
    held: Vec<(BindingId, Vec<usize>)>,
    body: Body,
    clock: Clock,
    /// When the innermost branch, round or body began.
    path_start: usize,
    depth: Depth,
    type_depth: usize,
}

/// How many of each thing are around a place.
#[derive(Clone, Copy, Default)]
struct Depth {
    functions: usize,
    /// A lambda that is lent to Rust counts as one.
    loops: usize,
    /// A name with fewer loops around it may be used here again.
    repeated_below: usize,
    sides: usize,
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
    def: Option<Def>,
}

/// Of a name that is bound directly to a function.
#[derive(Clone, Copy)]
struct Def {
    /// The first function of its group.
    group: FunctionId,
    lists: usize,
    is_native: bool,
}

/// What a `return` leaves.
#[derive(Clone, Copy, Default)]
struct Body {
    /// `None` for the snippet, and for a lambda that is lent to Rust.
    position: Option<Position>,
    loops: usize,
    /// That of the innermost such lambda.
    lambda_loops: usize,
}

struct Open {
    id: FunctionId,
    /// How many earlier lists its curried function has.
    earlier_lists: usize,
    def: Option<Def>,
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
        *self.name(*id) =
            Name { uses: Uses::default(), depth: self.depth, is_cell, may_clone, may_destruct, def: None };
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
        for group in block.stmts.chunk_by_mut(Stmt::is_in_group_with) {
            if group[0].named_function().is_some() {
                self.named_functions(group);
                continue;
            }
            match &mut group[0] {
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
            Self::mark_tail_call(expr);
        }
        self.reads_rust |= expr.copies_its_value() && expr.shape.may_clone();
        match &mut expr.kind {
            Literal(_) | Name(..) | Parameter(_) | NewArena => {}
            Block(block) => self.block(block, position),
            Function(function) => self.function(function, position, 0, None),
            If(test, then, otherwise) => self.branches(test, then, otherwise, position),
            Match(whole) => self.select(whole, position),
            While(test, body) => self.repeat(Some(test), None, body),
            For(item, source, body) => self.rust_expression(source, |walk| walk.repeat(None, Some(item), body)),
            Range(first, end) => [first, end].into_iter().for_each(|bound| self.operand(bound)),
            Break | Continue => self.clock.leave(self.path_start),
            Return(value, _) => self.leave_with(value, Self::expr),
            FromRust(term) => self.rust_expression(term, |_| {}),
            Foreign(_, argument) => self.term(&mut argument[0]),
            Rust(_, lent, shared) => self.lend(lent, shared),
            Par(par) => self.par(par),
            Call(callee, arguments, _) => self.call(callee, arguments, Position::OPERAND),
            Instantiate(callee, _) => self.call(callee, &mut [], Position::OPERAND),
            TailCall(call, _) => self.tail_call(call, position),
            Tuple(fields) => fields.iter_mut().for_each(|field| self.expr(field, position.part())),
            Variant(_, parts) | List(parts) => parts.iter_mut().for_each(|part| self.operand(part)),
            ListCall(_, _, operands) => self.list_call(operands),
            Unreachable(operands) => operands.iter_mut().for_each(|operand| self.discard(operand)),
            Binary(operator, _, left, right) => {
                self.operand(left);
                match operator {
                    BinaryOp::And | BinaryOp::Or => self.path(|walk| walk.expr(right, position)),
                    _ => self.operand(right),
                }
            }
            Assign(cell, value) => self.while_holding(cell, |walk| walk.operand(value)),
            Swap(one, other) | Same(one, other) => self.while_holding(one, |walk| walk.borrow(other, |_| {})),
            InArena(cell, arena) => {
                self.operand(cell);
                self.borrow(arena, |_| {});
            }
            NewOwner(cell) | Deref(cell) | Move(cell) | Free(cell) | Take(cell) => self.borrow(cell, |_| {}),
            Field(operand, _) | Unary(_, operand) | NewRef(operand) | Print(operand) => self.operand(operand),
            Coerce(operand) => self.expr(operand, position),
        }
    }

    fn list_call(&mut self, operands: &'a mut [Expr]) {
        let (receiver, arguments) = operands.split_first_mut().expect("a method has a receiver");
        self.borrow(receiver, |walk| arguments.iter_mut().for_each(|argument| walk.operand(argument)));
    }

    fn lend(&mut self, lent: &'a mut [Expr], shared: &[usize]) {
        for (index, value) in lent.iter_mut().enumerate() {
            if value.shape.is_data() && !shared.contains(&index) {
                self.operand(value)
            } else {
                self.borrow(value, |_| {})
            }
        }
        if let Some(outermost) = self.open.first().filter(|_| self.has_hosts) {
            self.capture(Capture::Host(outermost.id));
        }
    }

    fn call(&mut self, callee: &'a mut Expr, arguments: &'a mut [Expr], position: Position) {
        self.holding(|walk| {
            walk.borrow(callee, |walk| arguments.iter_mut().for_each(|argument| walk.expr(argument, position)));
        });
    }

    fn capture(&mut self, capture: Capture) {
        if let Some(innermost) = self.open.last() {
            self.functions[innermost.id.0 as usize].captures.push(capture);
        }
    }

    fn mention(&mut self, mentioned: BindingId, path: &[usize]) {
        let name = &mut self.names[mentioned.0 as usize];
        name.uses.touch(path, &self.clock);
        name.uses.holding.travels |=
            (name.depth.functions, name.depth.sides) != (self.depth.functions, self.depth.sides);
        if name.depth.loops < self.body.lambda_loops {
            self.held.push((mentioned, path.to_vec()));
        }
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
        name.uses.holding.travels |= otherwise == Use::Copy;
        let moving = match self.depth.functions - name.depth.functions {
            _ if is_plain => return,
            _ if place.is_shared || name.depth.loops < self.depth.repeated_below => None,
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

fn use_of(place: &mut Expr) -> &mut Use {
    match &mut place.kind {
        ExprKind::Name(_, how) => how,
        ExprKind::Field(inner, _) | ExprKind::Coerce(inner) => use_of(inner),
        _ => unreachable!("it is a place"),
    }
}
