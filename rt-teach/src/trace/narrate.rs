//! The sentence that goes with each step.

use crate::source::{Source, encloses};
use rt_core::interpret::{AccessKind, Control, Event, Jump, Location, Machine, Outcome, State, Step, Store, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{BindingId, Pattern, Stmt, StmtKind};

/// How many characters of code or of a value a sentence quotes.
const QUOTED: usize = 48;

pub fn start(is_rejected: bool) -> String {
    let opening = if is_rejected { "The checker rejects this program. Run it anyway:" } else { "Nothing has run yet:" };
    format!("{opening} press Next, or the right arrow key.")
}

/// `None` for a step that only works out a value.
pub fn step(source: &Source, machine: &Machine, step: Step) -> Option<String> {
    let content = |cell: Location| match &machine.store().cells()[cell.0].state {
        State::Live(value) => quote_value(value),
        State::Dead(death, _) => death.to_string(),
    };
    let is_arena = |cell: Location| machine.store().cells()[cell.0].members.is_some();
    Some(match step.event {
        Event::Focus | Event::Compute | Event::Bind => return None,
        Event::Branch(truth) => format!("The condition is `{truth}`."),
        Event::Arm(pattern) => format!("The value fits {}.", quote_code(source, pattern)),
        Event::Round(true) => round(source, machine, step.span),
        Event::Round(false) => "The loop has no item left.".to_owned(),
        Event::Jump(Jump::Break) => "Leaves the loop.".to_owned(),
        Event::Jump(Jump::Continue) => "Skips the rest of this round.".to_owned(),
        Event::Jump(Jump::Return) => leaving(source, machine),
        Event::Call => format!("Calls {}.", quote_code(source, step.span)),
        Event::Side(0) => {
            "Begins the first side of the `par`. Both could run at once; here they take turns.".to_owned()
        }
        Event::Side(_) => "Begins the second side of the `par`.".to_owned(),
        Event::Join => "Both sides have ended, and neither changed a cell that the other touched.".to_owned(),
        Event::Allocate(arena) if is_arena(arena) => format!("Makes an arena, shown as {arena}."),
        Event::Place { cell, arena } => format!("Puts {cell} into the arena, {arena}."),
        Event::Free(arena) if is_arena(arena) => format!("Frees the arena, {arena}, with all its cells."),
        Event::Allocate(cell) => format!("Makes {cell}, which holds {}.", content(cell)),
        Event::Read(cell) => format!("Reads {} from {cell}.", content(cell)),
        Event::Write(cell) => format!("Writes {} to {cell}.", content(cell)),
        Event::Free(cell) if is_first_kill(machine.store(), cell, step.span) => format!("Frees {cell}."),
        Event::Free(cell) => format!("Does nothing, as {cell} was already {}.", content(cell)),
        Event::Take(cell) => match machine.control() {
            Control::Return(value) => format!("Takes {} out of {cell}, which dies.", quote_value(value)),
            _ => format!("Takes the content of {cell}, which dies."),
        },
        Event::Move { from, to } => format!("Moves {from}: it dies, and its content lives on as {to}."),
        Event::Swap { holder, incoming, outgoing } => {
            format!("Moves {incoming} into {holder}, which gives up {outgoing}.")
        }
        Event::Print => format!("Prints {}.", quote(machine.output().lines().next_back().unwrap_or_default())),
        Event::Shift => "Turns the rest of the `reset` into a function.".to_owned(),
    })
}

/// The item is the newest name, if the loop's pattern has one.
fn round(source: &Source, machine: &Machine, each: Span) -> String {
    let declared_at = |name: BindingId| source.program().bindings[name.0 as usize].span;
    match machine.env().iter().next().filter(|(name, _)| encloses(each, declared_at(*name))) {
        Some((name, item)) => format!("Begins the round in which `{}` is {}.", source.name(name), quote_value(item)),
        None => "Begins a round.".to_owned(),
    }
}

fn leaving(source: &Source, machine: &Machine) -> String {
    let left = if machine.activation() == 0 { "the program" } else { "the function" };
    match machine.control() {
        Control::Eval(call) => format!("Leaves {left} with whatever {} gives.", quote_code(source, call.span)),
        Control::Return(value) if !matches!(value, Value::Unit) => {
            format!("Leaves {left} with {}.", quote_value(value))
        }
        _ => format!("Leaves {left}."),
    }
}

fn is_first_kill(store: &Store, cell: Location, at: Span) -> bool {
    let mut kills = store.accesses().iter().filter(|access| access.kind == AccessKind::Kill && access.location == cell);
    // A cell that died with its owner has no kill of its own.
    kills.nth(1).is_none() && matches!(store.cells()[cell.0].state, State::Dead(_, killed_at) if killed_at == at)
}

/// What a statement that has just ended declared.
pub fn naming(source: &Source, machine: &Machine, stmt: &Stmt) -> Option<String> {
    Some(match &stmt.kind {
        StmtKind::Def(def) => format!("Defines the function `{}`.", def.name.text),
        StmtKind::Val { pattern: Pattern::Name(name), .. } => match machine.env().get(name.binding?)? {
            Value::Cell(cell) => format!("`{}` names {cell}.", name.text),
            Value::Function(_) => format!("`{}` is a function.", name.text),
            value => format!("`{}` is {}.", name.text, quote_value(value)),
        },
        StmtKind::Val { pattern: Pattern::Tuple(_, span), .. } => {
            format!("Takes the tuple apart as {}.", quote_code(source, *span))
        }
        StmtKind::Val { pattern: Pattern::Data(_, _, span), .. } => {
            format!("Takes the value apart as {}.", quote_code(source, *span))
        }
        _ => return None,
    })
}

pub fn completion(source: &Source, stmt: &Stmt) -> String {
    format!("{} is done.", quote_code(source, stmt.expr().map_or(stmt.span, |expr| expr.span)))
}

pub fn outcome(source: &Source, outcome: &Outcome) -> String {
    match outcome {
        Outcome::Value(Value::Unit) => "The program ends.".to_owned(),
        Outcome::Value(value) => format!("The program ends with {}.", quote_value(value)),
        Outcome::DeadCell { span, location, death, killed_at, .. } => format!(
            "{} would touch {location}, which was {death} {}. The run stops here.",
            quote_code(source, *span),
            line_of(source, *killed_at)
        ),
        Outcome::Race { span, location, other } => format!(
            "{} touched {location} on one side of the `par`, and {} on the other. That is a race: on two threads, either \
             could come first.",
            quote_code(source, *other),
            quote_code(source, *span)
        ),
        Outcome::Stuck { reason, .. } => format!("The program is stuck: {reason}."),
        Outcome::Panic { reason, .. } => format!("The program panics: {reason}."),
        Outcome::Rust { .. } => "Only rustc can run Rust code, so the trace stops here.".to_owned(),
        Outcome::OutOfFuel => "It has used all the time and memory that a trace allows.".to_owned(),
    }
}

pub fn line_of(source: &Source, span: Span) -> String {
    match source.locate(span) {
        Some(place) if place.file.is_imported() => format!("on line {} of {}", place.line, place.file.path.display()),
        Some(place) => format!("on line {}", place.line),
        None => String::new(),
    }
}

/// The start of a value's text. A value can be far too large to write out.
pub fn brief(value: &Value) -> String {
    fn write(value: &Value, text: &mut String) {
        match value {
            Value::Str(string) => *text += &format!("{:?}", clip(string, QUOTED)),
            Value::Cell(cell) => *text += &cell.to_string(),
            Value::Function(_) => *text += "a function",
            Value::Tuple(parts) => write_all(["(", ")"], &[], parts, text),
            Value::Data(data) => {
                *text += data.name();
                write_all(data.brackets(), &data.field_names(), &data.parts, text);
            }
            Value::Unit | Value::Int(_) | Value::Bool(_) | Value::Rust(_) => *text += &format!("{value:?}"),
        }
    }
    fn write_all([open, close]: [&str; 2], names: &[&str], parts: &[Value], text: &mut String) {
        *text += open;
        for (index, part) in parts.iter().enumerate() {
            if text.len() > 4 * QUOTED {
                return;
            }
            *text += if index == 0 { "" } else { ", " };
            text.extend(names.get(index).map(|name| format!("{name}: ")));
            write(part, text);
        }
        *text += close;
    }
    let mut text = String::new();
    write(value, &mut text);
    clip(&text, QUOTED)
}

pub fn clip(text: &str, characters: usize) -> String {
    text.char_indices().nth(characters).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

fn quote_value(value: &Value) -> String {
    if matches!(value, Value::Cell(_) | Value::Function(_)) { brief(value) } else { quote(&brief(value)) }
}

fn quote_code(source: &Source, span: Span) -> String {
    quote(&source.text(span).split_whitespace().take(QUOTED).collect::<Vec<_>>().join(" "))
}

/// A backtick of the user's is doubled, so that it does not end the quotation.
fn quote(text: &str) -> String {
    if text.is_empty() { "an empty line".to_owned() } else { format!("`{}`", clip(text, QUOTED).replace('`', "``")) }
}
