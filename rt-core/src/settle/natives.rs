//! Decides which functions are *native*: Rust closures that stand where they are written, so that rustc sees the real
//! types in their bodies, and infers the rest.

use crate::syntax::ast::{BindingId, RustType};
use crate::typed::{Block, Expr, ExprKind, Form, Function, FunctionShape, Inlining, Local, Program, Shape, Stmt, Use};
use std::collections::HashMap;
use std::rc::Rc;

/// `None` if the snippet needs no native function.
pub fn mark(program: &mut Program) -> Option<Inlining> {
    let mut survey = Survey::default();
    program.body.for_each_child(&mut |expr| survey.expr(expr));
    survey.given_to_rust(&program.body.tail.shape);
    let is_kept = |borrow: &String| survey.lasting.iter().any(|lasting| lasting.contains(borrow));
    // A host would have to cross, with all its blocks.
    survey.has_operation |= survey.has_par && survey.has_block;
    if !survey.has_operation && program.class.is_none() && survey.borrows_from_rust.iter().all(is_kept) {
        return None;
    }
    let mut marker = Marker { next_binding: program.binding_count, flattened: HashMap::new() };
    marker.block(&mut program.body);
    program.body.for_each_child_mut(&mut |expr| marker.redirect(expr));
    Some(Inlining { borrows_from_rust: survey.borrows_from_rust })
}

#[derive(Default)]
struct Survey {
    has_operation: bool,
    has_par: bool,
    has_block: bool,
    borrows_from_rust: Vec<String>,
    /// The types that show a borrow, and that a cell holds or a function returns.
    lasting: Vec<String>,
}

impl Survey {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::FromRust(_) | ExprKind::Foreign(..) => self.has_operation = true,
            ExprKind::Rust(..) => self.has_block = true,
            ExprKind::Par(_) => {
                (self.has_par, self.has_operation) = (true, self.has_operation || sends_rust_value(expr))
            }
            ExprKind::Match(whole) => self.has_operation |= whole.opens_rust,
            ExprKind::NewRef(content) => note(&mut self.lasting, &content.shape, RustType::shows_a_borrow),
            ExprKind::Function(function) => note(&mut self.lasting, &function.body.shape, RustType::shows_a_borrow),
            _ => {}
        }
        if let ExprKind::Rust(_, lent, _) | ExprKind::Foreign(Form::Function { .. }, lent) = &expr.kind {
            lent.iter().for_each(|value| self.given_to_rust(&value.shape));
        }
        expr.for_each_child(&mut |child| self.expr(child));
    }

    fn given_to_rust(&mut self, shape: &Shape) {
        match shape {
            Shape::Tuple(fields) => fields.iter().for_each(|field| self.given_to_rust(field)),
            Shape::Function(function) => {
                function
                    .params
                    .iter()
                    .for_each(|it| note(&mut self.borrows_from_rust, it, RustType::has_elided_lifetime));
                self.given_to_rust(&function.result);
            }
            _ => {}
        }
    }
}

fn note(types: &mut Vec<String>, shape: &Shape, test: fn(&RustType) -> bool) {
    match shape {
        Shape::Rust(ty) if test(ty) && !types.contains(&ty.without_lifetimes()) => types.push(ty.without_lifetimes()),
        _ => shape.parts().iter().for_each(|part| note(types, part, test)),
    }
}

struct Marker {
    next_binding: u32,
    /// For each `def` that has been flattened, the one that has its body, and how many lists it has.
    flattened: HashMap<BindingId, (Local, usize)>,
}

impl Marker {
    /// Whether a function around it must be native.
    fn expr(&mut self, expr: &mut Expr) -> bool {
        let mut is_needed = needs_real_type(&expr.shape) || sends_rust_value(expr);
        match &mut expr.kind {
            ExprKind::Block(block) => is_needed |= self.block(block),
            ExprKind::Function(function) => {
                function.is_native =
                    self.expr(&mut function.body) || function.params.iter().any(|it| needs_real_type(&it.shape));
                is_needed |= function.is_native;
            }
            kind => {
                is_needed |= matches!(kind, ExprKind::Rust(..) | ExprKind::FromRust(_) | ExprKind::Foreign(..));
                is_needed |= matches!(kind, ExprKind::Match(whole) if whole.opens_rust);
                expr.for_each_child_mut(&mut |child| is_needed |= self.expr(child));
            }
        }
        is_needed
    }

    fn block(&mut self, block: &mut Block) -> bool {
        let (mut is_needed, mut wrapped) = (false, Vec::new());
        for group in block.stmts.chunk_by_mut(Stmt::is_in_group_with) {
            let is_native = group.iter_mut().fold(false, |any, stmt| self.expr(stmt.value_mut()) | any);
            is_needed |= is_native;
            let is_alone = group.len() == 1;
            for stmt in group {
                wrapped.push(match stmt {
                    Stmt::Def { name, value, .. } if is_native && (!is_alone || mentions(value, name.id)) => {
                        self.flatten(name, value)
                    }
                    _ => None,
                });
            }
        }
        let stmts = std::mem::take(&mut block.stmts).into_iter().zip(wrapped);
        block.stmts = stmts.flat_map(|(stmt, flat)| flat.into_iter().chain([stmt])).collect();
        self.expr(&mut block.tail) || is_needed
    }

    /// A tail call jumps within one Rust closure. So if a recursive `def` has several lists, its body goes to a new
    /// one that takes them all at once, and it only calls that.
    fn flatten(&mut self, name: &Local, value: &mut Expr) -> Option<Stmt> {
        let mut list = value.function_mut().expect("a `def` is a function");
        if list.body.as_function().is_none() {
            list.is_native = true;
            return None;
        }
        let (mut type_params, mut params, mut arguments, mut lists) = (Vec::new(), Vec::new(), Vec::new(), 0);
        loop {
            (list.is_native, lists) = (false, lists + 1);
            type_params.extend_from_slice(&list.type_params);
            for param in &mut list.params {
                let own = self.like(param, param.shape.clone());
                arguments.push(mention(&own));
                params.push(std::mem::replace(param, own));
            }
            if list.body.as_function().is_none() {
                break;
            }
            list = list.body.function_mut().expect("it is a function");
        }
        let (result, span) = (list.body.shape.clone(), list.body.span);
        let shape =
            FunctionShape { params: params.iter().map(|it| it.shape.clone()).collect(), result: result.clone() };
        let flat = self.like(name, Shape::Function(Rc::new(shape)));
        let call = Expr { kind: ExprKind::Call(Box::new(mention(&flat)), arguments, Vec::new()), shape: result, span };
        let body = std::mem::replace(&mut list.body, call);
        let function = Function { id: list.id, type_params, params, body, is_native: true };
        self.flattened.insert(name.id, (flat.clone(), lists));
        let value = Expr { kind: ExprKind::Function(Box::new(function)), shape: flat.shape.clone(), span };
        Some(Stmt::Def { name: flat, value, joins_next: true })
    }

    fn like(&mut self, local: &Local, shape: Shape) -> Local {
        self.next_binding += 1;
        Local { id: BindingId(self.next_binding - 1), shape, ..local.clone() }
    }

    /// A call that gives a flattened `def` all its lists goes straight to the body.
    fn redirect(&self, expr: &mut Expr) {
        if matches!(expr.kind, ExprKind::Call(..) | ExprKind::Instantiate(..))
            && let Some((flat, lists)) = expr.head().and_then(|head| self.flattened.get(&head))
            && expr.chain().count() == lists + 1
        {
            let (mut arguments, mut reached) = (Vec::new(), Vec::new());
            gather(expr, &mut arguments, &mut reached);
            expr.kind = ExprKind::Call(Box::new(mention(flat)), arguments, reached);
        }
        expr.for_each_child_mut(&mut |child| self.redirect(child));
    }
}

/// Takes the arguments out of a chain of calls.
fn gather(call: &mut Expr, arguments: &mut Vec<Expr>, reached: &mut Vec<BindingId>) {
    match &mut call.uncoerced_mut().kind {
        ExprKind::Call(callee, own, own_reached) => {
            gather(callee, arguments, reached);
            // The loans of an earlier list have ended by now.
            for earlier in arguments.iter_mut() {
                if let ExprKind::Foreign(Form::Argument, term) = &mut earlier.kind {
                    earlier.kind = ExprKind::FromRust(Box::new(term.remove(0)));
                }
            }
            arguments.append(own);
            reached.append(own_reached);
        }
        ExprKind::Instantiate(callee, _) => gather(callee, arguments, reached),
        _ => {}
    }
}

/// A `fn` item that is generic in such a type would give all its values one lifetime, or could not be told it.
fn needs_real_type(shape: &Shape) -> bool {
    shape.has_part(&|part| {
        matches!(part, Shape::Rust(ty) if ty.number().is_some() || ty.has_elided_lifetime() || ty.is_mutable_reference())
    })
}

/// Where rustc sees the real type, it asks for no more than it must, and at the user's token.
fn sends_rust_value(expr: &Expr) -> bool {
    let is_rust = |shape: &Shape| match shape {
        Shape::Cell(cell) => cell.read.has_part(&|part| matches!(part, Shape::Rust(_))),
        _ => matches!(shape, Shape::Rust(_)),
    };
    matches!(expr.kind, ExprKind::Par(_)) && expr.contains(&|part| part.shape.has_part(&is_rust))
}

fn mention(local: &Local) -> Expr {
    Expr { kind: ExprKind::Name(local.id, Use::Copy), shape: local.shape.clone(), span: local.span }
}

fn mentions(expr: &Expr, name: BindingId) -> bool {
    expr.contains(&|part| matches!(part.kind, ExprKind::Name(own, _) if own == name))
}
