//! The builder's methods of [`Options`].

use crate::compile::{Options, Override};
use crate::language::{Dialect, Warning};
use crate::limits::Limit;
use crate::program::Number;
use crate::random::Seed;
use crate::source::{Encoding, TOLERANCES};

impl Options {
    /// What [`Self::tolerance`] takes.
    pub const TOLERANCES: std::ops::RangeInclusive<f64> = TOLERANCES;

    /// Reads the model in this dialect, in place of the one detected.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Reads the model and its included files in this encoding, in place of the one detected.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// Replaces the count of the last START, or adds a START.
    #[must_use]
    pub fn start(self, count: u64) -> Self {
        Self { start: Some(count), ..self }
    }

    /// Ends the run, with a report, when the clock would pass this time.
    #[must_use]
    pub fn until(self, time: f64) -> Self {
        Self { until: Some(time.max(0.0)).filter(|time| time.is_finite()), ..self }
    }

    /// Draws from the modern generator, as this replication of an experiment with this seed does.
    /// Replications count from 1.
    #[must_use]
    pub fn seed(self, seed: u64, replication: u64) -> Self {
        Self { seed: Some(Seed { experiment: seed, replication: replication.max(1) }), ..self }
    }

    /// Overrides an EQU, a storage's capacity, an initial savevalue, a constant VARIABLE or an
    /// ampervariable with a real.
    #[must_use]
    pub fn set(mut self, name: &str, value: f64) -> Self {
        self.overrides.push((name.to_owned(), Override::Number(Number::real(value))));
        self
    }

    /// The same with an integer, which TRANSFER takes for parts per thousand.
    #[must_use]
    pub fn set_integer(mut self, name: &str, value: i32) -> Self {
        self.overrides.push((name.to_owned(), Override::Number(Number::whole(value.into()))));
        self
    }

    /// The same with a string.
    #[must_use]
    pub fn set_text(mut self, name: &str, value: &str) -> Self {
        self.overrides.push((name.to_owned(), Override::Text(value.to_owned())));
        self
    }

    /// Carries out a statement after the model's own, as if typed into GPSS World.
    #[must_use]
    pub fn command(mut self, statement: &str) -> Self {
        self.commands.push(statement.to_owned());
        self
    }

    /// Gives no warning or note of this name.
    #[must_use]
    pub fn silence(mut self, name: &str) -> Self {
        self.silenced.extend(Warning::named(name));
        self
    }

    /// Moves one of the bounds that stop a runaway model.
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: u64) -> Self {
        self.limits.set(limit, value);
        self
    }

    /// The bound that holds under these options.
    pub fn limit_of(&self, limit: Limit) -> u64 {
        self.limits.get(limit)
    }

    /// Leaves the current and future events chains out of reports.
    #[must_use]
    pub fn without_chains(self) -> Self {
        Self { hides_chains: true, ..self }
    }

    /// Prints reports with six decimal places or with three, whatever a saved model says.
    #[must_use]
    pub fn six_places(self, has_six: bool) -> Self {
        Self { places: Some(if has_six { 6 } else { 3 }), ..self }
    }

    /// The tolerance of integration, from 1e-15 to 1, whatever a saved model says.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance.max(*TOLERANCES.start()).min(*TOLERANCES.end())), ..self }
    }
}
