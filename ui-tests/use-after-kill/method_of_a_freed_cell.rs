use rt::rt;

fn main() {
    rt! {
        val log = new Ref(Vec::<i64>::new());
        free(log);
        log.push(1)
    };
}
