use rt::rt;

fn main() {
    rt! {
        val round = new Ref(0);
        val buffer = new Ref(0);
        while (!round < 3) {
            buffer := !round;
            free(buffer);
            round := !round + 1;
        }
    };
}

fn mended() {
    rt! {
        val round = new Ref(0);
        val buffer = new Ref(0);
        while (!round < 3) {
            buffer := !round;
            round := !round + 1;
        }
        free(buffer);
    };
}
