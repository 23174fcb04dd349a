fn main() {
    rt::class! {
        class Stack() {
            val items = new Ref(Vec::<u8>::new());
            pub def len() = items.len();
        }
    }
}
