use rt::rt;

fn main() {
    rt! {
        val visits = new Ref(0);
        visits := !visits + 1;
        print(!visits);
    }
}
