fn main() {
    rt::rt! {
        val jobs = new Ref(Vec::<i64>::new());
        match (jobs.pop()) {
            Some(job) if job > 0 => print(job),
            None => print("idle"),
        }
    }
}
