//! GPSS World's generator, GPSS/H's, a modern one, and the variates drawn from them.
//!
//! Logarithms and powers never come from the platform's library, so that a seed gives the same
//! digits on every system.

mod alias;
pub mod classroom;
mod distribution;
mod lehmer;
mod logarithm;
mod normal;
mod seed;
mod stream;
mod variates;
mod xoshiro;

pub use alias::AliasTable;
pub use distribution::Distribution;
pub use lehmer::Usage;
pub use seed::Seed;
pub use stream::{MILLION, Stream};
pub use variates::Sampler;
