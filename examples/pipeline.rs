//! A buffer that is moved through the stages of a pipeline, which frames a text as a packet.
//!
//! Rust moves buffers well, until a stage shares its buffer among helpers. Here `next` reads the buffer while `emit`
//! and `escape` write it, and a monitor reads it before the first stage. Closures that do so need
//! `Rc<RefCell<Vec<u8>>>`, and passing an `Rc` on takes nothing away from those who kept a clone. `move` does.

use rt::rt;
use std::ops::BitXor;

const END: u8 = 0xc0;
const ESCAPE: u8 = 0xdb;

/// Trims the text, appends a checksum, and escapes the bytes that delimit a packet. Also gives the size of the input.
fn packet(text: Vec<u8>) -> (Vec<u8>, usize) {
    rt! {
        type Buffer = Ref[Rust[Vec<u8>]];

        def trim(buffer: Buffer) = {
            buffer.truncate(buffer.trim_ascii_end().len());
            move buffer
        };
        def checksum(buffer: Buffer) = {
            buffer.push(buffer.iter().copied().fold(0, u8::bitxor));
            move buffer
        };
        // Works in place, from the back, so that it never overwrites a byte that it has yet to read.
        def frame(buffer: Buffer) = {
            val escapes = buffer.iter().filter(byte => **byte == #END || **byte == #ESCAPE).count();
            val (unread, unwritten) = (new Ref(buffer.len()), new Ref(buffer.len() + escapes));
            buffer.resize(!unwritten + 1, #END);

            def next(): u8 = { unread := !unread - 1; *buffer.get(!unread).unwrap() };
            def emit(byte: u8) = { unwritten := !unwritten - 1; *buffer.get_mut(!unwritten).unwrap() := byte };
            def escape(code: u8) = { emit(code); emit(#ESCAPE) };
            while (!unread > 0) {
                val byte = next();
                if (byte == #END) escape(0xdc) else if (byte == #ESCAPE) escape(0xdd) else emit(byte)
            }
            move buffer
        };

        val input: Buffer = new Ref(#text);
        val monitor = () => input.len();
        val received = monitor();
        val output = frame(checksum(trim(input))); // From here on, `monitor()` does not compile.
        (take(output), received)
    }
}

fn main() {
    let (packet, received) = packet(b"rt \xc0\n".to_vec());
    println!("{received} bytes became {packet:02x?}");
}

#[test]
fn each_stage_does_its_work() {
    assert_eq!(packet(vec![1, END, b'\n']), (vec![1, ESCAPE, 0xdc, 1 ^ END, END], 3));
    assert_eq!(packet(vec![ESCAPE]).0, [ESCAPE, 0xdd, ESCAPE, 0xdd, END]);
}

#[test]
fn the_output_is_the_very_buffer_that_went_in() {
    let mut text = Vec::with_capacity(64);
    text.extend(b"hello\n");
    let address = text.as_ptr();
    let (output, _) = packet(text);
    assert_eq!(output.as_ptr(), address);
}

#[test]
fn an_earlier_stage_cannot_look_at_the_buffer_again() {
    rt::assert_rejects!("use-after-kill", {
        def stage(buffer: Ref[Rust[Vec<u8>]]) = move buffer;
        val input = new Ref[Rust[Vec<u8>]](#text);
        val monitor = () => input.len();
        val output = stage(input);
        monitor()
    });
}
