use rt::rt;

fn main() {
    rt! {
        def close[R <: Ref[Int]](file: R, log: Ref[Int]) = {
            free(file);
            log := 1;
        };
    };
}

fn mended() {
    rt! {
        def close[R <: Ref[Int]](file: R, log: Ref[Int]^fresh) = {
            free(file);
            log := 1;
        };
    };
}
