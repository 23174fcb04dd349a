//! Types, qualifiers and effects as source text.

use super::{BRACKETS, PARENS, Printer};
use crate::syntax::ast::{Content, Effects, FunctionType, Inputs, Name, QType, QualItem, Selector, Type, TypeParam};

impl Printer {
    pub(super) fn annotation(&mut self, ty: Option<&QType>) -> &mut Self {
        self.optional([": ", ""], ty, Self::qtype)
    }

    pub(super) fn qtype(&mut self, qtype: &QType) -> &mut Self {
        self.result(qtype, false)
    }

    /// A qualifier after a function type would become its result's, and effects would become its own.
    pub(super) fn result(&mut self, qtype: &QType, before_effects: bool) -> &mut Self {
        let enclose = matches!(qtype.ty, Type::Function(_)) && (before_effects || qtype.qual.is_some());
        self.enclosed_if(enclose, &qtype.ty, Self::ty);
        match qtype.qual.as_ref().map(|qual| qual.items.as_slice()) {
            None => self,
            Some([only]) => self.text("^").item(only),
            Some(items) => self.list(["^{", "}"], items, Self::item),
        }
    }

    fn ty(&mut self, ty: &Type) -> &mut Self {
        match ty {
            Type::Unit => self.text("Unit"),
            Type::Int => self.text("Int"),
            Type::Bool => self.text("Bool"),
            Type::Str => self.text("Str"),
            Type::Top => self.text("Top"),
            Type::Nothing => self.text("Nothing"),
            Type::Arena => self.text("Arena"),
            Type::Prelude(prelude, arguments) => self.text(prelude.name()).some(BRACKETS, arguments, Self::qtype),
            Type::Named(name, arguments) => self.name(name).some(BRACKETS, arguments, Self::qtype),
            Type::Ref(name, content) => self.prefix(name, " ").text("Ref[").content(content).text("]"),
            Type::Rust(rust) => self.text("Rust[").text(&rust.text).text("]"),
            Type::Tuple(name, parts) => self.prefix(name, "").list(PARENS, parts, Self::qtype),
            Type::Function(function) => self.function(function),
        }
    }

    fn prefix(&mut self, name: &Option<Name>, after: &str) -> &mut Self {
        self.optional(["", after], name.as_ref(), Self::name)
    }

    fn function(&mut self, function: &FunctionType) -> &mut Self {
        self.prefix(&function.self_name, "");
        match &function.inputs {
            Inputs::Types(params) => self.type_params(params),
            Inputs::Values(params) => self.list(PARENS, params, |this, (name, ty)| this.prefix(name, ": ").qtype(ty)),
        };
        self.text(" => ").result(&function.result, function.effects.is_some()).effects(function.effects.as_ref())
    }

    pub(super) fn content(&mut self, content: &Content) -> &mut Self {
        match content {
            Content::Invariant(ty) => self.qtype(ty),
            Content::Own(ty) => self.text("own ").qtype(ty),
            Content::Split { write, read } => self.qtype(write).text(" .. ").qtype(read),
        }
    }

    pub(super) fn type_params(&mut self, params: &[TypeParam]) -> &mut Self {
        self.some(BRACKETS, params, Self::type_param)
    }

    fn type_param(&mut self, param: &TypeParam) -> &mut Self {
        self.name(&param.name).optional(["^", ""], param.qualifier.as_ref(), Self::name);
        self.text(if param.fresh { "^fresh" } else { "" }).optional([" <: ", ""], param.bound.as_ref(), Self::qtype)
    }

    pub(super) fn effects(&mut self, effects: Option<&Effects>) -> &mut Self {
        match effects.map(|it| [&it.uses, &it.reads, &it.kills].map(Option::as_deref)) {
            None => self,
            Some([Some([]), None, Some([])]) => self.text(" @pure"),
            Some([uses, reads, kills]) => self.half(" @use(", uses).half(" @read(", reads).half(" @kill(", kills),
        }
    }

    fn half(&mut self, open: &str, items: Option<&[QualItem]>) -> &mut Self {
        items.into_iter().fold(self, |this, items| this.list([open, ")"], items, Self::item))
    }

    fn item(&mut self, item: &QualItem) -> &mut Self {
        match item {
            QualItem::Path(name, path) => path.iter().fold(self.name(name), |this, selector| match selector {
                Selector::Index(index) => this.index(*index),
                Selector::Field(name) => this.text(".").text(name),
            }),
            QualItem::SelfRef(_) => self.text("self"),
            QualItem::Fresh(_) => self.text("fresh"),
            QualItem::Any(_) => self.text("any"),
        }
    }
}
