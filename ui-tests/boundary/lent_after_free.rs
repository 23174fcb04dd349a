use rt::rt;

fn main() {
    rt! {
        val log = new Ref("");
        free(log);
        rust(log) { log.push('x') }
    }
}
