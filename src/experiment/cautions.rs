//! Reasons not to take the intervals at their word.

use indexmap::IndexMap;

use super::results::Note;
use super::runner::shortfall;
use super::{Sampling, Summary};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Sources;
use crate::statistics::series::serial_correlation;
use crate::text::wording::count;

/// The chance of a false alarm about one scenario's batches.
const SIGNIFICANCE: f64 = 0.05;

/// What a run may have to say about a measure.
#[derive(Clone, Copy)]
pub enum Doubt {
    /// It reads a total that has grown before the statistics were last reset.
    Total,
    /// It depends on nothing from which the warm-up was chosen.
    Unwatched,
    NoData,
}

impl Doubt {
    const ALL: [Self; 3] = [Self::Total, Self::Unwatched, Self::NoData];

    /// The name is stored in parts.
    fn name_and_hint(self) -> (&'static str, &'static str) {
        match self {
            Self::Total => (
                "total",
                "a RESET leaves such values alone; measure a statistic such as `N$Label` or \
                 `TB$Table`, or let the model set the total to 0 when the warm-up ends",
            ),
            Self::Unwatched => (
                "unwatched",
                "see when it settles, with `plot` in `gpss repl`, and give that time to `--warmup`",
            ),
            Self::NoData => ("no-data", "its estimate leaves those runs out, and may be biased"),
        }
    }

    /// `subject` tells it from the other notes of this kind.
    pub fn note(self, subject: &str, message: String) -> Note {
        Note { kind: format!("{}:{subject}", self.name_and_hint().0), message }
    }

    fn hint_for(note: &Note) -> Option<&'static str> {
        let name = note.kind.split(':').next()?;
        Some(Self::ALL.map(Self::name_and_hint).iter().find(|it| it.0 == name)?.1)
    }
}

/// A message with its line, for those who will not see the source.
pub fn placed(it: &Diagnostic, sources: &Sources) -> String {
    match it.span.filter(|span| span.file == Default::default()) {
        Some(span) => format!("{} (line {})", it.message, sources.line(span)),
        None => it.message.clone().to_string(),
    }
}

/// Each with its scenario.
pub fn cautions(summary: &Summary) -> Vec<(usize, Diagnostic)> {
    let mut all = Vec::from_iter(imprecision(summary));
    for scenario in 0..summary.plan.scenarios() {
        let found = [unsettled(summary, scenario), correlation(summary, scenario)];
        let found = found.into_iter().flatten().chain(notes(summary, scenario));
        all.extend(found.map(|caution| (scenario, caution)));
    }
    all
}

fn warning(message: String) -> Diagnostic {
    Diagnostic::unnamed_as(Severity::Warning, message)
}

fn imprecision(Summary { results, plan, .. }: &Summary) -> Option<(usize, Diagnostic)> {
    let Sampling::Sequential { precision, most, .. } = plan.sampling else { return None };
    let (measure, scenario, excess) = shortfall(results, precision)?;
    let made = results.replications();
    let message = format!(
        "after {}, the interval of `{}`{} is still {excess:.2} times as wide as was asked",
        count(made, "replication"),
        plan.measures[measure],
        plan.qualifier(scenario),
    );
    let hint = (made == most).then(|| match made as f64 * excess * excess {
        needed if needed < 1e7 => format!("it needs about {needed:.0}; raise `--max-replications`"),
        _ => "a mean near 0 needs a precision in its own units, with no `%`".to_owned(),
    });
    Some((scenario, warning(message).hints(hint)))
}

fn unsettled(Summary { results, plan, .. }: &Summary, scenario: usize) -> Option<Diagnostic> {
    results.pilots.get(scenario).filter(|it| !it.is_settled && !it.contents.is_empty())?;
    let with = plan.qualifier(scenario);
    let message = format!("the model{with} does not settle in the first half of its run");
    Some(warning(message).hint("run it longer; if a queue keeps growing, it has no steady state"))
}

fn correlation(summary: &Summary, scenario: usize) -> Option<Diagnostic> {
    let values = summary.plan.is_batched().then(|| summary.values(scenario))?;
    let tested =
        summary.keys.iter().zip(&values).filter(|(it, _)| it.is_measure() || it.is_average());
    let significance = SIGNIFICANCE / tested.clone().count() as f64;
    let found = tested.filter_map(|(key, it)| Some((key, serial_correlation(it, significance)?)));
    let (key, correlation) = found.max_by(|a, b| a.1.total_cmp(&b.1))?;
    let message = format!(
        "the batches{} are correlated ({correlation:.2} for {}), so the intervals are too narrow",
        summary.plan.qualifier(scenario),
        key.title(),
    );
    Some(warning(message).hint("run longer, take fewer batches, or use replications"))
}

/// What the runs themselves had to say, once for each kind.
fn notes(Summary { results, plan, .. }: &Summary, scenario: usize) -> Vec<Diagnostic> {
    let mut kinds: IndexMap<&str, (&Note, u64, u64)> = IndexMap::new();
    for run in results.runs_of(scenario) {
        for note in &run.notes {
            kinds.entry(&note.kind).or_insert((note, run.replication, 0)).2 += 1;
        }
    }
    let (all, with) = (count(results.replications(), "replication"), plan.qualifier(scenario));
    let notes = kinds.into_values().map(|(note, first, times)| {
        let to_see = || format!("to see the first: {}", plan.command(scenario, first));
        warning(format!("in {times} of {all}{with}: {}", note.message))
            .hint(Doubt::hint_for(note).map_or_else(to_see, str::to_owned))
    });
    notes.collect()
}
