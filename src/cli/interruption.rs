//! Ctrl-C.

use std::sync::atomic::{AtomicU32, Ordering};

/// The exit status, as shells have it.
pub const STATUS: i32 = 130;

/// Presses of Ctrl-C that have not been dealt with.
static INTERRUPTIONS: AtomicU32 = AtomicU32::new(0);

/// Makes Ctrl-C interrupt the run. If the run does not stop, a third press ends the program.
pub fn catch_interruptions() {
    // Without the handler Ctrl-C still ends the program, only with no report.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTIONS.fetch_add(1, Ordering::Relaxed) >= 2 {
            std::process::exit(STATUS);
        }
    });
}

pub fn is_interrupted() -> bool {
    INTERRUPTIONS.load(Ordering::Relaxed) > 0
}

pub fn forget_interruptions() {
    INTERRUPTIONS.store(0, Ordering::Relaxed);
}
