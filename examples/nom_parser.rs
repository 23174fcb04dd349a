//! A calculator with variables, whose parsers are given to the combinators of `nom`.
//!
//! `alt` holds all its alternatives at once, and here both of a statement's need `&mut self`: one defines a variable,
//! and each evaluates a sum that reads them. Plain Rust refuses the second closure (error E0524).

use nom::branch::alt;
use nom::character::complete::{alpha1, char, i64};
use nom::combinator::all_consuming;
use nom::multi::separated_list1;
use nom::sequence::{delimited, separated_pair};
use nom::{IResult, Parser};
use std::collections::HashMap;

#[derive(Default)]
struct Calculator {
    variables: HashMap<String, i64>,
    unknown: Vec<String>,
}

impl Calculator {
    /// The value of each statement. An unknown variable counts as 0, and is noted.
    fn run<'a>(&mut self, program: &'a str) -> Option<Vec<i64>> {
        rt::rt! {
            type Text = Rust[&'a str];
            type Parsed = Rust[IResult<&'a str, i64>];
            val me = new Ref[Rust[&mut Self]](#self);

            def variable(text: Text): Parsed = {
                val (rest, name) = #alpha1(text)?;
                if (not me.variables.contains_key(name)) me.unknown.push(name.into());
                Ok((rest, me.variables.get(name).copied().unwrap_or(0)))
            };
            def term(text: Text): Parsed = #alt((#i64, variable, #delimited(#char('('), sum, #char(')')))).parse(text);
            def sum(text: Text): Parsed = #separated_list1(#char('+'), term).map(terms => terms.iter().sum()).parse(text);
            def definition(text: Text): Parsed = {
                val (rest, (name, value)) = #separated_pair(#alpha1, #char('='), sum).parse(text)?;
                me.variables.insert(name.into(), value);
                Ok((rest, value))
            };

            val (_, values) = #all_consuming(#separated_list1(#char(';'), #alt((definition, sum)))).parse(#program).ok()?;
            Some(values)
        }
    }
}

fn main() {
    let mut calculator = Calculator::default();
    let program = "x=1+2;y=x+(x+4);y+z";
    println!("{program} gives {:?}, without {:?}", calculator.run(program), calculator.unknown);
}

#[test]
fn the_alternatives_share_the_calculator() {
    let mut calculator = Calculator::default();
    assert_eq!(calculator.run("x=1+2;y=x+(x+4);y+z"), Some(vec![3, 10, 10]));
    assert_eq!((calculator.run("y+y"), calculator.run("1+")), (Some(vec![20]), None));
    assert_eq!(calculator.unknown, ["z"]);
}
