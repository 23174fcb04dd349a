//! Expressions.

use super::choice::{arms, case};
use super::emitter::{Emitter, index, tuple};
use super::runtime;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use rt_core::plan::{Guard, Lambda, Node, Round, Var};
use rt_core::span::Span;
use rt_core::syntax::ast::{BinaryOp, Literal};

impl Emitter<'_> {
    pub(super) fn node(&self, node: &Node) -> TokenStream {
        match node {
            Node::Literal(value) => literal(value),
            Node::Never => quote!(__rt::Never),
            Node::Var(var) => self.var(*var).into_token_stream(),
            Node::Tuple(fields) => tuple(self.nodes(fields)),
            Node::Array(items) => self.array(items),
            Node::Field(place, field) => self.field(place, *field),
            Node::Borrow(operand) => self.prefixed(quote!(&), operand),
            Node::Deref(operand) => self.prefixed(quote!(*), operand),
            Node::Not(operand) => self.prefixed(quote!(!), operand),
            Node::Negate(at, operand) => self.arithmetic("neg", *at, std::slice::from_ref(operand)),
            Node::Binary(operator, at, operands) => self.binary(*operator, *at, operands),
            Node::Block(..) => self.braced(node),
            Node::If(parts) => self.branches(parts),
            Node::While(parts) => self.repeat(parts),
            Node::Case(which, count, content) => case(*which, *count, self.node(content)),
            Node::Match(choice, cases) => self.dispatch(choice, cases),
            Node::Runtime(op, operands) => self.call(&runtime::path(*op), operands, None),
            Node::Call(id, inputs) => self.call(&self.routine_name(*id), inputs, Some(self.context())),
            Node::Rounds(inputs, rounds) => Emitter { rounds: rounds.len(), ..*self }.rounds(inputs, rounds),
            Node::Jump(round, inputs, cancelled) => self.jump(*round, inputs, cancelled),
            Node::Lambda(lambda) => self.lambda(lambda),
            Node::Run => quote!(__run),
            Node::Copier(number) => self.copier(*number),
            Node::Tag(which) => tag(*which, self.plan.uniform_cases.len() + 1),
            Node::Rust(block, loans) => self.rust_in_place(&self.plan.rust_blocks[*block], loans),
            Node::Hosted(host, closure, which, loans) => self.call_host(*host, closure, *which, loans),
            Node::Host(host) => self.host(*host),
            Node::Export(export) => self.export(export),
        }
    }

    fn nodes(&self, nodes: &[Node]) -> impl Iterator<Item = TokenStream> {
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

    fn field(&self, place: &Node, field: usize) -> TokenStream {
        let (base, field) = (self.node(place), index(field));
        if matches!(place, Node::Deref(_)) { quote!((#base).#field) } else { quote!(#base.#field) }
    }

    fn prefixed(&self, mut operator: TokenStream, operand: &Node) -> TokenStream {
        operator.extend(self.node(operand));
        operator
    }

    fn call(&self, function: &impl ToTokens, operands: &[Node], context: Option<TokenStream>) -> TokenStream {
        let operands = self.nodes(operands).chain(context);
        quote!(#function(#(#operands),*))
    }

    /// The call has the user's own span, so a panic names that line.
    fn arithmetic(&self, name: &str, at: Span, operands: &[Node]) -> TokenStream {
        let (at, operands) = (self.sources.span(at.first), self.nodes(operands));
        let name = Ident::new(name, at);
        quote_spanned!(at=> __rt::#name(#(#operands),*))
    }

    fn binary(&self, operator: BinaryOp, at: Span, operands: &[Node; 2]) -> TokenStream {
        let operator = match operator {
            BinaryOp::Add => return self.arithmetic("add", at, operands),
            BinaryOp::Sub => return self.arithmetic("sub", at, operands),
            BinaryOp::Mul => return self.arithmetic("mul", at, operands),
            BinaryOp::Div => return self.arithmetic("div", at, operands),
            BinaryOp::Rem => return self.arithmetic("rem", at, operands),
            BinaryOp::Or => quote!(||),
            BinaryOp::And => quote!(&&),
            BinaryOp::Eq => quote!(==),
            BinaryOp::Ne => quote!(!=),
            BinaryOp::Lt => quote!(<),
            BinaryOp::Le => quote!(<=),
            BinaryOp::Gt => quote!(>),
            BinaryOp::Ge => quote!(>=),
        };
        let (left, right) = (self.node(&operands[0]), self.node(&operands[1]));
        quote!((#left #operator #right))
    }

    fn branches(&self, [test, then, otherwise]: &[Node; 3]) -> TokenStream {
        let (test, then, otherwise) = (self.node(test), self.braced(then), self.braced(otherwise));
        quote!(if #test #then else #otherwise)
    }

    fn repeat(&self, [test, body]: &[Node; 2]) -> TokenStream {
        let (test, body) = (self.node(test), self.braced(body));
        quote!(while #test #body)
    }

    fn dispatch(&self, choice: &Node, cases: &[(Var, Node)]) -> TokenStream {
        let choice = self.node(choice);
        let arms = arms(cases.iter().map(|(var, body)| (self.var(*var).into_token_stream(), self.node(body))));
        quote!(match #choice { #arms })
    }

    fn rounds(&self, inputs: &[Node], rounds: &[Round]) -> TokenStream {
        let first = case(0, self.rounds, tuple(self.nodes(inputs)));
        let arms = arms(rounds.iter().map(|round| (tuple(self.vars(&round.params)), self.node(&round.body))));
        quote! {{
            let mut __round = #first;
            loop {
                break match __round { #arms };
            }
        }}
    }

    fn jump(&self, round: usize, inputs: &[Node], cancelled: &[Guard]) -> TokenStream {
        let next = case(round, self.rounds, tuple(self.nodes(inputs)));
        let guards =
            cancelled.iter().filter(|guard| self.plan.lifetime(guard.hold).is_none()).map(|it| self.var(it.var));
        quote! {{
            __round = #next;
            #(__rt::Release::cancel(#guards);)*
            continue;
        }}
    }

    pub(super) fn lambda(&self, lambda: &Lambda) -> TokenStream {
        let (params, body) = (self.params(&lambda.params), self.node(&lambda.body));
        if lambda.is_kept { quote!(move |#params __run| #body) } else { quote!(|#params| #body) }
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
