//! Typed answers about a simulation that stands still. `explain` puts them into words.

pub mod deadlock;
pub mod findings;
pub mod gauges;
pub mod glance;
pub mod identities;
pub mod moves;
pub mod snapshot;
pub mod trail;
pub mod transactions;
