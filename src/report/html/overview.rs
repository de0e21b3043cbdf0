//! What a page shows of a report, as data.

use super::bottleneck::Bottleneck;
use super::{histograms, tables};
use crate::engine::Snapshot;
use crate::program::Program;
use crate::report::records;
use crate::text::Catalog;

const MOST_ROWS: usize = 2000;

/// A report as a page shows it, for a face that lays it out itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overview {
    /// A sentence on the facility or storage that is most in use.
    pub bottleneck: Option<String>,
    /// Those that have rows.
    pub sections: Vec<Section>,
    /// An SVG element for each of the first tables that have entries.
    pub histograms: Vec<String>,
}

/// The rows of a report that are about one kind of thing, with the digits of its text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Section {
    /// As in JSON, such as `facilities`.
    pub name: &'static str,
    /// The kind of thing, such as `facility`, and then its fields as in JSON.
    pub columns: Vec<&'static str>,
    /// The first rows.
    pub rows: Vec<Vec<String>>,
    /// How many more there are.
    pub left_out: usize,
}

impl Overview {
    pub(crate) fn new(it: &Snapshot, program: &Program, places: usize, catalog: &Catalog) -> Self {
        let section = |records::Section { class, plural, records }| {
            let fields = records.first()?.fields().map(|field| field.0);
            Some(Section {
                name: plural,
                columns: [class].into_iter().chain(fields).collect(),
                rows: records.iter().take(MOST_ROWS).map(|it| tables::cells(it, places)).collect(),
                left_out: records.len().saturating_sub(MOST_ROWS),
            })
        };
        let all = [records::clock(it)].into_iter().chain(records::entities(it));
        Self {
            bottleneck: Bottleneck::of(it).map(|it| it.sentence().translated(catalog)),
            sections: all.chain(records::chains(it)).filter_map(section).collect(),
            histograms: (histograms::charts(&it.tables, program, places, catalog).into_iter())
                .map(|it| it.drawing().svg())
                .collect(),
        }
    }
}
