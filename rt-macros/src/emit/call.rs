//! Closures and calls.

use super::cell::unmoved;
use super::escape::Home;
use super::expr::Position;
use super::function::Key;
use super::repr::{Repr, content_has_destructor};
use super::scan::{Capture, LambdaId, is_lambda, place, uncoerced};
use super::{Code, Emitter, case, list, numbered, tuple};
use rt_core::span::Span;
use rt_core::typed::{Expr, ExprKind, Local, Shape};

impl<'a> Emitter<'a, '_> {
    pub(super) fn lambda(&mut self, expr: &Expr) -> Code {
        let lambda = self.scan.lambda_id(expr);
        let closure = self.closure(lambda, expr.span);
        let Some((host, value)) = self.host(lambda) else { return closure };
        Code::new(format!("{{ let {host} = {value}; {} }}", closure.text), closure.repr)
    }

    /// Builds a function from the variables in scope.
    pub(super) fn closure(&mut self, lambda: LambdaId, span: Span) -> Code {
        let mut captures: Vec<_> = self.captures(lambda).collect();
        for (place, capture) in captures.iter_mut().zip(&self.scan.lambdas[lambda].captures) {
            if !matches!(*capture, Capture::Binding(name) if self.owns(name)) {
                self.note_copy(&place.repr, &Shape::Top, span);
                place.text = self.copy(&place.text, &place.repr);
            }
        }
        closure_of(lambda, captures)
    }

    /// The places of what a function captures.
    fn captures(&self, lambda: LambdaId) -> impl Iterator<Item = Code> {
        self.scan.lambdas[lambda].captures.iter().map(|capture| match *capture {
            Capture::Binding(name) => self.variable(name),
            Capture::Host(host) if self.borrows_host(host) => Code::new(format!("(*__h{host})"), Repr::Host(host)),
            Capture::Host(host) => Code::new(format!("__h{host}"), Repr::Host(host)),
        })
    }

    /// A closure that lasts for one call, and so need not count references to its captures.
    fn borrowing(&self, lambda: LambdaId, places: impl Iterator<Item = Code>) -> Code {
        let borrow = |place: Code| match place.repr {
            Repr::Carried(cell, content) => Code::new(format!("&{}", place.text), Repr::Local(cell, content)),
            _ if self.is_copy(&place.repr) => place,
            _ => Code::new(format!("&{}", place.text), Repr::Borrowed(place.repr.into())),
        };
        closure_of(lambda, places.map(borrow).collect())
    }

    /// The function at `place`, for one call.
    pub(super) fn callee_at(&self, place: Code) -> Code {
        match &place.repr {
            Repr::Closure(lambda, captures) if !self.is_copy(&place.repr) => {
                let field = |(index, repr): (usize, &Repr)| Code::new(format!("{}.{index}", place.text), repr.clone());
                self.borrowing(*lambda, captures.iter().enumerate().map(field))
            }
            Repr::Choice(_) if !self.is_copy(&place.repr) => {
                Code::new(format!("&{}", place.text), Repr::Borrowed(place.repr.into()))
            }
            _ => place,
        }
    }

    /// A function that is about to be called. If it has a name, it is borrowed.
    pub(super) fn callee(&mut self, callee: &'a Expr) -> Code {
        let Some((name, path)) = place(uncoerced(callee)) else { return self.operand(callee) };
        match self.scan.built_at_mention(name, self.frame.as_ref().map(|frame| frame.lambda)) {
            Some(lambda) => self.borrowing(lambda, self.captures(lambda)),
            None if self.variable(name).repr.has_field(&path) => self.callee_at(self.place(name, &path)),
            None => self.operand(callee),
        }
    }

    /// A new cell stays `Fresh`, for the callee's stack, if nobody can tell when it ends.
    fn argument(&mut self, argument: &'a Expr) -> Code {
        let value = self.expr(argument, Position::Operand);
        if content_has_destructor(&uncoerced(argument).shape) { self.placed(value) } else { value }
    }

    pub(super) fn call(&mut self, callee: &'a Expr, arguments: &'a [Expr], expr: &'a Expr, position: Position) -> Code {
        let function = self.callee(callee);
        if let ExprKind::Instantiate(_, shapes) = &expr.kind {
            let known = if let Repr::Borrowed(choice) = &function.repr { choice } else { &function.repr };
            for closure in known.closures() {
                let Repr::Closure(lambda, _) = closure else { continue };
                self.copies.note_instantiation(self.scan.lambdas[*lambda].type_params, shapes, expr.span);
            }
        }
        let arguments = arguments.iter().map(|argument| self.argument(argument)).collect();
        if position == Position::Tail && self.is_self_call(expr) {
            return self.tail_call(function, arguments);
        }
        self.apply(function, arguments, &expr.shape)
    }

    /// Calls a function, in any representation, whose result has `shape`.
    pub(super) fn apply(&mut self, function: Code, arguments: Vec<Code>, shape: &Shape) -> Code {
        match &function.repr {
            Repr::Closure(..) => self.apply_closure(function, arguments),
            Repr::Choice(_) | Repr::Borrowed(_) => self.apply_choice(&function, &arguments, shape),
            _ => {
                self.uses_store = true;
                let mut arguments = arguments.into_iter().map(|argument| self.convert(argument, &Repr::Boxed));
                let first = arguments.next().unwrap_or_else(|| "__rt::Value::Word(0i64)".to_owned());
                let (function, rest) = (function.text, list(arguments));
                // The braces drop a temporary function at once.
                Code::new(format!("{{ __rt::Value::call(&{function}, {first}, &mut [{rest}], __s) }}"), Repr::Boxed)
            }
        }
    }

    pub(super) fn apply_closure(&mut self, function: Code, arguments: Vec<Code>) -> Code {
        let (key, arguments) = self.exact_key(&function, arguments);
        let key = if self.functions.admits(&key) { key } else { self.general_key(key.lambda) };
        self.call_instance(key, function, arguments)
    }

    fn apply_choice(&mut self, function: &Code, arguments: &[Code], shape: &Shape) -> Code {
        let (closures, borrowed) = match &function.repr {
            Repr::Borrowed(choice) => (choice.closures(), true),
            choice => (choice.closures(), false),
        };
        let names = numbered("__a", arguments.len());
        let mut results = Vec::new();
        let mut repr = Repr::Jump;
        for closure in closures {
            let named = names.iter().zip(arguments).map(|(name, value)| Code::new(name, value.repr.clone())).collect();
            let callee = match borrowed {
                true => self.callee_at(Code::new("(*__f)", closure.clone())),
                false => Code::new("__f", closure.clone()),
            };
            let result = self.apply_closure(callee, named);
            let result = self.refine(result, shape);
            repr = self.join(&repr, &result.repr, shape);
            results.push(result);
        }
        let arms = results.into_iter().enumerate().map(|(index, result)| {
            format!("{} => {}", case(index, closures.len(), "__f"), self.convert(result, &repr))
        });
        let (arms, names, values) = (list(arms), list(&names), list(arguments.iter().map(|value| &value.text)));
        Code::new(format!("{{ let (__f, {names}) = ({}, {values}); match __f {{ {arms} }} }}", function.text), repr)
    }

    /// The instance that takes this closure and these arguments as they are, once its parameters' types are applied.
    fn exact_key(&mut self, function: &Code, arguments: Vec<Code>) -> (Key, Vec<Code>) {
        let Repr::Closure(lambda, _) = function.repr else { unreachable!("the function is known") };
        let params = self.scan.lambdas[lambda].params;
        let arguments: Vec<_> =
            arguments.into_iter().zip(params).map(|(argument, param)| self.pass(argument, param)).collect();
        let inputs = std::iter::once(function).chain(&arguments).map(|input| input.repr.clone()).collect();
        (Key { lambda, inputs }, arguments)
    }

    fn pass(&mut self, argument: Code, param: &Local) -> Code {
        match argument.repr {
            Repr::Fresh(content, origins) if self.home(param.id) == Home::Stack => {
                self.escapes.note_moves(&origins, param.id);
                Code::new(argument.text, unmoved(&content))
            }
            Repr::Fresh(..) => self.placed(argument),
            _ => self.refine(argument, &param.shape),
        }
    }

    /// The instance that can take every call.
    fn general_key(&mut self, id: LambdaId) -> Key {
        let lambda = &self.scan.lambdas[id];
        let captures = lambda.captures.iter().map(|capture| match *capture {
            Capture::Binding(name) => {
                let local = self.scan.binding(name).local.expect("a captured name is declared");
                let repr = self.general(&local.shape);
                self.as_capture(name, repr)
            }
            Capture::Host(host) => Repr::Host(host),
        });
        let mut inputs = vec![Repr::Closure(id, captures.collect())];
        inputs.extend(lambda.params.iter().map(|param| self.general(&param.shape)));
        Key { lambda: id, inputs }
    }

    fn inputs(&mut self, key: &Key, function: Code, arguments: Vec<Code>) -> String {
        let params = self.scan.lambdas[key.lambda].params;
        for ((argument, param), repr) in arguments.iter().zip(params).zip(&key.inputs[1..]) {
            // A cell that was moved here must not be put in the store on the way.
            if matches!(argument.repr, Repr::Fresh(..)) && argument.repr != *repr {
                self.escapes.to_store.push(param.id);
            }
        }
        let inputs = std::iter::once(function).chain(arguments).zip(&key.inputs);
        list(inputs.map(|(input, repr)| self.convert(input, repr)))
    }

    fn call_instance(&mut self, key: Key, function: Code, arguments: Vec<Code>) -> Code {
        let inputs = self.inputs(&key, function, arguments);
        let (instance, result) = self.instance(key);
        Code::new(format!("__f{instance}({inputs} __k, __s)"), result)
    }

    /// Whether `call` gives all its lists of arguments to the `def` whose body is being lowered.
    fn is_self_call(&self, call: &Expr) -> bool {
        self.lambda_called(call).is_some_and(|called| self.frame.as_ref().is_some_and(|frame| frame.lambda == called))
    }

    /// The lambda of a named nest of lambdas that the last list of arguments in `call` goes to.
    fn lambda_called(&self, call: &Expr) -> Option<LambdaId> {
        let (ExprKind::Call(callee, _) | ExprKind::Instantiate(callee, _)) = &call.kind else { return None };
        match uncoerced(callee) {
            Expr { kind: ExprKind::Name(name), .. } => self.scan.binding(*name).lambda,
            callee => {
                self.lambda_called(callee).filter(|&outer| is_lambda(self.scan.lambdas[outer].body)).map(|id| id + 1)
            }
        }
    }

    /// Jumps back if this instance can take the arguments. If not, it leaves for the general one, which always can.
    fn tail_call(&mut self, function: Code, arguments: Vec<Code>) -> Code {
        let (exact, arguments) = self.exact_key(&function, arguments);
        let frame = self.frame.as_ref().expect("a tail call is in a function");
        let (frees, stack_cells) = (frame.frees.clone(), frame.stack_cells.clone());
        if exact.inputs.iter().filter(|input| self.outlive(input, |cell| stack_cells.contains(cell))).count() > 0 {
            // This pass is lost. Turning to the general instance would only drive more cells off the stack.
            return Code::new("", Repr::Jump);
        }
        let current = self.current_key().clone();
        let target = if exact.inputs.iter().zip(&current.inputs).all(|(input, target)| input.fits(target)) {
            current.clone()
        } else if borrows(&current) && !borrows(&exact) && self.functions.admits(&exact) {
            // A curried call brings a closure of its own, and its instance never comes back to one that borrows.
            exact
        } else {
            self.general_key(exact.lambda)
        };
        let inputs = self.inputs(&target, function, arguments);
        let exit = (target != current).then(|| self.instance(target));
        let frame = self.frame.as_mut().expect("a tail call is in a function");
        let text = match exit {
            Some(callee) => {
                frame.exits.push(callee);
                format!("{{ let __x = ({inputs}); {frees} break 'exit{} __x }}", frame.exits.len() - 1)
            }
            None => {
                frame.loops = true;
                format!("{{ __next = ({inputs}); {frees} continue }}")
            }
        };
        Code::new(text, Repr::Jump)
    }
}

fn closure_of(lambda: LambdaId, captures: Vec<Code>) -> Code {
    let text = tuple(captures.iter().map(|capture| &capture.text));
    Code::new(text, Repr::Closure(lambda, captures.into_iter().map(|capture| capture.repr).collect()))
}

fn borrows(key: &Key) -> bool {
    key.inputs[0].parts().iter().any(|capture| matches!(capture, Repr::Borrowed(_)))
}
