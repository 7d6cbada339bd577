//! Standard output. Its reader may leave at any time, and that changes no command's answer.

use crate::failure::Failure;
use std::io::{self, BufWriter, StdoutLock, Write};

pub struct Output {
    /// `None` once the pipe is closed.
    writer: Option<BufWriter<StdoutLock<'static>>>,
}

impl Output {
    pub fn new() -> Self {
        Self { writer: Some(BufWriter::with_capacity(1 << 16, io::stdout().lock())) }
    }

    pub fn is_closed(&self) -> bool {
        self.writer.is_none()
    }

    /// Runs `write` for as long as somebody reads.
    pub fn print(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        match self.writer.as_mut().map(|writer| write(writer)) {
            Some(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => self.writer = None,
            Some(Err(error)) => return Err(Failure::Output(error)),
            _ => {}
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.print(|out| out.flush())
    }
}
