use rt::rt;

fn main() {
    rt! {
        def publish(page: Ref[Str]) = {
            print("published: " + !page);
            free(page);
        }
        val article = new Ref("News");
        publish(new Ref(!article));
        print(!article);
    }
}
