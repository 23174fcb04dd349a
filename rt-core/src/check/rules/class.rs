//! Classes. Rust may call the methods in any order, until it calls one that kills: that one takes the object.

use super::block::local;
use super::boundary::Exported;
use super::checker::{Checker, Start, TargetKind};
use super::failure::{ClassFault, Failure};
use super::value::{Hint, Value};
use crate::check::types::{QType, Type, VarSet};
use crate::syntax::ast::{self, BindingId, Block, Def, Name};
use crate::typed::{self, Export};
use std::collections::HashSet;

impl Checker {
    pub fn class(&mut self, body: &Block, class: &ast::Class) -> typed::Program {
        let start = self.start();
        let mut stmts: Vec<typed::Stmt> =
            class.params.iter().enumerate().map(|(index, it)| self.class_param(index, it)).collect();
        self.within(TargetKind::Constructor, |this| {
            stmts.extend(this.statements(body));
            stmts.extend(body.tail.iter().map(|tail| typed::Stmt::Expr(this.expr(tail, &Hint::Type(Type::Unit)).expr)));
        });
        let defs = body.stmts.iter().filter(|stmt| class.methods.contains(&stmt.span)).filter_map(ast::Stmt::def);
        let defs: Vec<&Def> = defs.collect();
        let methods: Vec<Value> = defs.iter().map(|def| self.kept(&def.name, start)).collect();
        let exports = self.exported_methods(&defs, &methods);
        let signatures = defs.iter().zip(&methods).map(|(def, method)| self.method(def, &method.ty.ty)).collect();
        let fields = self.fields(&stmts, &methods, start);
        let names = fields.iter().filter_map(|field| field.expr.head()).collect();

        let (exprs, types): (Vec<_>, Vec<_>) = methods.into_iter().chain(fields).map(|it| (it.expr, it.ty)).unzip();
        let object = Value::new(typed::ExprKind::Tuple(exprs), QType::tuple(types), body.span);
        let (block, _) = self.finish_block(stmts, object, start, body.span);
        let class = typed::Class { params: class.params.len(), fields: names, methods: signatures };
        typed::Program { class: Some(class), ..self.typed_program(block, body.span, Export::Tuple(exports)) }
    }

    fn class_param(&mut self, index: usize, ast::Param { name, ty }: &ast::Param) -> typed::Stmt {
        let mut ty = ty.as_ref().map_or(Type::Error, |written| self.annotation(written).ty);
        if !ty.is_data() {
            self.fail(Failure::Class(ClassFault::Parameter(&ty), &name.text, name.span));
            ty = Type::Error;
        }
        let value = Value::new(typed::ExprKind::Parameter(index), ty.untracked(), name.span);
        typed::Stmt::Val(typed::Pattern::Name(self.bind(name, value.ty)), value.expr)
    }

    /// A mention by the object, which outlives the body.
    fn kept(&mut self, name: &Name, start: Start) -> Value {
        let value = self.t_var(name, &Hint::None, name.span);
        if self.leave_scope(value.ty.clone(), start.mark, name.span).0.ty.has_error() {
            Value::error(name.span)
        } else {
            value
        }
    }

    /// A result that leaves the object usable must not reach a cell that a later call could kill.
    fn exported_methods(&mut self, defs: &[&Def], methods: &[Value]) -> Vec<Export> {
        let mut exported: Vec<(&Name, Exported)> = Vec::new();
        for (Def { name, .. }, method) in defs.iter().zip(methods).filter(|(_, method)| !method.ty.ty.has_error()) {
            match self.exported(method.ty.clone()) {
                Ok(method) => exported.push((name, method)),
                Err(refusal) => self.fail(Failure::Class(ClassFault::Method(&refusal), &name.text, name.span)),
            }
        }
        for (name, method) in exported.iter().filter(|(_, method)| method.killed.is_empty()) {
            let kills = |(killer, other): &(&Name, Exported)| {
                Some((self.env.cx.overlap(&other.killed, &method.returned, &VarSet::default())?, killer.text.clone()))
            };
            if let Some((overlap, killer)) = exported.iter().find_map(kills) {
                self.fail(Failure::Class(ClassFault::Outlives(overlap, &killer), &name.text, name.span));
            }
        }
        exported.into_iter().map(|(_, method)| method.export).collect()
    }

    /// As in Rust, a method that states no result has none, if only rustc can tell what its body gives.
    fn method(&mut self, def: &Def, ty: &Type) -> typed::Method {
        let result = if let Type::Function(function) = ty { &function.result.ty } else { ty };
        let is_named = self.env.inferred.can_be_named(result);
        if !is_named && !result.is_rust() {
            self.fail(Failure::Class(ClassFault::UntypedResult, &def.name.text, def.name.span));
        }
        typed::Method { name: local(&def.name, ty).id, shape: ty.shape(), has_no_result: !is_named }
    }

    /// The values that the methods mention, and the other cells that are still alive.
    fn fields(&mut self, stmts: &[typed::Stmt], methods: &[Value], start: Start) -> Vec<Value> {
        let mut mentioned: HashSet<BindingId> = methods.iter().filter_map(|method| method.expr.head()).collect();
        typed::Stmt::needed(stmts, &mut mentioned, |_| false);
        let functions: HashSet<BindingId> = stmts.iter().filter_map(|stmt| Some(stmt.named_function()?.0.id)).collect();
        let (mut fields, recursive) = (Vec::new(), self.recursive_types());
        for index in start.scope..self.names.scope.len() {
            let var = self.names.scope[index];
            let (label, ty) = (self.env.cx[var].label.clone(), self.env.cx[var].ty.clone());
            let Some(id) = label.binding.filter(|id| !functions.contains(id)) else { continue };
            let name = Name { text: label.text.unwrap_or_default(), ..Name::made_up(label.span, Some(id)) };
            let fault = match ty.shape() {
                shape if shape.is_uniform(&recursive) => Some(ClassFault::UniformField(&ty)),
                _ => (!self.env.inferred.can_be_named(&ty)).then_some(ClassFault::UntypedField),
            };
            let is_live_cell =
                matches!(ty, Type::Cell(_) | Type::Arena) && !self.env.liveness.is_dead(&self.env.cx, var);
            match fault {
                _ if !mentioned.contains(&id) && !is_live_cell => {}
                Some(fault) => self.fail(Failure::Class(fault, &name.text, name.span)),
                None => fields.push(self.t_var(&name, &Hint::None, name.span)),
            }
        }
        fields
    }
}
