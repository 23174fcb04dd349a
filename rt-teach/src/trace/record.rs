//! Runs a program, and keeps a frame for each step that a reader would call one.

use super::facts::Facts;
use super::picture::{Painter, Scene};
use super::{Error, File, Frame, Kind, Place, Trace, narrate};
use crate::report;
use crate::source::Source;
use rt_core::interpret::{Control, Env, Event, Jump, Location, Machine, Outcome, Step, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{BindingId, Stmt};

/// The machine's steps are much finer than the page's. Its fuel only has to stop strings that grow without bound.
const FUEL: u64 = 10_000_000;
const OUTPUT_LIMIT: usize = 1 << 20;

pub fn record(source: &Source, max_steps: usize) -> Trace {
    let inferred = source.infer();
    let facts = Facts::new(source, &inferred.statements);
    let mut recorder = Recorder {
        source,
        facts: &facts,
        painter: Painter::new(source, &facts),
        machine: Machine::new(source.program(), FUEL),
        outermost: Env::default(),
        outermost_dead: &[],
        last: None,
        exit: None,
        frames: Vec::new(),
    };
    recorder.push(Kind::Step, narrate::start(!inferred.errors.is_empty()), None, &[], &[]);
    recorder.run(max_steps);

    let Recorder { machine, frames, .. } = recorder;
    let errors = inferred.errors.iter().map(|error| Error {
        text: anstream::adapter::strip_str(&report::diagnostic(source, error)).to_string(),
        place: Place::of(source, error.span),
    });
    let files =
        source.files().iter().map(|file| File { path: file.path.display().to_string(), text: file.text.clone() });
    let output = machine.output().chars().take(OUTPUT_LIMIT).collect();
    Trace { files: files.collect(), errors: errors.collect(), frames, output }
}

struct Recorder<'a> {
    source: &'a Source,
    facts: &'a Facts<'a>,
    painter: Painter<'a>,
    machine: Machine<'a>,
    /// The names of the outermost block, and which of them are dead. They stay in the picture during a call.
    outermost: Env<'a>,
    outermost_dead: &'a [BindingId],
    /// The step of the newest frame, while its statement has not ended.
    last: Option<Step>,
    /// The `return` that has left the program.
    exit: Option<Span>,
    frames: Vec<Frame>,
}

impl<'a> Recorder<'a> {
    fn run(&mut self, max_steps: usize) {
        loop {
            let was_returning = matches!(self.machine.control(), Control::Return(_));
            let Some(step) = self.machine.step() else { return self.finish() };
            match *self.machine.control() {
                Control::Block(block, next @ 1..) if was_returning || step.event == Event::Bind => {
                    let stmt = &block.stmts[next - 1];
                    if std::ptr::eq(block, &self.source.program().body) {
                        self.outermost = self.machine.env().clone();
                        self.outermost_dead = self.facts.dead_after(stmt.span).unwrap_or(self.outermost_dead);
                    }
                    self.end_of(stmt);
                }
                _ => self.within_statement(step),
            }
            // The steps are the frames after the first. Only one more shows that the program had not ended.
            if self.frames.len() > max_steps + 1 {
                self.frames.pop();
                return self.cut("`--max-steps` allows more.");
            }
            if self.machine.output().len() > OUTPUT_LIMIT {
                return self.cut("It has printed more than the page can hold.");
            }
        }
    }

    fn within_statement(&mut self, step: Step) {
        if step.event == Event::Jump(Jump::Return) && self.machine.activation() == 0 {
            self.exit = Some(step.span);
        }
        // Passing types, or the first list of arguments, runs none of the function.
        if let (Event::Call, Control::Return(Value::Function(_))) = (step.event, self.machine.control()) {
            return;
        }
        if let Some(story) = narrate::step(self.source, &self.machine, step) {
            // An operation that is a block's last expression has no later step at which its kills could show.
            let after = self.facts.dead_after(step.span).filter(|_| is_operation(step.event));
            let dead = after.unwrap_or_else(|| self.facts.around(step.span).1);
            self.push(Kind::Step, story, Some(step.span), &touched(step.event), dead);
            self.last = Some(step);
        }
    }

    /// A statement that is one operation, such as `val a = new Ref(1)`, is one step of the page.
    fn end_of(&mut self, stmt: &Stmt) {
        let is_whole = |step: &Step| is_operation(step.event) && stmt.expr().is_some_and(|expr| expr.span == step.span);
        let operation = self.last.take().filter(is_whole).and_then(|step| Some((step, self.frames.pop()?)));
        let naming = narrate::naming(self.source, &self.machine, stmt);
        let is_news = operation.is_some() || naming.is_some();
        let (story, cells) = match operation {
            Some((step, frame)) => (frame.story + " " + &naming.unwrap_or_default(), touched(step.event)),
            None => (naming.unwrap_or_else(|| narrate::completion(self.source, stmt)), Vec::new()),
        };
        let dead = self.facts.dead_after(stmt.span).unwrap_or_default();
        self.push(Kind::Step, story.trim_end().to_owned(), Some(stmt.span), &cells, dead);
        if let [.., before, after] = &self.frames[..]
            && !is_news
            && before.picture.has_the_names_of(&after.picture)
        {
            self.frames.pop();
        }
    }

    fn finish(&mut self) {
        let Some(outcome) = self.machine.outcome().cloned() else { return };
        let story = narrate::outcome(self.source, &outcome);
        match outcome {
            Outcome::OutOfFuel => self.cut(&story),
            Outcome::Value(_) => {
                let tail = self.source.program().body.tail.as_ref().map(|tail| tail.span);
                let dead = match self.exit {
                    Some(exit) => self.facts.around(exit).1,
                    None => tail.and_then(|tail| self.facts.dead_after(tail)).unwrap_or_default(),
                };
                self.push(Kind::End, story, self.exit.or(tail), &[], dead);
            }
            Outcome::DeadCell { span, location, killed_at, .. } => {
                let dead = self.facts.around(span).1;
                self.push(Kind::Fault, story, Some(span), &[location], dead).kill = Place::of(self.source, killed_at);
            }
            Outcome::Race { span, location, .. } => {
                self.push(Kind::Fault, story, Some(span), &[location], self.facts.around(span).1);
            }
            Outcome::Stuck { span, .. } | Outcome::Panic { span, .. } | Outcome::Rust { span } => {
                let kind = if matches!(outcome, Outcome::Rust { .. }) { Kind::Halt } else { Kind::Fault };
                self.push(kind, story, Some(span), &[], self.facts.around(span).1);
            }
        }
    }

    fn cut(&mut self, reason: &str) {
        let steps = report::count(self.frames.len() - 1, "step");
        if let Some(frame) = self.frames.last_mut() {
            frame.kind = Kind::Cut;
            frame.story += &format!(" The program is cut here, after {steps}. {reason}");
        }
    }

    fn push(
        &mut self,
        kind: Kind,
        story: String,
        at: Option<Span>,
        cells: &[Location],
        dead: &[BindingId],
    ) -> &mut Frame {
        let scene = Scene {
            outermost: &self.outermost,
            current: if kind == Kind::End { &self.outermost } else { self.machine.env() },
            store: self.machine.store(),
            dead: [self.outermost_dead, dead],
            touched: cells,
        };
        let statement = at.and_then(|span| self.facts.around(span).0);
        let index = self.frames.len();
        self.frames.push(Frame {
            kind,
            story,
            place: at.and_then(|span| Place::of(self.source, span)),
            kill: None,
            inferred: statement
                .map(|statement| [&statement.ty, &statement.effect].map(|text| narrate::clip(text, 300))),
            printed: self.machine.output().len(),
            picture: self.painter.paint(&scene),
        });
        &mut self.frames[index]
    }
}

/// Whether its expression has its value after this one step.
fn is_operation(event: Event) -> bool {
    !matches!(
        event,
        Event::Call
            | Event::Side(_)
            | Event::Branch(_)
            | Event::Arm(_)
            | Event::Round(_)
            | Event::Jump(_)
            | Event::Shift
    )
}

fn touched(event: Event) -> Vec<Location> {
    match event {
        Event::Allocate(cell) | Event::Read(cell) | Event::Write(cell) | Event::Free(cell) | Event::Take(cell) => {
            vec![cell]
        }
        Event::Place { cell, arena } => vec![cell, arena],
        Event::Move { from, to } => vec![from, to],
        Event::Swap { holder, incoming, outgoing } => vec![holder, incoming, outgoing],
        Event::Focus
        | Event::Compute
        | Event::Bind
        | Event::Branch(_)
        | Event::Arm(_)
        | Event::Round(_)
        | Event::Jump(_)
        | Event::Call
        | Event::Side(_)
        | Event::Join
        | Event::Print
        | Event::Shift => Vec::new(),
    }
}
