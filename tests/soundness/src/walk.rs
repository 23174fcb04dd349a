//! Visits every part of a tree, outside in, and lets the visitor change it.

use rt_core::cps;
use rt_core::span::Span;
use rt_core::syntax::ast::{
    BindingId, Block, Builtin, Content, Data, Effects, Expr, ExprKind, Inputs, Param, Program, QType, QualItem, Stmt,
    StmtKind, Type, TypeParam,
};
use std::collections::BTreeSet;
use std::rc::Rc;

pub enum Part<'a> {
    Block(&'a mut Block),
    Stmt(&'a mut Stmt),
    Expr(&'a mut Expr),
    Type(&'a mut QType),
    TypeParam(&'a mut TypeParam),
    Effects(&'a mut Option<Effects>),
    /// Those of a qualifier, or of one half of an effect.
    Items(&'a mut Vec<QualItem>),
}

/// The blocks that a `shift` leaves. Lowering merges each with the rest of its `reset`, so what the checker says of
/// their statements and their ends is not about the code as written.
pub struct Shifting(Vec<Span>);

impl Shifting {
    pub fn of(program: &Program) -> Shifting {
        let mut spans = Vec::new();
        if let Ok(Some(_)) = cps::transform(program) {
            block(&mut program.body.clone(), &mut |part| match part {
                Part::Block(found) if is_left_by_shift(found.clone()) => spans.push(found.span),
                _ => {}
            });
        }
        Shifting(spans)
    }

    pub fn contains(&self, block: &Block) -> bool {
        self.0.contains(&block.span)
    }
}

fn is_left_by_shift(mut body: Block) -> bool {
    let mut found = false;
    block(&mut body, &mut |part| match part {
        Part::Expr(Expr { kind: kind @ ExprKind::Reset(_), .. }) => *kind = ExprKind::Error,
        Part::Expr(Expr { kind: ExprKind::Shift(..), .. }) => found = true,
        _ => {}
    });
    found
}

/// The names in the written types of parameters, and in the declarations that those may mention. Such a name may stand
/// for cells that only that parameter leads to.
pub fn named_by_parameters(program: &Program) -> BTreeSet<BindingId> {
    let mut named = BTreeSet::new();
    let mut note = |part: Part| {
        let Part::Items(items) = part else { return };
        named.extend(
            items.iter().filter_map(|item| if let QualItem::Path(name, _) = item { name.binding } else { None }),
        );
    };
    block(&mut program.body.clone(), &mut |part| match part {
        Part::Stmt(Stmt { kind: StmtKind::Def(def), .. }) => {
            def.param_lists.iter_mut().for_each(|list| params(list, &mut note));
        }
        Part::Expr(Expr { kind: ExprKind::Lambda(list, _), .. }) => params(list, &mut note),
        Part::Stmt(declaration @ Stmt { kind: StmtKind::Data(_), .. }) => stmt(declaration, &mut note),
        _ => {}
    });
    named
}

/// Those of the structs and enums that mention themselves or a neighbour.
pub fn recursive_constructors(program: &Program) -> BTreeSet<Rc<str>> {
    let mut names = BTreeSet::new();
    block(&mut program.body.clone(), &mut |part| match part {
        Part::Stmt(Stmt { kind: StmtKind::Data(data), .. }) if !data.siblings.is_empty() => {
            names.extend(data.variants.iter().map(|variant| variant.name.text.clone()));
        }
        _ => {}
    });
    names
}

/// The structs and enums that are declared anywhere but at the top level.
pub fn local_types(program: &Program) -> Vec<Rc<str>> {
    let (mut body, mut names) = (program.body.clone(), Vec::new());
    body.stmts.retain(|stmt| stmt.data().is_none());
    block(&mut body, &mut |part| {
        if let Part::Stmt(stmt) = part {
            names.extend(stmt.data().map(|data| data.name.text.clone()));
        }
    });
    names
}

pub fn mentions_par(program: &Program) -> bool {
    let mut found = false;
    block(&mut program.body.clone(), &mut |part| {
        found |= matches!(part, Part::Expr(Expr { kind: ExprKind::Builtin(Builtin::Par, ..), .. }));
    });
    found
}

type Visitor<'v> = &'v mut dyn FnMut(Part);

pub fn block(block: &mut Block, visit: Visitor) {
    visit(Part::Block(block));
    block.stmts.iter_mut().for_each(|each| stmt(each, visit));
    block.tail.iter_mut().for_each(|tail| expr(tail, visit));
}

fn stmt(stmt: &mut Stmt, visit: Visitor) {
    visit(Part::Stmt(stmt));
    match &mut stmt.kind {
        StmtKind::Val { ty, value, .. } => {
            ty.iter_mut().for_each(|ty| qtype(ty, visit));
            expr(value, visit);
        }
        StmtKind::Def(def) => {
            type_params(&mut def.type_params, visit);
            def.param_lists.iter_mut().for_each(|list| params(list, visit));
            def.result.iter_mut().for_each(|ty| qtype(ty, visit));
            effects(&mut def.effects, visit);
            expr(&mut def.body, visit);
        }
        StmtKind::Alias(alias) => qtype(&mut Rc::make_mut(alias).ty, visit),
        StmtKind::Data(data) => {
            let Data { params, variants, .. } = Rc::make_mut(data);
            type_params(params, visit);
            variants.iter_mut().flat_map(|variant| &mut variant.parts).for_each(|(_, ty)| qtype(ty, visit));
        }
        StmtKind::Expr(value) => expr(value, visit),
    }
}

fn expr(node: &mut Expr, visit: Visitor) {
    visit(Part::Expr(node));
    match &mut node.kind {
        ExprKind::Block(body) | ExprKind::Reset(body) | ExprKind::Shift(_, body) => block(body, visit),
        ExprKind::Ascribe(_, ty) => qtype(ty, visit),
        ExprKind::Lambda(list, _) => params(list, visit),
        ExprKind::TypeLambda(list, _) => type_params(list, visit),
        ExprKind::Instantiate(_, args) => args.iter_mut().for_each(|arg| qtype(arg, visit)),
        ExprKind::NewRef(Some(written), _) => content(written, visit),
        _ => {}
    }
    children(node).into_iter().for_each(|child| expr(child, visit));
}

/// The expressions directly inside `node`, but not those inside a block.
pub fn children(node: &mut Expr) -> Vec<&mut Expr> {
    match &mut node.kind {
        ExprKind::Tuple(parts)
        | ExprKind::Builtin(_, parts)
        | ExprKind::Foreign(_, parts)
        | ExprKind::Construct(_, parts) => parts.iter_mut().collect(),
        ExprKind::Call(callee, args) => [&mut **callee].into_iter().chain(args).collect(),
        ExprKind::For(each) => [&mut each.source].into_iter().chain(&mut each.end).chain([&mut each.body]).collect(),
        ExprKind::Match(subject, arms) => {
            let inside = arms.iter_mut().flat_map(|arm| arm.guard.iter_mut().chain([&mut arm.body]));
            [&mut **subject].into_iter().chain(inside).collect()
        }
        ExprKind::If(condition, then, Some(otherwise)) => vec![condition, then, otherwise],
        ExprKind::If(one, two, None)
        | ExprKind::Binary(_, _, one, two)
        | ExprKind::While(one, two)
        | ExprKind::InArena(one, two)
        | ExprKind::Assign(one, two) => vec![one, two],
        ExprKind::Field(only, _)
        | ExprKind::Ascribe(only, _)
        | ExprKind::Unary(_, only)
        | ExprKind::Lambda(_, only)
        | ExprKind::TypeLambda(_, only)
        | ExprKind::Instantiate(only, _)
        | ExprKind::NewRef(_, only)
        | ExprKind::Deref(only)
        | ExprKind::Return(Some(only))
        | ExprKind::Move(only) => vec![only],
        _ => Vec::new(),
    }
}

fn params(list: &mut [Param], visit: Visitor) {
    list.iter_mut().flat_map(|param| &mut param.ty).for_each(|ty| qtype(ty, visit));
}

fn type_params(list: &mut [TypeParam], visit: Visitor) {
    for param in list {
        visit(Part::TypeParam(param));
        param.bound.iter_mut().for_each(|bound| qtype(bound, visit));
    }
}

fn qtype(written: &mut QType, visit: Visitor) {
    visit(Part::Type(written));
    written.qual.iter_mut().for_each(|qual| visit(Part::Items(&mut qual.items)));
    match &mut written.ty {
        Type::Named(_, parts) | Type::Tuple(_, parts) | Type::Prelude(_, parts) => {
            parts.iter_mut().for_each(|part| qtype(part, visit))
        }
        Type::Ref(_, written) => content(written, visit),
        Type::Function(function) => {
            match &mut function.inputs {
                Inputs::Values(list) => list.iter_mut().for_each(|(_, ty)| qtype(ty, visit)),
                Inputs::Types(list) => type_params(list, visit),
            }
            qtype(&mut function.result, visit);
            effects(&mut function.effects, visit);
        }
        _ => {}
    }
}

fn content(written: &mut Content, visit: Visitor) {
    match written {
        Content::Invariant(only) | Content::Own(only) => qtype(only, visit),
        Content::Split { write, read } => [write, read].into_iter().for_each(|half| qtype(half, visit)),
    }
}

fn effects(written: &mut Option<Effects>, visit: Visitor) {
    visit(Part::Effects(written));
    if let Some(Effects { uses, reads, kills, .. }) = written {
        uses.iter_mut().chain(reads).chain(kills).for_each(|half| visit(Part::Items(half)));
    }
}
