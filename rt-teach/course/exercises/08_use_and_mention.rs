// Use and mention
//
// A dead cell may still be mentioned: named, put in a tuple, passed to a function, even freed
// again. Only a use is an error. For each function the checker infers an effect, such as
// `@use(item)`, so it knows which calls use their arguments and which only mention them.
//
// Leave the `free` and the `print` where they are, and make `label` stop using `item`.
//
// It should print:
//
//     heavy

use rt::rt;

fn main() {
    rt! {
        def label(item: Ref[Int], grams: Int) = if (!item > 500) "heavy" else "light";
        val parcel = new Ref(800);
        val weight = !parcel;
        free(parcel);
        print(label(parcel, weight));
    }
}
