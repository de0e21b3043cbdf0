//! The generators and variates of GPSS behind the traits of [`rand`], and tests of randomness.
//!
//! The generators work with any of `rand`'s and `rand_distr`'s distributions, and a [`Variate`]
//! with any generator. For a dialect's own digits, call its generator's `variate`.
//!
//! Values are the same on every machine. The one exception is in a program that turns on the
//! feature `std` of `num-traits` or of `rand`: there the distributions that GPSS World lacks may
//! take their logarithms from the system, and differ in the last digit.
//!
//! ```
//! use gpss::rng::rand::{RngExt, SeedableRng};
//! use gpss::rng::{Family, ModernRng, Variate, WorldRng};
//!
//! let service = Variate::new(Family::Uniform, &[0.0, 10.0])?;
//! // GPSS World's first draw is 0.842366.
//! assert_eq!(WorldRng::seed_from_u64(1).variate(&service), 10.0 * 0.842366);
//! assert!(ModernRng::seed_from_u64(7).sample(service) < 10.0);
//! # Ok::<(), gpss::Diagnostic>(())
//! ```

/// The version whose traits these are.
pub use rand;

pub use crate::random::{Distribution as Family, GpssHRng, ModernRng, Variate, WorldRng};
pub use crate::sampling::{
    Battery, Call, Congruence, Generator, Listing, Numbers, RandomnessTest, Variates, Verdicts,
};
pub use crate::statistics::Test;
