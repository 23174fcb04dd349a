//! The parts of a class that are Rust's: its attributes, visibilities and generic parameters.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

pub struct Header {
    pub decoration: Decoration,
    pub name: Ident,
    pub generics: Vec<Generic>,
    /// What follows `where`.
    pub bounds: TokenStream,
    /// One for each `pub def`, in order.
    pub methods: Vec<(Decoration, Ident)>,
    /// `(parameters) { body }`, with only `pub` left of each method's decoration.
    pub snippet: TokenStream,
}

#[derive(Default)]
pub struct Decoration {
    /// The brackets of each.
    pub attributes: Vec<Group>,
    pub visibility: TokenStream,
}

pub struct Generic {
    pub kind: GenericKind,
    pub name: TokenStream,
    /// With its bounds.
    pub declaration: TokenStream,
    /// With its `=`, if there is one.
    pub default: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GenericKind {
    Lifetime,
    Type,
    Const,
}

impl Header {
    /// Where the class's attributes say `derive`, also under a condition.
    pub fn derive(&self) -> Option<Span> {
        self.decoration.attributes.iter().find_map(|attribute| derive_in(attribute.stream()))
    }

    /// A type that mentions every generic parameter that a struct must use, and is `Send` and `Sync`.
    pub fn marker(&self) -> TokenStream {
        let mention = |Generic { kind, name, .. }: &Generic| match kind {
            GenericKind::Lifetime => quote!(&#name (),),
            GenericKind::Type => quote!(*const #name,),
            GenericKind::Const => TokenStream::new(),
        };
        let mentions = self.generics.iter().map(mention);
        quote!(fn() -> (#(#mentions)*))
    }
}

/// Where something else was expected, and what.
pub type Unexpected = (Span, &'static str);

/// Reads one class from the start of `tokens`.
pub fn header(tokens: &mut &[TokenTree]) -> Result<Header, Unexpected> {
    let decoration = decoration(tokens);
    take(tokens, "`class`", |tree| is_word(tree, "class").then_some(()))?;
    let name = take(tokens, "the name of the class", ident)?;
    let generics = generics(tokens)?;
    let params = take(tokens, "`(` and the parameters", |tree| group(tree, Delimiter::Parenthesis))?;
    let mut bounds = TokenStream::new();
    if tokens.first().is_some_and(|tree| is_word(tree, "where")) {
        let end = tokens.iter().position(|tree| group(tree, Delimiter::Brace).is_some()).unwrap_or(tokens.len());
        (bounds, *tokens) = (stream(&tokens[1..end]), &tokens[end..]);
    }
    let (body, methods) = methods(&take(tokens, "`{` and the body", |tree| group(tree, Delimiter::Brace))?);
    Ok(Header { decoration, name, generics, bounds, methods, snippet: stream(&[params.into(), body.into()]) })
}

fn take<T>(
    tokens: &mut &[TokenTree],
    what: &'static str,
    read: impl Fn(&TokenTree) -> Option<T>,
) -> Result<T, Unexpected> {
    let first = tokens.split_off_first().ok_or((Span::call_site(), what))?;
    read(first).ok_or((first.span(), what))
}

fn decoration(tokens: &mut &[TokenTree]) -> Decoration {
    let mut attributes = Vec::new();
    while let [pound, brackets, rest @ ..] = *tokens
        && let Some(attribute) = group(brackets, Delimiter::Bracket).filter(|_| is_mark(pound, '#'))
    {
        attributes.push(attribute);
        *tokens = rest;
    }
    let length = match *tokens {
        [word, scope, ..] if is_word(word, "pub") && group(scope, Delimiter::Parenthesis).is_some() => 2,
        [word, ..] if is_word(word, "pub") => 1,
        // A `$vis`.
        [TokenTree::Group(it), ..] if it.delimiter() == Delimiter::None => {
            usize::from(it.stream().into_iter().next().is_none_or(|first| is_word(&first, "pub")))
        }
        _ => 0,
    };
    let (visibility, rest) = tokens.split_at(length);
    *tokens = rest;
    Decoration { attributes, visibility: stream(visibility) }
}

fn generics(tokens: &mut &[TokenTree]) -> Result<Vec<Generic>, Unexpected> {
    let Some(open) = tokens.first().filter(|tree| is_mark(tree, '<')) else { return Ok(Vec::new()) };
    let (mut generics, mut depth, mut start, mut default) = (Vec::new(), 0, 1, None);
    for (index, tree) in tokens.iter().enumerate() {
        let closes = is_mark(tree, '>') && !is_mark(&tokens[index - 1], '-');
        if depth == 1 && (closes || is_mark(tree, ',')) {
            let end = default.take().unwrap_or(index);
            generics.extend(generic(&tokens[start..end], &tokens[end..index]));
            start = index + 1;
        } else if depth == 1 && is_mark(tree, '=') {
            default = Some(index);
        }
        depth += i32::from(is_mark(tree, '<')) - i32::from(closes);
        if depth == 0 {
            *tokens = &tokens[index + 1..];
            return Ok(generics);
        }
    }
    Err((open.span(), "a `>` to close this"))
}

fn generic(declaration: &[TokenTree], default: &[TokenTree]) -> Option<Generic> {
    let (kind, name) = match declaration {
        [] => return None,
        [tick, _, ..] if is_mark(tick, '\'') => (GenericKind::Lifetime, &declaration[..2]),
        [word, _, ..] if is_word(word, "const") => (GenericKind::Const, &declaration[1..2]),
        _ => (GenericKind::Type, &declaration[..1]),
    };
    Some(Generic { kind, name: stream(name), declaration: stream(declaration), default: stream(default) })
}

/// Takes the decoration off each `pub def`.
fn methods(body: &Group) -> (Group, Vec<(Decoration, Ident)>) {
    let trees: Vec<TokenTree> = body.stream().into_iter().collect();
    let (mut rest, mut kept, mut methods) = (&trees[..], Vec::new(), Vec::new());
    while let Some(first) = rest.first() {
        let mut after = rest;
        let decoration = decoration(&mut after);
        match (after, decoration.visibility.clone().into_iter().next()) {
            ([def, name, ..], Some(visibility)) if is_word(def, "def") && !visibility.to_string().is_empty() => {
                kept.push(Ident::new("pub", visibility.span()).into());
                methods.extend(ident(name).map(|name| (decoration, name)));
                rest = after;
            }
            _ => {
                kept.push(first.clone());
                rest = &rest[1..];
            }
        }
    }
    let mut plain = Group::new(Delimiter::Brace, stream(&kept));
    plain.set_span(body.span());
    (plain, methods)
}

fn derive_in(tokens: TokenStream) -> Option<Span> {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    trees.iter().enumerate().find_map(|(index, tree)| match (tree, trees.get(index + 1)) {
        (TokenTree::Group(inner), _) => derive_in(inner.stream()),
        (word, Some(TokenTree::Group(_))) if is_word(word, "derive") => Some(word.span()),
        _ => None,
    })
}

fn stream(trees: &[TokenTree]) -> TokenStream {
    trees.iter().cloned().collect()
}

fn ident(tree: &TokenTree) -> Option<Ident> {
    match tree {
        TokenTree::Ident(ident) => Some(ident.clone()),
        _ => ident(&group(tree, Delimiter::None)?.stream().into_iter().next()?),
    }
}

fn group(tree: &TokenTree, delimiter: Delimiter) -> Option<Group> {
    if let TokenTree::Group(group) = tree { (group.delimiter() == delimiter).then(|| group.clone()) } else { None }
}

fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}
