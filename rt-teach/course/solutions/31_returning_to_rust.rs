use rt::rt;

fn main() {
    let (add, total) = rt! {
        val sum = new Ref(0);
        val add = (n: Int) => sum := !sum + n;
        val total = () => !sum;
        (add, total)
    };
    add(5);
    add(7);
    println!("{}", total());
}
