//! Experiments from Rust.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use gpss::experiments::{
    Experiment, ExperimentResults, Monitor, Part, Plan, Precision, Rank, Threads, Warmup,
};
use gpss::{Catalog, Compiled, Format, Options};

/// The clock ends at the sum of 100 gaps, each uniform within 0.5 of `Gap`.
const GAPS: &str = "Gap EQU 1\nGENERATE Gap,0.5\nTERMINATE 1\nSTART 100";

fn model(text: &str) -> Compiled {
    Compiled::new("gaps.gps", text, &Options::default()).unwrap()
}

fn comparison() -> Experiment {
    let plan = Plan::default().replications(40).vary("Gap", [3, 2]).minimize("End=AC1");
    Experiment::new(&model(GAPS), &plan).unwrap()
}

fn json(results: &ExperimentResults) -> String {
    results.write_in_full(Format::Json, &Catalog::default())
}

#[test]
fn estimates_and_ranks_agree_with_theory() {
    let results = comparison().conduct().unwrap();
    let ranks: Vec<_> = results.scenarios().map(|it| it.rank()).collect();
    assert_eq!(ranks, [Some(Rank::Worse), Some(Rank::Best)]);
    let best = results.best().unwrap();
    assert_eq!(best.settings().collect::<Vec<_>>(), [("Gap", 2.into())]);
    // The sum has the deviation √(100/12) = 2.89, and its mean over 40 runs 0.46.
    let end = best.measure("end").unwrap();
    assert!((end.mean - 200.0).abs() < 1.8 && (end.deviation - 2.89).abs() < 1.0, "{end:?}");
    assert_eq!((end.count, best.values("AC1").unwrap().len()), (40, 40));
    // With common random numbers, each gap is shorter by exactly 1.
    let gain = best.statistic("clock", "clock", "end_time").unwrap().difference.unwrap();
    assert!((gain.mean + 100.0).abs() < 1e-9 && gain.half_width < 1e-9, "{gain:?}");
    assert_eq!(best.measure("Ned").unwrap_err().name(), "unknown-measure");
}

#[test]
fn threads_and_parts_change_nothing() {
    let whole = json(&comparison().conduct().unwrap());
    let threaded = comparison().executor(Arc::new(Threads::new(3).unwrap()));
    assert_eq!(json(&threaded.conduct().unwrap()), whole);
    let part = |number| comparison().conduct_part(number, 3).unwrap();
    let stored = Part::read("2.json", part(2).write().as_bytes()).unwrap();
    assert_eq!(json(&ExperimentResults::merge([part(3), stored, part(1)]).unwrap()), whole);
    assert_eq!(ExperimentResults::merge([part(1)]).unwrap_err().name(), "missing-parts");
}

#[test]
fn parts_of_models_with_different_overrides_do_not_merge() {
    let parts = [1, 2].map(|number| {
        let options = Options::default().set("Gap", number as f64);
        let model = Compiled::new("gaps.gps", GAPS, &options).unwrap();
        Experiment::new(&model, &Plan::default()).unwrap().conduct_part(number, 2).unwrap()
    });
    assert_eq!(ExperimentResults::merge(parts).unwrap_err().name(), "mismatched-parts");
}

#[test]
fn a_senseless_plan_is_refused() {
    let plan = Plan::default;
    for plan in [
        plan().replications(1),
        plan().batches(0),
        plan().confidence(f64::NAN),
        plan().warmup(Warmup::Time(-1.0)),
        plan().vary("Gap", [0; 0]),
        plan().vary("Gap", [f64::INFINITY]),
        plan().vary("Gap", [1]).set("GAP", 2),
        plan().precision(Precision::Percent(1.0), 100),
        plan().precision(Precision::Absolute(0.0), 100).measure("AC1"),
        plan().minimize("AC1"),
    ] {
        let error = Experiment::new(&model(GAPS), &plan).unwrap_err();
        assert_eq!(error.name(), "invalid-plan", "{plan:?}");
    }
    for (number, count) in [(0, 2), (3, 2), (1, 0)] {
        assert_eq!(comparison().conduct_part(number, count).unwrap_err().name(), "invalid-plan");
    }
}

#[test]
fn failed_runs_come_with_their_places() {
    let model = model("Delay EQU 1\nGENERATE 1\nADVANCE (Delay+0)\nTERMINATE 1\nSTART 5");
    let plan = Plan::default().replications(2).vary("Delay", [1, -1]).minimize("AC1");
    let results = Experiment::new(&model, &plan).unwrap().conduct().unwrap();
    let failures = results.failures();
    let failures =
        failures.map(|it| (it.scenario, it.replication, it.error.location().unwrap().line));
    assert_eq!(failures.collect::<Vec<_>>(), [(2, 1, 3), (2, 2, 3)]);
    assert!(results.account().has_errors());
    assert_eq!(
        results.scenarios().map(|it| it.rank()).collect::<Vec<_>>(),
        [Some(Rank::Best), None]
    );
}

#[test]
fn a_cancelled_experiment_keeps_its_whole_replications() {
    #[derive(Default)]
    struct Impatient(AtomicU64);

    impl Monitor for Impatient {
        fn is_cancelled(&self) -> bool {
            self.0.load(Ordering::Relaxed) >= 7
        }

        fn run_finished(&self) {
            self.0.fetch_add(1, Ordering::Relaxed);
        }
    }

    let experiment = comparison().monitor(Arc::new(Impatient::default()));
    // Seven runs are three replications of both scenarios, and half of one.
    let results = experiment.conduct().unwrap();
    assert_eq!((results.is_interrupted(), results.replications()), (true, 3));
    assert_eq!(experiment.conduct().unwrap_err().name(), "interrupted");
}
