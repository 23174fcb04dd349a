use rt::rt;

fn main() {
    rt! {
        par(() => 0, () => 0);
        val count = new Ref(0);
        def next() = { count := !count + 1; !count };
        rust(next) { std::thread::scope(|scope| _ = scope.spawn(next)); };
    };
}
