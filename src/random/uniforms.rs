//! What variates are made from: a model's stream, or any of `rand`'s generators.

use rand::{Rng, SeedableRng, TryRng};

use super::Stream;
use super::xoshiro::Xoshiro;

/// The provided methods are those of a modern stream, in which each draw is one word of 64 bits.
pub trait Uniforms: Rng {
    /// False for GPSS World's generator, for which some variates have methods of their own.
    fn is_stepwise(&self) -> bool {
        true
    }

    /// For one draw, a new stream from which any number may be taken. The dialects' have none.
    fn offshoot(&mut self) -> Option<Stream> {
        Some(Stream::modern(Xoshiro::seed_from_u64(self.next_u64())))
    }

    /// From 0 to `bound - 1`. Without rejection, the chances differ by less than one part in 2³².
    #[inline(always)]
    fn below(&mut self, bound: u32) -> u32 {
        if bound <= 1 {
            0
        } else {
            ((u128::from(self.next_u64()) * u128::from(bound)) >> 64) as u32
        }
    }

    /// Below 1. A modern one is a multiple of 2⁻⁵³, and never 0.
    #[inline(always)]
    fn uniform(&mut self) -> f64 {
        (self.next_u64() >> 11).max(1) as f64 / (1u64 << 53) as f64
    }

    /// Never 0.
    fn positive(&mut self) -> f64 {
        self.uniform()
    }

    /// Of mean 1.
    fn exponential(&mut self) -> f64 {
        -libm::log(self.uniform())
    }
}

impl Uniforms for Xoshiro {}

impl Uniforms for Stream {
    fn is_stepwise(&self) -> bool {
        Stream::is_stepwise(self)
    }

    fn offshoot(&mut self) -> Option<Stream> {
        Stream::offshoot(self)
    }

    fn below(&mut self, bound: u32) -> u32 {
        Stream::below(self, bound)
    }

    #[inline(always)]
    fn uniform(&mut self) -> f64 {
        Stream::uniform(self)
    }

    #[inline(always)]
    fn positive(&mut self) -> f64 {
        Stream::positive(self)
    }

    #[inline(always)]
    fn exponential(&mut self) -> f64 {
        Stream::exponential(self)
    }
}

/// Any generator, used as a modern stream is.
pub struct AnyRng<R>(pub R);

impl<R: Rng> Uniforms for AnyRng<R> {}

/// Implements `rand`'s trait for a type whose first field has it.
macro_rules! forward_rng {
    ($type:ty $(, $parameter:ident)?) => {
        impl$(<$parameter: rand::Rng>)? TryRng for $type {
            type Error = std::convert::Infallible;

            fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
                self.0.try_next_u32()
            }

            fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
                self.0.try_next_u64()
            }

            fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
                self.0.try_fill_bytes(bytes)
            }
        }
    };
}
pub(super) use forward_rng;

forward_rng!(AnyRng<R>, R);
