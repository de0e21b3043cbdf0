//! Reads messages. The reader of `lsp_server` gives up at a bad one, and trusts any stated length.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use super::convert::words;
use crate::text::text;

const LONGEST_HEADER: u64 = 4096;

pub type Incoming = Result<Message, Malformed>;

pub struct Malformed {
    code: ErrorCode,
    /// Null if it could not be found.
    id: Value,
    reason: String,
}

impl Malformed {
    /// Written by hand, since the responses of `lsp_server` cannot have a null id.
    pub fn answer(self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// `None` when the input ends.
pub fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let (length, mut body) = (read_length(input)?, Vec::new());
    let read = input.take(length).read_to_end(&mut body).ok()?;
    (read as u64 == length).then(|| parse(&body))
}

/// Passes over everything up to the end of a header that states a length.
fn read_length(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // The remains of a message that misstated its length may stand before the name.
        match line.rsplit_once("content-length:") {
            Some((_, number)) => length = number.trim().parse().ok(),
            None if line.trim().is_empty() && length.is_some() => return length,
            None => {}
        }
    }
}

fn parse(body: &[u8]) -> Incoming {
    let value: Value = serde_json::from_slice(body).map_err(|error| Malformed {
        code: ErrorCode::ParseError,
        id: Value::Null,
        reason: error.to_string(),
    })?;
    let id = value.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        // A request whose id is of the wrong kind would pass for a notification.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => {
            let reason = words(&text!("this is no request, response or notification"));
            Err(Malformed { code: ErrorCode::InvalidRequest, id, reason })
        }
    }
}
