//! Standard input, of which the caller has read the start.

use std::io::{self, Cursor, ErrorKind, Read};
use std::thread;
use std::time::Duration;

const RETRY_DELAY: Duration = Duration::from_millis(1);

pub struct Piped(pub Cursor<Vec<u8>>);

impl Read for Piped {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        if self.0.position() < self.0.get_ref().len() as u64 {
            return self.0.read(output);
        }
        self.0 = Cursor::default();
        loop {
            match io::stdin().read(output) {
                // Whoever shares the pipe may have made it non-blocking.
                Err(error) if error.kind() == ErrorKind::WouldBlock => thread::sleep(RETRY_DELAY),
                result => return result,
            }
        }
    }
}
