//! M/G/1.

use std::collections::VecDeque;
use std::iter::{once, repeat_with, successors};

use super::{Figures, Law, NEGLIGIBLE};

/// By the formula of Pollaczek and Khinchine.
pub fn figures(arrival_rate: f64, load: f64, variance: f64) -> Figures {
    Figures {
        busy: load,
        waiting: (arrival_rate * arrival_rate * variance + load * load) / (2.0 * (1.0 - load)),
        empty_chance: 1.0 - load,
        wait_chance: load,
        rejection_chance: 0.0,
    }
}

/// The chain of the numbers that departures leave behind, which are distributed as over time.
pub struct SingleServer {
    load: f64,
    /// The chance that nobody arrives during one service.
    none: f64,
    /// For each number from 0, the chance that more than so many do.
    more: Vec<f64>,
}

impl SingleServer {
    /// `None` unless the law is known in full. The load is below 1.
    pub fn new(service: Law, load: f64) -> Option<Self> {
        // The arrivals during a service are negative binomial, and in the limit Poisson.
        let (none, spread) = match service {
            Law::Constant => (libm::exp(-load), 0.0),
            Law::Erlang(phases) => {
                let phases = phases as f64;
                (libm::exp(-phases * libm::log1p(load / phases)), 1.0 / phases)
            }
            Law::Exponential | Law::General => return None,
        };
        let chances = successors(Some((0.0, none)), |&(count, chance)| {
            let factor = load * (1.0 + count * spread) / ((count + 1.0) * (1.0 + load * spread));
            Some((count + 1.0, chance * factor)).filter(|next| next.1 >= NEGLIGIBLE)
        });
        let mut more: Vec<f64> = chances.skip(1).map(|(_, chance)| chance).collect();
        for index in (1..more.len()).rev() {
            more[index - 1] += more[index];
        }
        Some(Self { load, none, more })
    }

    /// From the empty system on. The chain passes each level as often upwards as downwards, which
    /// gives sums of positive terms, where the usual formula for M/D/1 alternates and cancels.
    pub fn probabilities(&self) -> impl Iterator<Item = f64> {
        let empty = 1.0 - self.load;
        let (mut latest, mut from_empty) = (VecDeque::new(), self.more.iter());
        once(empty).chain(repeat_with(move || {
            let jumps = latest.iter().zip(self.more.iter().skip(1));
            let upwards = empty * from_empty.next().unwrap_or(&0.0)
                + jumps.map(|(state, jump)| state * jump).sum::<f64>();
            let next = Some(upwards / self.none).filter(|&it| it >= NEGLIGIBLE).unwrap_or(0.0);
            latest.push_front(next);
            latest.truncate(self.more.len());
            next
        }))
    }
}
