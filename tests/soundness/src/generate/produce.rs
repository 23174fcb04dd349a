//! Expressions: of any shape, built from what is at hand, or of a given shape.

use super::annotate::Place;
use super::consume::Intent;
use super::scope::Kind;
use super::shape::{Shape, arguments};
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{BinaryOp, Expr, ExprKind, Literal, UnaryOp};
use std::rc::Rc;

impl Generator {
    /// A value worth naming or returning.
    pub(super) fn any(&mut self) -> Option<Shaped> {
        let large = self.spend();
        if self.is_overdrawn() {
            return None;
        }
        let value = choose!(self, {
                    16 => self.pick_value(|shape| !shape.is_plain()),
                    22 => self.pick_value(Shape::can_be_used).and_then(|value| self.consume_once(value)),
                    8 => None,
                    self.style.kills / 5 => self.moved(),
                    large * 8 => self.any().and_then(|value| self.consume_once(value)),
                    (large + 1) * self.style.functions / 3 => self.any_lambda(),
                    large * self.style.generics / 8 => self.any_type_lambda(),
                    (large * 3 + 1) * self.style.tuples / 4 => self.any_tuple(),
                    (large * 3 + 1) * self.style.nested_cells / 4 => self.any().map(|content| self.boxed(content)),
                    self.style.owners => self.any_owner(),
                    large * 12 => self.block(1, Self::any).map(|(block, shape)| (self.braces(block), shape)),
                    large * self.style.branches => self.any_branch(),
                    large * self.style.matches => self.any_match(),
                    large * self.style.annotations / 5 => self.ascribed(Self::any),
                    large * self.style.resets => self.reset(),
        large * 30 * u32::from(self.answer.is_some()) => { let hole = self.some_shape(1); self.shaped(hole, Self::shift) },
                    large * self.style.arithmetic / 2 => self.some_shaped(),
                    self.style.rust / 2 => { let shape = self.data_shape(1); self.shaped(shape, Self::of_shape) },
                    (large * 3 + 1) * self.style.data / 3 => { let shape = self.some_container(1); self.shaped(shape, Self::introduce) },
                    large * self.style.data / 6 => self.fallible_lambda(),
                    self.style.arenas / 6 => self.shaped(Shape::Arena, Self::introduce),
                    large * self.style.pars => self.any_par(),
                });
        value.or_else(|| self.shaped(self.usual_cell(), Self::introduce))
    }

    pub(super) fn shaped(&mut self, shape: Shape, make: fn(&mut Self, &Shape) -> Option<Expr>) -> Option<Shaped> {
        Some((make(self, &shape)?, shape))
    }

    fn some_shaped(&mut self) -> Option<Shaped> {
        let shape = self.some_shape(1);
        self.shaped(shape, Self::of_shape)
    }

    /// Stops short of plain data, through which nothing can be reached.
    fn consume_once(&mut self, value: Shaped) -> Option<Shaped> {
        match &value.1 {
            Shape::Cell(cell) if cell.1.is_plain() => Some(value),
            shape if !shape.can_be_used() => Some(value),
            _ => {
                let intent = self.some_intent();
                self.consume(value, intent)
            }
        }
    }

    fn moved(&mut self) -> Option<Shaped> {
        let moves_parts = self.style.data > 0;
        let (cell, shape) = self.pick_victim(|shape| shape.is_cell() || moves_parts && shape.has_cells_to_move())?;
        Some((self.node(ExprKind::Move(Box::new(cell))), shape))
    }

    fn any_tuple(&mut self) -> Option<Shaped> {
        let parts = (0..2 + self.weighted(&[9, 1])).map(|_| self.any());
        let (parts, shapes): (_, Vec<_>) = parts.collect::<Option<_>>()?;
        Some((self.node(ExprKind::Tuple(parts)), Shape::Tuple(shapes.into())))
    }

    /// Mostly names the content first, as an ordinary cell demands of a fresh value.
    pub(super) fn boxed(&mut self, (mut content, shape): Shaped) -> Shaped {
        let mut stmts = Vec::new();
        let is_named = matches!(content.kind, ExprKind::Name(_) | ExprKind::Lambda(..));
        if matches!(content.kind, ExprKind::Move(_)) || !is_named && self.chance(95) {
            let text = self.new_text('h');
            stmts.push(self.plain_val(&text, content));
            content = self.variable(&text);
        }
        let clues = self.clues_from_last_mention();
        let arena = self.some_arena();
        let clues = clues.in_arena(arena.is_some());
        let percent = if stmts.is_empty() { self.style.qualifiers.max(self.style.knots).max(20) } else { 3 };
        // A variant or a list shows too little of what else the cell is to hold.
        let percent = if shape.form().is_some() && self.style.data > 0 { percent.max(50) } else { percent };
        let written = self.chance(percent).then(|| Box::new(self.content(&shape, &shape, clues)));
        let cell = self.node(ExprKind::NewRef(written, Box::new(content)));
        let cell = self.placed(cell, arena);
        let block = self.block_of(stmts, Some(cell));
        (self.braces(block), Shape::cell(shape))
    }

    fn any_owner(&mut self) -> Option<Shaped> {
        let index = self.pick(|entry| entry.shape.is_cell() && entry.kind == Kind::Value)?;
        self.shaped(Shape::Owner(Rc::new(self.scope[index].shape.clone())), Self::introduce)
    }

    fn any_branch(&mut self) -> Option<Shaped> {
        let condition = self.of_shape(&Shape::Bool)?;
        let (one, shape) = self.any()?;
        let other = self.of_shape(&shape)?;
        let (then, otherwise) = if self.rng.bool() { (one, other) } else { (other, one) };
        Some((self.if_else(condition, then, otherwise), shape))
    }

    pub(super) fn ascribed(&mut self, make: impl FnOnce(&mut Self) -> Option<Shaped>) -> Option<Shaped> {
        let clues = self.clues();
        let (expr, shape) = make(self)?;
        let ty = self.written(&shape, Place::Value, clues);
        Some((self.node(ExprKind::Ascribe(Box::new(expr), Box::new(ty))), shape))
    }

    /// Like [`Self::of_shape`], where the checker knows the type too, so that a lambda needs none.
    pub(super) fn expected(&mut self, goal: &Shape) -> Option<Expr> {
        match goal {
            Shape::Function(params, result) if !self.is_overdrawn() && self.chance(40) => {
                self.lambda(params, result, false)
            }
            Shape::Function(..) if self.chance(self.style.generics) => {
                self.generic_for(goal).or_else(|| self.of_shape(goal))
            }
            // With subtyping the checker may expect `Top`, where a block is an `Int`.
            _ if goal.is_data() && self.style.subtyping == 0 && self.sometimes(self.style.rust) => {
                Some(self.bare_rust_value(goal))
            }
            _ => self.of_shape(goal),
        }
    }

    /// A generic function where a plain one is expected.
    fn generic_for(&mut self, goal: &Shape) -> Option<Expr> {
        let Shape::Function(params, result) = goal else { return None };
        if self.chance(20) {
            let var = self.new_var();
            return self.type_lambda(&[var], goal);
        }
        let wish = params.first().unwrap_or(result);
        let has_instance = |shape: &Shape| match shape {
            Shape::Generic(vars, function) => function.substitute(vars, &arguments(vars, || wish.clone())).fits(goal),
            _ => false,
        };
        Some(self.pick_value(has_instance)?.0)
    }

    pub(super) fn of_shape(&mut self, goal: &Shape) -> Option<Expr> {
        let large = self.spend() * u32::from(*goal != Shape::Countdown);
        if self.is_overdrawn() {
            return None;
        }
        if self.chance(self.style.slips) {
            self.style.slips = 0;
            return Some(self.any()?.0);
        }
        // Plain data is cheap, so that the budget goes to cells and functions.
        let tracked = u32::from(!goal.is_plain());
        self.budget += (large * (1 - tracked)) as i32 * i32::from(self.chance(50));
        let found = choose!(self, {
            10 + 50 * tracked => self.pick_value(|shape| shape.fits(goal) && *goal != Shape::Countdown).map(|v| v.0),
            3 * tracked + 20 * large => self.obtain(goal),
            50 - 32 * tracked => None,
            self.style.kills / 8 * u32::from(goal.is_cell()) => {
                self.of_shape(goal).map(|cell| self.node(ExprKind::Move(Box::new(cell))))
            },
            large * 6 => self.block(1, |this| this.shaped(goal.clone(), Self::of_shape)).map(|b| self.braces(b.0)),
            large * tracked * self.style.branches => self.branch(goal),
            large * self.style.annotations / 12 => {
                self.ascribed(|this| this.shaped(goal.clone(), Self::expected)).map(|value| value.0)
            },
            large * 25 * u32::from(self.answer.is_some()) => self.shift(goal),
            large * (1 - tracked) * (3 + self.style.arithmetic) => self.operation(goal),
            u32::from(goal.is_data()) * self.style.rust / 3 => Some(self.rust_value(goal)),
            u32::from(goal.is_data()) * large * self.style.divergence / 2 => self.risky_branch(goal),
            u32::from(matches!(goal, Shape::Int | Shape::Rust(_))) * (1 + 2 * large) * self.style.operations / 4 => self.rust_result(goal),
            large * self.jumpiness() / 3 => self.value_or_jump(goal),
        });
        found.or_else(|| self.introduce(goal)).or_else(|| self.obtain(goal))
    }

    fn obtain(&mut self, goal: &Shape) -> Option<Expr> {
        let source = self.pick_value(|shape| shape.leads_to(goal))?;
        Some(self.exhaust(source, Intent::Obtain(goal))?.0)
    }

    fn branch(&mut self, goal: &Shape) -> Option<Expr> {
        let (condition, then, otherwise) = (self.of_shape(&Shape::Bool)?, self.of_shape(goal)?, self.of_shape(goal)?);
        Some(self.if_else(condition, then, otherwise))
    }

    /// A new value of this shape.
    pub(super) fn introduce(&mut self, goal: &Shape) -> Option<Expr> {
        let kind = match goal {
            Shape::Unit => ExprKind::Literal(Literal::Unit),
            Shape::Int => {
                let huge = self.chance(self.style.arithmetic / 20);
                ExprKind::Literal(Literal::Int(if huge { i64::MAX } else { self.rng.i64(0..10) }))
            }
            Shape::Bool => ExprKind::Literal(Literal::Bool(self.rng.bool())),
            Shape::Str => ExprKind::Literal(Literal::Str(self.rng.choice(["", "a", "{b}", "\"é\\"])?.into())),
            Shape::Rust(_) => return Some(self.rust_value(goal)),
            Shape::Countdown => return Some(self.next_round()),
            Shape::Top => return Some(self.any()?.0),
            Shape::Nothing | Shape::Var(_) | Shape::Sibling(..) => return None,
            Shape::Arena => ExprKind::NewArena,
            Shape::Data(data) => return self.construct(data),
            Shape::Tuple(parts) => ExprKind::Tuple(parts.iter().map(|p| self.of_shape(p)).collect::<Option<_>>()?),
            Shape::Cell(cell) => return self.new_cell(&cell.0, &cell.1),
            Shape::Owner(owned) => {
                let clues = self.clues();
                let cell = if self.rng.bool() { self.introduce(owned)? } else { self.of_shape(owned)? };
                let written = self.chance(self.style.annotations).then(|| Box::new(self.owned_content(owned, clues)));
                ExprKind::NewRef(written, Box::new(self.node(ExprKind::Move(Box::new(cell)))))
            }
            Shape::Function(params, result) => return self.lambda(params, result, true),
            Shape::Generic(vars, result) => return self.type_lambda(vars, result),
        };
        Some(self.node(kind))
    }

    fn new_cell(&mut self, write: &Shape, read: &Shape) -> Option<Expr> {
        let shape = if *write == Shape::Nothing { read } else { write };
        if shape.is_data() && self.sometimes(self.style.rust) {
            let (cell, arena) = (self.rust_cell(shape), self.some_arena());
            return Some(self.placed(cell, arena));
        }
        let clues = self.clues();
        let content = self.of_shape(shape)?;
        if !shape.is_atom() && *shape != Shape::Top {
            return Some(self.boxed((content, shape.clone())).0);
        }
        let written = (*shape == Shape::Top || self.chance(2)).then(|| Box::new(self.content(write, read, clues)));
        let (cell, arena) = (self.node(ExprKind::NewRef(written, Box::new(content))), self.some_arena());
        Some(self.placed(cell, arena))
    }

    fn next_round(&mut self) -> Expr {
        let Some(text) = self.countdown.clone() else {
            let rounds = self.rng.i64(1..4);
            return self.int(rounds);
        };
        let current = self.variable(&text);
        self.with_int(current, BinaryOp::Sub, 1)
    }

    fn operation(&mut self, goal: &Shape) -> Option<Expr> {
        use BinaryOp::{Add, And, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Or, Rem, Sub};
        if let Shape::Int | Shape::Bool = goal
            && self.chance(12)
        {
            let op = if *goal == Shape::Int { UnaryOp::Negate } else { UnaryOp::Not };
            let operand = self.of_shape(goal)?;
            return Some(self.node(ExprKind::Unary(op, Box::new(operand))));
        }
        let (ops, operands): (&[_], _) = match goal {
            Shape::Int => (&[Add, Add, Add, Sub, Sub, Mul, Mul, Div, Rem], Shape::Int),
            Shape::Str => (&[Add], Shape::Str),
            Shape::Bool => choose!(self, {
                3 => (&[And, Or][..], Shape::Bool),
                3 => (&[Eq, Ne, Lt, Le, Gt, Ge][..], Shape::Int),
                1 => (&[Eq, Ne][..], self.rng.choice([Shape::Str, Shape::Bool, Shape::Unit])?),
            }),
            _ => return None,
        };
        let (op, left, right) = (*self.rng.choice(ops)?, self.of_shape(&operands)?, self.of_shape(&operands)?);
        Some(self.binary(op, left, right))
    }
}
