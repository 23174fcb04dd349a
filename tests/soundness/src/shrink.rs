//! Makes a failing program small, by trying edits of its tree until none keeps the failure.
//!
//! An edit need not keep the program well shaped: if it does not, the program fails in another way and the edit is
//! dropped. That reaches far smaller programs than shrinking the generator's choices would.

use crate::walk::{self, Part};
use rt_core::syntax::ast::{
    Block, Constructor, Content, Data, Expr, ExprKind, Literal, Param, Program, QType, Stmt, StmtKind, Type,
};
use std::mem;
use std::rc::Rc;

pub fn shrink(mut program: Program, still_fails: impl Fn(&Program) -> bool) -> Program {
    let (mut next, mut has_shrunk) = (0, false);
    loop {
        let mut candidate = program.clone();
        let mut editor = Editor { chosen: next, offered: 0 };
        walk::block(&mut candidate.body, &mut |part| editor.offer_edits(part));
        if editor.offered <= next {
            if !mem::take(&mut has_shrunk) {
                return program;
            }
            next = 0;
        } else if still_fails(&candidate) {
            (program, has_shrunk) = (candidate, true);
        } else {
            next += 1;
        }
    }
}

/// Numbers all the possible edits, and makes the chosen one.
struct Editor {
    chosen: usize,
    offered: usize,
}

impl Editor {
    fn one_of(&mut self, count: usize) -> Option<usize> {
        let index = self.chosen.checked_sub(self.offered).filter(|&index| index < count);
        self.offered += count;
        index
    }

    fn offer(&mut self, possible: bool) -> bool {
        self.one_of(possible.into()).is_some()
    }

    fn drop_option<T>(&mut self, option: &mut Option<T>) {
        option.take_if(|_| self.offer(true));
    }

    fn drop_item<T>(&mut self, items: &mut Vec<T>) {
        self.one_of(items.len()).map(|index| items.remove(index));
    }

    fn offer_edits(&mut self, part: Part) {
        match part {
            Part::Block(block) => self.block(block),
            Part::Stmt(stmt) => self.stmt(stmt),
            Part::Expr(expr) => self.expr(expr),
            Part::Type(written) => self.qtype(written),
            Part::TypeParam(param) => {
                self.drop_option(&mut param.bound);
                self.drop_option(&mut param.qualifier);
                param.fresh &= !self.offer(param.fresh);
            }
            Part::Effects(effects) => self.drop_option(effects),
            Part::Items(items) => self.drop_item(items),
        }
    }

    fn block(&mut self, block: &mut Block) {
        self.drop_option(&mut block.tail);
        self.drop_item(&mut block.stmts);
        for index in 0..block.stmts.len() {
            let (StmtKind::Val { value, .. } | StmtKind::Expr(value)) = &mut block.stmts[index].kind else { continue };
            if let ExprKind::Block(inner) = &mut value.kind
                && self.offer(!inner.stmts.is_empty())
            {
                let hoisted = mem::take(&mut inner.stmts);
                block.stmts.splice(index..index, hoisted);
            }
        }
        for index in 0..block.stmts.len() {
            if let StmtKind::Def(def) = &mut block.stmts[index].kind
                && let Some(position) = self.one_of(def.param_lists[0].len())
            {
                let (name, params) = (def.name.text.clone(), &mut def.param_lists[0]);
                params.remove(position);
                walk::block(block, &mut |part| drop_argument(part, &name, position));
            }
            if let StmtKind::Data(data) = &mut block.stmts[index].kind
                && let Some(position) = self.one_of(if data.is_struct { data.parts().count() } else { 0 })
                && let (Some(field), _) = Rc::make_mut(data).variants[0].parts.remove(position)
            {
                let name = data.name.text.clone();
                walk::block(block, &mut |part| drop_field(part, &name, &field.text));
            }
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Val { ty, value, pattern } => {
                self.drop_option(ty);
                if self.offer(ty.is_none() || !pattern.parts().is_empty()) {
                    stmt.kind = StmtKind::Expr(value.clone());
                }
            }
            StmtKind::Def(def) => {
                self.drop_option(&mut def.result);
                self.drop_item(&mut def.type_params);
                if self.offer(true) {
                    stmt.kind = StmtKind::Expr(def.body.clone());
                }
            }
            StmtKind::Data(data) => {
                let Data { arena, variants, .. } = Rc::make_mut(data);
                self.drop_option(arena);
                if variants.len() > 1 {
                    self.drop_item(variants);
                }
            }
            _ => {}
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        let mut smaller: Vec<_> = walk::children(expr).into_iter().map(|child| &*child).collect();
        if let Some(index) = self.one_of(smaller.len()) {
            *expr = smaller.swap_remove(index).clone();
        }
        if self.offer(!matches!(expr.kind, ExprKind::Literal(_))) {
            expr.kind = ExprKind::Literal(Literal::Int(0));
        }
        if self.offer(!matches!(expr.kind, ExprKind::Literal(_))) {
            expr.kind = ExprKind::Literal(Literal::Unit);
        }
        match &mut expr.kind {
            ExprKind::Block(Block { stmts, tail: Some(tail), .. }) if self.offer(stmts.is_empty()) => {
                *expr = (**tail).clone();
            }
            ExprKind::Reset(block) | ExprKind::Shift(_, block) if self.offer(true) => {
                expr.kind = ExprKind::Block(block.clone());
            }
            ExprKind::Return(value) => self.drop_option(value),
            ExprKind::If(_, _, otherwise) => self.drop_option(otherwise),
            ExprKind::Match(_, arms) => {
                arms.iter_mut().for_each(|arm| self.drop_option(&mut arm.guard));
                if arms.len() > 1 {
                    self.drop_item(arms);
                }
            }
            ExprKind::NewRef(content, _) => self.drop_option(content),
            ExprKind::Lambda(params, _) => params.iter_mut().for_each(|Param { ty, .. }| self.drop_option(ty)),
            ExprKind::Tuple(parts) if parts.len() > 2 => self.drop_item(parts),
            ExprKind::Construct(Constructor::List, elements) => self.drop_item(elements),
            _ => {}
        }
    }

    fn qtype(&mut self, written: &mut QType) {
        self.drop_option(&mut written.qual);
        if self.offer(!matches!(written.ty, Type::Top | Type::Int | Type::Unit)) {
            written.ty = Type::Top;
        }
        if self.offer(!matches!(written.ty, Type::Int)) {
            written.ty = Type::Int;
        }
        match &mut written.ty {
            Type::Tuple(name, _) => self.drop_option(name),
            Type::Function(function) => self.drop_option(&mut function.self_name),
            Type::Ref(name, content) => {
                self.drop_option(name);
                if let Content::Split { read, .. } = &**content
                    && self.offer(true)
                {
                    **content = Content::Invariant(read.clone());
                }
            }
            _ => {}
        }
    }
}

fn drop_argument(part: Part, function: &str, position: usize) {
    let Part::Expr(Expr { kind: ExprKind::Call(callee, args), .. }) = part else { return };
    let callee = if let ExprKind::Instantiate(generic, _) = &callee.kind { generic } else { &*callee };
    if matches!(&callee.kind, ExprKind::Name(name) if *name.text == *function) && position < args.len() {
        args.remove(position);
    }
}

fn drop_field(part: Part, owner: &str, field: &str) {
    if let Part::Expr(Expr { kind: ExprKind::Construct(Constructor::Struct { name, fields, .. }, parts), .. }) = part
        && *name.text == *owner
        && let Some(position) = fields.iter().position(|other| *other.text == *field)
    {
        fields.remove(position);
        parts.remove(position);
    }
}
