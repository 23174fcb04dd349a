//! A pool of connections, as a library. Its users need not know `rt`.
//!
//! [`Pool::close`] kills the idle connections, so it takes `self`, and rustc refuses any later call:
//!
//! ```compile_fail,E0382
//! let pool = pool::Pool::new(1, || Ok(String::new()));
//! pool.close();
//! pool.checkout();
//! ```

#![warn(missing_docs)]

use std::io;

rt::class! {
    /// Hands out at most `limit` connections, and opens one only if none is idle.
    pub class Pool<C>(limit: usize, connect: Rust[fn() -> io::Result<C>]) {
        val idle = new Ref(Vec::<C>::new());
        val (opened, served) = (new Ref[usize](0), new Ref(0));

        def open(): Rust[io::Result<C>] = {
            if (!opened == limit) return Err(io::ErrorKind::ResourceBusy.into());
            val connection = connect()?;
            opened := !opened + 1;
            Ok(connection)
        };

        /// A connection, to be given back with [`Pool::release`].
        pub def checkout(): Rust[io::Result<C>] = {
            val connection = idle.pop().map_or_else(open, Ok)?;
            served := !served + 1;
            Ok(connection)
        };

        /// Keeps a connection for the next caller.
        pub def release(connection: Rust[C]) = idle.push(connection);

        /// Tells how many checkouts have succeeded. It goes on working when the pool is closed.
        pub def meter() = () => !served;

        /// Gives up the idle connections.
        pub def close(): Rust[Vec<C>] = take(idle);
    }
}
