//! From the typed tree to Rust. `docs/expansion.md` describes the result.
//!
//! Lowering an expression gives its code and its [`Repr`]: how the value is laid out, which says more than its type.
//! Functions are compiled once for each combination of representations that they are called with.
//!
//! Generated code knows the store as `__s`, and the cloners of the snippet's Rust types as `__k`.

mod block;
mod boxing;
mod call;
mod carried;
mod cell;
mod convert;
mod copies;
mod escape;
mod export;
mod expr;
mod function;
mod incoming;
mod moves;
mod repr;
mod rust;
mod scan;
mod signature;
mod statements;

use crate::template::Template;
use block::Variables;
use copies::Copies;
use escape::{Escapes, Plan};
use function::{Frame, Functions};
use proc_macro2::TokenStream;
use repr::Repr;
use rt_core::syntax::SourceMap;
use rt_core::syntax::ast::{RustId, RustType};
use rt_core::typed::Program;
use scan::{HostId, Scan};

/// How often a program is lowered in the hope of keeping some cells on the stack.
const ATTEMPTS: usize = 5;

/// Every cell starts out on the stack. A pass that sees some escape is thrown away, and the next gives them another home.
pub fn program(program: &Program, sources: &SourceMap) -> TokenStream {
    let mut template = Template::new(sources);
    let scan = Scan::of(program);
    let mut plans = vec![Plan::BEST; scan.bindings.len()];
    for attempt in 1.. {
        let mut emitter = Emitter::new(&scan, &mut template, &plans, export::has_function(&program.export));
        let body = emitter.snippet(program);
        if emitter.escapes.is_empty() {
            let code = emitter.assemble(&body);
            return template.tokens(&format!("{{ {code} }}")).into();
        }
        emitter.escapes.revise(&mut plans);
        if attempt == ATTEMPTS {
            plans.fill(Plan::SAFE);
        }
    }
    unreachable!("a safe plan cannot fail")
}

/// A Rust expression, and the representation of its value.
#[derive(Clone)]
struct Code {
    text: String,
    repr: Repr,
}

impl Code {
    fn new(text: impl Into<String>, repr: Repr) -> Code {
        Code { text: text.into(), repr }
    }
}

struct Emitter<'a, 's> {
    scan: &'a Scan<'a>,
    template: &'a mut Template<'s>,
    /// By binding.
    plans: &'a [Plan],
    /// Whether `rust` blocks in functions take Rust locals by move.
    captures_by_move: bool,
    variables: Variables,
    /// The function being lowered, if any.
    frame: Option<Frame>,
    functions: Functions,
    /// How many expressions are being lowered, in all functions.
    depth: usize,
    /// Whether a `rust` block outside functions may `break` or `continue`, past the end of a block.
    may_jump: bool,
    /// How many loops are being lowered.
    loops: usize,
    /// How many `rust` blocks have been lowered.
    rust_blocks: usize,
    escapes: Escapes,
    uses_store: bool,
    /// Each distinct `Rust[T]`, and the mark of its tokens.
    rust_types: Vec<(RustType, String)>,
    copies: Copies<'a>,
    /// The hosts that a boxed function captures, which must outlive the store.
    boxed_hosts: Vec<HostId>,
    /// The hosts that are kept in a variable of the whole snippet, and captured by reference.
    lasting_hosts: Vec<HostId>,
}

impl<'a, 's> Emitter<'a, 's> {
    fn new(scan: &'a Scan<'a>, template: &'a mut Template<'s>, plans: &'a [Plan], captures_by_move: bool) -> Self {
        let jumps = |code: &RustId| incoming::mentions(template.sources.rust(*code), &["break", "continue"]);
        Emitter {
            may_jump: scan.inline_blocks.iter().any(jumps),
            scan,
            template,
            plans,
            captures_by_move,
            variables: Variables::new(scan.bindings.len()),
            frame: None,
            functions: Functions::new(scan.lambdas.len()),
            depth: 0,
            loops: 0,
            rust_blocks: 0,
            escapes: Escapes::new(scan.bindings.len()),
            uses_store: false,
            rust_types: Vec::new(),
            copies: Copies::default(),
            boxed_hosts: Vec::new(),
            lasting_hosts: Vec::new(),
        }
    }

    fn snippet(&mut self, program: &'a Program) -> Snippet {
        let value = self.block(&program.body, expr::Position::Operand);
        let value = self.placed(value);
        let handles = list(export::handles("__r", &program.export));
        let export = self.export(Code::new("__r", value.repr), &program.body.tail.shape, &program.export);
        self.lower_deferred();
        Snippet { value: value.text, export, handles, exports_store: export::needs_store(&program.export) }
    }

    fn assemble(&mut self, snippet: &Snippet) -> String {
        let copies = self.clone_checks();
        let (items, landmarks) = (self.items(), self.landmarks());
        let hosts = tuple(self.lasting_hosts.iter().map(|host| format!("__closure{host}")));
        let cloners = tuple((0..self.rust_types.len()).map(|index| self.cloner(&Repr::Rust(index))));
        let store = if self.uses_store { "__rt::Store::new()" } else { "__rt::Storeless" };
        let share = if snippet.exports_store { self.share_store(&snippet.handles) } else { String::new() };
        let hosts = if self.lasting_hosts.is_empty() { String::new() } else { format!("let {hosts};") };
        let Snippet { value, export, .. } = snippet;
        // These lints are reported even in another crate's macro.
        format!(
            "let __k = {cloners}; {copies} {hosts} let mut __store = {store}; let __s = &mut __store;
            #[allow(unreachable_code, clippy::diverging_sub_expression, clippy::too_many_arguments,
                clippy::unused_unit)]
            let __r = {{ {items} {landmarks} let __r = {value}; {share} {export} }}; __r"
        )
    }
}

struct Snippet {
    value: String,
    /// Makes what Rust gets out of `__r`, the value.
    export: String,
    /// The places of the cells that become handles.
    handles: String,
    exports_store: bool,
}

/// For sets that stay small. Each kind of real set adds to the time that users wait for this crate to build.
fn insert<T: PartialEq>(set: &mut Vec<T>, item: T) {
    if !set.contains(&item) {
        set.push(item);
    }
}

/// Each item, followed by a comma.
fn list<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let mut text = String::new();
    for item in items {
        text.push_str(item.as_ref());
        text.push_str(", ");
    }
    text
}

/// A tuple of any length, as an expression, a pattern or a type.
fn tuple<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    format!("({})", list(items))
}

/// `prefix0`, `prefix1` and so on. Such a name is used only right after it is bound, so nested ones may share it.
fn numbered(prefix: &str, count: usize) -> Vec<String> {
    (0..count).map(|index| format!("{prefix}{index}")).collect()
}

/// Case `index` of `count` in a balanced tree of `Either`, as an expression or a pattern.
fn case(index: usize, count: usize, inner: &str) -> String {
    match count / 2 {
        0 => inner.to_owned(),
        half if index < half => format!("__rt::Left({})", case(index, half, inner)),
        half => format!("__rt::Right({})", case(index - half, count - half, inner)),
    }
}

/// The type of that tree.
fn cases(types: &[String]) -> String {
    match types.split_at(types.len() / 2) {
        ([], only) => only.concat(),
        (left, right) => format!("__rt::Either<{}, {}>", cases(left), cases(right)),
    }
}
