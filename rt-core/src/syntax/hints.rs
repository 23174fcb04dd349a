//! What to write in place of a word or a sign from Rust or from the paper.

const NEW_CELL: &str = "a cell is made by `new Ref(value)`";

pub fn for_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "return" => "a block's value is its last expression; choose between values with `if (..) a else b`",
        "for" => "count in a cell: `val i = new Ref(0); while (!i < n) { ..; i := !i + 1 }`",
        "loop" => "write `while (condition) { .. }`",
        "break" | "continue" => "a loop ends only by its condition, which can read a cell: `while (!running) { .. }`",
        "match" => "choose with `if (..) a else b`, and take a tuple apart with `val (a, b) = pair;`",
        "struct" | "enum" => "group values in a tuple, and name its type with `type Name = (Int, Int);`",
        "let" => "declare a name with `val`, in a statement of its own",
        "use" | "mod" => "bring in a file's functions with `import \"lib.rt\";`",
        "pub" => "remove it: an importer sees every `def` and `type` of a file",
        "impl" | "trait" | "unsafe" | "async" => "Rust code goes in `rust { .. }`",
        "then" | "do" => "remove it: the body follows the condition, as in `if (..) a else b`",
        "ref" => NEW_CELL,
        "and" => "write `&&`",
        "or" => "write `||`",
        "as" => "state a type with `(value: Type)`",
        _ => return None,
    })
}

/// For a value's name that is not declared.
pub fn for_value(name: &str) -> Option<&'static str> {
    Some(match name {
        "Ref" | "new" => NEW_CELL,
        "reset" | "shift" => "control is written with braces: `reset { .. shift k { .. } .. }`",
        "drop" => "release a cell with `free(cell)`",
        "println" => "write `print(value)`",
        "self" => "as a value, Rust's `self` is reached by `#(self.field)`",
        "True" | "False" => "write `true` or `false`",
        "unit" | "Unit" => "the value of type `Unit` is `()`",
        _ => return for_word(name),
    })
}

/// For a type's name that is not declared.
pub fn for_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "i8" | "i16" | "i32" | "i64" | "i128" | "isize" | "u8" | "u16" | "u32" | "u64" | "u128" | "usize" | "int"
        | "Integer" | "Nat" => "numbers are `Int`",
        "bool" | "Boolean" => "write `Bool`",
        "String" | "str" | "string" | "char" => "text is `Str`",
        "f32" | "f64" | "Float" | "Double" => "a fractional number is a Rust value: `Rust[f64]`",
        "Any" => "the type of every value is `Top`",
        "void" => "write `Unit`",
        _ => return None,
    })
}

pub fn for_symbol(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        '◆' | '♦' | '◇' | '◊' | '⧫' | '⬥' | '✦' => {
            "the paper's `◆` is written `fresh`, as in `Ref[Int]^fresh`"
        }
        '∅' | '⌀' => "the paper's `∅` is written `{}`, as in `Ref[Int]^{}`",
        '→' | '⇒' => "write `=>`",
        '⊤' => "write `Top`",
        '⊥' => "write `Nothing`",
        '∀' => "a generic function's type is written `[T] => T => T`",
        '≤' | '≥' | '≠' => "write `<=`, `>=` or `!=`",
        '−' | '–' | '—' => "write a plain `-`",
        '“' | '”' | '„' | '‘' | '’' | '\'' => "a string stands in plain double quotes",
        '?' => "`?` belongs to Rust, so it goes inside `#(..)` or `rust { .. }`",
        _ => return None,
    })
}

/// For `name::`.
pub fn for_path(name: &str) -> &'static str {
    match name {
        "Ref" | "Rc" | "Cell" | "RefCell" | "Box" => NEW_CELL,
        _ => "a Rust expression goes in `#(..)`; type arguments go in `[ ]`",
    }
}

/// Other names before `!(` are more likely to lack a `;`.
pub fn for_macro(name: &str) -> Option<&'static str> {
    Some(match name {
        "println" | "print" | "eprintln" | "eprint" | "dbg" => "write `print(value)`, or put it in `rust { .. }`",
        "format" | "vec" | "write" | "writeln" | "matches" | "concat" => "put it in `#(..)` or `rust { .. }`",
        "assert" | "assert_eq" | "assert_ne" | "panic" | "todo" | "unreachable" | "unimplemented" => {
            "put it in `rust { .. }`, and lend it the names that it needs: `rust(a, b) { .. }`"
        }
        _ => return None,
    })
}

pub fn for_member(receiver: &str, member: &str) -> String {
    match member {
        "get" | "borrow" | "read" | "value" => format!("read a cell with `!{receiver}`"),
        "set" | "borrow_mut" | "replace" | "write" => format!("write a cell with `{receiver} := value`"),
        "free" | "drop" => format!("write `free({receiver})`"),
        "take" | "into_inner" => format!("write `take({receiver})`"),
        "swap" => format!("write `swap({receiver}, cell)`"),
        "clone" => format!("remove it: `{receiver}` alone shares the value"),
        _ => {
            format!("a tuple has `.0` and `.1`; to use Rust's `.{member}`, lend the value: `rust({receiver}) {{ .. }}`")
        }
    }
}
