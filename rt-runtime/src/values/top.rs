//! `Top`.

use super::Crossing;
use super::graveyard::Opaque;
use super::run::Run;

/// Keeps a value until it is time to drop it. Nothing can look inside, so a copy is empty.
pub struct Top<'e>(#[expect(dead_code, reason = "it is there to be dropped")] Option<Box<dyn Opaque + 'e>>);

impl<'e> Top<'e> {
    pub fn new(value: impl Crossing + 'e, run: &Run<'e>) -> Self {
        Top(Some(Box::new(run.link(value))))
    }

    #[inline]
    pub fn empty() -> Self {
        Top(None)
    }
}

impl Clone for Top<'_> {
    #[inline]
    fn clone(&self) -> Self {
        Top::empty()
    }
}
