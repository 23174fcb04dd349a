//! What a run did. That the generator wrote something does not show that it is ever reached.

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Feature {
            $($(#[$doc])* $name,)+
        }

        impl Feature {
            pub const ALL: &[Feature] = &[$(Feature::$name),+];
        }
    };
}

features! {
    MakesToken,
    MakesTicket,
    ReadsLocal,
    LendsData,
    LendsCell,
    /// As `&T`.
    SharesCell,
    /// Something else reads that cell meanwhile.
    ReadsSharedCell,
    LendsFunction,
    CallsMethod,
    WritesField,
    CallsRustFunction,
    /// A function of the snippet is an argument of one of those.
    LendsToOperation,
    ChoosesArm,
    /// A `for` runs over a Rust value.
    Iterates,
    /// A `?` leaves its function.
    PassesErrorOn,
    /// The snippet's own `break`, `continue` or `return`.
    Jumps,
    /// `return` in Rust code in a function of the snippet.
    ReturnsFromBlock,
    /// `return` from the Rust function.
    LeavesSnippet,
    Panics,
    /// A Rust value is dropped by a `free` or an assignment.
    DropsContent,
    /// A `Str` cell gets a longer text that starts with its old one.
    Appends,
    /// A type lambda with statements is applied.
    RunsTypeLambda,
    Shifts,
    /// A `par` runs.
    Forks,
    /// A generic function comes out of a cell, and so is unknown where it is called.
    ReadsGeneric,
    /// A cell gets a content that reaches it.
    ClosesCycle,
    GetsHandle,
    SetsHandle,
    UpdatesHandle,
    /// Another handle or function is used inside `update`.
    Reenters,
    ClonesExport,
    CallsFn,
    CallsFnOnce,
    /// A returned function gives a handle or a function in turn.
    ExportsFromCall,
    /// The driver goes on after a call or an `update` that panicked.
    SurvivesPanic,
}
