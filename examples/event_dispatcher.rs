//! An event dispatcher that Rust drives, whose handlers come from a snippet and edit one document.
//!
//! The handlers are boxed, stored and called in any order, and all of them write the same state. In plain Rust each
//! would hold its own clone of an `Rc<RefCell>` for every piece of that state, and a `borrow_mut` held across a call of
//! a helper would panic. Here the state is in cells, and such an overlap is a compile error.

use rt::{Handle, rt};
use std::collections::HashMap;

type Handler = Box<dyn Fn(&str)>;

/// It knows nothing of `rt!`.
#[derive(Default)]
struct Dispatcher {
    handlers: HashMap<&'static str, Vec<Handler>>,
}

impl Dispatcher {
    fn on(&mut self, event: &'static str, handler: impl Fn(&str) + 'static) {
        self.handlers.entry(event).or_default().push(Box::new(handler));
    }

    fn emit(&self, event: &str, payload: &str) {
        self.handlers.get(event).into_iter().flatten().for_each(|handler| handler(payload));
    }
}

struct Editor {
    text: Handle<String>,
    events: Handle<i64>,
}

fn attach_editor(dispatcher: &mut Dispatcher) -> Editor {
    let (text, events, insert, replace, undo, count) = rt! {
        val text = new Ref("");
        val history = new Ref(Vec::<String>::new());
        val events = new Ref(0);

        def edit(next: Rust[&str]) = history.push(std::mem::replace(&mut text, next.into()));
        val insert = (word: Rust[&str]) => edit(&(!text + word));
        val undo = (_: Rust[&str]) => text := history.pop().unwrap_or_default();
        val count = (_: Rust[&str]) => events := !events + 1;
        (text, events, insert, edit, undo, count)
    };
    dispatcher.on("insert", insert);
    dispatcher.on("replace", replace);
    dispatcher.on("undo", undo);
    for event in ["insert", "replace", "undo"] {
        dispatcher.on(event, count.clone());
    }
    Editor { text, events }
}

fn main() {
    let mut dispatcher = Dispatcher::default();
    let editor = attach_editor(&mut dispatcher);
    for (event, payload) in [("insert", "free"), ("insert", " to move"), ("replace", "oops"), ("undo", "")] {
        dispatcher.emit(event, payload);
        println!("{} {event:8} {:?}", editor.events.get(), editor.text.get());
    }
}

#[test]
fn handlers_share_the_document() {
    let mut dispatcher = Dispatcher::default();
    let editor = attach_editor(&mut dispatcher);
    for (event, payload) in [("insert", "a"), ("replace", "x"), ("undo", ""), ("scroll", ""), ("insert", "b")] {
        dispatcher.emit(event, payload);
    }
    drop(dispatcher);
    assert_eq!((editor.text.get(), editor.events.get()), ("ab".into(), 4));
}

#[test]
fn each_editor_has_its_own_document() {
    let mut dispatcher = Dispatcher::default();
    let (first, second) = (attach_editor(&mut dispatcher), attach_editor(&mut dispatcher));
    first.text.set("> ".into());
    dispatcher.emit("insert", "a");
    assert_eq!((first.text.get(), second.text.get()), ("> a".into(), "a".into()));
}

#[test]
fn a_helper_cannot_write_a_cell_that_is_lent() {
    rt::assert_rejects!("overlap", {
        val text = new Ref("");
        val clear = () => text := "";
        text.retain(c => { clear(); c != ' ' })
    });
}

#[test]
fn no_handler_may_free_what_the_others_use() {
    rt::assert_rejects!("boundary", {
        val text = new Ref("");
        ((word: Str) => text := !text + word, () => free(text))
    });
}
