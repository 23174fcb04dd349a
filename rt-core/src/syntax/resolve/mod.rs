//! Gives each declaration its own id, and each mention the id that it means.

mod data;
mod defs;
mod expr;
mod patterns;
mod scope;
mod traps;
mod types;
mod unbound;

use super::ast::{Binding, BindingId, Block, Claim, ExprKind, Name, Param, Pattern, Program, Stmt, StmtKind};
use super::rust_code::Glimpse;
use crate::diagnostic::{Code, Diagnostic, Warning};
use crate::span::{Span, TokenId};
use data::Declarations;
use defs::Runs;
use scope::{Entry, Scope};
use std::collections::BTreeSet;
use std::rc::Rc;
use traps::Traps;

/// The files that the parser read.
#[derive(Default)]
pub struct Imports {
    /// Each file's statements, after those of the files that it imports.
    pub modules: Vec<Vec<Stmt>>,
    /// The module of each `import` statement, by its first token. `None` where an error has been reported.
    pub sites: Vec<(TokenId, Option<usize>)>,
}

/// Resolves each module alone, so that it sees nothing of its importer, and puts it in front of the program's own
/// statements. Declarations do nothing when they run, so only their names need to appear at an `import`.
pub fn resolve(program: &mut Program, imports: Imports, glimpses: Vec<Glimpse>) -> (Vec<Diagnostic>, Vec<Warning>) {
    let Program { body, bindings, claim, class } = program;
    bindings.clear();
    let mut resolver = Resolver { bindings: std::mem::take(bindings), sites: imports.sites, ..Resolver::default() };
    let imported: Vec<Stmt> = imports.modules.into_iter().flat_map(|module| resolver.module(module)).collect();
    // An importer cannot mend what it imports, so that gets no warnings.
    resolver.traps.glimpses = glimpses;
    if let Some(class) = class {
        resolver.params(&mut class.params);
        resolver.methods.clone_from(&class.methods);
    }
    resolver.open_block(body);
    match claim {
        Some(Claim::Type(ty)) => resolver.qtype(ty),
        Some(Claim::Effect(effects)) => resolver.effects(effects),
        None => {}
    }
    body.stmts.splice(0..0, imported);
    resolver.point_at_declarations();
    *bindings = resolver.bindings;
    (resolver.diagnostics, resolver.traps.warnings)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Space {
    /// Qualifier variables and self names too.
    Value,
    Type,
}

struct Exports {
    values: Vec<Entry>,
    types: Vec<Entry>,
    incomplete: bool,
}

#[derive(Default)]
struct Resolver {
    bindings: Vec<Binding>,
    diagnostics: Vec<Diagnostic>,
    values: Scope,
    types: Scope,
    runs: Runs,
    data: Declarations,
    /// The values that stand in for a declaration with a syntax error.
    failed: Vec<BindingId>,
    traps: Traps,
    /// The statements that are `pub def`s.
    methods: Vec<Span>,
    /// Whether an import in scope has failed, so that any name might have been declared.
    incomplete: bool,
    sites: Vec<(TokenId, Option<usize>)>,
    exports: Vec<Exports>,
    /// For each space, the undeclared names that have been reported.
    reported: [BTreeSet<Rc<str>>; 2],
    /// Undeclared values with no better hint than a general one, by the index of their error.
    unexplained: Vec<(usize, Rc<str>)>,
    /// Likewise for types.
    unknown_types: Vec<(usize, Rc<str>)>,
}

impl Resolver {
    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let (values, types, incomplete) = (self.values.len(), self.types.len(), self.incomplete);
        inside(self);
        self.values.truncate(values);
        self.types.truncate(types);
        self.incomplete = incomplete;
    }

    fn scope(&mut self, space: Space) -> &mut Scope {
        match space {
            Space::Value => &mut self.values,
            Space::Type => &mut self.types,
        }
    }

    fn declare(&mut self, space: Space, name: &mut Name) {
        let binding = self.new_binding(name);
        self.declare_as(space, name, binding);
    }

    fn new_binding(&mut self, name: &Name) -> BindingId {
        self.bindings.push(Binding { text: name.text.clone(), span: name.span });
        BindingId(self.bindings.len() as u32 - 1)
    }

    fn declare_as(&mut self, space: Space, name: &mut Name, binding: BindingId) {
        name.binding = Some(binding);
        let context = if matches!(space, Space::Value) { Some(name.context) } else { None };
        self.scope(space).push(&name.text, context, binding);
    }

    /// Declares one of a list of names, whose first has the index `first` in its scope.
    fn declare_distinct(&mut self, space: Space, name: &mut Name, first: usize) {
        let scope = self.scope(space);
        if scope.len() > first && scope.find(name).is_some_and(|index| index >= first) && &*name.text != "_" {
            let message = format!("`{}` is declared twice in this list", name.text);
            self.diagnostics.push(Diagnostic::new(Code::Syntax, name.span, message).help("rename one of them"));
        }
        self.declare(space, name);
    }

    /// Whether the name is declared.
    fn look_up(&mut self, space: Space, name: &mut Name) -> bool {
        let scope = self.scope(space);
        name.binding = None;
        if let Some(index) = scope.find(name)
            && !matches!(name.text.as_bytes(), b"_")
        {
            let entry = &mut scope.entries[index];
            entry.mentioned = true;
            name.binding = Some(entry.binding);
        }
        if space == Space::Value {
            self.among_defs(name);
        }
        name.binding.is_some()
    }

    fn mention(&mut self, space: Space, name: &mut Name) {
        if !self.look_up(space, name) {
            self.unbound(space, name);
        }
    }

    fn module(&mut self, mut stmts: Vec<Stmt>) -> Vec<Stmt> {
        self.scoped(|resolver| {
            resolver.stmts(&mut stmts);
            let (values, types) = (resolver.values.visible(), resolver.types.visible());
            resolver.exports.push(Exports { values, types, incomplete: resolver.incomplete });
        });
        stmts
    }

    fn import(&mut self, module: Option<usize>) {
        let Some(exports) = module.map(|module| &self.exports[module]) else {
            self.incomplete = true;
            return;
        };
        self.incomplete |= exports.incomplete;
        for (scope, entries) in [(&mut self.values, &exports.values), (&mut self.types, &exports.types)] {
            entries.iter().for_each(|entry| scope.push(&entry.text, None, entry.binding));
        }
    }

    fn block(&mut self, block: &mut Block) {
        self.scoped(|resolver| resolver.open_block(block));
    }

    /// Leaves the block's names in scope.
    fn open_block(&mut self, block: &mut Block) {
        self.stmts(&mut block.stmts);
        if let Some(tail) = &mut block.tail {
            self.expr(tail);
        }
    }

    fn stmts(&mut self, stmts: &mut Vec<Stmt>) {
        for run in stmts.chunk_by_mut(Stmt::is_in_run_with) {
            match (&run[0].kind, self.import_at(&run[0])) {
                (StmtKind::Def(_), _) => self.defs(run),
                (StmtKind::Data(_), _) => self.declarations(run),
                (_, Some(module)) => self.import(module),
                _ => self.stmt(&mut run[0]),
            }
        }
        stmts.retain(|stmt| self.import_at(stmt).is_none());
    }

    /// If the statement stands for an `import`, its module.
    fn import_at(&self, stmt: &Stmt) -> Option<Option<usize>> {
        let site = self.sites.iter().rfind(|(site, _)| *site == stmt.span.first);
        site.filter(|_| matches!(stmt.kind, StmtKind::Expr(_))).map(|(_, module)| *module)
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Val { pattern, ty, value } => {
                if let Some(ty) = ty {
                    self.qtype(ty);
                }
                self.expr(value);
                self.pattern(pattern, self.values.len());
                self.traps.note_value(pattern, value);
                if let (Pattern::Name(name), ExprKind::Error) = (pattern, &value.kind) {
                    self.failed.extend(name.binding);
                }
            }
            StmtKind::Def(_) | StmtKind::Data(_) => unreachable!("these are resolved in runs"),
            StmtKind::Alias(alias) => self.alias(Rc::make_mut(alias)),
            StmtKind::Expr(expr) => self.expr(expr),
        }
    }

    fn params(&mut self, params: &mut [Param]) {
        let first = self.values.len();
        for Param { name, ty } in params {
            if let Some(ty) = ty {
                self.qtype(ty);
            }
            self.declare_distinct(Space::Value, name, first);
        }
    }
}
