use rt::rt;

fn main() {
    rt! {
        def reading(meter: Ref[Int]): Int @use(meter) = !meter;
        val gas = new Ref(512);
        print(reading(gas));
        print(reading(gas));
    }
}
