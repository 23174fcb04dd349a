//! The body of a class: a few cells and definitions, and methods that use, kill and give them.

use super::annotate::Place;
use super::consume::Intent;
use super::control::Targets;
use super::rust::Standing;
use super::scope::Kind;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{Block, Class, Def, ExprKind, Stmt, StmtKind};
use std::rc::Rc;

impl Generator {
    /// For the interpreter, the body ends in a tuple of the methods. The shape is that tuple's.
    pub(super) fn class(&mut self) -> (Block, Shape, Option<Class>) {
        (self.standing, self.targets) = (Standing::Enclosed, Targets::default());
        let mut stmts = self.declarations();
        let (mut methods, mut names, mut shapes) = (Vec::new(), Vec::new(), Vec::new());
        let wanted = 2 + self.weighted(&[4, 4, 2]);
        while methods.len() < wanted {
            let text = self.new_text('m');
            let Some((method, shape)) = self.public_def(&text) else { continue };
            self.declare(&text, Kind::Value, shape.clone());
            methods.push(method.span);
            names.push(self.variable(&text));
            shapes.push(shape);
            stmts.push(method);
            if self.chance(6) {
                stmts.extend(self.touch(Intent::Kill).map(|kill| self.effect(kill)));
            }
        }
        let tail = self.node(ExprKind::Tuple(names));
        (self.block_of(stmts, Some(tail)), Shape::Tuple(shapes.into()), Some(Class { params: Vec::new(), methods }))
    }

    fn public_def(&mut self, text: &Rc<str>) -> Option<(Stmt, Shape)> {
        self.budget = 4;
        self.inside_function(|this| {
            let shapes: Vec<_> = (0..this.weighted(&[2, 1])).map(|_| this.data_shape(1)).collect();
            let (param_lists, clues) = (vec![this.params(&shapes, true)], this.clues_in_signature());
            let (body, shape) = this.method_body().filter(|(_, result)| result.is_exportable())?;
            // Without it, a method that ends in a Rust operation must give the unit.
            let result = shape.is_data().then(|| this.written(&shape, Place::Value, clues));
            let (name, type_params, siblings) = (this.name(text), Vec::new(), Vec::new());
            let def = Def { name, type_params, param_lists, result, effects: None, body, recursive: false, siblings };
            Some((this.stmt(StmtKind::Def(Box::new(def))), Shape::Function(shapes.into(), Rc::new(shape))))
        })
    }

    fn method_body(&mut self) -> Option<Shaped> {
        choose!(self, {
            3 => self.touch(Intent::Use),
            2 => self.touch(Intent::Kill),
            3 => self.any_body(),
            4 => self.exported(),
        })
    }
}
