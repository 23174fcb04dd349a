//! Expressions.

use super::choice::{arms, case};
use super::emitter::{Emitter, index, symbol, tuple};
use super::runtime;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use rt_core::plan::{Lambda, Layout, Node, Op, RoutineId, Var};
use rt_core::span::Span;
use rt_core::syntax::ast::{BinaryOp, Literal};

impl Emitter<'_> {
    pub(super) fn node(&self, node: &Node) -> TokenStream {
        match node {
            Node::Literal(value) => literal(value),
            Node::Never => quote!(__rt::Never),
            Node::Var(var) => self.var(*var).into_token_stream(),
            Node::Home(pointer) => self.home(*pointer).into_token_stream(),
            Node::Own(field) => self.own_field(*field),
            Node::Tuple(fields) => tuple(self.nodes(fields)),
            Node::Array(items) => self.array(items),
            Node::Record(data, values) => self.record(data, values),
            Node::Variant(tag, payload) => {
                self.variant(*tag, self.node(payload), &quote!(__rt::PhantomData), proc_macro2::Span::call_site())
            }
            Node::Typed(layout, value) => self.typed(layout, value),
            Node::Checked(op, at, operands) => self.checked(runtime::checked_name(*op), *at, operands),
            Node::Field(place, field) => self.field(place, *field),
            Node::Borrow(operand) => self.prefixed(quote!(&), operand),
            Node::Deref(operand) => self.prefixed(quote!(*), operand),
            Node::Not(operand) => self.prefixed(quote!(!), operand),
            Node::Negate(at, operand) => self.checked("neg", *at, std::slice::from_ref(operand)),
            Node::Binary(operator, at, operands) => self.binary(*operator, *at, operands),
            Node::Block(..) => self.braced(node),
            Node::If(parts) => self.branches(parts),
            Node::Select(subject, arms) => self.select(subject, arms),
            Node::Loop(repeated) => self.repeat(repeated),
            Node::Break => self.loop_jump(&quote!(break)),
            Node::Continue => self.loop_jump(&quote!(continue)),
            Node::Return(value, cancelled) => self.leave(value, cancelled),
            Node::Case(which, count, content) => case(*which, *count, self.node(content)),
            Node::Match(choice, cases) => self.dispatch(choice, cases),
            Node::Runtime(op, operands) => self.call(*op, operands),
            Node::Call(id, at, inputs) => self.call_routine(*id, *at, inputs),
            Node::Par(at, sides) => self.par(*at, sides),
            Node::Rounds(inputs, rounds) => self.rounds(&case(0, rounds.len(), tuple(self.nodes(inputs))), rounds),
            Node::Jump(round, inputs, cancelled) => self.jump(*round, inputs, cancelled),
            Node::Lambda(lambda) => self.lambda(lambda),
            Node::Run => quote!(__run),
            Node::Copier(number) => self.copier(*number),
            Node::Tag(which) => tag(*which, self.plan.uniform_cases.len() + 1),
            Node::Rust(block, loans) => self.rust_in_place(&self.plan.rust_blocks[*block], loans),
            Node::Hosted(host, closure, which, loans) => self.call_host(*host, closure, *which, loans),
            Node::Host(host) => self.host(*host),
            Node::Native(native, captures) => self.native(*native, captures),
            Node::CallNative(member, native, inputs) => self.call_native(*member, native, inputs),
            Node::FromRust(layout, term) => self.rust_expression(term, layout),
            Node::Term(term) => self.term(term),
            Node::Ahead(operands, operation) => self.ahead(operands, operation),
            Node::Export(export) => self.export(export),
        }
    }

    pub(super) fn nodes(&self, nodes: &[Node]) -> impl Iterator<Item = TokenStream> {
        nodes.iter().map(|node| self.node(node))
    }

    pub(super) fn braced(&self, node: &Node) -> TokenStream {
        let (steps, tail) = if let Node::Block(steps, tail) = node { (&steps[..], &**tail) } else { (&[][..], node) };
        let steps = self.steps(steps);
        let tail = (!matches!(tail, Node::Literal(Literal::Unit))).then(|| self.node(tail));
        quote!({ #steps #tail })
    }

    fn array(&self, items: &[Node]) -> TokenStream {
        let items = self.nodes(items);
        quote!([#(#items),*])
    }

    fn typed(&self, layout: &Layout, value: &Node) -> TokenStream {
        let (ty, value) = (self.ty(layout), self.node(value));
        quote!(__rt::identity::<#ty>(#value))
    }

    fn field(&self, place: &Node, field: usize) -> TokenStream {
        let (base, field) = (self.node(place), index(field));
        if matches!(place, Node::Deref(_)) { quote!((#base).#field) } else { quote!(#base.#field) }
    }

    fn own_field(&self, field: usize) -> TokenStream {
        let field = &self.fields[field];
        quote!(self.#field)
    }

    fn prefixed(&self, mut operator: TokenStream, operand: &Node) -> TokenStream {
        operator.extend(self.node(operand));
        operator
    }

    fn call(&self, op: Op, operands: &[Node]) -> TokenStream {
        let (module, function, operands) = (self.module_for(operands), runtime::path(op), self.nodes(operands));
        quote!(__rt::#module #function(#(#operands),*))
    }

    /// What stands before an operation on a private cell, within the runtime.
    pub(super) fn module_for(&self, operands: &[Node]) -> Option<TokenStream> {
        let is_private = |operand: &Node| match operand {
            Node::Borrow(place) => matches!(**place, Node::Var(var) if self.plan.private_cells.contains(&var)),
            _ => false,
        };
        operands.iter().any(is_private).then(|| quote!(local::))
    }

    fn call_routine(&self, id: RoutineId, at: Span, inputs: &[Node]) -> TokenStream {
        let (name, context) = (self.routine_name(id), self.context());
        let inputs = inputs.iter().map(|input| self.argument(input, self.at(at)));
        quote!(#name(#(#inputs,)* #context))
    }

    /// Only with threads does a call ask something of the user's types. rustc says so at the argument.
    fn argument(&self, node: &Node, at: proc_macro2::Span) -> TokenStream {
        let code = self.node(node);
        if self.plan.is_threaded { quote_spanned!(at=> __rt::identity(#code)) } else { code }
    }

    fn par(&self, whole: Span, sides: &[(Span, Node); 2]) -> TokenStream {
        let [first, second] = sides.each_ref().map(|(at, body)| {
            let (first, last) = (self.at(*at), self.at(Span { first: at.last, ..*at }));
            let body = Emitter { is_in_closure: true, ..*self }.node(body);
            let body = quote_spanned!(last=> { #body });
            quote_spanned!(first=> || #body)
        });
        quote_spanned!(self.at(whole)=> __rt::par(#first, #second))
    }

    /// The call has the user's own span, so a panic names that line.
    fn checked(&self, name: &str, at: Span, operands: &[Node]) -> TokenStream {
        let (at, module) = (self.sources.span(at.first), self.module_for(operands));
        let (name, operands) = (Ident::new(name, at), operands.iter().map(|operand| self.argument(operand, at)));
        quote_spanned!(at=> __rt::#module #name(#(#operands),*))
    }

    fn binary(&self, operator: BinaryOp, at: Span, operands: &[Node; 2]) -> TokenStream {
        let checked = match operator {
            BinaryOp::Add => "add",
            BinaryOp::Sub => "sub",
            BinaryOp::Mul => "mul",
            BinaryOp::Div => "div",
            BinaryOp::Rem => "rem",
            _ => "",
        };
        if !checked.is_empty() {
            return self.checked(checked, at, operands);
        }
        let (left, right) = (self.node(&operands[0]), self.node(&operands[1]));
        let operator = symbol(operator, proc_macro2::Span::call_site());
        quote!((#left #operator #right))
    }

    fn dispatch(&self, choice: &Node, cases: &[(Var, Node)]) -> TokenStream {
        let choice = self.node(choice);
        let arms = arms(cases.iter().map(|(var, body)| (self.var(*var).into_token_stream(), self.node(body))));
        quote!(match #choice { #arms })
    }

    pub(super) fn lambda(&self, lambda: &Lambda) -> TokenStream {
        let ((params, typing), body) =
            (self.lambda_params(lambda), Emitter { is_in_closure: true, ..*self }.node(&lambda.body));
        let body = if typing.is_empty() { body } else { quote!({ #typing #body }) };
        if lambda.is_kept { quote!(move |#params __run| #body) } else { quote!(|#params| #body) }
    }

    /// An elided lifetime in a closure's parameter is for one call. In the statements that this also gives, it is not.
    pub(super) fn lambda_params(&self, lambda: &Lambda) -> (TokenStream, TokenStream) {
        if !lambda.keeps_borrows {
            return (self.params(&lambda.params), TokenStream::new());
        }
        let (names, pattern) = (self.vars(&lambda.params), tuple(self.vars(&lambda.params)));
        let types = tuple(lambda.params.iter().map(|param| self.ty(&self.plan.variable(*param).layout)));
        (quote!(#(#names,)*), quote!(let #pattern: #types = #pattern;))
    }

    /// Each is followed by a comma.
    pub(super) fn params(&self, params: &[Var]) -> TokenStream {
        let (names, types) =
            (self.vars(params), params.iter().map(|param| self.ty(&self.plan.variable(*param).layout)));
        quote!(#(#names: #types,)*)
    }
}

fn literal(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Unit => quote!(()),
        Literal::Int(i64::MIN) => quote!(<__rt::i64>::MIN),
        Literal::Int(number) => number.into_token_stream(),
        Literal::Bool(truth) => truth.into_token_stream(),
        Literal::Str(text) => text.into_token_stream(),
    }
}

fn tag(which: usize, count: usize) -> TokenStream {
    let case = case(which, count, quote!(__content));
    quote! {
        __rt::Tag {
            wrap: |__content| #case,
            unwrap: |__case| if let #case = __case { __rt::Some(__content) } else { __rt::None },
        }
    }
}
