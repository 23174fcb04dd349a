use rt::rt;

fn main() {
    rt! {
        val jar = new Ref(7);
        val coins = take(jar);
        print(coins + coins);
    }
}
