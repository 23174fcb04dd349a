//! The snippet's value, as Rust gets it. Handles and functions keep the store alive, which they know as `__shared`.

use super::repr::Repr;
use super::{Code, Emitter, numbered, tuple};
use rt_core::typed::{Export, FunctionShape, Shape};

pub fn has_function(export: &Export) -> bool {
    match export {
        Export::Data | Export::Handle => false,
        Export::Function { .. } => true,
        Export::Tuple(fields) => fields.iter().any(has_function),
    }
}

pub fn needs_store(export: &Export) -> bool {
    match export {
        Export::Data => false,
        Export::Handle | Export::Function { .. } => true,
        Export::Tuple(fields) => fields.iter().any(needs_store),
    }
}

pub fn handles(place: &str, export: &Export) -> Vec<String> {
    match export {
        Export::Data | Export::Function { .. } => Vec::new(),
        Export::Handle => vec![place.to_owned()],
        Export::Tuple(fields) => {
            fields.iter().enumerate().flat_map(|(index, field)| handles(&format!("{place}.{index}"), field)).collect()
        }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn share_store(&self, handles: &str) -> String {
        if !self.uses_store {
            "let __shared = __store;".to_owned()
        } else if !self.captures_by_move && !self.boxed_hosts.is_empty() {
            // Functions in the store borrow Rust locals. No handle can reach them, and it must not inherit the borrow.
            format!("let __shared = __rt::SharedStore::new(__store.into_data(&[{handles}]));")
        } else {
            "let __shared = __rt::SharedStore::new(__store);".to_owned()
        }
    }

    pub(super) fn export(&mut self, value: Code, shape: &Shape, export: &Export) -> String {
        match (export, shape) {
            (Export::Handle, Shape::Cell(cell)) => self.export_handle(value, &cell.read),
            (Export::Function { once, result }, Shape::Function(function)) => {
                self.export_function(value, function, *once, result)
            }
            (Export::Tuple(exports), Shape::Tuple(shapes)) => self.export_tuple(value, shapes, exports),
            _ => {
                let data = self.general(shape);
                self.convert(value, &data)
            }
        }
    }

    fn export_handle(&mut self, cell: Code, content: &Shape) -> String {
        self.uses_store = true;
        let (cell, content) = (self.convert(cell, &Repr::Cell), self.general(content));
        let (open, close) = (self.converter(&Repr::Boxed, &content), self.converter(&content, &Repr::Boxed));
        format!("__rt::handle::<{}>({cell}, &__shared, {open}, {close})", self.type_of(&content))
    }

    fn export_function(&mut self, function: Code, shape: &FunctionShape, once: bool, result: &Export) -> String {
        let Code { text, repr } = function;
        self.outlive(&repr, |_| true);
        let (callee, token, spend) = match once {
            true => (Code::new("__f", repr), "let __once = __rt::Once;", "__once.spend();"),
            false => (self.callee_at(Code::new("__f", repr)), "", ""),
        };
        let (params, call) = self.call_from_rust(callee, shape);
        let call = self.refine(call, &shape.result);
        let export = self.export(Code::new("__r", call.repr), &shape.result, result);
        format!(
            "{{ let __f = {text}; let __shared = __rt::Clone::clone(&__shared); {token}
                move |{params}| {{ {spend} let __r = {{ let __s = &mut *__shared.enter(); {} }}; {export} }} }}",
            call.text
        )
    }

    fn export_tuple(&mut self, value: Code, shapes: &[Shape], exports: &[Export]) -> String {
        let names = numbered("__x", shapes.len());
        let fields = (0..shapes.len())
            .map(|at| self.export(Code::new(&names[at], value.repr.parts()[at].clone()), &shapes[at], &exports[at]));
        let fields = tuple(fields);
        format!("{{ let {} = {}; {fields} }}", tuple(&names), value.text)
    }
}
