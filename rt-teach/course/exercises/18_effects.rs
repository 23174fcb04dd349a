// Declared effects
//
// Effects are inferred, but you can write them after the result type: `@pure`, or `@use(a)`,
// `@kill(b)` or both. They are then a promise that the body must keep, and a mistake shows up in
// the function, not at its callers.
//
// Keep the signature, and make the body keep its promise.
//
// It should print:
//
//     512
//     512

use rt::rt;

fn main() {
    rt! {
        def reading(meter: Ref[Int]): Int @use(meter) = take(meter);
        val gas = new Ref(512);
        print(reading(gas));
        print(reading(gas));
    }
}
