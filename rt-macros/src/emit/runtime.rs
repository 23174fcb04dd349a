//! The names of the runtime's functions.

use proc_macro2::TokenStream;
use quote::quote;
use rt_core::plan::Op;

/// Within the runtime.
pub fn path(op: Op) -> TokenStream {
    match op {
        Op::Clone => quote!(Clone::clone),
        Op::Drop => quote!(drop),
        Op::Unreachable => quote!(unreachable),
        Op::Stop => quote!(stop),
        Op::Never => quote!(never),
        Op::Print => quote!(print),
        Op::PrintUnit => quote!(print_unit),
        Op::NewRc => quote!(Rc::new),
        Op::NewArc => quote!(Arc::new),
        Op::NewHandle => quote!(handle),
        Op::MoveToHandle => quote!(Cell::into_handle),
        Op::Stay => quote!(stay),
        Op::Own => quote!(Run::own),

        Op::NewString => quote!(text),
        Op::AsStr => quote!(String::as_str),
        Op::Concat => quote!(concat),
        Op::Append => quote!(append),

        Op::NewCell => quote!(Cell::new),
        Op::NewPrivateCell => quote!(local::Cell::new),
        Op::Get => quote!(Cell::get),
        Op::Read => quote!(Cell::read),
        Op::Set => quote!(Cell::set),
        Op::Replace => quote!(Cell::replace),
        Op::Take => quote!(Cell::take),
        Op::Free => quote!(Cell::free),

        Op::Address => quote!(Cell::address),
        Op::NewPooled => quote!(Pooled::alone),
        Op::OwnPooled => quote!(Pooled::owned),
        Op::NewArena => quote!(Arena::new),
        Op::NewPool => quote!(Pool::empty),
        Op::Pools => quote!(Arena::pools),
        Op::Place => quote!(Arena::place),
        Op::PlaceOwned => quote!(Arena::place_owned),
        Op::Adopt => quote!(Arena::adopt),
        Op::FreeArena => quote!(Pointer::free),
        Op::NewBoxed => quote!(Boxed::new),
        Op::PeekBoxed => quote!(Boxed::peek),
        Op::OpenBoxed => quote!(Boxed::open),
        Op::NewList => quote!(list::new),
        Op::MapList => quote!(list::map),
        Op::CopyList => quote!(list::copy),
        Op::CopyEach => quote!(list::copy_each),
        Op::WalkList => quote!(list::walk),
        Op::Length => quote!(list::len),
        Op::IsEmpty => quote!(list::is_empty),
        Op::GetAt => quote!(list::get),
        Op::Push => quote!(list::push),
        Op::Pop => quote!(list::pop),
        Op::SetAt | Op::RemoveAt | Op::NewShareableCell => unreachable!("it is called at the user's token"),
        Op::Clear => quote!(list::clear),
        Op::CopyRust => quote!(Copier::copy),
        Op::NewForeign => quote!(Foreign::new),
        Op::CopyForeign => quote!(Foreign::copy_of),
        Op::OpenForeign => quote!(Foreign::open),

        Op::NewTop => quote!(Top::new),
        Op::EmptyTop => quote!(Top::empty),

        Op::NewFunction => quote!(Function::new),
        Op::LinkedFunction => quote!(Function::linked),
        Op::ConsumingFunction => quote!(Function::consuming),
        Op::CallFunction => quote!(Function::call),
        Op::ConsumeFunction => quote!(Function::consume),

        Op::BoxUnit => quote!(Any::unit),
        Op::BoxInt => quote!(Any::int),
        Op::BoxBool => quote!(Any::bool),
        Op::BoxStr => quote!(Any::text),
        Op::BoxRust => quote!(Any::rust),
        Op::BoxTop => quote!(Any::top),
        Op::BoxTuple => quote!(Any::tuple),
        Op::BoxList => quote!(Any::list),
        Op::BoxFunction => quote!(Any::function),
        Op::BoxTypedFunction => quote!(Any::wrapping),
        Op::BoxTypedCell => quote!(Any::view),
        Op::UnboxInt => quote!(Any::into_int),
        Op::UnboxBool => quote!(Any::into_bool),
        Op::UnboxStr => quote!(Any::into_text),
        Op::UnboxRust => quote!(Any::into_rust),
        Op::UnboxTop => quote!(Any::into_top),
        Op::UnboxTuple => quote!(Any::into_fields),
        Op::UnboxList => quote!(Any::into_list),
        Op::UnboxFunction => quote!(Any::into_function),
        Op::UnboxTypedFunction => quote!(Any::into_typed_function),
        Op::UnboxTypedCell => quote!(Any::into_typed_cell),

        Op::NewAnyCell => quote!(Any::cell),
        Op::GetAny => quote!(Any::get),
        Op::CheckAny => quote!(Any::check),
        Op::ReplaceAny => quote!(Any::replace),
        Op::TakeAny => quote!(Any::take),
        Op::FreeAny => quote!(Any::free),
        Op::AddressAny => quote!(Any::address),
    }
}

pub fn checked_name(op: Op) -> &'static str {
    match op {
        Op::SetAt => "set_at",
        Op::RemoveAt => "remove_at",
        Op::NewShareableCell => "shareable_cell",
        _ => unreachable!("{op:?} has no place of its own"),
    }
}
