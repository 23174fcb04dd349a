//! Types, qualifiers and effects as source text.

use super::Printer;
use crate::syntax::ast::{Content, Effects, FunctionType, Inputs, Name, QType, QualItem, Type, TypeParam};

impl Printer {
    pub(super) fn annotation(&mut self, ty: Option<&QType>) {
        if let Some(ty) = ty {
            self.text(": ").qtype(ty);
        }
    }

    pub(super) fn qtype(&mut self, qtype: &QType) {
        self.result(qtype, false);
    }

    /// Effects after a function type would become its own.
    pub(super) fn result(&mut self, qtype: &QType, before_effects: bool) {
        let enclose = matches!(qtype.ty, Type::Function(_)) && (before_effects || qtype.qual.is_some());
        let [open, close] = if enclose { ["(", ")"] } else { ["", ""] };
        self.text(open).ty(&qtype.ty);
        self.text(close);
        match qtype.qual.as_ref().map(|qual| qual.items.as_slice()) {
            None => {}
            Some([only]) => self.text("^").item(only),
            Some(items) => _ = self.list(["^{", "}"], items, Self::item),
        }
    }

    fn ty(&mut self, ty: &Type) {
        match ty {
            Type::Unit => _ = self.text("Unit"),
            Type::Int => _ = self.text("Int"),
            Type::Bool => _ = self.text("Bool"),
            Type::Str => _ = self.text("Str"),
            Type::Top => _ = self.text("Top"),
            Type::Nothing => _ = self.text("Nothing"),
            Type::Named(name, arguments) => {
                self.name(name);
                if !arguments.is_empty() {
                    self.list(["[", "]"], arguments, Self::qtype);
                }
            }
            Type::Ref(name, content) => self.optional_name(name, " ").text("Ref").content(content),
            Type::Rust(rust) => _ = self.text("Rust[").text(&rust.text).text("]"),
            Type::Tuple(name, parts) => _ = self.optional_name(name, "").list(["(", ")"], parts, Self::qtype),
            Type::Function(function) => self.function(function),
        }
    }

    fn optional_name(&mut self, name: &Option<Name>, after: &str) -> &mut Self {
        let Some(name) = name else { return self };
        self.name(name);
        self.text(after)
    }

    fn function(&mut self, function: &FunctionType) {
        self.optional_name(&function.self_name, "");
        match &function.inputs {
            Inputs::Types(params) => self.type_params(params),
            Inputs::Values(params) => {
                self.list(["(", ")"], params, |printer, (name, ty)| printer.optional_name(name, ": ").qtype(ty))
            }
        };
        self.text(" => ").result(&function.result, function.effects.is_some());
        self.effects(function.effects.as_ref());
    }

    pub(super) fn content(&mut self, content: &Content) {
        match content {
            Content::Invariant(ty) => self.text("[").qtype(ty),
            Content::Own(ty) => self.text("[own ").qtype(ty),
            Content::Split { write, read } => {
                self.text("[").qtype(write);
                self.text(" .. ").qtype(read);
            }
        }
        self.text("]");
    }

    pub(super) fn type_params(&mut self, params: &[TypeParam]) -> &mut Self {
        if params.is_empty() { self } else { self.list(["[", "]"], params, Self::type_param) }
    }

    fn type_param(&mut self, param: &TypeParam) {
        self.name(&param.name);
        match &param.qualifier {
            Some(name) => self.text("^").name(name),
            None if param.fresh => _ = self.text("^fresh"),
            None => {}
        }
        if let Some(bound) = &param.bound {
            self.text(" <: ").qtype(bound);
        }
    }

    pub(super) fn effects(&mut self, effects: Option<&Effects>) {
        let Some(Effects { uses, kills, .. }) = effects else { return };
        if let (Some([]), Some([])) = (uses.as_deref(), kills.as_deref()) {
            self.text(" @pure");
            return;
        }
        for (open, items) in [(" @use(", uses), (" @kill(", kills)] {
            if let Some(items) = items {
                self.list([open, ")"], items, Self::item);
            }
        }
    }

    fn item(&mut self, item: &QualItem) {
        match item {
            QualItem::Path(name, path) => {
                self.name(name);
                path.iter().for_each(|index| _ = self.text(&format!(".{index}")));
            }
            QualItem::SelfRef(_) => _ = self.text("self"),
            QualItem::Fresh(_) => _ = self.text("fresh"),
            QualItem::Any(_) => _ = self.text("any"),
        }
    }
}
