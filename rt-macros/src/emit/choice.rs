//! A choice among any number of things is a balanced tree of `Either`.

use proc_macro2::TokenStream;
use quote::quote;

pub fn choice_type(cases: &[TokenStream]) -> TokenStream {
    if let [only] = cases {
        return only.clone();
    }
    let (left, right) = cases.split_at(cases.len() / 2);
    let (left, right) = (choice_type(left), choice_type(right));
    quote!(__rt::Either<#left, #right>)
}

/// As a value or a pattern.
pub fn case(index: usize, count: usize, content: TokenStream) -> TokenStream {
    let half = count / 2;
    if count == 1 {
        content
    } else if index < half {
        let inner = case(index, half, content);
        quote!(__rt::Left(#inner))
    } else {
        let inner = case(index - half, count - half, content);
        quote!(__rt::Right(#inner))
    }
}

/// The arms of a `match`, from a pattern and a body for each case.
pub fn arms(cases: impl ExactSizeIterator<Item = (TokenStream, TokenStream)>) -> TokenStream {
    let count = cases.len();
    let arm = |(index, (pattern, body))| {
        let pattern = case(index, count, pattern);
        quote!(#pattern => #body,)
    };
    cases.enumerate().map(arm).collect()
}
