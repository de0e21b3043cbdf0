//! GPSS World's generator, GPSS/H's, a modern one, and the variates drawn from them.
//!
//! Logarithms and powers never come from the platform's library, so that a seed gives the same
//! digits on every system.

mod additions;
mod alias;
pub mod classroom;
mod distribution;
mod generators;
mod lehmer;
mod logarithm;
mod normal;
mod seed;
mod stream;
mod uniforms;
mod variate;
mod variates;
mod xoshiro;

pub use alias::AliasTable;
pub use distribution::Distribution;
pub use generators::{GpssHRng, ModernRng, WorldRng};
pub use lehmer::Usage;
pub use seed::Seed;
pub use stream::{MILLION, Stream};
pub use variate::Variate;
pub use variates::Sampler;
