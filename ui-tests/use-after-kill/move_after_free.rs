use rt::rt;

fn main() {
    rt! {
        val parcel = new Ref(0);
        free(parcel);
        val courier = move parcel;
    };
}

fn mended() {
    rt! {
        val parcel = new Ref(0);
        val courier = move parcel;
    };
}
