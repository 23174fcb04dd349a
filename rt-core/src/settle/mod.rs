//! Settles what the checker's rules leave open: the captures of each function, which uses move, which calls are tail
//! calls, and which Rust types must be `Clone`.

mod captures;
mod copies;
mod known;
mod last_uses;
mod natives;
mod walk;

use crate::typed::Program;

pub fn settled(mut program: Program) -> Program {
    let inlining = natives::mark(&mut program);
    let (ownership, may_clone) = walk::ownership(&mut program.body, inlining);
    program.ownership = ownership;
    if may_clone {
        program.ownership.copies = copies::required(&program);
    }
    program
}
