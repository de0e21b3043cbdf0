//! `--time-limit`.

use std::time::{Duration, Instant};

use super::arguments::positive;
use crate::diagnostic::Diagnostic;
use crate::text::text;

#[derive(clap::Args, Clone, Copy, Default)]
pub struct TimeLimit {
    /// Stop with an error after so many seconds of real time
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    time_limit: Option<f64>,
}

impl TimeLimit {
    pub fn of(seconds: Option<f64>) -> Self {
        Self { time_limit: seconds }
    }

    /// Counts from now.
    pub fn start(self) -> Deadline {
        let span = self.time_limit.and_then(|it| Duration::try_from_secs_f64(it).ok());
        let end = span.and_then(|span| Instant::now().checked_add(span));
        Deadline { seconds: self.time_limit.unwrap_or_default(), end }
    }
}

/// The default never comes.
#[derive(Clone, Copy, Default)]
pub struct Deadline {
    seconds: f64,
    end: Option<Instant>,
}

impl Deadline {
    pub fn remaining(self) -> Option<Duration> {
        self.end.map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub fn has_passed(self) -> bool {
        self.remaining().is_some_and(|it| it.is_zero())
    }

    pub fn error(self) -> Diagnostic {
        let message = text!(
            "stopped by `--time-limit {seconds}` before the end",
            seconds = self.seconds.to_string()
        );
        Diagnostic::error("time-limit", message)
            .hint(text!("allow more seconds, or shorten the run"))
    }
}
