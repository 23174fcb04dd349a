//! The crate that uses the pool: `cargo run -p pool`.

use pool::Pool;
use std::io;

type Connection = Vec<&'static str>;

/// Holds the pool as it would any other type.
struct Client {
    pool: Pool<Connection>,
}

impl Client {
    fn new(limit: usize) -> Client {
        Client { pool: Pool::new(limit, || Ok(Connection::new())) }
    }

    fn send(&self, query: &'static str) -> io::Result<()> {
        let mut connection = self.pool.checkout()?;
        connection.push(query);
        self.pool.release(connection);
        Ok(())
    }
}

fn main() -> io::Result<()> {
    let client = Client::new(2);
    let served = client.pool.meter();
    let busy = client.pool.checkout()?;
    client.send("select")?;
    client.send("update")?;
    client.pool.release(busy);
    println!("{:?} after {} checkouts", client.pool.close(), served());
    Ok(())
}

#[test]
fn a_connection_is_used_again_and_the_limit_holds() -> io::Result<()> {
    let client = Client::new(1);
    let served = client.pool.meter();
    client.send("a")?;
    let busy = client.pool.checkout()?;
    assert_eq!(client.send("b").unwrap_err().kind(), io::ErrorKind::ResourceBusy);
    client.pool.release(busy);
    client.send("c")?;
    assert_eq!((client.pool.close(), served()), (vec![vec!["a", "c"]], 3));
    Ok(())
}
