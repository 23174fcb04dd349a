// Functions that kill
//
// A function that frees its parameter has the effect `@kill(page)`. At a call the checker puts the
// argument in the parameter's place, so the call kills the argument and nothing else.
//
// The article is still to be printed after it is published. Hand `publish` a cell of its own.
//
// It should print:
//
//     published: News
//     News

use rt::rt;

fn main() {
    rt! {
        def publish(page: Ref[Str]) = {
            print("published: " + !page);
            free(page);
        }
        val article = new Ref("News");
        publish(article);
        print(!article);
    }
}
