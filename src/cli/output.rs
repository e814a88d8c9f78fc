//! Results on standard output and messages on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use super::{progress, stop};

/// What a shell reports for a process that a closed pipe ended.
const CLOSED_PIPE: u8 = 141;

/// Buffered standard output. When its reader goes away, the write fails and the run ends quietly.
pub struct Output(BufWriter<Pipe>);

impl Output {
    /// For a list, whose reader may well stop early: the exit status is then 0.
    pub fn listing() -> Self {
        Self::new(0)
    }

    /// For a command whose exit status is an answer. Cut short, it must not say "yes".
    pub fn verdict() -> Self {
        Self::new(CLOSED_PIPE)
    }

    fn new(status_when_closed: u8) -> Self {
        let pipe = Pipe { status_when_closed, is_terminal: io::stdout().is_terminal() };
        Self(BufWriter::with_capacity(1 << 16, pipe))
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

struct Pipe {
    status_when_closed: u8,
    is_terminal: bool,
}

impl Pipe {
    fn watch<T>(&self, action: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
        let result = if self.is_terminal { progress::suspend(action) } else { action() };
        result.map_err(|error| {
            if error.kind() == ErrorKind::BrokenPipe {
                stop::request(self.status_when_closed);
            }
            io::Error::new(error.kind(), format!("cannot write to standard output: {error}"))
        })
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.watch(|| io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.watch(|| io::stdout().flush())
    }
}

/// Prints a line on standard error.
pub fn warn(message: impl Display) {
    // With standard error gone there is nobody left to tell.
    let _ = progress::suspend(|| writeln!(io::stderr(), "census: {message}"));
}
