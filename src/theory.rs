//! A queue's exact steady state, and a model of it. The formulas are in `statistics::queueing`.

mod amount;
mod comparison;
mod model;
mod notation;
mod results;
mod solution;

pub use amount::Amount;
pub use comparison::Simulated;
pub use notation::Notation;
pub use results::FIGURES;
pub use solution::Solution;

use crate::diagnostic::{Diagnostic, Severity};
use crate::statistics::queueing::{self, Kendall, Law, Unsolved};
use crate::text::{Catalog, setting, text};

/// A queueing system, with its mean times.
#[derive(Clone, Copy, Debug)]
pub struct Queue {
    system: queueing::Queue,
    /// The mean times as they were given.
    interarrival: Amount,
    service: Amount,
}

impl Queue {
    pub(crate) fn try_new(
        notation: Notation,
        interarrival: Amount,
        service: Amount,
    ) -> Result<Self, Diagnostic> {
        if ![interarrival, service].iter().all(|it| it.value() > 0.0 && it.value().is_finite()) {
            return Err(Diagnostic::error(
                "bad-amount",
                text!("a rate or a mean time must be above 0"),
            ));
        }
        let system = queueing::Queue {
            kendall: notation.0,
            arrival_rate: interarrival.inverse().value(),
            service_time: service.value(),
            service_variance: None,
        };
        Ok(Self { system, interarrival, service })
    }

    pub(crate) fn try_with_service_variance(mut self, variance: f64) -> Result<Self, Diagnostic> {
        let kendall = self.system.kendall;
        if kendall.service != Law::General {
            let name = notation::write(kendall);
            let general = notation::write(Kendall { service: Law::General, ..kendall });
            let message =
                text!("in {name} the mean of the service time settles its variance", name);
            let hint = text!("to give one, write {general}", general);
            return Err(Diagnostic::error("needless-variance", message).hint(hint));
        }
        if !(0.0..=amount::LARGEST_SQUARE).contains(&variance) {
            let most = amount::LARGEST_SQUARE;
            let message = text!("a variance must be from 0 to {most}", most);
            return Err(Diagnostic::error("bad-amount", message));
        }
        self.system.service_variance = Some(variance);
        Ok(self)
    }

    pub(crate) fn try_solve(&self) -> Result<Solution, Diagnostic> {
        let kendall = self.system.kendall;
        // With no bound on the servers, the load alone decides how many states must be weighed.
        let is_unbounded = kendall.servers.or(kendall.most()).is_none();
        if is_unbounded && self.system.load() > notation::LARGEST as f64 {
            let message =
                text!("this would keep over {most} servers busy", most = notation::LARGEST);
            return Err(Diagnostic::error("load-too-large", message));
        }
        self.system.solve().map(Solution::of).map_err(|reason| match reason {
            Unsolved::NeedsVariance => needs_variance(),
            Unsolved::NoFormula => no_formula(kendall),
            Unsolved::Unstable => self.unstable(),
        })
    }

    pub(crate) fn try_model(
        &self,
        catalog: &Catalog,
    ) -> Result<(String, Vec<Diagnostic>), Diagnostic> {
        let text = model::write(&self.system, self.interarrival, self.service, catalog)?;
        let mut warnings = Vec::from_iter((!self.system.is_stable()).then(|| self.unstable()));
        warnings.iter_mut().for_each(|it| it.severity = Severity::Warning);
        Ok((text, warnings))
    }

    /// The figures that its [model](Self::model) can show, each as `NAME=EXPRESSION` with the name
    /// that [`Solution::beside`] knows it by.
    pub fn measures(&self) -> Vec<String> {
        model::measures(self.system.kendall)
    }

    fn unstable(&self) -> Diagnostic {
        let queue = &self.system;
        let load = queue.load() / queue.kendall.servers.unwrap_or(u64::MAX) as f64;
        let (name, servers) = (notation::write(queue.kendall), queue.servers_needed());
        Diagnostic::error(
            "unstable-queue",
            text!("{name} is unstable: its line grows without bound", name),
        )
        .note(text!(
            "the load on each server is {load}, and a steady state needs less than 1",
            load
        ))
        .hint(text!(
            "it takes at least {servers} servers, or faster service, or a limit on the capacity",
            servers
        ))
    }
}

fn needs_variance() -> Diagnostic {
    let [variance, deviation] = ["service-variance", "service-deviation"].map(|it| setting(it, ""));
    let message = text!("a general service time needs its spread as well as its mean");
    Diagnostic::error("no-variance", message).hint(text!(
        "add {variance} or {deviation}",
        variance,
        deviation
    ))
}

fn no_formula(kendall: Kendall) -> Diagnostic {
    let message = text!("no exact formula is at hand for {name}", name = notation::write(kendall));
    Diagnostic::error("no-formula", message)
        .note(text!(
            "there is one for M/M/c/K/N, for M/G/1, and for M/G queues in which nobody waits"
        ))
        .hint(text!("simulate a model of it"))
}
