//! Threads for the runs of an experiment.

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::api::Diagnostic;
use crate::diagnostic;
use crate::experiment::Executor;
use crate::limits::stack;
use crate::text::{plural, setting, text};

const MOST: usize = 1024;

/// An [`Executor`] that makes several runs at once. One can serve many experiments.
#[derive(Debug)]
pub struct Threads {
    pool: ThreadPool,
    /// For the runs that need all the memory.
    reserve: ThreadPool,
}

impl Threads {
    /// Starts so many threads, from 1 to 1024.
    pub fn new(count: usize) -> Result<Self, Diagnostic> {
        let count = count.clamp(1, MOST);
        let start = |threads| {
            let pool =
                ThreadPoolBuilder::new().num_threads(threads).stack_size(stack::SIZE).build();
            pool.map_err(|error| {
                let message = plural!(
                    count,
                    "cannot start {n} thread: {reason}",
                    "cannot start {n} threads: {reason}",
                    reason = error.to_string()
                );
                let hint = text!("ask for fewer with {threads}", threads = setting("threads", "N"));
                diagnostic::Diagnostic::error("no-threads", message).hint(hint)
            })
        };
        Ok(Self { pool: start(count)?, reserve: start(1)? })
    }

    /// Starts one for each core.
    pub fn per_core() -> Result<Self, Diagnostic> {
        Self::new(std::thread::available_parallelism().map_or(1, usize::from))
    }
}

impl Executor for Threads {
    fn workers(&self) -> usize {
        self.pool.current_num_threads()
    }

    fn broadcast(&self, work: &(dyn Fn() + Sync)) {
        self.pool.broadcast(|_| work());
    }

    fn run_alone(&self, work: &mut (dyn FnMut() + Send)) {
        self.reserve.install(work);
    }
}
