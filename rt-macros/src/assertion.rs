//! Assertions about what the checker says. A wrong one compiles, and panics when its test runs.

use crate::invocation::{compile, expansion, manifest_dir, runtime};
use crate::report;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use rt_core::check;
use rt_core::diagnostic::{Code, Diagnostic};
use rt_core::syntax::{self, ClaimKind, SourceMap};

pub fn rejects(facade: &TokenTree, body: TokenStream, code: TokenStream) -> TokenStream {
    let Some(expected) = syn::parse2::<syn::LitStr>(code.clone()).ok().and_then(|code| Code::from_name(&code.value()))
    else {
        return unknown_code(code);
    };
    let parsed = syntax::parse(body, &manifest_dir());
    let failure = match compile(&parsed) {
        Ok(_) => Some(format!("expected the error `{expected}`, but the snippet is accepted")),
        Err(found) if found.iter().any(|diagnostic| diagnostic.code == expected) => None,
        Err(found) => Some(format!("expected the error `{expected}`, but found:{}", list(&found, &parsed.sources))),
    };
    verdict(facade, &parsed.sources, failure)
}

pub fn claim(facade: &TokenTree, body: TokenStream, kind: ClaimKind, claim: TokenStream) -> TokenStream {
    let claim = without_trailing_comma(claim);
    let written = claim.to_string();
    let parsed = syntax::parse_with_claim(body, kind, claim, &manifest_dir());
    let found = parsed.errors_with(parsed.checkable().map(check::verify).unwrap_or_default());
    let subject = match kind {
        ClaimKind::Type => "type",
        ClaimKind::Effect => "effect",
    };
    let failure = (!found.is_empty())
        .then(|| format!("expected the {subject} `{written}`, but found:{}", list(&found, &parsed.sources)));
    verdict(facade, &parsed.sources, failure)
}

fn without_trailing_comma(tokens: TokenStream) -> TokenStream {
    let mut trees: Vec<_> = tokens.into_iter().collect();
    trees.pop_if(|last| matches!(last, TokenTree::Punct(punct) if punct.as_char() == ','));
    trees.into_iter().collect()
}

fn unknown_code(code: TokenStream) -> TokenStream {
    let span = code.into_iter().next().map_or_else(Span::call_site, |token| token.span());
    let known = Code::ALL.map(|code| format!("\"{code}\"")).join(", ");
    report::error((span, span), &format!("[syntax] this is not an error code\nhelp: the codes are {known}"))
}

fn list(diagnostics: &[Diagnostic], sources: &SourceMap) -> String {
    diagnostics.iter().flat_map(|diagnostic| ["\n".to_owned(), sources.render(diagnostic)]).collect()
}

fn verdict(facade: &TokenTree, sources: &SourceMap, failure: Option<String>) -> TokenStream {
    expansion(
        &runtime(facade, false),
        sources,
        failure.map(|message| quote!(__rt::fail(#message);)).unwrap_or_default(),
    )
}
