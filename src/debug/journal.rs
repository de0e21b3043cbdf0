//! Remembers what each use of a file gave, so that a replay touches no file and asks no question.

use std::sync::{Arc, Mutex, MutexGuard};

use crate::source::{FileError, Files};
use crate::sync::lock;

type Use = Result<Option<Arc<[u8]>>, FileError>;

pub struct Journal {
    files: Arc<dyn Files>,
    tape: Mutex<Tape>,
}

#[derive(Default)]
struct Tape {
    uses: Vec<Use>,
    position: usize,
    is_replaying: bool,
}

/// The replay lasts as long as this does.
pub struct Replay<'a>(&'a Journal);

impl Drop for Replay<'_> {
    fn drop(&mut self) {
        self.0.tape().is_replaying = false;
    }
}

impl Journal {
    pub fn new(files: Arc<dyn Files>) -> Self {
        Self { files, tape: Mutex::default() }
    }

    fn tape(&self) -> MutexGuard<'_, Tape> {
        lock(&self.tape)
    }

    pub fn position(&self) -> usize {
        self.tape().position
    }

    pub fn seek(&self, position: usize) {
        self.tape().position = position;
    }

    pub fn replay_from(&self, position: usize) -> Replay<'_> {
        let mut tape = self.tape();
        (tape.position, tape.is_replaying) = (position, true);
        Replay(self)
    }

    fn record(
        &self,
        real: impl FnOnce() -> Result<Option<Vec<u8>>, FileError>,
    ) -> Result<Option<Vec<u8>>, FileError> {
        let tape = &mut *self.tape();
        if !tape.is_replaying || tape.position >= tape.uses.len() {
            tape.uses.truncate(tape.position);
            tape.uses.push(real().map(|bytes| bytes.map(Arc::from)));
        }
        tape.position += 1;
        tape.uses[tape.position - 1].clone().map(|bytes| bytes.as_deref().map(<[u8]>::to_vec))
    }
}

impl Files for Journal {
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        self.record(|| self.files.read(name))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        self.record(|| self.files.write(name, bytes).map(|()| None)).map(drop)
    }

    fn read_line(&self) -> Option<String> {
        let answer = self.record(|| Ok(self.files.read_line().map(String::into_bytes)));
        String::from_utf8(answer.ok()??).ok()
    }
}
