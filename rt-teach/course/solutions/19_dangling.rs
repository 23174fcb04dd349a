use rt::rt;

fn main() {
    rt! {
        def square(n: Int) = {
            val scratch = new Ref(n);
            scratch := !scratch * n;
            val result = new Ref(!scratch);
            free(scratch);
            result
        }
        print(!square(6));
    }
}
