//! Snippets written by `macro_rules!`.

use rt::rt;

#[test]
fn names_literals_and_token_trees_are_fragments() {
    macro_rules! counter {
        ($name:ident = $start:literal; $($rest:tt)*) => { rt! { val $name = new Ref($start); $($rest)* } };
    }
    assert_eq!(counter!(count = -2; count := !count + 5; !count), 3);
    assert_eq!(counter!(text = "a"; !text + "b"), "ab");
}

#[test]
fn an_expression_fragment_keeps_its_grouping() {
    macro_rules! triple {
        ($value:expr) => {
            (rt! { $value * 3 }, rt! { #$value * 3 })
        };
    }
    assert_eq!(triple!(1 + 1), (6, 6));
}

#[test]
fn rust_expressions_blocks_and_statements_are_fragments() {
    macro_rules! run {
        ($value:expr, $block:block, $statement:stmt) => {
            rt! { rust { $statement }; #$value + #($value) + (rust $block: Int) + #$block }
        };
    }
    let (words, mut runs) = (["a", "b"], 0);
    assert_eq!(
        run!(
            words.len() as i64,
            {
                let n = 5;
                n * 2
            },
            runs += 1
        ),
        24
    );
    assert_eq!(runs, 1);
}

#[test]
fn types_and_paths_are_fragments() {
    macro_rules! boxed {
        ($rust:ty, $make:path, $own:ty) => {
            rt! {
                def keep(cell: Ref[Rust[$rust]], n: $own) = (take(cell), n);
                keep(new Ref[Rust[$rust]](#($make())), 1)
            }
        };
    }
    assert_eq!(boxed!(Vec<u8>, Vec::new, Int), (Vec::<u8>::new(), 1));
}

#[test]
fn repetitions_write_statements() {
    macro_rules! sum {
        ($($n:expr),*) => { rt! { val sum = new Ref(0); $(sum := !sum + #$n;)* !sum } };
    }
    assert_eq!((sum!(), sum!(1, 2, 3)), (0, 6));
}

#[test]
fn a_macros_name_and_its_callers_are_different_names() {
    macro_rules! with_scratch {
        ({ $($before:tt)* } $($after:tt)*) => {
            rt! { $($before)* val cell = new Ref(100); free(cell); $($after)* }
        };
    }
    assert_eq!(with_scratch!({ val cell = new Ref(1); } !cell), 1);
}

#[test]
fn names_from_two_expansions_are_different_names() {
    macro_rules! declare {
        ([$($statements:tt)*] [$($names:tt)*]) => { rt! { $($statements)* ($($names)*) } };
        ([$($statements:tt)*] [$($names:tt)*] $first:literal $($rest:literal)*) => {
            declare!([$($statements)* val x = $first;] [$($names)* x,] $($rest)*)
        };
    }
    assert_eq!(declare!([] [] 1 2 3), (1, 2, 3));
}

#[test]
fn a_macros_name_is_unbound_for_its_caller() {
    macro_rules! hidden {
        ($name:ident) => { rt::assert_rejects!("unbound", { val secret = 1; $name }) };
    }
    hidden!(secret);
}

#[test]
fn lent_names_spelt_alike_stay_apart_in_rust() {
    macro_rules! lend_both {
        ($theirs:ident) => {
            rt! {
                val $theirs = new Ref(1);
                val cell = new Ref(20);
                def inside(): Int = rust($theirs, cell) { *$theirs - *cell };
                ((rust($theirs, cell) { *$theirs - *cell }: Int), inside())
            }
        };
    }
    assert_eq!(lend_both!(cell), (-19, -19));
}

#[test]
fn a_splice_sees_the_rust_local_of_whoever_wrote_it() {
    macro_rules! add_ten {
        ($theirs:ident) => {{
            let n = 10;
            rt! { #n + #$theirs }
        }};
    }
    let n = 1;
    assert_eq!(add_ten!(n), 11);
}

#[test]
fn the_expansions_own_locals_are_invisible() {
    let (__s, __x, __store, __l0, __block) = (1, 2, 3, 4, 5);
    let found = rt! {
        val __s = new Ref(10);
        def inside() = #__block + #__x;
        #__s + #__x + #__store + (rust(__s) { *__s + __l0 }: Int) + inside()
    };
    assert_eq!(found, 27);
}

#[test]
fn rusts_keywords_are_ordinary_names() {
    assert_eq!(rt! { val loop = 1; def match(impl: Int) = impl + loop; val r#type = 2; match(r#type) }, 3);
}

#[test]
fn an_expression_fragment_keeps_its_grouping_inside_rust() {
    macro_rules! combine {
        ($value:expr) => {
            rt! { (#($value * 3), #(-$value), #(10 - $value), (rust { let n = $value.pow(2); n }: Int)) }
        };
    }
    let (one, two) = (1i64, 2i64);
    assert_eq!(combine!(one + two), (9, -3, 7, 9));
}

#[test]
fn other_fragments_keep_their_meaning_inside_rust() {
    macro_rules! apply {
        ($function:expr, $range:expr, $type:ty, $pattern:pat) => {
            rt! {
                val matched: Int = rust {
                    let empty: &$type = &<$type>::new();
                    match empty.len() { $pattern => 1, _ => 0 }
                };
                (#($function(2)), #($range.sum()), matched)
            }
        };
    }
    assert_eq!(apply!(|n: i64| n + 1, 1..4, Vec<Option<u8>>, 7 | 0), (3, 6, 1));
}
