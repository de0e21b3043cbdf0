//! The Kolmogorov–Smirnov test of a fitted distribution.
//!
//! A distribution lies closer to the sample that it was fitted to than the printed tables suppose.
//! So samples are drawn from it, rounded as the data were and fitted in their turn, and their
//! distances show what chance alone gives.

use super::likelihood::{Obstacle, estimate};
use crate::random::{Distribution, Sampler, Seed, Stream};
use crate::statistics::kolmogorov::Distance;
use crate::statistics::{Law, Sample, Test};

const SAMPLES: usize = 999;
/// By this size the distance, times the root of the size, has all but reached its limiting
/// distribution, so a larger sample is stood in for by one of this size.
const MOST_DRAWS: f64 = 500.0;
/// With no more possible values, it is as quick to draw the count of each, at the full size.
const MOST_CELLS: usize = 1000;
/// The chance of the values that a table leaves out at each end.
const TAIL: f64 = 1e-7;

/// `step` is that to which the values are rounded.
pub fn test(law: Law, sample: &Sample, step: Option<f64>, alpha: f64) -> Option<Test> {
    // A fixed seed makes the same data give the same verdict.
    let stream = Stream::of(Some(Seed { experiment: 0, replication: 1 }), 1, None);
    let table = step.and_then(|step| table(law, step));
    let mut imitator = Imitator { law, size: sample.size, step, table, stream };
    // With the correction, this hardly depends on the size.
    let offset = |size: f64| if law.distribution.is_discrete() { 0.0 } else { 1.0 / (6.0 * size) };
    let mut distances = Vec::new();
    for _ in 0..10 * SAMPLES {
        let Some(imitation) = imitator.sample() else { continue };
        let Some(refitted) = refit(law.distribution, &imitation) else { continue };
        let scaled = (distance(refitted, &imitation) + offset(imitation.size))
            * (imitation.size / sample.size).sqrt();
        distances.push(scaled - offset(sample.size));
        if distances.len() == SAMPLES {
            break;
        }
    }
    Test::simulated(distance(law, sample), distances, alpha)
}

fn refit(family: Distribution, sample: &Sample) -> Option<Law> {
    match estimate(family, sample) {
        // The likelihood then rises without end, towards that of Poisson's distribution.
        Err(Obstacle::Overdispersed | Obstacle::Underdispersed) => {
            estimate(Distribution::Poisson, sample).ok()
        }
        law => law.ok(),
    }
}

fn distance(law: Law, sample: &Sample) -> f64 {
    let mut last = (f64::NAN, 0.0);
    let steps = sample.tallies.iter().map(|&(x, count)| {
        let at = law.cumulative(x);
        let before = match law.distribution.is_discrete() {
            true if last.0 == x - 1.0 => last.1,
            true => law.cumulative(x - 1.0),
            false => at,
        };
        last = (x, at);
        (count, [before, at])
    });
    Distance::of(steps, sample.size).size()
}

/// The values that rounding can give, each with the chance of no greater one, if they are counts
/// or are few.
fn table(law: Law, step: f64) -> Option<Vec<(f64, f64)>> {
    let [first, last] = [TAIL, 1.0 - TAIL].map(|chance| round(law, law.quantile(chance), step));
    let cells = ((last - first) / step).round();
    let values = (0..=cells as u32).map(|at| first + f64::from(at) * step);
    (law.distribution.is_discrete() || cells < MOST_CELLS as f64)
        .then(|| values.map(|x| (x, law.cumulative(x + step / 2.0))).collect())
}

/// Never to 0 if the distribution could not have been fitted to data with a 0.
fn round(law: Law, x: f64, step: f64) -> f64 {
    use Distribution::*;
    let rounded = (x / step).round() * step;
    if matches!(law.distribution, LogNormal | Gamma | Weibull) {
        rounded.max(step)
    } else {
        rounded
    }
}

/// Draws samples like the real one.
struct Imitator {
    law: Law,
    size: f64,
    step: Option<f64>,
    table: Option<Vec<(f64, f64)>>,
    stream: Stream,
}

impl Imitator {
    fn sample(&mut self) -> Option<Sample> {
        let Self { law, size, .. } = *self;
        let mut sampler = Sampler { stream: &mut self.stream, spare_normal: &mut None };
        let draws = size.min(MOST_DRAWS);
        let values = match &self.table {
            Some(table) if draws < size && table.len() <= MOST_CELLS => {
                return counts(table, size, &mut sampler);
            }
            Some(table) => {
                let look_up =
                    |draw| table[table[..table.len() - 1].partition_point(|it| it.1 < draw)].0;
                (0..draws as u32).map(|_| look_up(sampler.stream.uniform())).collect()
            }
            None => {
                // A smaller sample has longer distances, and its rounding must keep in proportion.
                let step = self.step.map(|step| step * (size / draws).sqrt());
                let variates =
                    (0..draws as u32).map(|_| sampler.sample(law.distribution, law.arguments));
                variates.map(|x| step.map_or(x, |step| round(law, x, step))).collect()
            }
        };
        Sample::new(values)
    }
}

/// Independent Poisson counts make a true sample, of about the size that is asked for.
fn counts(table: &[(f64, f64)], size: f64, sampler: &mut Sampler) -> Option<Sample> {
    let mut before = 0.0;
    let tallies = table.iter().map(|&(x, chance)| {
        let mean = size * (chance - std::mem::replace(&mut before, chance)).max(0.0);
        let law = match mean < 100.0 {
            true => Law::new(Distribution::Poisson, &[mean]),
            false => Law::new(Distribution::Normal, &[mean, mean.sqrt()]),
        };
        (x, sampler.sample(law.distribution, law.arguments).round())
    });
    Sample::tallied(tallies.filter(|it| it.1 > 0.0).collect())
}
