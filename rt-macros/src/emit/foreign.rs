//! The user's Rust expressions. Their own tokens keep their spans, so rustc speaks of them as the user wrote them.

use super::emitter::{Emitter, index, numbered, symbol, tuple};
use super::incoming::mentions;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use rt_core::plan::{Layout, Node, Term, Var};
use rt_core::syntax::ast::{Literal, RustId};
use rt_core::typed::Form;

impl Emitter<'_> {
    /// The `let` ends the temporaries.
    pub(super) fn rust_expression(&self, term: &Term, layout: &Layout) -> TokenStream {
        let (at, code) = (self.at(term.span), self.term(term));
        let ty = self.located_type(layout, at);
        let (given, value) = (quote_spanned!(at=> __given), quote_spanned!(at=> __value));
        let needs_expected_type =
            matches!(&term.form, Some(Form::Method(name, None)) if matches!(&*name.text, "into" | "collect" | "sum"));
        let code = match layout {
            _ if matches!(term.form, Some(Form::Discard)) => return code,
            _ if needs_expected_type || !layout.has_field(|field| *field == Layout::Str) => code,
            Layout::Str => quote_spanned!(at=> __rt::text(#code)),
            _ => {
                let (open, converted) = self.incoming(given.clone(), layout, at);
                quote_spanned!(at=> match #code { #given => { let #given: #open = #given; #converted } })
            }
        };
        let identity = self.identify(&value, layout);
        quote_spanned!(at=> { let #value: #ty = #code; #identity #value })
    }

    pub(super) fn ahead(&self, operands: &[(Var, Node)], operation: &Node) -> TokenStream {
        let (names, values) =
            (operands.iter().map(|it| self.var(it.0)), tuple(operands.iter().map(|it| self.node(&it.1))));
        let operation = self.node(operation);
        quote!(match #values { #[allow(unused_mut)] (#(mut #names,)*) => #operation })
    }

    pub(super) fn term(&self, term: &Term) -> TokenStream {
        let (at, (first, last)) = (self.at(term.span), self.sources.spans(term.span));
        let Some((operand, rest)) = term.operands.split_first() else { return self.leaf(term) };
        let code = match &term.form {
            Some(
                Form::Field(_) | Form::Index(_) | Form::Method(..) | Form::Try | Form::Deref | Form::Borrow { .. },
            ) => self.tight(operand),
            Some(Form::Copy | Form::Print | Form::Negate | Form::Cast | Form::Binary(..) | Form::Range) => {
                self.tight(operand)
            }
            // Without parentheses, a field would be read as a method.
            Some(Form::Call) if matches!(form_of(operand), Some(Form::Field(_))) => {
                parenthesized(self.node(operand), first)
            }
            Some(Form::Call) => self.tight(operand),
            _ => self.node(operand),
        };
        let module = self.module_for(rest);
        let is_infix = matches!(term.form, Some(Form::Binary(..) | Form::Range));
        let rest = rest.iter().map(|operand| if is_infix { self.tight(operand) } else { self.node(operand) });
        let Some(form) = &term.form else { return own_value(operand, code, at) };
        match form {
            Form::InPlace => located(code, first),
            Form::Loan { is_mutable: true } => {
                quote_spanned!(at=> *{ #code = __rt::#module Cell::lend(#(#rest)*); &mut *#code })
            }
            Form::Loan { is_mutable: false } => {
                quote_spanned!(at=> *{ #code = __rt::#module Cell::read(#(#rest)*); &*#code })
            }
            Form::Field(name) => {
                let name = self.sources.ident(name);
                quote_spanned!(last=> #code.#name)
            }
            Form::Index(field) => {
                let field = located(index(*field).into_token_stream(), last);
                quote_spanned!(last=> #code.#field)
            }
            Form::Deref => quote_spanned!(first=> *#code),
            // A lint would call it needless, as it cannot know that the `&` has chosen how the cell is lent.
            Form::Borrow { is_mutable: false } if matches!(form_of(operand), Some(Form::Loan { .. })) => {
                quote_spanned!(at=> &#code)
            }
            Form::Borrow { is_mutable: false } => quote_spanned!(first=> &#code),
            Form::Borrow { is_mutable: true } => quote_spanned!(first=> &mut #code),
            // The snippet's own place has no token of the user's, for rustc to report a missing `Clone` at.
            Form::Copy if !matches!(operand, Node::Term(_)) => {
                let code = parenthesized(self.node(operand), at);
                with_own_type(&quote_spanned!(at=> __rt::copy(&#code)), at)
            }
            Form::Copy => with_own_type(&quote_spanned!(at=> __rt::copy(&#code)), at),
            Form::Method(name, types) => {
                let (name, types) = (self.sources.ident(name), types.map(|types| self.sources.rust(types)));
                quote_spanned!(last=> #code.#name #types(#(#rest),*))
            }
            Form::Call => quote_spanned!(last=> #code(#(#rest),*)),
            Form::Tuple => quote_spanned!(first=> (#code, #(#rest),*)),
            Form::Cast => {
                let ty = self.located_type(&term.layout, last);
                quote_spanned!(last=> #code as #ty)
            }
            Form::Argument => {
                let ty = self.ty(&term.layout);
                quote_spanned!(at=> __rt::identity::<#ty>(#code))
            }
            Form::Unpack => {
                let pattern = pattern(&term.layout, &mut numbered("part", term.layout.count(|_| true)).into_iter(), at);
                quote_spanned!(at=> match #code { #pattern => #pattern })
            }
            Form::Negate => quote_spanned!(first=> -#code),
            Form::Binary(operator, place) => {
                let operator = symbol(*operator, self.sources.span(place.first));
                quote!(#code #operator #(#rest)*)
            }
            Form::Range => quote_spanned!(at=> #code..#(#rest)*),
            Form::Assign => quote_spanned!(at=> #code = #(#rest)*),
            Form::Print => quote_spanned!(at=> __rt::print(&#code)),
            Form::Try => quote_spanned!(last=> #code?),
            Form::Return => quote_spanned!(at=> return #code),
            Form::Discard => quote_spanned!(at=> { (#code); }),
            _ => unreachable!("{form:?} has no operand in a plan"),
        }
    }

    fn leaf(&self, term: &Term) -> TokenStream {
        match term.form.as_ref().expect("a value of the snippet's is an operand") {
            Form::Tokens(code) => self.sources.rust(*code),
            Form::Splice(code) => self.splice(*code, self.at(term.span)),
            Form::Literal(literal) => unsuffixed(literal, self.sources.span(term.span.first)),
            Form::Variant(name) => self.sources.ident(name).into_token_stream(),
            Form::Return => quote_spanned!(self.at(term.span)=> return),
            form => unreachable!("{form:?} has an operand"),
        }
    }

    /// As a receiver, or beside an operator. rustc underlines a whole expression only if its ends are the user's tokens.
    fn tight(&self, node: &Node) -> TokenStream {
        let code = self.node(node);
        let Node::Term(term) = node else { return quote!((#code)) };
        let is_tight = match &term.form {
            Some(Form::Field(_) | Form::Index(_) | Form::Method(..) | Form::Call | Form::Tuple | Form::Try) => true,
            Some(Form::Tokens(_) | Form::Literal(_) | Form::Variant(_)) => {
                !matches!(code.clone().into_iter().next(), Some(TokenTree::Punct(sign)) if sign.as_char() == '-')
            }
            Some(Form::Splice(_)) => code.clone().into_iter().nth(1).is_none(),
            _ => false,
        };
        if is_tight { code } else { parenthesized(code, self.sources.span(term.span.first)) }
    }

    fn located_type(&self, layout: &Layout, place: Span) -> TokenStream {
        if layout.reaches(Layout::is_rust) { self.ty(layout) } else { located(self.ty(layout), place) }
    }

    fn splice(&self, code: RustId, at: Span) -> TokenStream {
        let code = self.sources.rust(code);
        match &code.clone().into_iter().take(2).collect::<Vec<_>>()[..] {
            [TokenTree::Ident(_)] => code,
            [first, ..] if matches!(first.to_string().as_str(), "|" | "move") => parenthesized(code, at),
            _ if self.is_in_closure && mentions(code.clone(), &["return", "?"]) => {
                quote_spanned!(at=> __rt::run(|| { #code }))
            }
            _ => parenthesized(code, at),
        }
    }
}

fn form_of(node: &Node) -> Option<&Form> {
    if let Node::Term(term) = node { term.form.as_ref() } else { None }
}

fn parenthesized(code: TokenStream, span: Span) -> TokenStream {
    let mut group = Group::new(Delimiter::Parenthesis, code);
    group.set_span(span);
    group.into_token_stream()
}

/// rustc reports it where it is mentioned, and not where it is declared.
fn own_value(node: &Node, code: TokenStream, at: Span) -> TokenStream {
    if matches!(node, Node::Var(_)) { located(code, at) } else { with_own_type(&code, at) }
}

/// rustc finds its type before it compares that with the expected one, and so speaks of nothing inside it.
fn with_own_type(code: &TokenStream, at: Span) -> TokenStream {
    let first = located(index(0).into_token_stream(), at);
    quote_spanned!(at=> (#code,).#first)
}

/// The same tokens, with the same meaning, shown at another place.
fn located(code: TokenStream, place: Span) -> TokenStream {
    let locate = |mut tree: TokenTree| {
        let span = tree.span().located_at(place);
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), located(group.stream(), place)).into();
        }
        tree.set_span(span);
        tree
    };
    code.into_iter().map(locate).collect()
}

pub fn unsuffixed(literal: &Literal, span: Span) -> TokenStream {
    let (mut token, is_negative) = match literal {
        Literal::Unit => return quote_spanned!(span=> ()),
        Literal::Bool(true) => return quote_spanned!(span=> true),
        Literal::Bool(false) => return quote_spanned!(span=> false),
        Literal::Int(number) => (proc_macro2::Literal::u64_unsuffixed(number.unsigned_abs()), *number < 0),
        Literal::Str(text) => (proc_macro2::Literal::string(text), false),
    };
    token.set_span(span);
    if is_negative { quote_spanned!(span=> -#token) } else { token.into_token_stream() }
}

/// As a pattern or a value.
fn pattern(layout: &Layout, names: &mut impl Iterator<Item = proc_macro2::Ident>, at: Span) -> TokenStream {
    let Layout::Tuple(fields) = layout else { return names.next().into_token_stream() };
    let fields: Vec<TokenStream> = fields.iter().map(|field| pattern(field, names, at)).collect();
    quote_spanned!(at=> (#(#fields,)*))
}
