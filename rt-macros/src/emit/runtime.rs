//! The names of the runtime's functions.

use proc_macro2::TokenStream;
use quote::quote;
use rt_core::plan::Op;

pub fn path(op: Op) -> TokenStream {
    match op {
        Op::Clone => quote!(__rt::Clone::clone),
        Op::Drop => quote!(__rt::drop),
        Op::Unreachable => quote!(__rt::unreachable),
        Op::Never => quote!(__rt::never),
        Op::Print => quote!(__rt::print),
        Op::PrintUnit => quote!(__rt::print_unit),
        Op::NewRc => quote!(__rt::Rc::new),
        Op::NewArc => quote!(__rt::Arc::new),
        Op::NewHandle => quote!(__rt::handle),
        Op::Own => quote!(__rt::Run::own),

        Op::NewString => quote!(__rt::text),
        Op::AsStr => quote!(__rt::String::as_str),
        Op::Concat => quote!(__rt::concat),
        Op::Append => quote!(__rt::append),

        Op::NewCell => quote!(__rt::Cell::new),
        Op::Get => quote!(__rt::Cell::get),
        Op::Read => quote!(__rt::Cell::read),
        Op::Set => quote!(__rt::Cell::set),
        Op::Replace => quote!(__rt::Cell::replace),
        Op::Take => quote!(__rt::Cell::take),
        Op::Free => quote!(__rt::Cell::free),

        Op::CopyRust => quote!(__rt::Copier::copy),
        Op::NewForeign => quote!(__rt::Foreign::new),
        Op::CopyForeign => quote!(__rt::Foreign::copy_of),
        Op::OpenForeign => quote!(__rt::Foreign::open),

        Op::NewTop => quote!(__rt::Top::new),
        Op::EmptyTop => quote!(__rt::Top::empty),

        Op::NewFunction => quote!(__rt::Function::new),
        Op::LinkedFunction => quote!(__rt::Function::linked),
        Op::ConsumingFunction => quote!(__rt::Function::consuming),
        Op::CallFunction => quote!(__rt::Function::call),
        Op::ConsumeFunction => quote!(__rt::Function::consume),

        Op::BoxUnit => quote!(__rt::Any::unit),
        Op::BoxInt => quote!(__rt::Any::int),
        Op::BoxBool => quote!(__rt::Any::bool),
        Op::BoxStr => quote!(__rt::Any::text),
        Op::BoxRust => quote!(__rt::Any::rust),
        Op::BoxTop => quote!(__rt::Any::top),
        Op::BoxTuple => quote!(__rt::Any::tuple),
        Op::BoxFunction => quote!(__rt::Any::function),
        Op::BoxTypedFunction => quote!(__rt::Any::wrapping),
        Op::BoxTypedCell => quote!(__rt::Any::view),
        Op::UnboxInt => quote!(__rt::Any::into_int),
        Op::UnboxBool => quote!(__rt::Any::into_bool),
        Op::UnboxStr => quote!(__rt::Any::into_text),
        Op::UnboxRust => quote!(__rt::Any::into_rust),
        Op::UnboxTop => quote!(__rt::Any::into_top),
        Op::UnboxTuple => quote!(__rt::Any::into_fields),
        Op::UnboxFunction => quote!(__rt::Any::into_function),
        Op::UnboxTypedFunction => quote!(__rt::Any::into_typed_function),
        Op::UnboxTypedCell => quote!(__rt::Any::into_typed_cell),

        Op::NewAnyCell => quote!(__rt::Any::cell),
        Op::GetAny => quote!(__rt::Any::get),
        Op::CheckAny => quote!(__rt::Any::check),
        Op::ReplaceAny => quote!(__rt::Any::replace),
        Op::TakeAny => quote!(__rt::Any::take),
        Op::FreeAny => quote!(__rt::Any::free),
    }
}
