use rt::rt;

struct Socket;
struct Holder {
    socket: Socket,
}

fn main() {
    rt! {
        val holder = new Ref[Rust[Holder]](#(Holder { socket: Socket }));
        val socket = holder.socket;
    };
}
