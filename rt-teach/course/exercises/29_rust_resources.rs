// A Rust value in a cell
//
// A cell can hold any Rust value, as a `Rust[T]`. `rust(cell) { ... }` lends it to Rust code as a
// `&mut T`, which is a use. `free` runs the value's destructor there and then, so closures can
// share a file or a socket, and it still closes at a point that you choose and the checker has
// checked.
//
// Say goodbye before the connection closes.
//
// It should print:
//
//     sent hello
//     sent goodbye
//     closed after 2 messages
//     done

use rt::rt;

struct Connection {
    sent: u32,
}

impl Connection {
    fn send(&mut self, text: &str) {
        self.sent += 1;
        println!("sent {text}");
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        println!("closed after {} messages", self.sent);
    }
}

fn main() {
    rt! {
        val link = new Ref[Rust[Connection]](rust { Connection { sent: 0 } });
        val send = (text: Str) => rust(link, text) { link.send(&text); };
        val close = () => free(link);
        send("hello");
        close();
        send("goodbye");
        print("done");
    }
}
