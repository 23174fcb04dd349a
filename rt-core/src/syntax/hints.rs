//! What to write in place of a word or a sign from Rust or from the paper.

const NEW_CELL: &str = "a cell is made by `new Ref(value)`";

pub const INDEXING: &str = "index a list with `list.get(i)`, and a Rust value with `*v.get(i).unwrap()`, or in Rust code: `rust(v, i) { v[i] }`";

pub fn for_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "for" => "write `for (i in 0 .. n) { .. }` or `for (item in items) { .. }`",
        "loop" => "write `while (true) { .. }`",
        "break" | "continue" => "it takes no value and no label, and a `;` ends it",
        "match" => "write `match (value) { Some(x) => x, None => 0 }`",
        "struct" => "it is a statement of its own: `struct Point { x: Int, y: Int }`",
        "enum" => "it is a statement of its own: `enum Shape { Dot, Square(Int) }`",
        "let" => "declare a name with `val`, in a statement of its own",
        "use" | "mod" => "bring in a file's functions with `import \"lib.rt\";`",
        "pub" => "remove it: only the methods of a class are `pub`, and an importer sees all of a file",
        "impl" | "trait" | "unsafe" | "async" => "Rust code goes in `rust { .. }`",
        "then" | "do" => "remove it: the body follows the condition, as in `if (..) a else b`",
        "ref" => NEW_CELL,
        "and" => "write `&&`",
        "or" => "write `||`",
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
        "self" => "Rust's `self` is written `#self`; in a class, name the cell itself",
        "True" | "False" => "write `true` or `false`",
        "unit" | "Unit" => "the value of type `Unit` is `()`",
        _ => return for_word(name),
    })
}

/// For a type's name that is not declared.
pub fn for_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "int" | "Integer" | "Nat" => "numbers are `Int`",
        "Boolean" => "write `Bool`",
        "String" | "str" | "string" => "text is `Str`",
        "Float" | "Double" => "a fractional number is an `f64`",
        "Any" => "the type of every value is `Top`",
        "Vec" | "Array" => "a list is `List[T]`, and Rust's vector is `Rust[Vec<T>]`",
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
        _ => return None,
    })
}

/// Other names before `!(` are more likely to lack a `;`.
pub fn for_macro(name: &str) -> Option<&'static str> {
    Some(match name {
        "println" | "print" | "eprintln" | "eprint" | "dbg" => "write `print(value)`, or put it in `rust { .. }`",
        "format" | "vec" | "write" | "writeln" | "matches" | "concat" => {
            "put it in `#(..)`, or in `rust(a, b) { .. }` if it needs the snippet's names"
        }
        "assert" | "assert_eq" | "assert_ne" | "panic" | "todo" | "unreachable" | "unimplemented" => {
            "put it in `rust { .. }`, and lend it the names that it needs: `rust(a, b) { .. }`"
        }
        _ => return None,
    })
}
