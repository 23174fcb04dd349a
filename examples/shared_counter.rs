//! Closures share a cell, its ownership is moved, and it is freed.
//!
//! Plain Rust refuses two closures that both write one variable (error E0499). With `Rc<RefCell>` it accepts them, but
//! then the counter lives until the last closure is gone, and nothing stops a call of `add` after the handover.

use rt::rt;

fn main() {
    rt! {
        def show(label: Str, n: Int) = print(label + ": " + n.to_string());

        val count = new Ref(0);
        val add = (n: Int) => count := !count + n;
        val clear = () => count := 0;

        add(5);
        show("after add(5)", !count);
        clear();
        add(2);
        show("after clear() and add(2)", !count);

        val owner = move count; // From here on, `add(1)` does not compile.
        owner := !owner + 40;
        show("after the move", !owner);

        free(owner); // From here on, `!owner` does not compile.
        print("freed")
    }
}
