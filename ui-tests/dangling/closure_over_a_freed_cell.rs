use rt::rt;

fn main() {
    rt! {
        def counter() = {
            val count = new Ref(0);
            val next = () => { count := !count + 1; !count };
            free(count);
            next
        };
    };
}

fn mended() {
    rt! {
        def counter() = {
            val count = new Ref(0);
            val next = () => { count := !count + 1; !count };
            next
        };
    };
}
