//! The outside world of an experiment that was started from the command line.

use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::Disk;
use crate::cli::deadline::Deadline;
use crate::cli::terminal;
use crate::experiment::World;

pub struct Machine {
    files: Arc<Disk>,
    deadline: Deadline,
    /// Drawn only on a terminal, and cleared when it is dropped.
    bar: ProgressBar,
}

impl Machine {
    pub fn new(files: Arc<Disk>, deadline: Deadline) -> Self {
        let template = "{elapsed:>4} {wide_bar} {pos}/{len} runs  (Ctrl-C stops and reports)";
        let style = ProgressStyle::with_template(template);
        let bar =
            ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.enable_steady_tick(Duration::from_millis(500));
        Self { files, deadline, bar }
    }
}

impl World for Machine {
    fn is_interrupted(&self) -> bool {
        terminal::is_interrupted() || self.deadline.has_passed()
    }

    fn expect(&self, runs: u64) {
        self.files.expect(runs);
        self.bar.inc_length(runs);
    }

    fn advance(&self) {
        self.bar.inc(1);
    }
}
