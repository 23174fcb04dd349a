//! A program that is too large to check.

use crate::check::relations::Limit;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{RECURSIVE_TYPES, TYPE_DEPTH, TYPE_SIZE};
use crate::span::Span;

pub fn exceeded(limit: Limit, span: Span) -> Diagnostic {
    let message = match limit {
        Limit::Steps => "checking this takes too many steps".to_string(),
        Limit::SubtypingDepth => "comparing two types never ends, or goes too deep".to_string(),
        Limit::SubstitutionSize | Limit::TypeSize => format!("this type has more than {TYPE_SIZE} parts"),
        Limit::WrittenDepth | Limit::TypeDepth => format!("this type has more than {TYPE_DEPTH} levels"),
        Limit::ParameterLists => format!("this function has more than {TYPE_DEPTH} parameter lists"),
        Limit::RecursiveTypes => format!("more than {RECURSIVE_TYPES} types mention each other here"),
    };
    Diagnostic::new(Code::Limit, span, message).help(match limit {
        Limit::TypeSize | Limit::TypeDepth => {
            "build the value from fewer or flatter parts, or keep bulk data in a `Rust[T]`"
        }
        Limit::RecursiveTypes => "make several of them variants of one enum",
        _ => "split the code into smaller functions and write their types",
    })
}
