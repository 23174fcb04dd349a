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
        send("goodbye");
        close();
        print("done");
    }
}
