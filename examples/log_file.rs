//! A log file that several callbacks write and one of them closes.
//!
//! In plain Rust the callbacks cannot each hold `&mut File`, and the one that closes the file must also own it. That
//! takes an `Rc<RefCell<Option<File>>>`, and every write must then decide what to do about `None`. Here a write after
//! the close does not compile.

use rt::rt;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Logs each request, and gives the number of lines written. The log is complete and closed when this returns.
fn serve(requests: &[(&str, i64)], path: &Path) -> io::Result<i64> {
    rt! {
        type Written = Rust[io::Result<()>];
        val log = new Ref(BufWriter::new(File::create(#path)?));
        val lines = new Ref(0);

        def write(line: Str): Written = {
            lines := !lines + 1;
            log.write_all((line + "\n").as_bytes())
        };
        val on_success = (url: Str) => write("INFO served " + url);
        val on_failure = (url: Str) => write("WARN failed " + url);
        // Dropping a `BufWriter` would swallow an error, so this takes it and flushes it.
        def on_shutdown(): Written = {
            write("INFO shutting down")?;
            take(log).flush()
        };

        for ((url, status) in #requests) {
            val callback = if (*status < 400) on_success else on_failure;
            callback(url)?;
        }
        on_shutdown()?; // From here on, no callback can be called.
        Ok(!lines)
    }
}

fn main() -> io::Result<()> {
    let directory = tempfile::tempdir()?;
    let path = directory.path().join("server.log");
    let lines = serve(&[("/", 200), ("/admin", 403), ("/about", 200)], &path)?;
    println!("{}({lines} lines)", fs::read_to_string(&path)?);
    Ok(())
}

#[test]
fn all_callbacks_write_to_one_file() -> io::Result<()> {
    let directory = tempfile::tempdir()?;
    let path = directory.path().join("server.log");
    assert_eq!(serve(&[("/", 200), ("/admin", 403)], &path)?, 3);
    assert_eq!(fs::read_to_string(&path)?, "INFO served /\nWARN failed /admin\nINFO shutting down\n");
    Ok(())
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_flush_is_reported() {
    assert_eq!(serve(&[("/", 200)], Path::new("/dev/full")).unwrap_err().kind(), io::ErrorKind::StorageFull);
}

#[test]
fn no_callback_writes_after_the_close() {
    rt::assert_rejects!("use-after-kill", {
        val log = new Ref[Rust[File]](#file);
        val on_success = () => log.write_all(b"served").unwrap();
        val on_shutdown = () => free(log);
        on_shutdown();
        on_success()
    });
}
