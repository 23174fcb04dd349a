//! Values and environments. A program can nest them without bound, so nothing here recurses on them.

use super::hole::Hole;
use super::location::Location;
use crate::span::Span;
use crate::syntax::ast::{self, BindingId, Expr, Literal, Name, Param, Stmt, Variant};
use std::ops::Deref;
use std::rc::Rc;
use std::{fmt, iter, mem};

/// `{:?}` shows plain data exactly as it shows the Rust value that `rt!` gives.
#[derive(Clone, Default)]
pub enum Value<'p> {
    #[default]
    Unit,
    Int(i64),
    Bool(bool),
    Str(Rc<str>),
    /// A value that Rust code gave, of which only the way it is shown is known.
    Rust(Rc<str>),
    Tuple(Rc<Tuple<'p>>),
    Data(Rc<Data<'p>>),
    /// Or an arena.
    Cell(Location),
    /// The pointer is the function's identity.
    Function(Rc<Function<'p>>),
}

#[derive(Clone)]
pub struct Tuple<'p>(pub(super) Vec<Value<'p>>);

/// A struct, a variant or a list.
#[derive(Clone)]
pub struct Data<'p> {
    pub kind: Kind<'p>,
    /// A struct's are in the order of its declaration.
    pub parts: Tuple<'p>,
}

#[derive(Clone, Copy)]
pub enum Kind<'p> {
    List,
    Builtin(Variant),
    Variant(&'p Name),
    Struct(&'p ast::Data),
}

impl<'p> Value<'p> {
    pub fn data(kind: Kind<'p>, parts: Vec<Value<'p>>) -> Self {
        Value::Data(Rc::new(Data { kind, parts: Tuple(parts) }))
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Value::Data(data) if matches!(data.kind, Kind::List))
    }

    /// Those of a tuple, a struct, a variant or a list.
    pub fn parts(&self) -> &[Value<'p>] {
        match self {
            Value::Tuple(parts) => parts,
            Value::Data(data) => &data.parts,
            _ => &[],
        }
    }
}

impl<'p> Data<'p> {
    /// Empty for a list.
    pub fn name(&self) -> &'p str {
        match self.kind {
            Kind::List => "",
            Kind::Builtin(variant) => variant.name(),
            Kind::Variant(name) | Kind::Struct(ast::Data { name, .. }) => &name.text,
        }
    }

    /// Only a struct has any.
    pub fn field_names(&self) -> Vec<&'p str> {
        if let Kind::Struct(declared) = self.kind {
            declared.fields().map(|it| &*it.text).collect()
        } else {
            Vec::new()
        }
    }

    pub fn field(&self, name: &str) -> Option<&Value<'p>> {
        self.parts.get(self.field_names().iter().position(|field| *field == name)?)
    }

    /// What stands around its parts when it is shown.
    pub fn brackets(&self) -> [&'static str; 2] {
        match self.kind {
            Kind::List => ["[", "]"],
            _ if self.parts.is_empty() => ["", ""],
            Kind::Struct(_) => [" { ", " }"],
            _ => ["(", ")"],
        }
    }
}

/// A closure, a type abstraction or a continuation.
pub struct Function<'p> {
    /// The code that made it.
    pub span: Span,
    pub(super) code: Code<'p>,
    pub(super) env: Env<'p>,
}

pub(super) enum Code<'p> {
    Lambda(&'p [Param], &'p Expr),
    TypeLambda(&'p Expr),
    /// A generic `def` that waits for its types.
    GenericDef(Definition<'p>),
    /// A `def` that waits for this parameter list.
    Def(Definition<'p>, usize),
    /// The frames up to a `reset`, and the operands that they had evaluated.
    Continuation(Vec<Frame<'p>>, Vec<Value<'p>>),
}

/// A `def`, and the statements after it.
#[derive(Clone, Copy)]
pub(super) struct Definition<'p>(pub &'p [Stmt]);

/// One layer of the evaluation context.
#[derive(Clone)]
pub(super) struct Frame<'p> {
    pub hole: Hole<'p>,
    pub env: Env<'p>,
    pub activation: u64,
}

/// The values of names: a list that closures share.
#[derive(Clone, Default)]
pub struct Env<'p>(Option<Rc<Entry<'p>>>);

struct Entry<'p> {
    binding: BindingId,
    value: Value<'p>,
    older: Env<'p>,
}

impl<'p> Env<'p> {
    /// Newest first, shadowed names included.
    pub fn iter(&self) -> impl Iterator<Item = (BindingId, &Value<'p>)> {
        iter::successors(self.0.as_deref(), |entry| entry.older.0.as_deref()).map(|entry| (entry.binding, &entry.value))
    }

    pub fn get(&self, binding: BindingId) -> Option<&Value<'p>> {
        let mut entry = self.0.as_deref()?;
        while entry.binding != binding {
            entry = entry.older.0.as_deref()?;
        }
        Some(&entry.value)
    }

    pub(super) fn bind(&mut self, binding: Option<BindingId>, value: Value<'p>) {
        if let Some(binding) = binding {
            *self = Env(Some(Rc::new(Entry { binding, value, older: mem::take(self) })));
        }
    }
}

impl Function<'_> {
    /// The name of the `def` that it comes from.
    pub fn name(&self) -> Option<&str> {
        match self.code {
            Code::GenericDef(definition) | Code::Def(definition, _) => Some(&definition.def().name.text),
            _ => None,
        }
    }

    pub fn is_generic(&self) -> bool {
        matches!(self.code, Code::TypeLambda(_) | Code::GenericDef(_))
    }
}

impl From<&Literal> for Value<'_> {
    fn from(literal: &Literal) -> Self {
        match literal {
            Literal::Unit => Value::Unit,
            Literal::Int(number) => Value::Int(*number),
            Literal::Bool(truth) => Value::Bool(*truth),
            Literal::Str(text) => Value::Str(text.clone()),
        }
    }
}

impl<'p> FromIterator<Value<'p>> for Tuple<'p> {
    fn from_iter<I: IntoIterator<Item = Value<'p>>>(parts: I) -> Self {
        Tuple(parts.into_iter().collect())
    }
}

impl<'p> Deref for Tuple<'p> {
    type Target = [Value<'p>];

    fn deref(&self) -> &[Value<'p>] {
        &self.0
    }
}

/// Tuples share their components, so a short program can build one too large to show.
const SHOWN_PARTS: usize = 100_000;

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Ok(self)];
        for _ in 0..SHOWN_PARTS {
            match pending.pop() {
                None => return Ok(()),
                Some(Err(punctuation)) => f.write_str(punctuation)?,
                Some(Ok(Value::Unit)) => f.write_str("()")?,
                Some(Ok(Value::Int(number))) => write!(f, "{number}")?,
                Some(Ok(Value::Bool(truth))) => write!(f, "{truth}")?,
                Some(Ok(Value::Str(text))) => write!(f, "{text:?}")?,
                Some(Ok(Value::Rust(label))) => f.write_str(label)?,
                Some(Ok(Value::Cell(location))) => write!(f, "<{location}>")?,
                Some(Ok(Value::Function(function))) => write!(f, "<{}>", function.name().unwrap_or("function"))?,
                Some(Ok(Value::Data(data))) => {
                    let ([open, close], names) = (data.brackets(), data.field_names());
                    write!(f, "{}{open}", data.name())?;
                    pending.push(Err(close));
                    for (index, part) in data.parts.iter().enumerate().rev() {
                        pending.push(Ok(part));
                        pending.extend(names.get(index).into_iter().flat_map(|name| [Err(": "), Err(*name)]));
                        pending.extend((index > 0).then_some(Err(", ")));
                    }
                }
                Some(Ok(Value::Tuple(parts))) => {
                    pending.push(Err(")"));
                    for (index, part) in parts.iter().enumerate().rev() {
                        pending.extend([Ok(part), Err(if index == 0 { "(" } else { ", " })]);
                    }
                }
            }
        }
        f.write_str("...")
    }
}

/// Drops values one level at a time, where the derived drop would recurse.
#[derive(Default)]
struct Shredder<'p>(Vec<Value<'p>>);

impl<'p> Shredder<'p> {
    fn value(&mut self, value: Value<'p>) {
        if let Value::Tuple(_) | Value::Data(_) | Value::Function(_) = value {
            self.0.push(value);
        }
    }

    fn env(&mut self, mut env: Env<'p>) {
        while let Some(mut entry) = env.0.and_then(Rc::into_inner) {
            self.value(mem::take(&mut entry.value));
            env = mem::take(&mut entry.older);
        }
    }

    fn finish(mut self) {
        while let Some(value) = self.0.pop() {
            match value {
                Value::Tuple(tuple) => self.0.extend(Rc::into_inner(tuple).iter_mut().flat_map(|t| t.0.drain(..))),
                Value::Data(data) => self.0.extend(Rc::into_inner(data).iter_mut().flat_map(|d| d.parts.0.drain(..))),
                Value::Function(function) => Rc::into_inner(function).into_iter().for_each(|f| self.function(f)),
                _ => {}
            }
        }
    }

    fn function(&mut self, function: Function<'p>) {
        self.env(function.env);
        if let Code::Continuation(frames, operands) = function.code {
            frames.into_iter().for_each(|frame| self.env(frame.env));
            self.0.extend(operands);
        }
    }
}

impl Drop for Entry<'_> {
    fn drop(&mut self) {
        let mut shredder = Shredder::default();
        shredder.value(mem::take(&mut self.value));
        shredder.env(mem::take(&mut self.older));
        shredder.finish();
    }
}

impl Drop for Tuple<'_> {
    fn drop(&mut self) {
        Shredder(mem::take(&mut self.0)).finish();
    }
}
