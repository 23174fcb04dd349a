//! Branches, loops and jumps.

use super::scope::Kind;
use super::shape::Shape;
use super::{Generator, Shaped, choose};
use rt_core::syntax::ast::{BinaryOp, Block, Expr, ExprKind, For, Literal, Pattern, Stmt, StmtKind};
use std::rc::Rc;

/// Where a jump could lead from here.
#[derive(Clone, Default)]
pub struct Targets {
    /// What tells the rounds of the enclosing loop apart.
    pub round: Option<Counter>,
    /// What a `return` must give, if that is known.
    pub result: Option<Shape>,
    /// Whether a `?` may leave the function.
    pub takes_errors: bool,
}

#[derive(Clone)]
pub enum Counter {
    Item(Rc<str>),
    Cell(Rc<str>),
    /// The items are not numbers.
    None,
}

/// Makes the statements of a branch or of a round.
pub type Filling<'a> = &'a mut dyn FnMut(&mut Generator) -> Option<Block>;

impl Generator {
    pub(super) fn unit_block(&mut self) -> Option<Block> {
        let (mut block, _) = self.block(1, Self::action)?;
        block.stmts.extend(block.tail.take().map(|tail| self.stmt(StmtKind::Expr(*tail))));
        Some(block)
    }

    pub(super) fn conditional(&mut self, fill: Filling) -> Option<Stmt> {
        let condition = Box::new(self.condition()?);
        let mut branch = |this: &mut Self| fill(this).map(|block| Box::new(this.braces(block)));
        let then = branch(self)?;
        let otherwise = if self.rng.bool() { branch(self) } else { None };
        let conditional = self.node(ExprKind::If(condition, then, otherwise));
        Some(self.stmt(StmtKind::Expr(conditional)))
    }

    /// In a loop, it often tells the rounds apart.
    fn condition(&mut self) -> Option<Expr> {
        let count = match self.targets.round.clone().filter(|_| self.sometimes(self.style.jumps.min(1) * 70)) {
            Some(Counter::Item(item)) => self.variable(&item),
            Some(Counter::Cell(cell)) => self.read(&cell),
            Some(Counter::None) | None => return self.of_shape(&Shape::Bool),
        };
        let (op, round) = (self.rng.choice([BinaryOp::Eq, BinaryOp::Ne])?, self.rng.i64(1..3));
        Some(self.with_int(count, op, round))
    }

    pub(super) fn some_loop(&mut self, fill: Filling) -> Option<Stmt> {
        let repeated = match self.sometimes(self.style.jumps.min(1) * 70) {
            _ if self.sometimes(2 * self.style.lists) => self.list_loop(fill)?,
            true if self.chance(70) => self.range_loop(fill)?,
            true => self.endless_loop(fill)?,
            false => self.counted_loop(fill)?,
        };
        Some(self.stmt(StmtKind::Expr(repeated)))
    }

    pub(super) fn inside_loop<T>(&mut self, counter: Counter, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|this| {
            (this.answer, this.outer, this.targets.round) = (None, this.scope.len(), Some(counter));
            inside(this)
        })
    }

    /// `for (i in 1 .. 3) ...`, now and then with other bounds.
    fn range_loop(&mut self, fill: Filling) -> Option<Expr> {
        let first = self.int(1);
        let end = choose!(self, { 12 => self.int(3), 1 => self.int(1), 2 => self.of_shape(&Shape::Int)? });
        self.for_loop(first, Some(end), Shape::Int, fill)
    }

    pub(super) fn for_loop(&mut self, source: Expr, end: Option<Expr>, item: Shape, fill: Filling) -> Option<Expr> {
        let text = self.new_text('i');
        let counter = if item == Shape::Int { Counter::Item(text.clone()) } else { Counter::None };
        let body = self.inside_loop(counter, |this| {
            this.declare(&text, Kind::Value, item);
            fill(this)
        })?;
        let (pattern, body) = (Pattern::Name(self.name(&text)), self.braces(body));
        Some(self.node(ExprKind::For(Box::new(For { pattern, source, end, body }))))
    }

    /// `{ val i = new Ref(0); while (!i < 2) { i := !i + 1; ... } }`, perhaps with more work in the condition.
    fn counted_loop(&mut self, fill: Filling) -> Option<Expr> {
        let counter = self.new_text('i');
        let (condition, body) = self.inside_loop(Counter::Cell(counter.clone()), |this| {
            let work = this.weighted(&[3, 1]);
            let (condition, _) = this.block(work, |this| Some((this.count(&counter, BinaryOp::Lt, 2), Shape::Bool)))?;
            Some((this.braces(condition), fill(this)?))
        })?;
        Some(self.counting(&counter, condition, body))
    }

    /// `while (true)`, which a jump leaves in the second or third round.
    fn endless_loop(&mut self, fill: Filling) -> Option<Expr> {
        let counter = self.new_text('i');
        let body = self.inside_loop(Counter::Cell(counter.clone()), |this| {
            let returns = this.targets.result.is_some() && this.chance(70);
            let jump = if returns { this.leave()? } else { this.node(ExprKind::Break) };
            let rounds = this.rng.i64(1..3);
            let is_done = this.count(&counter, BinaryOp::Gt, rounds);
            let (exit, mut body) = (this.only_if(is_done, jump), fill(this)?);
            body.stmts.insert(0, this.stmt(StmtKind::Expr(exit)));
            Some(body)
        })?;
        let always = self.node(ExprKind::Literal(Literal::Bool(true)));
        Some(self.counting(&counter, always, body))
    }

    fn count(&mut self, counter: &Rc<str>, op: BinaryOp, number: i64) -> Expr {
        let count = self.read(counter);
        self.with_int(count, op, number)
    }

    fn counting(&mut self, counter: &Rc<str>, condition: Expr, mut body: Block) -> Expr {
        let next = self.count(counter, BinaryOp::Add, 1);
        let advance = self.write(counter, next);
        body.stmts.insert(0, self.stmt(StmtKind::Expr(advance)));
        let (zero, body) = (self.int(0), self.braces(body));
        let start = self.node(ExprKind::NewRef(None, Box::new(zero)));
        let stmts = vec![self.plain_val(counter, start)];
        let repeat = self.node(ExprKind::While(Box::new(condition), Box::new(body)));
        let block = self.block_of(stmts, Some(repeat));
        self.braces(block)
    }

    /// A weight for code that jumps. To leave the whole snippet shows little, so that is rare.
    pub(super) fn jumpiness(&self) -> u32 {
        match &self.targets {
            Targets { round: None, result: None, .. } => 0,
            Targets { round: None, .. } if !self.is_in_function() => self.style.jumps / 20,
            _ => self.style.jumps,
        }
    }

    fn jump(&mut self) -> Option<Expr> {
        let in_loop = u32::from(self.targets.round.is_some());
        let returns = if self.is_in_function() { 5 } else { 1 };
        choose!(self, {
            4 * in_loop => Some(self.node(ExprKind::Break)),
            3 * in_loop => Some(self.node(ExprKind::Continue)),
            if self.targets.result.is_some() { returns } else { 1 - in_loop } => self.leave(),
        })
    }

    fn leave(&mut self) -> Option<Expr> {
        let result = self.targets.result.clone()?;
        let value = if result == Shape::Unit && self.chance(70) { None } else { Some(self.of_shape(&result)?) };
        Some(self.node(ExprKind::Return(value.map(Box::new))))
    }

    /// Code that ends in a jump. Its kills spare what follows, so the generator forgets them.
    fn way_out(&mut self, fill: Filling) -> Option<Expr> {
        let killed: Vec<_> = self.scope.iter().map(|entry| entry.killed).collect();
        let mut block = if self.chance(70) { fill(self)? } else { self.block_of(Vec::new(), None) };
        let jump = self.jump()?;
        if self.chance(20) {
            block.stmts.push(self.stmt(StmtKind::Expr(jump)));
        } else {
            block.tail = Some(Box::new(jump));
        }
        self.scope.iter_mut().zip(killed).for_each(|(entry, killed)| entry.killed = killed);
        Some(self.braces(block))
    }

    /// A jump, which is nearly always behind an `if`, an `&&` or an `||`.
    pub(super) fn early_exit(&mut self, fill: Filling) -> Option<Stmt> {
        let (condition, way_out) = (self.condition()?, self.way_out(fill)?);
        let exit = choose!(self, {
            24 => self.only_if(condition, way_out),
            2 => self.binary(BinaryOp::And, condition, way_out),
            2 => self.binary(BinaryOp::Or, condition, way_out),
            2 => {
                let other = self.way_out(fill)?;
                self.if_else(condition, way_out, other)
            },
            1 => way_out,
        });
        Some(self.stmt(StmtKind::Expr(exit)))
    }

    /// A branch that gives `goal`, beside one that jumps.
    pub(super) fn value_or_jump(&mut self, goal: &Shape) -> Option<Expr> {
        let (condition, way_out) = (self.condition()?, self.way_out(&mut Self::unit_block)?);
        let value = self.of_shape(goal)?;
        Some(if self.rng.bool() {
            self.if_else(condition, value, way_out)
        } else {
            self.if_else(condition, way_out, value)
        })
    }

    /// Starts a function's body with a `return`, now that the shape of its result is known.
    pub(super) fn with_early_return(&mut self, (body, result): Shaped) -> Shaped {
        if !self.sometimes(self.style.jumps) {
            return (body, result);
        }
        self.targets.result = Some(result.clone());
        let stmts = self.early_exit(&mut Self::unit_block).into_iter().collect();
        let block = self.block_of(stmts, Some(body));
        (self.braces(block), result)
    }
}
