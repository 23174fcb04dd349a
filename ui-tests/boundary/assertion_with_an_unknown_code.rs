fn main() {
    rt::assert_rejects!("use-after-free", { 0 });
}
