//! `Str`, which is Rust's `String`.

#[diagnostic::on_unimplemented(
    message = "mismatched types: expected `String` or `&str`, found `{Self}`",
    label = "the snippet expects a `Str` here"
)]
pub trait Text {
    fn into_string(self) -> String;
}

impl Text for String {
    #[inline]
    fn into_string(self) -> String {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text for &T {
    #[inline]
    fn into_string(self) -> String {
        self.as_ref().to_owned()
    }
}

/// Stable Rust can name the type `!` only as the result of a function.
pub trait Returns {
    type Result;
}

impl<T> Returns for fn() -> T {
    type Result = T;
}

/// For a block that never ends.
#[diagnostic::do_not_recommend]
impl Text for <fn() -> ! as Returns>::Result {
    fn into_string(self) -> String {
        self
    }
}

/// Takes in a `Str`.
#[inline]
pub fn text(value: impl Text) -> String {
    value.into_string()
}

/// For a pattern.
#[inline]
pub fn is_text(value: &impl AsRef<str>, text: &str) -> bool {
    value.as_ref() == text
}

#[inline]
pub fn concat(left: String, right: &str) -> String {
    left + right
}
