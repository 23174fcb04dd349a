//! Functions, what they capture, and their tail calls.

use super::{Body, Def, Depth, Open, Position, Walk};
use crate::settle::last_uses::Taker;
use crate::syntax::ast::Literal;
use crate::typed::{Capture, Closure, Expr, ExprKind, Function, FunctionId, Stmt};
use std::mem;

impl<'a> Walk<'a> {
    pub(super) fn next_id(&self) -> FunctionId {
        FunctionId(self.functions.len() as u32)
    }

    /// All the names of a group are known in all its bodies. Its first function collects the captures of all.
    pub(super) fn named_functions(&mut self, group: &'a mut [Stmt]) {
        let (first, mut members) = (self.next_id(), Vec::new());
        let mut id = first;
        for stmt in &*group {
            let (name, function) = stmt.named_function().expect("a group has only functions");
            let def = Def { group: first, lists: function.lists().count(), is_native: function.is_native };
            self.declare(name);
            (self.name(name.id).uses.holding.function, self.name(name.id).def) = (Some(id), Some(def));
            members.push((id, def));
            id.0 += if group.len() > 1 { count_functions(stmt.value()) } else { 0 };
        }
        for (stmt, (_, def)) in group.iter_mut().zip(&members) {
            let function = stmt.value_mut().function_mut().expect("a group has only functions");
            self.function(function, Position::OPERAND, 0, Some(*def));
        }
        let end = self.next_id();
        for (id, _) in members {
            let closure = &mut self.functions[id.0 as usize];
            closure.group = first..end;
            let captures = mem::take(&mut closure.captures);
            self.functions[first.0 as usize].captures.extend(captures);
        }
    }

    pub(super) fn function(
        &mut self,
        function: &'a mut Function,
        position: Position,
        earlier_lists: usize,
        def: Option<Def>,
    ) {
        let (id, outer, outer_body, type_depth) = (self.next_id(), self.depth, self.body, self.type_depth);
        function.id = id;
        self.functions.push(Closure { type_depth, ..Closure::default() });
        self.natives.extend(function.is_native.then_some(id));
        self.open.push(Open { id, earlier_lists, def });
        self.depth =
            Depth { functions: outer.functions + 1, scopes: outer.scopes + 1, repeated_below: outer.loops, ..outer };
        self.type_depth += function.type_params.len();
        function.params.iter().for_each(|param| self.declare(param));
        let inside = Position { is_tail: true, ..Position::OPERAND }.ending(self.depth.scopes);
        self.body = Body { position: Some(inside), loops: outer.loops, lambda_loops: 0 };
        if function.next_list().is_some() {
            self.function(function.body.function_mut().expect("it is a list"), inside, earlier_lists + 1, def);
        } else {
            self.path(|walk| walk.expr(&mut function.body, inside));
        }
        self.open.pop();
        (self.depth, self.body, self.type_depth) = (outer, outer_body, type_depth);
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
        let end = self.next_id();
        let closure = &mut self.functions[id.0 as usize];
        (closure.captures, closure.group) = (captures, id..end);
    }

    /// Whether `call` gives all its lists of arguments to the `def` that the walk is directly in, or to one of its group.
    pub(super) fn is_next_round(&self, call: &Expr) -> bool {
        let (ExprKind::Call(..) | ExprKind::Instantiate(..), Some(Open { def: Some(own), .. })) =
            (&call.kind, self.open.last())
        else {
            return false;
        };
        call.head().and_then(|head| self.names[head.0 as usize].def).is_some_and(|callee| {
            (callee.group, callee.is_native) == (own.group, own.is_native) && call.chain().count() == callee.lists + 1
        })
    }

    pub(super) fn mark_tail_call(call: &mut Expr) {
        let mut spared = Vec::new();
        for step in call.chain() {
            if let ExprKind::Call(_, _, reached) = &step.kind {
                spared.extend_from_slice(reached);
            }
        }
        let kind = mem::replace(&mut call.kind, ExprKind::Literal(Literal::Unit));
        call.kind = ExprKind::TailCall(Box::new(Expr { kind, shape: call.shape.clone(), span: call.span }), spared);
    }

    pub(super) fn tail_call(&mut self, call: &'a mut Expr, position: Position) {
        let name = &self.names[call.head().expect("a tail call names its callee").0 as usize];
        let (first, def) = name.uses.holding.function.zip(name.def).expect("it is a `def`");
        let last_list = FunctionId(first.0 + def.lists as u32 - 1);
        if !def.is_native && (def.lists > 1 || self.open.last().is_some_and(|open| open.id != first)) {
            self.jumped_to.push(last_list);
        }
        let (callee, arguments) = match &mut call.kind {
            ExprKind::Call(callee, arguments, _) => (callee, &mut arguments[..]),
            ExprKind::Instantiate(callee, _) => (callee, &mut [][..]),
            _ => unreachable!("it is a call"),
        };
        self.call(callee, arguments, position.part());
    }
}

fn count_functions(expr: &Expr) -> u32 {
    let mut count = u32::from(matches!(expr.kind, ExprKind::Function(_)));
    expr.for_each_child(&mut |child| count += count_functions(child));
    count
}
