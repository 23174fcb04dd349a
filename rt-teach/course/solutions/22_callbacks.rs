use rt::rt;

fn main() {
    rt! {
        def finally(cleanup: () => Unit @kill(self)) = {
            print("working");
            cleanup();
        }
        val lock = new Ref("unlocked");
        finally(() => print(take(lock)));
    }
}
