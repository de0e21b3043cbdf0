//! Where each stream of each replication lies in the modern generator's period.

use rand::SeedableRng;

use super::xoshiro::Xoshiro;

/// Names all the random numbers of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seed {
    pub experiment: u64,
    /// Counted from 1.
    pub replication: u64,
}

impl Seed {
    /// Replications lie 2^192 draws apart, their streams 2^128, and the places to which RMULT can
    /// move a stream 2^96, so that no two ever overlap.
    pub(super) fn generator(self, stream: u32, rmult: u32) -> Xoshiro {
        let mut generator = Xoshiro::seed_from_u64(self.experiment);
        generator.jump(self.replication, 192);
        generator.jump(stream.into(), 128);
        generator.jump(rmult.into(), 96);
        generator
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;

    #[test]
    fn neighbouring_streams_are_uncorrelated() {
        const DRAWS: usize = 10_000;
        let places = [(1, 1, 1, None), (2, 1, 1, None), (1, 2, 1, None), (1, 1, 2, None)];
        let moved = [(1, 1, 1, Some(1)), (1, 2, 1, Some(1)), (1, 1, 2, Some(1))];
        let series =
            places.iter().chain(&moved).map(|&(experiment, replication, number, rmult)| {
                let mut stream = Stream::of(Some(Seed { experiment, replication }), number, rmult);
                (0..DRAWS).map(|_| stream.uniform() - 0.5).collect()
            });
        let series: Vec<Vec<f64>> = series.collect();
        for (at, first) in series.iter().enumerate() {
            for second in &series[..at] {
                let products: f64 = first.iter().zip(second).map(|(a, b)| a * b).sum();
                // The variance of a uniform draw is 1/12.
                assert!((12.0 * products / (DRAWS as f64).sqrt()).abs() < 4.0);
            }
        }
    }
}
