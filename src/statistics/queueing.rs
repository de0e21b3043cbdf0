//! The exact steady state of a queue with Poisson arrivals.

mod birth_death;
mod geometric;
mod single_server;

use std::ops::RangeInclusive;

use birth_death::BirthDeath;
use single_server::SingleServer;

/// A weight below this is taken for 0, before it loses digits as a subnormal number.
const NEGLIGIBLE: f64 = 1e-305;

/// The distribution of a time, whatever its mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    Exponential,
    Constant,
    /// The sum of so many exponential phases.
    Erlang(u64),
    General,
}

/// What Kendall's notation says of a queue. `None` is infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kendall {
    pub arrivals: Law,
    pub service: Law,
    pub servers: Option<u64>,
    /// The most customers in the system, counting those in service.
    pub capacity: Option<u64>,
    pub population: Option<u64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Queue {
    pub kendall: Kendall,
    /// In a finite population, that of each customer who is outside the system.
    pub arrival_rate: f64,
    pub service_time: f64,
    /// It counts only for a general law.
    pub service_variance: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsolved {
    Unstable,
    NoFormula,
    NeedsVariance,
}

#[derive(Clone, Copy, Debug)]
pub struct Figures {
    /// The mean number of busy servers.
    pub busy: f64,
    /// The mean number waiting.
    pub waiting: f64,
    pub empty_chance: f64,
    /// The shares of all arrivals that are let in but must wait, and that are turned away.
    pub wait_chance: f64,
    pub rejection_chance: f64,
}

pub struct SteadyState {
    pub queue: Queue,
    pub figures: Figures,
    distribution: Distribution,
}

enum Distribution {
    BirthDeath(BirthDeath),
    SingleServer(SingleServer),
    /// A mean and a variance do not settle it.
    Unknown,
}

/// A number of customers in the system, and how likely it is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct State {
    /// Counting those in service.
    pub customers: u64,
    /// The share of time with just so many.
    pub probability: f64,
    /// The share of time with at most so many.
    pub cumulative: f64,
}

impl Kendall {
    /// The most customers that can be in the system.
    pub fn most(&self) -> Option<u64> {
        self.capacity.into_iter().chain(self.population).min()
    }

    pub fn can_wait(&self) -> bool {
        self.servers.is_some_and(|servers| self.most().is_none_or(|most| servers < most))
    }

    pub fn can_reject(&self) -> bool {
        self.capacity.is_some_and(|room| self.population.is_none_or(|all| room < all))
    }
}

impl Law {
    fn is_exponential(self) -> bool {
        matches!(self, Self::Exponential | Self::Erlang(1))
    }
}

impl Queue {
    /// The arrival rate times the service time, in erlangs.
    pub fn load(&self) -> f64 {
        self.arrival_rate * self.service_time
    }

    /// The fewest servers that can keep up with an unlimited stream.
    pub fn servers_needed(&self) -> f64 {
        // In floating point 0.3/0.1 is just below 3, and must not pass for a stable load.
        (self.load() * (1.0 + 8.0 * f64::EPSILON)).floor() + 1.0
    }

    pub fn is_stable(&self) -> bool {
        let Kendall { arrivals, service, servers, .. } = self.kendall;
        let Some(servers) = servers.filter(|_| self.kendall.most().is_none()) else { return true };
        match (arrivals, service) {
            // With nothing left to chance, servers can be busy all the time.
            (Law::Constant, Law::Constant) => {
                self.load() * (1.0 - 8.0 * f64::EPSILON) <= servers as f64
            }
            _ => self.servers_needed() <= servers as f64,
        }
    }

    pub fn variance(&self) -> Option<f64> {
        let square = self.service_time * self.service_time;
        match self.kendall.service {
            Law::Exponential => Some(square),
            Law::Constant => Some(0.0),
            Law::Erlang(phases) => Some(square / phases as f64),
            Law::General => self.service_variance,
        }
    }

    pub fn solve(self) -> Result<SteadyState, Unsolved> {
        let kendall = self.kendall;
        let (figures, distribution) = if !self.is_stable() {
            return Err(Unsolved::Unstable);
        } else if !kendall.arrivals.is_exponential() {
            return Err(Unsolved::NoFormula);
        } else if kendall.service.is_exponential() || !kendall.can_wait() {
            // Where nobody waits, only the mean of the service time matters.
            let chain = BirthDeath::new(kendall, self.load());
            (chain.figures(), Distribution::BirthDeath(chain))
        } else if kendall.servers == Some(1) && kendall.most().is_none() {
            let variance = self.variance().ok_or(Unsolved::NeedsVariance)?;
            let law = if variance == 0.0 { Law::Constant } else { kendall.service };
            let chain = SingleServer::new(law, self.load());
            let figures = single_server::figures(self.arrival_rate, self.load(), variance);
            (figures, chain.map_or(Distribution::Unknown, Distribution::SingleServer))
        } else {
            return Err(Unsolved::NoFormula);
        };
        Ok(SteadyState { queue: self, figures, distribution })
    }
}

impl SteadyState {
    pub fn utilization(&self) -> Option<f64> {
        Some((self.figures.busy / self.queue.kendall.servers? as f64).min(1.0))
    }

    pub fn throughput(&self) -> f64 {
        self.figures.busy / self.queue.service_time
    }

    /// L.
    pub fn number_in_system(&self) -> f64 {
        self.figures.busy + self.figures.waiting
    }

    /// Wq, by Little's law, over all who are let in.
    pub fn wait(&self) -> f64 {
        self.figures.waiting / self.throughput()
    }

    /// W.
    pub fn time_in_system(&self) -> f64 {
        self.wait() + self.queue.service_time
    }

    pub fn knows_states(&self) -> bool {
        !matches!(self.distribution, Distribution::Unknown)
    }

    /// Whether a state costs as much as all those below it.
    pub fn works_out_states_in_turn(&self) -> bool {
        matches!(self.distribution, Distribution::SingleServer(_))
    }

    /// Where to look for the likely states.
    pub fn peak(&self) -> u64 {
        match &self.distribution {
            Distribution::BirthDeath(chain) => chain.mode(),
            Distribution::SingleServer(_) | Distribution::Unknown => 0,
        }
    }

    /// Those of these states that can occur, and whose probability is known.
    pub fn states(&self, wanted: RangeInclusive<u64>) -> Vec<State> {
        let first = *wanted.start();
        let wanted = first..=self.queue.kendall.most().unwrap_or(u64::MAX).min(*wanted.end());
        let (mut cumulative, probabilities): (f64, Vec<f64>) = match &self.distribution {
            Distribution::BirthDeath(chain) => {
                (chain.below(first), wanted.clone().map(|it| chain.probability(it)).collect())
            }
            Distribution::SingleServer(chain) => {
                let mut all = chain.probabilities();
                let below = all.by_ref().take(first as usize).sum();
                (below, all.take(wanted.clone().count()).collect())
            }
            Distribution::Unknown => return Vec::new(),
        };
        let states = wanted.zip(probabilities).map(|(customers, probability)| {
            cumulative += probability;
            State { customers, probability, cumulative: cumulative.min(1.0) }
        });
        states.collect()
    }
}
