use rt::rt;

fn main() {
    rt! {
        def label(item: Ref[Int], grams: Int) = if (grams > 500) "heavy" else "light";
        val parcel = new Ref(800);
        val weight = !parcel;
        free(parcel);
        print(label(parcel, weight));
    }
}
