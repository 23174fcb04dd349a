use rt::rt;

fn main() {
    rt! {
        val book = new Ref(1984);
        val shelf = new Ref(book);
        val found = !shelf;
        free(shelf);
        print(!found);
    }
}
