//! The forms that a value can take at run time. Each is one Rust type.

use crate::typed::{Data, DataKind, FunctionId, TypeVar};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    Unit,
    Int,
    Bool,
    Str,
    /// By its place among the plan's Rust types.
    Rust(usize),
    Never,
    Tuple(Rc<[Layout]>),
    /// A struct as Rust gets it. Inside the snippet it is a tuple.
    Record(Rc<Data>, Rc<[Layout]>),
    /// The element is general, and so is each payload of an enum.
    List(Rc<Layout>),
    Enum(DataKind, Rc<[Layout]>),
    /// One of the plan's recursive types.
    Named(usize),
    Arena,
    /// A cell inside its only holder.
    Cell(Rc<Layout>),
    /// To a cell, or to a value that a block and its functions hold together.
    Pointer(Hold, Rc<Layout>),
    /// A function whose code is known. It is just its captures.
    Closure(Rc<Closure>),
    /// One of a few closures.
    Choice(Rc<[Layout]>),
    /// The Rust closure that has the `rust` blocks of an outermost function, by its place among the plan's hosts.
    Host(usize),
    /// The Rust closure of a native group, by its place among the plan's, with the holds of the pointers inside it.
    Native(usize, Rc<[Hold]>),
    /// A function whose code is not known.
    Function(Rc<Signature>),
    /// A value that is kept only to be dropped.
    Top,
    /// The uniform layout.
    Any,
    /// Only a parameter is borrowed, and only for its call.
    Borrowed(Rc<Layout>),
    /// No value: the function starts its next round.
    Jump,
}

/// Stands for how a pointer holds its target: by a count, or as a reference to the stack. The plan has the answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hold(pub usize);

impl Hold {
    pub const COUNTED: Hold = Hold(0);
}

/// The general layout of each type parameter in scope, outermost first.
pub type Types = Rc<[(TypeVar, Layout)]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Closure {
    pub function: FunctionId,
    pub types: Types,
    /// Newest first, which is how they are dropped.
    pub captures: Rc<[Layout]>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    /// The unit, the only argument, or a tuple of all.
    pub param: Layout,
    pub result: Layout,
}

impl Layout {
    pub fn cell(content: Layout) -> Layout {
        Layout::Cell(Rc::new(content))
    }

    pub fn counted(target: Layout) -> Layout {
        Layout::Pointer(Hold::COUNTED, Rc::new(target))
    }

    pub fn borrowed(target: Layout) -> Layout {
        Layout::Borrowed(Rc::new(target))
    }

    pub fn function(param: Layout, result: Layout) -> Layout {
        Layout::Function(Rc::new(Signature { param, result }))
    }

    /// The one argument that stands for a list of them.
    pub fn packed(mut list: Vec<Layout>) -> Layout {
        if list.len() > 1 { Layout::Tuple(list.into()) } else { list.pop().unwrap_or(Layout::Unit) }
    }

    /// The layouts that a value of this one holds or points at.
    pub fn parts(&self) -> &[Layout] {
        match self {
            Layout::Tuple(parts) | Layout::Choice(parts) | Layout::Record(_, parts) | Layout::Enum(_, parts) => parts,
            Layout::Closure(closure) => &closure.captures,
            Layout::List(part) | Layout::Cell(part) | Layout::Pointer(_, part) | Layout::Borrowed(part) => {
                std::slice::from_ref(part)
            }
            _ => &[],
        }
    }

    pub fn visit(&self, visit: &mut dyn FnMut(&Layout)) {
        visit(self);
        self.parts().iter().for_each(|part| part.visit(visit));
    }

    /// Whether `test` holds of this layout or of a part at any depth.
    pub fn reaches(&self, test: fn(&Layout) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.reaches(test))
    }

    /// Whether `test` holds of this layout or, if it is a tuple, a list or an enum, of a part at any depth.
    pub fn has_field(&self, test: fn(&Layout) -> bool) -> bool {
        let has_fields = matches!(self, Layout::Tuple(_) | Layout::Record(..)) || self.is_collection();
        test(self) || has_fields && self.parts().iter().any(|field| field.has_field(test))
    }

    /// Whether it is a list or an enum, which has no layout but the general one of its type.
    pub fn is_collection(&self) -> bool {
        matches!(self, Layout::List(_) | Layout::Enum(..))
    }

    /// Whether it hides what it holds, which may therefore be anything.
    pub fn is_opaque(&self) -> bool {
        matches!(self, Layout::Function(_) | Layout::Top | Layout::Any | Layout::Named(_) | Layout::Arena)
    }

    /// Whether it may hold an unknown function.
    pub fn may_link(&self) -> bool {
        self.reaches(|part| part.is_opaque() || matches!(part, Layout::Native(..)))
    }

    pub fn is_rust(&self) -> bool {
        matches!(self, Layout::Rust(_))
    }

    /// Whether it is `Copy` however its pointers are held.
    pub fn is_plain(&self) -> bool {
        use Layout::{Bool, Choice, Closure, Enum, Int, Never, Tuple, Unit};
        !self.reaches(|part| !matches!(part, Unit | Int | Bool | Never | Tuple(_) | Enum(..) | Closure(_) | Choice(_)))
    }

    /// Whether its `Clone` gives another holder of the same things, at a small cost.
    pub fn is_shareable(&self) -> bool {
        match self {
            Layout::Str
            | Layout::Rust(_)
            | Layout::List(_)
            | Layout::Cell(_)
            | Layout::Native(..)
            | Layout::Top
            | Layout::Any => false,
            Layout::Pointer(..) => true,
            _ => self.parts().iter().all(Layout::is_shareable),
        }
    }

    /// Whether dropping it may run the user's code.
    pub fn may_destruct(&self) -> bool {
        self.reaches(|part| part.is_opaque() || matches!(part, Layout::Rust(_) | Layout::Host(_) | Layout::Native(..)))
    }

    pub fn count(&self, test: fn(&Layout) -> bool) -> usize {
        usize::from(test(self)) + self.parts().iter().map(|part| part.count(test)).sum::<usize>()
    }

    pub fn holds(&self) -> Vec<Hold> {
        let mut holds = Vec::new();
        self.visit(&mut |part| match part {
            Layout::Pointer(hold, _) => holds.push(*hold),
            Layout::Native(_, inside) => holds.extend_from_slice(inside),
            _ => {}
        });
        holds
    }

    /// The same with every pointer counted. Layouts with one skeleton can be made equal by equating their holds.
    pub fn skeleton(&self) -> Layout {
        let each = |parts: &[Layout]| parts.iter().map(Layout::skeleton).collect();
        match self {
            Layout::Tuple(fields) => Layout::Tuple(each(fields)),
            Layout::Choice(cases) => Layout::Choice(each(cases)),
            Layout::Closure(closure) => closure.holding(each(&closure.captures)),
            Layout::Pointer(_, target) => Layout::counted(target.skeleton()),
            Layout::Borrowed(target) => Layout::borrowed(target.skeleton()),
            // The content of a cell is general, and so has only counted pointers.
            _ => self.clone(),
        }
    }
}

impl Closure {
    /// The same function with its captures laid out otherwise.
    pub fn holding(&self, captures: Rc<[Layout]>) -> Layout {
        Layout::Closure(Rc::new(Closure { captures, ..self.clone() }))
    }
}
