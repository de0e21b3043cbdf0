//! The figures of the standard report as one flat list.

use super::records;
use crate::engine::Snapshot;

#[derive(Clone, Debug, PartialEq)]
pub struct Statistic {
    pub class: &'static str,
    pub entity: String,
    pub name: &'static str,
    pub value: f64,
}

/// Every number that is a result, short of the event chains. As in the report, an entity that was
/// never used is absent, as are a matrix's zeros and the empty classes at the ends of a table.
pub fn statistics(snapshot: &Snapshot) -> Vec<Statistic> {
    let mut all = Vec::new();
    for section in [records::clock(snapshot)].into_iter().chain(records::entities(snapshot)) {
        for record in &section.records {
            all.extend(record.figures.iter().filter_map(|(name, figure)| {
                let (entity, value) = (record.entity.clone(), figure.number()?);
                Some(Statistic { class: section.class, entity, name, value })
            }));
        }
    }
    all
}
