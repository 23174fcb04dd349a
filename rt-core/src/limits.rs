//! The sizes past which a snippet gets a `limit` error, so that no input can overflow the stack or hang the compiler.

/// How deeply brackets may nest.
pub const BRACKET_DEPTH: usize = 256;

/// How deep the syntax tree may be. Each bracket, each operator of a chain, each `else if` and each `shift` adds to it.
pub const TREE_DEPTH: usize = 512;

/// How many parts a type may have, written out in full.
pub const TYPE_SIZE: u32 = 10_000;

/// How deeply a type may nest.
pub const TYPE_DEPTH: u32 = 256;

/// How many structs and enums may mention each other. rustc follows a ring of them to drop one, within its own limit.
pub const RECURSIVE_TYPES: usize = 64;

/// How long a chain of files that import each other may be.
pub const IMPORT_DEPTH: usize = 64;

/// How many steps the checker may take on any snippet. Checking an expression or comparing two types is one step.
pub const CHECKING_STEPS: u64 = 100_000;

/// How many more steps each token buys, so that long snippets are not short of them.
pub const CHECKING_STEPS_PER_TOKEN: u64 = 16;
