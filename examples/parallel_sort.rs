//! Sorts a borrowed slice on every core, and counts the work without a lock.
//!
//! Both sides of each `par` read the cell `cutoff`, and each writes a counter of its own. With one counter for both, the
//! snippet does not compile.

use rt::rt;

/// Gives how many pieces were left to the standard sort.
fn sort<T: Ord + Send>(items: &mut [T]) -> i64 {
    rt! {
        val cutoff = new Ref[usize](0);
        def sort(items: Rust[&mut [T]], pieces: Ref[Int]^fresh): Unit =
            if (items.len() <= !cutoff) {
                items.sort_unstable();
                pieces := !pieces + 1
            } else {
                val middle = items.len() / 2;
                val (low, _, high) = items.select_nth_unstable(middle);
                val others = new Ref(0);
                par(() => sort(low, pieces), () => sort(high, others));
                pieces := !pieces + take(others)
            };

        val (items, pieces) = ((#items: Rust[&mut [T]]), new Ref(0));
        cutoff := (items.len() / 16).max(1000);
        sort(items, pieces);
        take(pieces)
    }
}

fn scrambled(count: u64) -> Vec<u64> {
    (0..count).map(|n| n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40).collect()
}

fn main() {
    let mut numbers = scrambled(1_000_000);
    let pieces = sort(&mut numbers);
    println!("sorted {} numbers in {pieces} pieces; the median is {}", numbers.len(), numbers[numbers.len() / 2]);
}

#[test]
fn it_sorts_as_the_standard_library_does() {
    for (count, pieces) in [(0, 1), (1000, 1), (1001, 2), (50_000, 16)] {
        let (mut ours, mut expected) = (scrambled(count), scrambled(count));
        expected.sort();
        assert_eq!((sort(&mut ours), ours), (pieces, expected));
    }
}

#[test]
fn it_sorts_values_that_borrow() {
    let text = "the quick brown fox ".repeat(1000);
    let mut words: Vec<&str> = text.split_whitespace().collect();
    sort(&mut words);
    assert!(words.is_sorted());
}

#[test]
fn the_sides_cannot_share_a_counter() {
    rt::assert_rejects!("race", {
        def sort(length: Int, pieces: Ref[Int]): Unit =
            if (length < 2) pieces := !pieces + 1 else { par(() => sort(length / 2, pieces), () => sort(length / 2, pieces)); };
    });
}
