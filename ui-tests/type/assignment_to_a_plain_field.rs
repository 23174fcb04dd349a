use rt::rt;

fn main() {
    rt! {
        struct Gauge { level: Int }
        val gauge = Gauge { level: 1 };
        gauge.level := 2;
    };
}

fn mended() {
    rt! {
        struct Gauge { level: Ref[Int] }
        val gauge = Gauge { level: new Ref(1) };
        gauge.level := 2;
    };
}
