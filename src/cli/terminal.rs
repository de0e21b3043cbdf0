//! What the user's terminal and clock give a run.

use std::io::BufRead;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::os::decode_typed;

/// As [`typed_line`], but gives up after this long.
pub fn typed_line_within(patience: Duration) -> Option<String> {
    // A read cannot be given a time limit, so another thread waits in it.
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(typed_line())).ok()?;
    receiver.recv_timeout(patience).ok()?
}

/// A line of standard input, in whatever encoding.
pub fn typed_line() -> Option<String> {
    let mut bytes = Vec::new();
    let length = std::io::stdin().lock().read_until(b'\n', &mut bytes).ok()?;
    (length > 0).then(|| decode_typed(&bytes, None).trim_end_matches(['\r', '\n']).to_owned())
}

/// Now, in local time; or `SOURCE_DATE_EPOCH`, in UTC.
pub fn date() -> String {
    let fixed = std::env::var("SOURCE_DATE_EPOCH")
        .ok()
        .and_then(|it| Timestamp::from_second(it.trim().parse().ok()?).ok());
    let moment =
        fixed.map_or_else(jiff::ZonedDateTime::now, |fixed| fixed.to_zoned_datetime(TimeZone::UTC));
    moment.strftime("%A, %B %d, %Y %H:%M:%S").to_string()
}
