//! Structs, enums and lists.

use super::{Name, QType, TypeParam};

/// A struct or an enum.
#[derive(Clone, Debug)]
pub struct Data {
    pub name: Name,
    pub params: Vec<TypeParam>,
    pub arena: Option<Name>,
    pub is_struct: bool,
    /// A struct has one, whose name declares nothing.
    pub variants: Vec<Alternative>,
    /// The declarations of its unbroken run that it mentions, each by how many statements further on it stands. Name
    /// resolution sets it.
    pub siblings: Vec<isize>,
}

/// A variant, where it is declared.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub name: Name,
    /// Only a struct's have names.
    pub parts: Vec<(Option<Name>, QType)>,
}

impl Data {
    pub fn parts(&self) -> impl Iterator<Item = &QType> {
        self.variants.iter().flat_map(|variant| &variant.parts).map(|(_, ty)| ty)
    }

    pub fn fields(&self) -> impl Iterator<Item = &Name> {
        self.variants.iter().flat_map(|variant| &variant.parts).filter_map(|(name, _)| name.as_ref())
    }
}

/// What makes a value from its parts, in an expression or a pattern.
#[derive(Clone, Debug)]
pub enum Constructor {
    /// Of a declared enum.
    Variant(Name),
    /// Name resolution makes this from a name that is not declared.
    Builtin(Variant, Name),
    /// With the field that each part is for. In a pattern, `..` may stand for the others.
    Struct {
        /// Boxed, as the size of a node decides how much stack the parser takes.
        name: Box<Name>,
        fields: Vec<Name>,
        has_rest: bool,
    },
    List,
}

/// The generic types that need no declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Prelude {
    List,
    Option,
    Result,
}

impl Prelude {
    pub fn named(name: &str) -> Option<Prelude> {
        [Prelude::List, Prelude::Option, Prelude::Result].into_iter().find(|prelude| prelude.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Prelude::List => "List",
            Prelude::Option => "Option",
            Prelude::Result => "Result",
        }
    }

    pub fn arity(self) -> usize {
        if self == Prelude::Result { 2 } else { 1 }
    }

    /// Each holds the type argument of its own place, if there is one.
    pub fn variants(self) -> &'static [Variant] {
        match self {
            Prelude::List => &[],
            Prelude::Option => &[Variant::Some, Variant::None],
            Prelude::Result => &[Variant::Ok, Variant::Err],
        }
    }
}

/// Of `Option` or `Result`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    Some,
    None,
    Ok,
    Err,
}

impl Variant {
    pub fn named(name: &str) -> Option<Variant> {
        [Variant::Some, Variant::None, Variant::Ok, Variant::Err].into_iter().find(|variant| variant.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Variant::Some => "Some",
            Variant::None => "None",
            Variant::Ok => "Ok",
            Variant::Err => "Err",
        }
    }

    pub fn arity(self) -> usize {
        usize::from(self != Variant::None)
    }

    pub fn of(self) -> Prelude {
        if matches!(self, Variant::Some | Variant::None) { Prelude::Option } else { Prelude::Result }
    }

    /// Its place in that type.
    pub fn index(self) -> usize {
        usize::from(matches!(self, Variant::None | Variant::Err))
    }
}

/// The methods of a list, and of a cell that holds one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListMethod {
    Len,
    IsEmpty,
    Get,
    Push,
    Pop,
    Set,
    Remove,
    Clear,
}

impl ListMethod {
    pub fn named(name: &str) -> Option<ListMethod> {
        Some(match name {
            "len" => ListMethod::Len,
            "is_empty" => ListMethod::IsEmpty,
            "get" => ListMethod::Get,
            "push" => ListMethod::Push,
            "pop" => ListMethod::Pop,
            "set" => ListMethod::Set,
            "remove" => ListMethod::Remove,
            "clear" => ListMethod::Clear,
            _ => return None,
        })
    }

    /// Whether it changes the list, and so needs a cell.
    pub fn writes(self) -> bool {
        !matches!(self, ListMethod::Len | ListMethod::IsEmpty | ListMethod::Get)
    }

    /// As its first argument.
    pub fn takes_index(self) -> bool {
        matches!(self, ListMethod::Get | ListMethod::Set | ListMethod::Remove)
    }

    /// As its last argument.
    pub fn takes_element(self) -> bool {
        matches!(self, ListMethod::Push | ListMethod::Set)
    }

    pub fn arity(self) -> usize {
        usize::from(self.takes_index()) + usize::from(self.takes_element())
    }
}
