//! Which Rust types must be `Clone`: those that are copied in code that the snippet can run.
//!
//! It follows each function to its calls, through names, arguments, results, tuples and branches, so that a generic
//! function asks for `Clone` of just the type arguments that it copies. What comes out of a cell is unknown, and a
//! copy of a type parameter in unknown code is left to run time. Past its limits this asks for less, never for more.

use super::known::{Known, KnownFunction, TypeArguments, weight};
use crate::span::Span;
use crate::syntax::ast::BindingId;
use crate::typed::{
    Block, Capture, Export, Expr, ExprKind, Form, Function, FunctionId, Local, Pattern, Program, Shape,
};
use crate::typed::{Depth, Ownership, Recursive, Stmt, Use};
use std::collections::{HashMap, HashSet};
use std::mem;
use std::rc::Rc;

/// How many different calls of a function are followed before its arguments count as unknown.
const CALL_LIMIT: usize = 256;
/// How many functions a value may be known to hold.
const WEIGHT_LIMIT: usize = 64;
/// A callee is followed in the middle of its caller only up to this depth.
const NESTING_LIMIT: usize = 200;

pub fn required(program: &Program) -> Vec<(Span, Shape)> {
    let ownership = &program.ownership;
    let mut search = Search {
        ownership,
        recursive: &program.recursive,
        functions: vec![None; ownership.functions.len()],
        call_counts: vec![0; ownership.functions.len()],
        names: vec![(Known::Nothing, None); ownership.names.len()],
        shadowed: Vec::new(),
        current: None,
        results: HashMap::new(),
        unfollowed: Vec::new(),
        postponed: HashSet::new(),
        depth: 0,
        rust_types: Vec::new(),
        copies: Vec::new(),
    };
    let value = search.block(&program.body);
    search.export(&[value], &program.export);
    while let Some((call, is_kept)) = search.unfollowed.pop() {
        let result = search.follow(call);
        search.lose(&result, is_kept);
    }
    search.copies.sort_unstable();
    search.copies.dedup();
    search.copies.iter().map(|&(span, index)| (span, search.rust_types[index].clone())).collect()
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Call {
    function: KnownFunction,
    arguments: Vec<Known>,
    consumes: bool,
}

enum Outcome {
    /// `is_awaited` if a recursive call has gone on without the result.
    Running {
        is_awaited: bool,
    },
    Gives(Known),
}

struct Search<'a> {
    ownership: &'a Ownership,
    recursive: &'a [Recursive],
    functions: Vec<Option<&'a Function>>,
    call_counts: Vec<usize>,
    names: Vec<(Known, Option<&'a Local>)>,
    /// What the calls being followed have overwritten in `names`.
    shadowed: Vec<(BindingId, Known)>,
    current: Option<Call>,
    results: HashMap<Call, Outcome>,
    /// Calls whose results nothing here will see, and whether a cell keeps those.
    unfollowed: Vec<(Call, bool)>,
    /// All that has ever been in `unfollowed`.
    postponed: HashSet<(Call, bool)>,
    depth: usize,
    rust_types: Vec<Shape>,
    copies: Vec<(Span, usize)>,
}

impl<'a> Search<'a> {
    fn block(&mut self, block: &'a Block) -> Known {
        for (_, function) in block.stmts.iter().filter_map(Stmt::named_function) {
            self.functions[function.id.0 as usize] = Some(function);
        }
        for stmt in &block.stmts {
            let value = self.expr(stmt.value());
            match stmt {
                Stmt::Val(pattern, _) => self.destructure(pattern, &value),
                Stmt::Def { name, .. } => self.declare(name, &value),
                Stmt::Expr(_) => {}
            }
        }
        self.expr(&block.tail)
    }

    fn destructure(&mut self, pattern: &'a Pattern, value: &Known) {
        match pattern {
            Pattern::Name(name) => self.declare(name, value),
            Pattern::Wildcard => {}
            Pattern::Tuple(fields) => {
                fields.iter().enumerate().for_each(|(index, field)| self.destructure(field, &value.field(index)));
            }
        }
    }

    fn declare(&mut self, name: &'a Local, value: &Known) {
        self.names[name.id.0 as usize].1 = Some(name);
        self.assign(name.id, if self.ownership.name(name.id).copied { value.shared() } else { value.clone() });
    }

    fn assign(&mut self, name: BindingId, value: Known) {
        self.shadowed.push((name, mem::replace(&mut self.names[name.0 as usize].0, value)));
    }

    fn expr(&mut self, expr: &'a Expr) -> Known {
        self.depth += 1;
        let value = self.operation(expr);
        self.depth -= 1;
        value
    }

    fn operation(&mut self, expr: &'a Expr) -> Known {
        if let Some(place) = expr.place() {
            if place.how == Use::Copy || place.how == Use::MoveIfAlone && !self.consumes() {
                self.copy_of(expr);
            }
            let value = match self.ownership.built_at_mention(place.name, self.inside()) {
                Some(function) => self.close(function),
                None => self.names[place.name.0 as usize].0.clone(),
            };
            return place.path.iter().fold(value, |value, index| value.field(*index));
        }
        match &expr.kind {
            ExprKind::Block(block) => self.block(block),
            ExprKind::Function(function) => self.function(function, expr.span),
            ExprKind::Coerce(operand) => self.expr(operand),
            ExprKind::Field(tuple, index) if !expr.copies_its_value() => self.expr(tuple).field(*index),
            ExprKind::Tuple(fields) => self.tuple(fields),
            ExprKind::If(test, then, otherwise) => {
                self.expr(test);
                let (then, otherwise) = (self.expr(then), self.expr(otherwise));
                self.join(&then, &otherwise)
            }
            ExprKind::Match(whole) => {
                let subject = self.expr(&whole.subject);
                self.lose(&subject, true);
                whole.arms.iter().fold(Known::Functions(Rc::default()), |earlier, arm| {
                    arm.names.iter().for_each(|name| self.declare(name, &Known::Nothing));
                    arm.guard.iter().for_each(|guard| _ = self.expr(guard));
                    let body = self.expr(&arm.body);
                    self.join(&earlier, &body)
                })
            }
            ExprKind::Call(..) | ExprKind::Instantiate(..) => self.call(expr, false),
            ExprKind::TailCall(call, _) => self.call(call, true),
            ExprKind::Return(value, _) => {
                let value = self.expr(value);
                self.lose(&value, false);
                Known::Functions(Rc::default())
            }
            ExprKind::Foreign(Form::Lambda { .. }, lambda) => {
                let lambda = lambda[0].as_function().expect("it is a lambda");
                lambda.params.iter().for_each(|param| self.declare(param, &Known::Nothing));
                self.expr(&lambda.body)
            }
            kind => {
                if let ExprKind::For(item, ..) = kind {
                    self.declare(item, &Known::Nothing);
                }
                if expr.copies_its_value() {
                    self.copy_of(expr);
                }
                use ExprKind::{Assign, Foreign, List, ListCall, NewRef, Par, Rust, Variant};
                let is_kept = matches!(
                    kind,
                    NewRef(_) | Assign(..) | Rust(..) | Foreign(..) | Variant(..) | List(_) | ListCall(..) | Par(_)
                );
                expr.for_each_child(&mut |operand| {
                    let value = self.expr(operand);
                    if is_kept {
                        self.lose(&value, true);
                    }
                });
                Known::Nothing
            }
        }
    }

    fn inside(&self) -> Option<FunctionId> {
        self.current.as_ref().map(|call| call.function.id)
    }

    fn consumes(&self) -> bool {
        self.current.as_ref().is_some_and(|call| call.consumes)
    }

    fn types(&self) -> TypeArguments {
        self.current.as_ref().map(|call| Rc::clone(&call.function.types)).unwrap_or_default()
    }

    /// rustc never sees the type of a part of a generic recursive struct.
    fn copy_of(&mut self, expr: &Expr) {
        let wholes = std::iter::successors(Some(expr), |part| match &part.kind {
            ExprKind::Field(whole, _) => Some(whole),
            _ => None,
        });
        let is_generic = |it: &Expr| matches!(&it.shape, Shape::Named(_, arguments) if !arguments.is_empty());
        match wholes.skip(1).any(is_generic) {
            true => self.require(&expr.shape, expr.span),
            false => self.copy(&expr.shape, expr.span),
        }
    }

    fn copy(&mut self, shape: &Shape, span: Span) {
        let is_native = |id: FunctionId| self.functions[id.0 as usize].is_some_and(|function| function.is_native);
        // There rustc sees the copy itself.
        if self.ownership.inlining.is_some() && self.inside().is_none_or(is_native) && shape.is_data() {
            return;
        }
        self.require(shape, span);
    }

    fn require(&mut self, shape: &Shape, span: Span) {
        let cloned = self.cloned(shape);
        self.copies.extend(cloned.into_iter().map(|index| (span, index)));
    }

    /// The Rust types that a copy of this shape clones.
    fn cloned(&mut self, shape: &Shape) -> Vec<usize> {
        let mut cloned = match shape {
            Shape::Named(_, arguments) => {
                let inside = shape.contents(self.recursive, Depth::Value);
                let holds_arguments = inside.iter().any(|part| matches!(part, Shape::Var(_)));
                let own = inside.into_iter().filter(|part| matches!(part, Shape::Rust(_)));
                own.chain(arguments.iter().filter(|_| holds_arguments)).flat_map(|part| self.cloned(part)).collect()
            }
            Shape::Var(var) => self.types().iter().find(|it| it.0 == *var).map(|it| it.1.clone()).unwrap_or_default(),
            Shape::Rust(_) | Shape::Inferred => vec![index_in(&mut self.rust_types, shape)],
            _ => shape.parts().iter().flat_map(|part| self.cloned(part)).collect(),
        };
        cloned.sort_unstable();
        cloned.dedup();
        cloned
    }

    fn tuple(&mut self, fields: &'a [Expr]) -> Known {
        let fields: Vec<Known> = fields.iter().map(|field| self.expr(field)).collect();
        let fields = self.within_limit(fields);
        if weight(&fields) == 0 { Known::Nothing } else { Known::Tuple(fields.into()) }
    }

    fn within_limit(&mut self, values: Vec<Known>) -> Vec<Known> {
        if weight(&values) <= WEIGHT_LIMIT { values } else { values.iter().map(|it| self.lose(it, false)).collect() }
    }

    fn join(&mut self, one: &Known, other: &Known) -> Known {
        match (one, other) {
            (Known::Functions(none), only) | (only, Known::Functions(none)) if none.is_empty() => only.clone(),
            (Known::Functions(ones), Known::Functions(others)) if one.weight() + other.weight() <= WEIGHT_LIMIT => {
                Known::Functions(ones.iter().chain(others.iter().filter(|it| !ones.contains(it))).cloned().collect())
            }
            (Known::Tuple(ones), Known::Tuple(others)) if ones.len() == others.len() => {
                Known::Tuple(ones.iter().zip(others.iter()).map(|(one, other)| self.join(one, other)).collect())
            }
            _ => {
                self.lose(one, false);
                self.lose(other, false)
            }
        }
    }

    /// A list of a curried function hands the earlier arguments on to the next, which is a copy unless it is consumed.
    fn function(&mut self, function: &'a Function, span: Span) -> Known {
        self.functions[function.id.0 as usize] = Some(function);
        if let Some(outer) = self.inside().filter(|_| !self.consumes() && !function.is_native) {
            let ownership = self.ownership;
            for capture in &ownership.function(function.id).captures {
                if let Capture::Name(name) = *capture
                    && !ownership.name(name).shared
                    && ownership.function(outer).captures.binary_search(capture).is_ok()
                {
                    self.copy(&self.names[name.0 as usize].1.expect("a captured name is declared").shape, span);
                }
            }
        }
        self.close(function.id)
    }

    fn close(&mut self, id: FunctionId) -> Known {
        let closure = self.ownership.function(id);
        let captures = closure.captures.iter().map(|capture| match capture {
            Capture::Name(name) => self.names[name.0 as usize].0.clone(),
            Capture::Host(_) => Known::Nothing,
        });
        let captures = self.within_limit(captures.collect()).into();
        let types = self.types()[..closure.type_depth].into();
        Known::function(KnownFunction { id, captures, types, is_shared: false })
    }

    fn call(&mut self, call: &'a Expr, is_tail: bool) -> Known {
        let (callee, arguments, shapes) = match &call.kind {
            ExprKind::Call(callee, arguments, _) => (callee, &arguments[..], &[][..]),
            ExprKind::Instantiate(callee, shapes) => (callee, &[][..], &shapes[..]),
            _ => unreachable!("it is a call"),
        };
        let (known, is_temporary) = (self.expr(callee), callee.uncoerced().place().is_none());
        let arguments: Vec<Known> = arguments.iter().map(|argument| self.expr(argument)).collect();
        let types: Vec<Vec<usize>> = shapes.iter().map(|shape| self.cloned(shape)).collect();
        let Known::Functions(functions) = known else {
            arguments.iter().for_each(|argument| _ = self.lose(argument, false));
            return Known::Nothing;
        };
        let mut result = Known::Functions(Rc::default());
        for function in functions.iter() {
            let call = self.call_of(function, arguments.clone(), &types, is_temporary && !function.is_shared);
            if !is_tail || self.current.as_ref() != Some(&call) {
                let value = self.follow(call);
                result = self.join(&result, &value);
            }
        }
        result
    }

    /// Missing arguments are unknown.
    fn call_of(&self, function: &KnownFunction, arguments: Vec<Known>, types: &[Vec<usize>], consumes: bool) -> Call {
        let code = self.functions[function.id.0 as usize].expect("a function is met before it is called");
        let given =
            code.type_params.iter().enumerate().map(|(at, it)| (it.0, types.get(at).cloned().unwrap_or_default()));
        let types = function.types.iter().cloned().chain(given).collect();
        let consumes = consumes && self.ownership.function(function.id).gives_away;
        Call { function: KnownFunction { types, is_shared: false, ..function.clone() }, arguments, consumes }
    }

    fn follow(&mut self, mut call: Call) -> Known {
        let count = self.call_counts[call.function.id.0 as usize];
        if count >= CALL_LIMIT && !self.results.contains_key(&call) {
            mem::take(&mut call.arguments).iter().for_each(|argument| _ = self.lose(argument, false));
            if count >= 2 * CALL_LIMIT {
                call.function.types = call.function.types.iter().map(|(var, _)| (*var, Vec::new())).collect();
            }
        }
        match self.results.get_mut(&call) {
            Some(Outcome::Gives(result)) => return result.clone(),
            Some(Outcome::Running { is_awaited }) => *is_awaited = true,
            None if self.depth > NESTING_LIMIT => self.postpone(call, false),
            None => return self.run(call),
        }
        Known::Nothing
    }

    /// Once is enough, and a function may give itself, or lead to another by very many ways.
    fn postpone(&mut self, call: Call, is_kept: bool) {
        if self.postponed.insert((call.clone(), is_kept)) {
            self.unfollowed.push((call, is_kept));
        }
    }

    fn run(&mut self, call: Call) -> Known {
        let (id, mark) = (call.function.id, self.shadowed.len());
        let function = self.functions[id.0 as usize].expect("a function is met before it is called");
        self.call_counts[id.0 as usize] += 1;
        self.results.insert(call.clone(), Outcome::Running { is_awaited: false });
        for (capture, value) in self.ownership.function(id).captures.iter().zip(call.function.captures.iter()) {
            if let Capture::Name(name) = capture {
                self.assign(*name, value.clone());
            }
        }
        for (index, param) in function.params.iter().enumerate() {
            self.declare(param, call.arguments.get(index).unwrap_or(&Known::Nothing));
        }
        let caller = self.current.replace(call.clone());
        let result = self.expr(&function.body);
        self.current = caller;
        for (name, old) in self.shadowed.drain(mark..).rev() {
            self.names[name.0 as usize].0 = old;
        }
        if let Some(Outcome::Running { is_awaited: true }) = self.results.insert(call, Outcome::Gives(result.clone())) {
            self.lose(&result, false);
        }
        result
    }

    /// The functions in `value` may be called where that cannot be seen. Those that a cell or Rust keeps are never
    /// consumed.
    fn lose(&mut self, value: &Known, is_kept: bool) -> Known {
        match value {
            Known::Nothing => {}
            Known::Tuple(fields) => fields.iter().for_each(|field| _ = self.lose(field, is_kept)),
            Known::Functions(functions) => {
                for function in functions.iter() {
                    let call = self.call_of(function, Vec::new(), &[], !is_kept && !function.is_shared);
                    self.postpone(call, is_kept);
                }
            }
        }
        Known::Nothing
    }

    /// `values` are all that this part of the result may be. Taken one by one, their number would multiply with depth.
    fn export(&mut self, values: &[Known], export: &Export) {
        match export {
            Export::Tuple(exports) => {
                for (index, export) in exports.iter().enumerate() {
                    self.export(&Vec::from_iter(values.iter().map(|value| value.field(index))), export);
                }
            }
            Export::Function { once, result } => {
                let mut seen = HashSet::new();
                let functions = values.iter().flat_map(Known::functions).filter(|function| seen.insert(*function));
                let call = |it: &KnownFunction| self.follow(self.call_of(it, Vec::new(), &[], *once && !it.is_shared));
                let results: Vec<Known> = functions.map(call).collect();
                self.export(&results, result);
            }
            Export::Data | Export::Converted(_) | Export::Handle => {}
        }
    }
}

fn index_in(shapes: &mut Vec<Shape>, shape: &Shape) -> usize {
    shapes.iter().position(|known| known == shape).unwrap_or_else(|| {
        shapes.push(shape.clone());
        shapes.len() - 1
    })
}
