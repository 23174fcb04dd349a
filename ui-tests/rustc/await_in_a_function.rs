use rt::rt;

fn main() {
    let _ = async {
        rt! {
            def fetch(): Int = #(async { 1 }.await);
            fetch()
        }
    };
}
