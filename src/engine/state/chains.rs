//! The lists on which transactions wait. Each type states the order that it guarantees.

mod future;
mod mixed;
mod priority;
mod retry;
mod ties;
mod user;
mod wheel;

pub use future::{Event, FutureChain};
pub use mixed::UNKNOWN;
pub use priority::PriorityChain;
pub use retry::RetryChain;
pub use ties::shuffle;
pub use user::{Rank, Rule, UserChain};
