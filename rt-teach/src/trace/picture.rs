//! The names and the cells at one step, and the arrows between them.

use super::facts::Facts;
use super::narrate::{brief, clip, line_of};
use crate::source::Source;
use rt_core::interpret::{Cell, Death, Env, Function, Location, State, Store, Value};
use rt_core::syntax::ast::BindingId;
use serde::Serialize;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

/// How many names, and how many cells, one picture holds.
const ROWS: usize = 24;
/// Cells that nothing in the picture reaches fill it only up to this many.
const ROWS_WITH_UNREACHED: usize = 8;
/// How many values are searched for the cells that one value reaches.
const SEARCHED: usize = 256;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    names: Vec<NameNode>,
    cells: Vec<CellNode>,
    hidden_names: usize,
    hidden_cells: usize,
}

#[derive(PartialEq, Serialize)]
struct NameNode {
    id: u32,
    text: String,
    #[serde(rename = "type")]
    ty: Option<String>,
    /// Unless it is a cell or a function.
    value: Option<String>,
    fresh: bool,
    dead: bool,
    /// The names in its qualifier.
    reaches: Vec<u32>,
    #[serde(flatten)]
    arrows: Arrows,
}

#[derive(Serialize)]
struct CellNode {
    id: usize,
    state: &'static str,
    /// Its content, or what became of it.
    text: String,
    owning: bool,
    touched: bool,
    #[serde(flatten)]
    arrows: Arrows,
}

/// The cells that a value is, or has as components, and those that its functions captured.
#[derive(Default, PartialEq, Serialize)]
struct Arrows {
    direct: BTreeSet<usize>,
    captured: BTreeSet<usize>,
}

impl Arrows {
    fn targets(&self) -> impl Iterator<Item = usize> {
        self.direct.iter().chain(&self.captured).copied()
    }
}

impl Picture {
    pub fn has_the_names_of(&self, other: &Picture) -> bool {
        self.names == other.names
    }
}

pub struct Scene<'s, 'a> {
    pub outermost: &'s Env<'a>,
    pub current: &'s Env<'a>,
    pub store: &'s Store<'a>,
    pub dead: [&'s [BindingId]; 2],
    pub touched: &'s [Location],
}

pub struct Painter<'a> {
    source: &'a Source,
    facts: &'a Facts<'a>,
    /// By address. Holding the function keeps that address its own.
    captures: HashMap<*const Function<'a>, (Rc<Function<'a>>, Vec<Value<'a>>)>,
}

impl<'a> Painter<'a> {
    pub fn new(source: &'a Source, facts: &'a Facts<'a>) -> Painter<'a> {
        Painter { source, facts, captures: HashMap::new() }
    }

    pub fn paint(&mut self, scene: &Scene<'_, 'a>) -> Picture {
        let scope = self.scope(scene);
        let hidden_names = scope.len().saturating_sub(ROWS);
        let names: Vec<_> = scope[hidden_names..].iter().map(|(id, value)| self.name(*id, value, scene)).collect();
        let cells = self.cells(&names, scene);
        Picture { hidden_names, hidden_cells: scene.store.cells().len() - cells.len(), names, cells }
    }

    /// The outermost block's names, then the current function's, oldest first and without those that are shadowed.
    fn scope<'s>(&self, scene: &Scene<'s, 'a>) -> Vec<(BindingId, &'s Value<'a>)> {
        let visible = |env: &'s Env<'a>| {
            let mut seen = HashSet::new();
            let names = env.iter().filter(|(id, _)| seen.insert(self.source.name(*id)));
            names.collect::<Vec<_>>().into_iter().rev()
        };
        let outer: HashSet<BindingId> = scene.outermost.iter().map(|(id, _)| id).collect();
        visible(scene.outermost).chain(visible(scene.current).filter(|(id, _)| !outer.contains(id))).collect()
    }

    fn name(&mut self, id: BindingId, value: &Value<'a>, scene: &Scene) -> NameNode {
        let declaration = self.facts.declaration(id);
        NameNode {
            id: id.0,
            text: clip(self.source.name(id), 60),
            ty: declaration.as_ref().map(|declared| clip(&declared.ty, 200)),
            value: (!matches!(value, Value::Cell(_) | Value::Function(_))).then(|| brief(value)),
            fresh: declaration.as_ref().is_some_and(|declared| declared.fresh),
            dead: scene.dead.iter().any(|dead| dead.contains(&id)),
            reaches: declaration.iter().flat_map(|declared| &declared.points_to).map(|name| name.0).collect(),
            arrows: self.arrows(value),
        }
    }

    /// What the step touched, then what the names lead to, then the newest of the rest.
    fn cells(&mut self, names: &[NameNode], scene: &Scene<'_, 'a>) -> Vec<CellNode> {
        let store = scene.store.cells();
        let named = names.iter().rev().flat_map(|name| name.arrows.targets());
        let mut wanted: VecDeque<usize> = scene.touched.iter().map(|cell| cell.0).chain(named).collect();
        let mut newest = (0..store.len()).rev();
        let mut nodes: Vec<CellNode> = Vec::new();
        while nodes.len() < ROWS
            && let Some(id) = wanted.pop_front().or_else(|| newest.next().filter(|_| nodes.len() < ROWS_WITH_UNREACHED))
        {
            if nodes.iter().all(|node| node.id != id) {
                let node = self.cell(id, &store[id], scene.touched.contains(&Location(id)));
                wanted.extend(node.arrows.targets());
                nodes.push(node);
            }
        }
        nodes.sort_by_key(|node| node.id);
        nodes
    }

    fn cell(&mut self, id: usize, cell: &Cell<'a>, touched: bool) -> CellNode {
        let (state, text, arrows) = match &cell.state {
            State::Live(_) if cell.members.is_some() => {
                let direct = cell.members.iter().flatten().rev().take(ROWS).map(|member| member.0).collect();
                ("live", "an arena".to_owned(), Arrows { direct, ..Arrows::default() })
            }
            State::Live(content @ Value::Cell(inner)) => ("live", format!("holds {inner}"), self.arrows(content)),
            State::Live(content) => ("live", brief(content), self.arrows(content)),
            State::Dead(Death::Moved { to }, _) => ("moved", format!("to {to}"), Arrows::default()),
            State::Dead(Death::Freed, at) => ("freed", line_of(self.source, *at), Arrows::default()),
            State::Dead(Death::Taken, at) => ("taken", line_of(self.source, *at), Arrows::default()),
        };
        CellNode { id, state, text, owning: cell.owning, touched, arrows }
    }

    fn arrows(&mut self, value: &Value<'a>) -> Arrows {
        let mut arrows = Arrows::default();
        let mut pending = VecDeque::from([(value.clone(), false)]);
        let mut entered = HashSet::new();
        for _ in 0..SEARCHED {
            match pending.pop_front() {
                None => break,
                Some((Value::Cell(cell), false)) => drop(arrows.direct.insert(cell.0)),
                Some((Value::Cell(cell), true)) => drop(arrows.captured.insert(cell.0)),
                Some((whole @ (Value::Tuple(_) | Value::Data(_)), captured)) => {
                    pending.extend(whole.parts().iter().take(SEARCHED).map(|part| (part.clone(), captured)))
                }
                Some((Value::Function(function), _)) if entered.insert(Rc::as_ptr(&function)) => {
                    pending.extend(self.captures(function).iter().map(|value| (value.clone(), true)));
                }
                Some(_) => {}
            }
        }
        arrows
    }

    fn captures(&mut self, function: Rc<Function<'a>>) -> &[Value<'a>] {
        let entry = self.captures.entry(Rc::as_ptr(&function)).or_insert_with(|| {
            let values = function.captures().into_iter().map(|(_, value)| value).collect();
            (function, values)
        });
        &entry.1
    }
}
