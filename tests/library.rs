//! The public interface for compiling and running, used as another program would.

#![allow(clippy::unwrap_used, reason = "a test that cannot be set up has failed")]

use std::sync::Arc;

use gpss::{Compiled, Event, Files, Limit, MemoryFiles, Options, Run, Severity, Trace};

/// Arrivals at 10, 20, 30… and 25 of service: customer n leaves at 10 + 25n.
const BOOTH: &str =
    "GENERATE 10\nQUEUE Line\nSEIZE Booth\nDEPART Line\nADVANCE 25\nRELEASE Booth\nTERMINATE 1\n";

fn compile(text: &str) -> Compiled {
    Compiled::new("model.gps", text, &Options::default()).unwrap()
}

/// The text of all that a run puts out, with this budget.
fn outputs(mut run: Run, budget: u64) -> String {
    let mut all = String::new();
    loop {
        match run.advance(budget) {
            Event::Report(report) => all += &report.text("model", ""),
            Event::Shown(text) => all += &format!("{text}\n"),
            Event::Failed(error) => panic!("{error}"),
            Event::Finished => return all,
            _ => {}
        }
    }
}

#[test]
fn a_report_has_typed_figures() {
    let results = compile(&format!("{BOOTH}START 4")).run().unwrap();
    let report = &results.reports[0];
    assert_eq!(report.end_time(), 110.0);
    assert_eq!(report.facility("Booth").unwrap().utilization, 100.0 / 110.0);
    assert!(report.queue("Lane").unwrap_err().to_string().contains("Lane"));
}

#[test]
fn a_clone_has_the_same_future_on_another_thread() {
    let model = compile(
        "GENERATE 10,5\nSEIZE 1\nADVANCE 9,8\nRELEASE 1\nTERMINATE 1\nSTART 2000\nSHOW RN1",
    );
    let mut run = model.start();
    assert!(matches!(run.advance(500), Event::Yielded));
    assert!(run.clock() > 0.0 && run.progress().unwrap() < 0.5);
    let clone = run.clone();
    let elsewhere = std::thread::spawn(move || outputs(clone, 33)).join().unwrap();
    assert_eq!(outputs(run, 1), elsewhere);
    assert_eq!(outputs(model.start(), u64::MAX), elsewhere);
}

#[test]
fn an_experiment_in_plus_returns_between_its_runs_and_within_them() {
    let experiment = "EXPERIMENT Twice() BEGIN\n DoCommand(\"START 100,NP\");\n DoCommand(\"START 100,NP\");\nEND;\n";
    let mut run = compile(&format!("{BOOTH}{experiment}CONDUCT Twice()")).start();
    let mut clocks = Vec::new();
    while !matches!(run.advance(50), Event::Finished) {
        clocks.push(run.clock());
    }
    assert!(
        clocks.iter().any(|&it| 0.0 < it && it < 2510.0)
            && clocks.iter().any(|&it| 2510.0 < it && it < 5010.0)
    );
    assert_eq!(run.clock(), 5010.0);
}

#[test]
fn an_endless_run_returns_and_can_be_interrupted() {
    let options = Options::default().until(1e300);
    let mut run = Compiled::new("endless", "GENERATE 1\nTERMINATE", &options).unwrap().start();
    assert!(matches!(run.advance(1000), Event::Yielded));
    let time = run.clock();
    run.interrupt();
    assert!(matches!(run.advance(1000), Event::Report(report) if report.end_time() == time));
    assert!(matches!(run.advance(1000), Event::Interrupted));
    assert!(matches!(run.advance(1000), Event::Finished));
}

#[test]
fn every_error_comes_with_its_name_and_place() {
    let errors = Compiled::new(
        "model.gps",
        "GENERATE 1\nADVNCE 2\nSEIZE\nTERMINATE 1\nSTART 1",
        &Options::default(),
    )
    .unwrap_err();
    let errors: Vec<_> = errors.iter().filter(|it| it.severity() == Severity::Error).collect();
    assert_eq!(errors.iter().map(|it| it.location().unwrap().line).collect::<Vec<_>>(), [2, 3]);
    assert!(errors[0].hints()[0].to_string().contains("ADVANCE"));
    assert_ne!(errors[0].name(), errors[1].name());
}

#[test]
fn a_limit_is_told_from_other_error_stops() {
    let options = Options::default().limit(Limit::Transactions, 10);
    let model = Compiled::new("model.gps", format!("{BOOTH}START 100"), &options).unwrap();
    assert_eq!(model.run().unwrap_err().limit(), Some(Limit::Transactions));
    let error = compile("GENERATE 1\nADVANCE (1/X1)\nTERMINATE 1\nSTART 1").run().unwrap_err();
    assert_eq!((error.limit(), error.location().unwrap().line), (None, 2));
}

#[test]
fn a_model_includes_reads_and_writes_the_files_that_it_is_given() {
    let files = MemoryFiles::default()
        .with("sub/a.txt", "INCLUDE \"b.txt\"")
        .with("sub/b.txt", "Rate EQU 3")
        .with("in.txt", "14\n");
    let files = Arc::new(files);
    let text = "INCLUDE \"sub\\A.txt\"\nGENERATE 1\nOPEN (\"in.txt\"),1\nREAD 1,1\nOPEN (\"out.txt\"),2\n\
                WRITE (P1#Rate),2\nCLOSE 2,2\nCLOSE 2,1\nTERMINATE 1\nSTART 1";
    Compiled::with_files("model.gps", text, &Options::default(), files.clone())
        .unwrap()
        .run()
        .unwrap();
    let written = String::from_utf8(files.read("out.txt").unwrap().unwrap()).unwrap();
    assert_eq!(written.trim().parse(), Ok(42.0));
}

#[test]
fn a_file_that_cannot_be_read_is_not_passed_over() {
    let said =
        match compile("GENERATE 1\nOPEN (\"in.txt\"),1\nREAD 1,1\nTERMINATE 1\nSTART 1").run() {
            Ok(results) => results.warnings.iter().map(ToString::to_string).collect(),
            Err(error) => error.to_string(),
        };
    assert!(said.contains("has no files"), "{said}");
}

#[test]
fn a_trace_gives_each_move() {
    let mut run = compile(&format!("{BOOTH}START 2")).start();
    run.trace(Trace::default().block("7")).unwrap();
    let mut departures = Vec::new();
    loop {
        match run.advance(1000) {
            Event::Step(step) => departures.push((step.time(), step.transactions()[0])),
            Event::Finished => break,
            _ => {}
        }
    }
    assert_eq!(departures, [(35.0, 1), (60.0, 2)]);
}
