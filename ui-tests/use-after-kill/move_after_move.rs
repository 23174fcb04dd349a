use rt::rt;

fn main() {
    rt! {
        val parcel = new Ref(0);
        val courier = move parcel;
        val customer = move parcel;
    };
}

fn mended() {
    rt! {
        val parcel = new Ref(0);
        val courier = move parcel;
        val customer = move courier;
    };
}
