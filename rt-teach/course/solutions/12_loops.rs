use rt::rt;

fn main() {
    rt! {
        val round = new Ref(1);
        while (!round <= 3) {
            val scratch = new Ref(0);
            scratch := !round * !round;
            print(!scratch);
            free(scratch);
            round := !round + 1;
        }
    }
}
