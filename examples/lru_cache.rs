//! A cache that forgets what was used least recently, on a doubly linked list.
//!
//! The links and the table are references to the same entries: no `Weak`, no indices, no `unsafe`. A full cache reuses
//! its oldest entry, so the arena never grows past the capacity.

rt::class! {
    pub class Cache<V: Clone>(capacity: Int) {
        val g = new Arena();
        struct Entry in g { item: Ref[Option[(Int, Rust[V])]], newer: Ref[Option[Entry]], older: Ref[Option[Entry]] }
        val (newest, oldest) = (new Ref[Option[Entry]](None) in g, new Ref[Option[Entry]](None) in g);
        val buckets = new Ref[List[Ref[List[Entry]]^g]]([]);
        val size = new Ref(0);
        for (_ in 0 .. capacity) buckets.push(new Ref([]) in g);

        def bucket(key: Int) = buckets.get((key % capacity + capacity) % capacity);
        def has(entry: Entry, key: Int) = match (!entry.item) { Some((own, _)) => own == key, None => false };
        def unlink(entry: Entry) = {
            (match (!entry.newer) { Some(newer) => newer.older, None => newest }) := !entry.older;
            (match (!entry.older) { Some(older) => older.newer, None => oldest }) := !entry.newer
        };
        def link_as_newest(entry: Entry) = {
            entry.newer := None;
            entry.older := !newest;
            (match (!newest) { Some(former) => former.newer, None => oldest }) := Some(entry);
            newest := Some(entry)
        };
        def touch(key: Int): Option[Entry] = {
            for (entry in !bucket(key)?) if (has(entry, key)) { unlink(entry); link_as_newest(entry); return Some(entry) }
            None
        };
        def evict(): Option[Entry] = {
            val entry = (!oldest)?;
            val (entries, index) = (bucket((!entry.item)?.0)?, new Ref(0));
            while (entries.get(!index)?.item != entry.item) index := !index + 1;
            unlink(entry);
            Some(entries.remove(!index))
        };
        def new_entry() = {
            size := !size + 1;
            Entry { item: new Ref(None) in g, newer: new Ref(None) in g, older: new Ref(None) in g }
        };
        def add(key: Int): Option[Entry] = {
            val entry = if (!size < capacity) new_entry() else evict()?;
            bucket(key)?.push(entry);
            link_as_newest(entry);
            Some(entry)
        };

        /// A copy of the value, which becomes the most recently used.
        pub def get(key: Int): Option[Rust[V]] = Some((!touch(key)?.item)?.1);
        pub def put(key: Int, value: Rust[V]) = {
            val entry = match (touch(key)) { None => add(key), known => known };
            match (entry) { Some(entry) => entry.item := Some((key, value)), None => () }
        };
        /// The most recently used first.
        pub def keys(): List[Int] = {
            val (keys, at) = (new Ref[List[Int]]([]), new Ref[Option[Entry]](!newest));
            while (true) match (!at) {
                Some(entry) => {
                    match (!entry.item) { Some((key, _)) => keys.push(key), None => () }
                    at := !entry.older
                }
                None => break,
            }
            take(keys)
        };
    }
}

fn main() {
    let pages = Cache::new(2);
    pages.put(1, "home");
    pages.put(2, "about");
    println!("page 1: {:?}", pages.get(1));
    pages.put(3, "contact");
    println!("kept: {:?}", pages.keys());
}

#[test]
fn the_least_recently_used_goes_first() {
    let cache = Cache::new(2);
    cache.put(1, "one");
    cache.put(2, "two");
    assert_eq!(cache.get(1), Some("one"));
    cache.put(3, "three");
    assert_eq!((cache.get(2), cache.keys()), (None, vec![3, 1]));
}

#[test]
fn it_agrees_with_a_plain_list() {
    let (cache, mut model) = (Cache::new(5), Vec::<(i64, i64)>::new());
    for step in 0..2000_i64 {
        let key = step * step % 17 - 8;
        let known = model.iter().position(|item| item.0 == key).map(|index| model.remove(index));
        if step % 3 == 0 {
            assert_eq!(cache.get(key), known.map(|item| item.1));
            model.splice(0..0, known);
        } else {
            cache.put(key, step);
            model.insert(0, (key, step));
            model.truncate(5);
        }
        assert_eq!(cache.keys(), Vec::from_iter(model.iter().map(|item| item.0)));
    }
}

#[test]
fn every_value_is_dropped_with_the_cache() {
    let (value, cache) = (std::rc::Rc::new(()), Cache::new(3));
    (0..10).for_each(|key| cache.put(key, value.clone()));
    assert_eq!(std::rc::Rc::strong_count(&value), 4);
    drop(cache);
    assert_eq!(std::rc::Rc::strong_count(&value), 1);
}
