//! Code, with the layout of what it gives.

use crate::plan::{Layout, Node, Op, Step};

pub struct Value {
    pub node: Node,
    pub layout: Layout,
}

/// Code that can be evaluated any number of times, and says where a value is.
#[derive(Clone)]
pub struct Place {
    pub node: Node,
    pub layout: Layout,
    /// Whether the value can move out.
    pub is_owned: bool,
}

impl Value {
    pub fn new(node: Node, layout: Layout) -> Value {
        Value { node, layout }
    }

    pub fn unit(node: Node) -> Value {
        Value::new(node, Layout::Unit)
    }

    pub fn tuple(fields: impl IntoIterator<Item = Value>) -> Value {
        let (nodes, layouts): (Vec<Node>, Vec<Layout>) = fields.into_iter().map(|it| (it.node, it.layout)).unzip();
        Value::new(Node::Tuple(nodes), Layout::Tuple(layouts.into()))
    }

    /// See [`Layout::packed`].
    pub fn packed(mut list: Vec<Value>) -> Value {
        if list.len() > 1 { Value::tuple(list) } else { list.pop().unwrap_or(Value::unit(Node::UNIT)) }
    }

    pub fn after(self, steps: Vec<Step>) -> Value {
        Value::new(self.node.after(steps), self.layout)
    }

    /// Code that drops the value, and gives the unit.
    pub fn dropped(self) -> Node {
        if matches!(self.layout, Layout::Unit | Layout::Jump) { self.node } else { Op::Drop.of([self.node]) }
    }

    /// `node`, once this value has been dropped.
    pub fn then(self, node: Node) -> Node {
        node.after(vec![Step::Do(self.dropped())])
    }
}

impl Place {
    pub fn owned(node: Node, layout: Layout) -> Place {
        Place { node, layout, is_owned: true }
    }

    pub fn borrowed(node: Node, layout: Layout) -> Place {
        Place { node, layout, is_owned: false }
    }

    /// Only a type variable that stands for `Nothing` has fields without being a tuple.
    pub fn field(&self, index: usize) -> Place {
        match &self.layout {
            Layout::Tuple(fields) => {
                Place { node: self.node.clone().field(index), layout: fields[index].clone(), ..*self }
            }
            _ => Place::owned(Node::Never, Layout::Never),
        }
    }

    /// What is behind a pointer or a borrow. Anything else is its own target.
    pub fn target(self) -> Place {
        match self.layout {
            Layout::Pointer(_, target) | Layout::Borrowed(target) => {
                Place::borrowed(self.node.deref(), (*target).clone())
            }
            _ => self,
        }
    }

    pub fn reference(&self) -> Node {
        self.node.clone().borrowed()
    }

    pub fn moved(self) -> Value {
        Value::new(self.node, self.layout)
    }
}
