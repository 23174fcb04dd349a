//! Structs, enums and lists. Rust's fields, methods and `?` are spelt like theirs, so the operands decide.

use super::machine::{Control, Machine};
use super::outcome::{Event, Outcome, Reduced, stuck};
use super::store::Site;
use super::value::{Data, Kind, Tuple, Value};
use crate::span::Span;
use crate::syntax::ast::{Constructor, Expr, ExprKind, Foreign, ListMethod, Name, Variant};
use std::rc::Rc;

impl<'p> Machine<'p> {
    pub(super) fn construct(
        &self,
        constructor: &'p Constructor,
        parts: Vec<Value<'p>>,
        span: Span,
    ) -> Reduced<'p, Value<'p>> {
        let (name, fields) = match constructor {
            Constructor::Variant(name) => return Ok(Value::data(Kind::Variant(name), parts)),
            Constructor::Builtin(variant, _) => return Ok(Value::data(Kind::Builtin(*variant), parts)),
            Constructor::List => return Ok(Value::data(Kind::List, parts)),
            Constructor::Struct { name, fields, .. } => (name, fields),
        };
        let Some(declared) = name.binding.and_then(|binding| self.structs.get(&binding)) else {
            return stuck(span, "there is no such struct");
        };
        let given = |field: &Name| Some(parts[fields.iter().position(|it| it.text == field.text)?].clone());
        match declared.fields().map(given).collect() {
            Some(parts) => Ok(Value::data(Kind::Struct(declared), parts)),
            None => stuck(span, "a field is missing"),
        }
    }

    /// Reduces what looks like a Rust operation, unless it is one.
    pub(super) fn own_operation(
        &mut self,
        expr: &'p Expr,
        operands: &[Value<'p>],
        site: Site,
    ) -> Reduced<'p, Option<Event>> {
        let (value, event) = match (&expr.kind, operands) {
            (ExprKind::Foreign(Foreign::Field(name), _), [Value::Data(data)]) => (data.member(name)?, Event::Compute),
            (ExprKind::Assign(target, _), [Value::Data(data), value]) => {
                let ExprKind::Foreign(Foreign::Field(name), _) = &target.kind else { return Ok(None) };
                let Value::Cell(location) = data.member(name)? else { return stuck(name.span, "this is not a cell") };
                *self.store.content(location, site)? = value.clone();
                (Value::Unit, Event::Write(location))
            }
            (ExprKind::Foreign(Foreign::Try, _), [whole @ Value::Data(data)]) => {
                match (data.kind, data.parts.first()) {
                    (Kind::Builtin(Variant::Some | Variant::Ok), Some(part)) => (part.clone(), Event::Compute),
                    _ => return Ok(Some(self.leave(Control::Return(whole.clone())))),
                }
            }
            (ExprKind::Foreign(Foreign::Method(name, _), _), [receiver, arguments @ ..]) => {
                let Some(method) = ListMethod::named(&name.text) else { return Ok(None) };
                match receiver {
                    Value::Data(list) if receiver.is_list() && !method.writes() => {
                        (read(method, &list.parts, arguments, name.span)?, Event::Compute)
                    }
                    Value::Cell(location) if self.store.may_hold_list(*location) => {
                        let Value::Data(list) = self.store.touch(*location, !method.writes(), site)? else {
                            return Ok(None);
                        };
                        match method.writes() {
                            true => (change(method, list, arguments, name.span)?, Event::Write(*location)),
                            false => (read(method, &list.parts, arguments, name.span)?, Event::Read(*location)),
                        }
                    }
                    _ => return Ok(None),
                }
            }
            _ => return Ok(None),
        };
        self.control = Control::Return(value);
        Ok(Some(event))
    }

    /// Moves each cell in a tuple or a struct, and notes the last move.
    pub(super) fn moved(&mut self, value: &Value<'p>, site: Site, event: &mut Event) -> Reduced<'p, Value<'p>> {
        let mut all = |parts: &Tuple<'p>| parts.iter().map(|it| self.moved(it, site, event)).collect::<Reduced<_>>();
        Ok(match value {
            Value::Tuple(parts) => Value::Tuple(Rc::new(Tuple(all(parts)?))),
            Value::Data(data) if matches!(data.kind, Kind::Struct(_)) => Value::data(data.kind, all(&data.parts)?),
            &Value::Cell(from) => {
                let to = self.store.relocate(from, site)?;
                *event = Event::Move { from, to };
                Value::Cell(to)
            }
            other => other.clone(),
        })
    }
}

impl<'p> Data<'p> {
    pub(super) fn member(&self, name: &Name) -> Reduced<'p, Value<'p>> {
        self.field(&name.text).cloned().map_or_else(|| stuck(name.span, "there is no such field"), Ok)
    }
}

fn optional(value: Option<Value<'_>>) -> Value<'_> {
    let variant = if value.is_some() { Variant::Some } else { Variant::None };
    Value::data(Kind::Builtin(variant), value.into_iter().collect())
}

fn read<'p>(method: ListMethod, list: &[Value<'p>], arguments: &[Value<'p>], span: Span) -> Reduced<'p, Value<'p>> {
    Ok(match (method, arguments) {
        (ListMethod::Len, []) => Value::Int(list.len() as i64),
        (ListMethod::IsEmpty, []) => Value::Bool(list.is_empty()),
        (ListMethod::Get, [Value::Int(index)]) => {
            optional(usize::try_from(*index).ok().and_then(|it| list.get(it)).cloned())
        }
        _ => return stuck(span, "this method takes other arguments"),
    })
}

fn change<'p>(
    method: ListMethod,
    list: &mut Rc<Data<'p>>,
    arguments: &[Value<'p>],
    span: Span,
) -> Reduced<'p, Value<'p>> {
    let list = &mut Rc::make_mut(list).parts.0;
    let index = match arguments.first() {
        Some(Value::Int(index)) => usize::try_from(*index).ok().filter(|index| *index < list.len()),
        _ => None,
    };
    let index = index.ok_or(Outcome::Panic { span, reason: "index out of range" });
    match (method, arguments) {
        (ListMethod::Pop, []) => return Ok(optional(list.pop())),
        (ListMethod::Remove, [_]) => return Ok(list.remove(index?)),
        (ListMethod::Push, [element]) => list.push(element.clone()),
        (ListMethod::Set, [_, element]) => list[index?] = element.clone(),
        (ListMethod::Clear, []) => list.clear(),
        _ => return stuck(span, "this method takes other arguments"),
    }
    Ok(Value::Unit)
}
