//! Builds a cyclic graph, visits every node once, and drops it. A round is one node.

use super::{Workload, add};
use rt::rt;
use slotmap::{DefaultKey, SlotMap};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

const NODES: i64 = 200_000;

/// The nodes form a ring, and each has a second edge to a node far away.
fn targets(node: i64, nodes: i64) -> [usize; 2] {
    [(node + 1) % nodes, node * 7919 % nodes].map(|target| target as usize)
}

/// Visits from a stack, as the snippets do. `enter` gives the weight of a new node, and pushes its neighbours.
fn total<N>(start: N, mut enter: impl FnMut(N, &mut Vec<N>) -> Option<i64>) -> i64 {
    let (mut pending, mut sum) = (vec![start], 0);
    while let Some(node) = pending.pop() {
        sum = add(sum, enter(node, &mut pending).unwrap_or(0));
    }
    sum
}

/// How a contestant's node keeps its edges.
trait Edges<N>: Default {
    fn link(&mut self, target: N);
    fn push_onto(&self, pending: &mut Vec<N>);
}

impl<N: Clone> Edges<N> for Vec<N> {
    fn link(&mut self, target: N) {
        self.push(target);
    }

    fn push_onto(&self, pending: &mut Vec<N>) {
        self.iter().for_each(|target| pending.push(target.clone()));
    }
}

impl<N: Clone> Edges<N> for [Option<N>; 2] {
    fn link(&mut self, target: N) {
        self[usize::from(self[0].is_some())] = Some(target);
    }

    fn push_onto(&self, pending: &mut Vec<N>) {
        self.iter().flatten().for_each(|target| pending.push(target.clone()));
    }
}

/// The three rivals. `$edges` makes the type of a node's edges from that of one edge.
macro_rules! rivals {
    ($edges:ident) => {{
        fn counted(count: i64) -> i64 {
            struct Node {
                weight: i64,
                seen: bool,
                edges: $edges<Rc<RefCell<Node>>>,
            }
            let node = |weight| Rc::new(RefCell::new(Node { weight, seen: false, edges: Default::default() }));
            let nodes: Vec<_> = (0..count).map(node).collect();
            for (index, node) in (0..).zip(&nodes) {
                targets(index, count).into_iter().for_each(|to| node.borrow_mut().edges.link(Rc::clone(&nodes[to])));
            }
            let sum = total(Rc::clone(&nodes[0]), |node, pending| {
                let mut node = node.borrow_mut();
                (!std::mem::replace(&mut node.seen, true)).then(|| node.edges.push_onto(pending)).map(|()| node.weight)
            });
            // Without this, the cycles leak.
            nodes.iter().for_each(|node| node.borrow_mut().edges = Default::default());
            sum
        }

        fn typed_arena(count: i64) -> i64 {
            struct Node<'a> {
                weight: i64,
                seen: Cell<bool>,
                edges: Cell<$edges<&'a Node<'a>>>,
            }
            let arena = typed_arena::Arena::new();
            let node = |weight| &*arena.alloc(Node { weight, seen: Cell::new(false), edges: Cell::default() });
            let nodes: Vec<&Node> = (0..count).map(node).collect();
            for (index, node) in (0..).zip(&nodes) {
                let mut edges = node.edges.take();
                targets(index, count).into_iter().for_each(|to| edges.link(nodes[to]));
                node.edges.set(edges);
            }
            total(nodes[0], |node, pending| {
                (!node.seen.replace(true)).then(|| {
                    let edges = node.edges.take();
                    edges.push_onto(pending);
                    node.edges.set(edges);
                    node.weight
                })
            })
        }

        fn slots(count: i64) -> i64 {
            struct Node {
                weight: i64,
                seen: bool,
                edges: $edges<DefaultKey>,
            }
            let mut map = SlotMap::new();
            let node = |weight| map.insert(Node { weight, seen: false, edges: Default::default() });
            let nodes: Vec<DefaultKey> = (0..count).map(node).collect();
            for (index, node) in (0..).zip(&nodes) {
                targets(index, count).into_iter().for_each(|to| map[*node].edges.link(nodes[to]));
            }
            total(nodes[0], |key, pending| {
                let node = &mut map[key];
                (!std::mem::replace(&mut node.seen, true)).then(|| node.edges.push_onto(pending)).map(|()| node.weight)
            })
        }

        vec![("typed-arena", typed_arena), ("Rc-RefCell", counted), ("slotmap", slots)]
    }};
}

/// A cell for each node.
pub fn two_links() -> Workload {
    type Two<N> = [Option<N>; 2];
    let snippet = |count: i64| {
        rt! {
            val (g, count) = (new Arena(), #count);
            struct Node in g { weight: Int, seen: Bool, next: Option[Ref[Node]], far: Option[Ref[Node]] }
            val nodes = new Ref[List[Ref[Node]^g]]([]);
            for (weight in 0 .. count) nodes.push(new Ref(Node { weight, seen: false, next: None, far: None }) in g);
            for (node in !nodes) {
                val weight = (!node).weight;
                node := Node { weight, seen: false, next: nodes.get((weight + 1) % count), far: nodes.get(weight * 7919 % count) }
            }
            val (pending, sum) = (new Ref[List[Ref[Node]^g]]([]), new Ref(0));
            def visit(link: Option[Ref[Node]^g]) = match (link) { Some(node) => pending.push(node), None => () };
            visit(nodes.get(0));
            while (true) match (pending.pop()) {
                Some(node) => if (not (!node).seen) {
                    val Node { weight, next, far, .. } = !node;
                    visit(next);
                    visit(far);
                    node := Node { weight, seen: true, next, far };
                    sum := !sum + weight
                },
                None => break,
            }
            !sum
        }
    };
    Workload { rounds: NODES, ..Workload::new("graph with two links a node", snippet, rivals!(Two)) }
}

/// A cell for each field that changes.
pub fn edge_lists() -> Workload {
    let snippet = |count: i64| {
        rt! {
            val (g, count) = (new Arena(), #count);
            struct Node in g { weight: Int, seen: Ref[Bool], edges: Ref[List[Node]] }
            val nodes = new Ref[List[Node]]([]);
            for (weight in 0 .. count) nodes.push(Node { weight, seen: new Ref(false) in g, edges: new Ref([]) in g });
            def add(edges: Ref[List[Node]], to: Int) = match (nodes.get(to)) { Some(node) => edges.push(node), None => () };
            for (node in !nodes) {
                add(node.edges, (node.weight + 1) % count);
                add(node.edges, node.weight * 7919 % count)
            }
            val (pending, sum) = (new Ref[List[Node]]([]), new Ref(0));
            add(pending, 0);
            while (true) match (pending.pop()) {
                Some(node) => if (not !node.seen) {
                    node.seen := true;
                    for (next in !node.edges) pending.push(next);
                    sum := !sum + node.weight
                },
                None => break,
            }
            !sum
        }
    };
    Workload { rounds: NODES, ..Workload::new("graph with a list of edges a node", snippet, rivals!(Vec)) }
}
