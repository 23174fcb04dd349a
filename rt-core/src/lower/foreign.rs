//! Rust expressions, and what is lent to them.

use super::calls::Arguments;
use super::lowering::{Exit, Lowering};
use super::value::Value;
use crate::plan::{Lambda, Layout, Loan, Node, Op, Spelling, Step, Term, Var, Variable};
use crate::typed::{Expr, ExprKind, Form, Function, Local, Shape};
use std::mem;

/// The operands that are evaluated ahead of their operation, if any are.
type Ahead<'v> = Option<&'v mut Vec<(Var, Node)>>;

impl<'a> Lowering<'a> {
    pub(super) fn rust_expression(&mut self, term: &'a Expr, shape: &Shape) -> Value {
        let ((term, steps), layout) = (self.with_loans(term), self.general(shape));
        Value::new(Node::FromRust(layout.clone(), Box::new(term)).after(steps), layout)
    }

    /// Also gives the steps of a block whose end ends the loans.
    pub(super) fn with_loans(&mut self, expr: &'a Expr) -> (Term, Vec<Step>) {
        let outer = mem::take(&mut self.frame.deferred);
        let term = match self.term(expr, None) {
            Node::Term(term) => *term,
            other => Term { form: None, operands: vec![other], layout: Layout::Unit, span: expr.span },
        };
        let deferred = mem::replace(&mut self.frame.deferred, outer);
        (term, Some(deferred).filter(|vars| !vars.is_empty()).map(Step::Declare).into_iter().collect())
    }

    /// A call of one of the snippet's functions, through which the loans and temporaries of its arguments last.
    pub(super) fn borrowing_call(&mut self, callee: &'a Expr, arguments: &'a [Expr], result: &Shape) -> Value {
        let (outer, mut steps, mut ahead) = (mem::take(&mut self.frame.deferred), Vec::new(), Vec::new());
        let callee = self.callee(callee, &mut steps);
        let argument = |argument: &'a Expr| {
            let value = match argument.form() {
                Some(_) => Value::new(self.term(argument, None), self.general(&argument.shape)),
                None => self.expr(argument),
            };
            let value = self.within_limit(value, &argument.shape);
            let (var, place) = self.unnamed(&value.layout);
            ahead.push((var, value.node));
            place.moved()
        };
        let (values, result) = (arguments.iter().map(argument).collect(), self.general(result));
        let call = self.apply(callee, Arguments { values, types: Vec::new() }, &result);
        steps.push(Step::Declare(mem::replace(&mut self.frame.deferred, outer)));
        let call = Value::new(Node::Ahead(ahead, Box::new(call.node)), call.layout);
        self.temporary(call, &mut steps).moved().after(steps)
    }

    fn term(&mut self, expr: &'a Expr, ahead: Ahead) -> Node {
        let node = match &expr.kind {
            ExprKind::Foreign(form, operands) if form.is_projection() => {
                let base = self.term(&operands[0], ahead);
                return self.node_of(expr, Some(form.clone()), vec![base]);
            }
            ExprKind::Foreign(form, operands) if form.lends() => return self.lent_term(form, &operands[0], ahead),
            ExprKind::Foreign(form, operands) => self.operation_on(expr, form, operands),
            ExprKind::Range(first, end) => {
                let bounds = vec![self.expr(first).node, self.expr(end).node];
                self.node_of(expr, Some(Form::Range), bounds)
            }
            _ => self.by_value(expr),
        };
        let Some(ahead) = ahead else { return node };
        let var = self.variable(None, &Layout::Unit);
        ahead.push((var, node));
        self.node_of(expr, None, vec![Node::Var(var)])
    }

    fn by_value(&mut self, expr: &'a Expr) -> Node {
        let value = self.expr(expr);
        let value = self.generalize(value, &expr.shape).node;
        self.show_to_rustc(&value);
        self.node_of(expr, None, vec![value])
    }

    fn node_of(&mut self, expr: &Expr, form: Option<Form>, operands: Vec<Node>) -> Node {
        let layout = if matches!(form, Some(Form::Cast | Form::Unpack | Form::Argument)) {
            self.general(&expr.shape)
        } else {
            Layout::Unit
        };
        Node::Term(Box::new(Term { form, operands, layout, span: expr.span }))
    }

    /// Rust evaluates a receiver before the arguments, and an assigned value before its place. Where that is not the
    /// snippet's order, the operands that run code go first.
    fn operation_on(&mut self, expr: &Expr, form: &Form, operands: &'a [Expr]) -> Node {
        self.frame.jumps += usize::from(matches!(form, Form::Return));
        let first_loan = operands.iter().position(|operand| matches!(operand.base().form(), Some(Form::Loan { .. })));
        let last = operands.iter().rposition(runs_code);
        let last = last.filter(|last| matches!(form, Form::Assign) || first_loan.is_some_and(|loan| loan < *last));
        let (mut ahead, mut nodes) = (Vec::new(), Vec::new());
        for (index, operand) in operands.iter().enumerate() {
            let is_argument = index > 0 && matches!(operand.form(), None | Some(Form::Splice(_)));
            let goes_first = last.is_some_and(|last| index <= last) && (runs_code(operand) || is_argument);
            nodes.push(self.term(operand, goes_first.then_some(&mut ahead)));
        }
        let node = self.node_of(expr, Some(form.clone()), nodes);
        if ahead.is_empty() { node } else { Node::Ahead(ahead, Box::new(node)) }
    }

    fn lent_term(&mut self, form: &Form, lent: &'a Expr, ahead: Ahead) -> Node {
        let (loan, mut steps) = match form {
            Form::InPlace => return self.data_in_place(lent),
            Form::Lambda { .. } => {
                (Loan::Function(self.lent_lambda(lent.as_function().expect("it is a lambda"))), Vec::new())
            }
            _ => self.loan_in_expression(lent),
        };
        if let Some(ahead) = ahead.filter(|_| !steps.is_empty()) {
            ahead.push((self.variable(None, &Layout::Unit), Node::UNIT.after(mem::take(&mut steps))));
        }
        match (loan, form) {
            (Loan::Function(code), Form::Function { uses_cells } | Form::Lambda { uses_cells }) => {
                self.confined(code, lent, *uses_cells, &mut steps).after(steps)
            }
            (Loan::Cell(cell), _) => {
                let loan = Node::Var(self.loan_variable(lent));
                self.node_of(lent, Some(form.clone()), vec![loan, cell.after(steps)])
            }
            _ => unreachable!("a cell or a function is lent"),
        }
    }

    fn data_in_place(&mut self, data: &'a Expr) -> Node {
        match self.in_place(data).filter(|place| place.layout == self.general(&data.shape)) {
            Some(place) => {
                self.show_to_rustc(&place.node);
                self.node_of(data, Some(Form::InPlace), vec![place.node])
            }
            None => self.by_value(data),
        }
    }

    /// The variable that a place starts from is used, so no lint can mind that it is the user's.
    fn show_to_rustc(&mut self, place: &Node) {
        if let Some(var) = self.bare_root(place) {
            self.plan.variables[var.0].spelling = Spelling::Own { is_loan: false };
        }
    }

    fn bare_root(&self, place: &Node) -> Option<Var> {
        match place {
            Node::Field(base, _) | Node::Deref(base) => self.bare_root(base),
            Node::Var(var) => Some(*var).filter(|var| self.plan.variable(*var).spelling == Spelling::Bare),
            _ => None,
        }
    }

    /// What holds a cell or a function that has no name lasts as long as its loan.
    fn loan_in_expression(&mut self, lent: &'a Expr) -> (Loan, Vec<Step>) {
        let mut steps = Vec::new();
        let loan = self.loan(lent, &mut steps);
        for step in &mut steps {
            if let Step::Let(var, value) = step {
                self.frame.deferred.push(*var);
                *step = Step::Assign(*var, mem::replace(value, Node::UNIT));
            }
        }
        (loan, steps)
    }

    /// A closure that borrows a variable of the expression cannot outlive that.
    fn confined(&mut self, mut code: Lambda, lent: &Expr, uses_cells: bool, steps: &mut Vec<Step>) -> Node {
        // With threads nothing else keeps it from making cells on one, which the run would free on another.
        let may_make_cells =
            |part: &Expr| matches!(part.kind, ExprKind::Call(..) | ExprKind::NewRef(_) | ExprKind::NewOwner(_));
        if uses_cells || self.plan.is_threaded && (lent.as_function().is_none() || lent.contains(&may_make_cells)) {
            let token = self.loan_variable(lent);
            steps.push(Step::Assign(token, if self.plan.is_threaded { Op::Stay.of([]) } else { Node::UNIT }));
            code.body = code.body.after(vec![Step::Do(Op::Drop.of([Node::Var(token).borrowed()]))]);
        }
        Node::Lambda(Box::new(code))
    }

    fn lent_lambda(&mut self, lambda: &'a Function) -> Lambda {
        let result = self.general(&lambda.body.shape);
        let exit = mem::replace(&mut self.frame.exit, Exit { result: Some(result.clone()), is_taken: false });
        let jumps = self.frame.jumps;
        let (params, body) = self.with_locals(&lambda.params, |this| {
            let value = this.expr(&lambda.body);
            this.convert(value, &result)
        });
        (self.frame.exit, self.frame.jumps) = (exit, jumps);
        Lambda { params, body: body.node, is_kept: false, keeps_borrows: false }
    }

    /// rustc names it if a result outlives the loan.
    fn loan_variable(&mut self, lent: &Expr) -> Var {
        let name = lent.uncoerced().place().map(|place| self.index.local(place.name));
        let name = name.filter(|name| name.shape.is_cell());
        let is_bare = |name: &&Local| self.bare_root(&self.locate(name.id, &[]).node).is_some();
        let is_taken = |name: &&Local| {
            self.frame
                .deferred
                .iter()
                .any(|var| self.plan.variable(*var).name.as_ref().is_some_and(|it| it.0 == name.text))
        };
        let (text, spelling) = match name.filter(|name| is_bare(name) && !is_taken(name)) {
            Some(name) => (name.text.clone(), Spelling::Own { is_loan: true }),
            None => ("loan".into(), Spelling::Numbered),
        };
        self.plan.variables.push(Variable { name: Some((text, lent.span)), spelling, layout: Layout::Unit });
        self.frame.deferred.push(Var(self.plan.variables.len() - 1));
        Var(self.plan.variables.len() - 1)
    }
}

/// Whether evaluating an operand may run code of the snippet's, or a Rust operation.
fn runs_code(operand: &Expr) -> bool {
    let base = operand.base();
    match &base.kind {
        ExprKind::Foreign(Form::Lambda { .. }, _) | ExprKind::Literal(_) => false,
        ExprKind::Foreign(form, operands) if form.lends() => operands[0].uncoerced().place().is_none(),
        ExprKind::Foreign(_, operands) => !operands.is_empty(),
        _ => base.uncoerced().place().is_none(),
    }
}
