//! The parts of a divided experiment: how they are stored, and how they are joined.

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::memory::drop_after_overruns;
use super::results::{Results, Run, renumber};
use super::{Plan, Sampling, Shard, Warmup};
use crate::diagnostic::Diagnostic;
use crate::text::wording::{excerpt, list};

const FORMAT: &str = "gpss-shard";
const VERSION: u32 = 1;
/// No more missing parts than this are named.
const MOST_NAMED: usize = 20;

#[derive(Serialize, Deserialize)]
pub struct Part {
    format: String,
    version: u32,
    gpss_version: String,
    shard: Shard,
    results: Results,
}

/// What every version will have.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

impl Part {
    pub fn new(shard: Shard, results: Results) -> Self {
        let gpss_version = env!("CARGO_PKG_VERSION").to_owned();
        Self { format: FORMAT.to_owned(), version: VERSION, gpss_version, shard, results }
    }

    pub fn write(&self) -> String {
        // Plain data, whose maps have strings for keys, cannot fail to be written.
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }

    pub fn read(name: &str, text: &str) -> Result<Self, Diagnostic> {
        let refuse = |reason: String| {
            Diagnostic::unnamed(format!("`{name}` {reason}"))
                .hint("a part is what `gpss experiment MODEL --shard I/N --output FILE` writes")
        };
        let foreign = || refuse("is not a part of an experiment".to_owned());
        let header: Header = serde_json::from_str(text).map_err(|error| match error.is_eof() {
            true => refuse("is cut short; did its job finish?".to_owned()),
            false => foreign(),
        })?;
        if header.format != FORMAT {
            return Err(foreign());
        }
        if header.version != VERSION {
            let version = header.version;
            return Err(refuse(format!("is in version {version} of the format, not {VERSION}")));
        }
        let part: Self = serde_json::from_str(text)
            .map_err(|error| refuse(format!("is damaged: {}", excerpt(&error.to_string()))))?;
        match part.is_sound() {
            true => Ok(part),
            false => Err(refuse("is damaged: it does not hold the runs that it should".to_owned())),
        }
    }

    /// Everything that the summary takes for granted.
    fn is_sound(&self) -> bool {
        let (Results { plan, pilots, keys, runs, .. }, shard) = (&self.results, self.shard);
        let Sampling::Replications(replications) = plan.sampling else { return false };
        let scenarios = plan.scenarios();
        let total = replications.saturating_mul(scenarios as u64);
        let is_placed = |(run, job): (&Run, u64)| {
            (run.scenario as u64, run.replication)
                == (job % scenarios as u64, job / scenarios as u64 + 1)
        };
        let is_filled = |run: &Run| {
            run.samples.len() == usize::from(run.failure.is_none())
                && run.samples.iter().all(|it| {
                    it.keys.len() == it.values.len()
                        && it.keys.iter().all(|&key| (key as usize) < keys.len())
                })
        };
        (1..=Plan::MOST_SCENARIOS).contains(&scenarios)
            && (1..=Plan::MOST_RUNS).contains(&total)
            && keys.iter().collect::<IndexSet<_>>().len() == keys.len()
            && (1..=shard.count).contains(&shard.number)
            && (50.0..100.0).contains(&plan.confidence)
            && plan.goal.is_none_or(|goal| goal.measure < plan.measures.len())
            && pilots.len() == if plan.warmup == Warmup::Auto { scenarios } else { 0 }
            && pilots.iter().flat_map(|it| &it.failures).all(|run| run.scenario < scenarios)
            && runs.len() == shard.share(total).count()
            && runs.iter().zip(shard.share(total)).all(is_placed)
            && runs.iter().all(is_filled)
    }

    /// The first way in which two parts are not of one experiment.
    fn mismatch(&self, other: &Self) -> Option<&'static str> {
        let (a, b) = (&self.results.plan, &other.results.plan);
        let differences = [
            (self.gpss_version != other.gpss_version, "the version of gpss"),
            (a.fingerprint != b.fingerprint, "the text of the model"),
            (self.shard.count != other.shard.count, "the number of parts"),
            (a.seed != b.seed, "`--seed`"),
            (a.sampling != b.sampling, "`--replications`"),
            (a.factors != b.factors, "`--vary`"),
            (a.goal != b.goal, "`--minimize` or `--maximize`"),
            (a.measures != b.measures || a.expressions != b.expressions, "`--measure`"),
            (a.confidence != b.confidence, "`--confidence`"),
            (a.options != b.options, "`--start`, `--until`, `--set` or `--limit`"),
            (a.warmup != b.warmup || self.results.pilots != other.results.pilots, "the warm-up"),
        ];
        differences.into_iter().find_map(|(differs, what)| differs.then_some(what))
    }
}

/// The results of the whole, from all its parts in any order, each with the name of its file.
pub fn merge(mut parts: Vec<(String, Part)>) -> Result<Results, Diagnostic> {
    parts.sort_by_key(|(_, part)| part.shard.number);
    check(&parts)?;
    let mut parts = parts.into_iter().map(|(name, part)| (name, part.results));
    let (_, mut whole) = parts.next().ok_or_else(|| Diagnostic::unnamed("there are no parts"))?;
    let mut keys: IndexSet<_> = whole.keys.drain(..).collect();
    for (name, mut part) in parts {
        for (file, print) in part.inputs {
            if *whole.inputs.entry(file.clone()).or_insert_with(|| print.clone()) != print {
                let file = excerpt(&file);
                let error =
                    format!("`{name}` was made with another `{file}` than the parts before it");
                return Err(Diagnostic::unnamed(error).hint("give every job the same data files"));
            }
        }
        renumber(&mut part.runs, &part.keys, &mut keys);
        whole.runs.append(&mut part.runs);
        if whole.warnings.is_empty() {
            whole.warnings = part.warnings;
        }
    }
    drop_after_overruns(whole.runs.iter_mut());
    let (found, mut keys) = (Vec::from_iter(keys), IndexSet::new());
    renumber(&mut whole.runs, &found, &mut keys);
    whole.keys = keys.into_iter().collect();
    Ok(whole)
}

fn check(parts: &[(String, Part)]) -> Result<(), Diagnostic> {
    let Some((_, first)) = parts.first() else { return Ok(()) };
    let count = first.shard.count;
    for ((name, part), (next_name, next)) in parts.iter().zip(&parts[1..]) {
        if let Some(what) = part.mismatch(next) {
            let error = format!("`{name}` and `{next_name}` are parts of different experiments");
            return Err(Diagnostic::unnamed(error).note(format!("they differ in {what}")));
        }
        let number = part.shard.number;
        if number == next.shard.number {
            let error = format!("`{name}` and `{next_name}` are both part {number} of {count}");
            return Err(Diagnostic::unnamed(error).hint("give each part once"));
        }
    }
    let is_absent =
        |number: &u64| parts.binary_search_by_key(number, |it| it.1.shard.number).is_err();
    let named: Vec<u64> = (1..=count).filter(is_absent).take(MOST_NAMED).collect();
    let Some(next) = named.first() else { return Ok(()) };
    let more = count - (parts.len() + named.len()) as u64;
    let all = named.iter().map(u64::to_string).chain((more > 0).then(|| format!("{more} more")));
    let (noun, verb) = if named.len() == 1 { ("part", "is") } else { ("parts", "are") };
    Err(Diagnostic::unnamed(format!("{noun} {} of {count} {verb} missing", list(all, "and")))
        .hint(format!("run the experiment again with `--shard {next}/{count}`")))
}
