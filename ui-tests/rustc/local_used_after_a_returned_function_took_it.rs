use rt::rt;

fn main() {
    let table = vec![1, 2];
    let first = rt! { () => #(table[0]) };
    println!("{} {}", first(), table.len());
}
