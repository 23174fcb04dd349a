// Callbacks that kill
//
// A parameter of type `() => Unit` may use what it reaches, but not kill it, so the function may
// call it as often as it likes. To accept a callback that kills, say so: `() => Unit @kill(self)`.
// The function can then call it only once.
//
// Let `finally` accept a callback that kills.
//
// It should print:
//
//     working
//     unlocked

use rt::rt;

fn main() {
    rt! {
        def finally(cleanup: () => Unit) = {
            print("working");
            cleanup();
        }
        val lock = new Ref("unlocked");
        finally(() => print(take(lock)));
    }
}
