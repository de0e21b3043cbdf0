//! GPSS World's generator and the variates drawn from it.
//!
//! Logarithms and powers never come from the platform's library, so that a seed gives the same
//! digits on every system.

mod alias;
mod distribution;
mod logarithm;
mod stream;
mod variates;

pub use alias::AliasTable;
pub use distribution::Distribution;
pub use stream::{MILLION, Stream};
pub use variates::Sampler;
