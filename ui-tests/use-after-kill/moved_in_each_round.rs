use rt::rt;

fn main() {
    rt! {
        val round = new Ref(0);
        val parcel = new Ref(0);
        while (!round < 3) {
            val sent = move parcel;
            round := !round + 1;
        }
    };
}

fn mended() {
    rt! {
        val round = new Ref(0);
        while (!round < 3) {
            val parcel = new Ref(0);
            val sent = move parcel;
            round := !round + 1;
        }
    };
}
