//! Long snippets. Each function gives the body of one with about `statements` statements.

use std::fmt::Write;

pub type Generator = fn(usize) -> String;

pub const SHAPES: [(&str, Generator); 4] = [
    ("independent cells", independent_cells),
    ("alias chain", alias_chain),
    ("chain of defs", def_chain),
    ("nested closures", nested_closures),
];

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

fn independent_cells(statements: usize) -> String {
    repeated(statements / 3, |n| format!("val c{n} = new Ref({n}); c{n} := !c{n} + 1; free(c{n});\n")) + "0"
}

fn alias_chain(statements: usize) -> String {
    let aliases = repeated(statements / 2, |n| format!("val a{n} = a{}; a{n} := {n};\n", n - 1));
    format!("val a0 = new Ref(0);\n{aliases} take(a0)")
}

fn def_chain(statements: usize) -> String {
    let defs = repeated(statements, |n| format!("def f{n}(x: Int) = f{}(x) + 1;\n", n - 1));
    format!("val cell = new Ref(0); def f0(x: Int) = !cell + x;\n{defs} f{statements}(0)")
}

/// A hundred statements at each level, so that 10,000 nest 100 deep.
fn nested_closures(statements: usize) -> String {
    let levels = statements / 100;
    let mut text = String::from("val c0 = new Ref(0);\n");
    for level in 1..=levels {
        let updates = repeated(97, |_| format!("c{level} := !c{} + 1;\n", level - 1));
        write!(text, "val f{level} = () => {{ val c{level} = new Ref(0);\n{updates}").expect("a string takes any text");
    }
    text + &repeated(levels, |n| format!("}}; f{}();\n", levels + 1 - n)) + "!c0"
}

/// Cells, closures that share them, and frees.
pub fn mixed(statements: usize) -> String {
    let group = |n| {
        format!(
            "val c{n} = new Ref({n}); val add{n} = (x: Int) => c{n} := !c{n} + x; add{n}(2);
            total := !total + !c{n}; free(c{n});\n"
        )
    };
    format!("val total = new Ref(0);\n{} !total", repeated(statements / 5, group))
}

/// [`mixed`], in Rust.
pub fn mixed_with_rc(statements: usize) -> String {
    let group = |n| {
        format!(
            "let c{n} = Rc::new(RefCell::new({n}i64));
            let add{n} = {{
                let c = Rc::clone(&c{n});
                move |x: i64| {{ let sum = c.borrow().checked_add(x).unwrap(); *c.borrow_mut() = sum; }}
            }};
            add{n}(2);
            {{ let sum = total.borrow().checked_add(*c{n}.borrow()).unwrap(); *total.borrow_mut() = sum; }}
            drop(c{n});\n"
        )
    };
    let groups = repeated(statements / 5, group);
    format!("use std::{{cell::RefCell, rc::Rc}}; let total = Rc::new(RefCell::new(0i64));\n{groups} total.take()")
}
