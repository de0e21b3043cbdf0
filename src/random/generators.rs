//! The three generators, behind `rand`'s traits.

use rand::{SeedableRng, TryRng};

use super::uniforms::forward_rng;
use super::{Sampler, Seed, Stream, Variate};

/// Each holds a stream, and the second of the two normal variates that GPSS World makes at a time.
macro_rules! generator {
    ($(#[$doc:meta])* $name:ident, |$seed:ident| $seeded:expr) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $name(Stream, Option<f64>);

        impl $name {
            /// The next fraction, as a model draws it: below 1, and not negative.
            pub fn uniform(&mut self) -> f64 {
                self.0.uniform()
            }

            /// The next value, draw for draw as the library procedure gives it in a model.
            pub fn variate(&mut self, variate: &Variate) -> f64 {
                let mut sampler = Sampler { stream: &mut self.0, spare_normal: &mut self.1 };
                sampler.sample(variate.distribution, variate.arguments)
            }
        }

        forward_rng!($name);

        impl SeedableRng for $name {
            /// A `u64`, least byte first.
            type Seed = [u8; 8];

            fn from_seed(seed: [u8; 8]) -> Self {
                Self::seed_from_u64(u64::from_le_bytes(seed))
            }

            fn seed_from_u64($seed: u64) -> Self {
                Self($seeded, None)
            }
        }
    };
}

generator! {
    /// GPSS World's generator. A seed is what RMULT gives, and stream n starts with the seed n.
    ///
    /// The seed counts modulo 2³¹ - 1, with 1 for 0. Words are made of the three low bytes of each
    /// step, as GPSS World's own draws are.
    WorldRng, |seed| Stream::new((seed % u64::from(super::stream::MODULUS)) as u32)
}

generator! {
    /// GPSS/H's generator. A seed is a position in its one sequence, as RMULT gives it.
    ///
    /// Words are made of the 16 high bits of each step.
    GpssHRng, |position| Stream::lehmer_at(position, false)
}

generator! {
    /// xoshiro256++, the generator of experiments. A seed gives their first stream.
    ModernRng, |seed| ModernRng::stream(seed, 1, 1).0
}

impl GpssHRng {
    /// The stream of this number, as a run begins.
    pub fn stream(number: u32) -> Self {
        Self(Stream::lehmer(number), None)
    }
}

impl ModernRng {
    /// A stream of a replication, both counted from 1. No two of one seed overlap.
    pub fn stream(seed: u64, replication: u64, number: u32) -> Self {
        Self(Stream::of(Some(Seed { experiment: seed, replication }), number, None), None)
    }
}
