//! CSMP programs, from Rust.

use gpss::continuous::{Ending, Model, Options};

const RISE: &[u8] = b"X=INTGRL(0,A+B)\nTERMINAL\nY=2*X\nPARAM A=(1,2), B=0\nRANGE X\nPRINT X\n\
                      TIMER FINTIM=100, PRDEL=1\nEND";

#[test]
fn each_run_has_typed_results() {
    let mut model = Model::compile("rise", RISE, &Options::default().until(2.0)).unwrap();
    model.set("b", 10.0).unwrap();
    let run = model.runs().nth(1).unwrap();
    assert_eq!(run.settings().collect::<Vec<_>>(), [("A", 2.0)]);
    let results = run.simulate(|_, _| true);
    assert_eq!(results.column("time").unwrap(), [0.0, 1.0, 2.0]);
    assert!((results.range("X").unwrap().1 - 24.0).abs() < 1e-9);
    assert!((results.terminal_value("Y").unwrap() - 48.0).abs() < 1e-9);
    assert_eq!(results.column("Z"), None);
}

#[test]
fn a_run_can_be_cancelled_on_another_thread() {
    let model = Model::compile("rise", RISE, &Options::default()).unwrap();
    let worker = std::thread::spawn(move || {
        let run = model.runs().next().unwrap();
        let results = run.simulate(|time, end| time < end / 2.0);
        (results.ending().clone(), results.time())
    });
    let (ending, time) = worker.join().unwrap();
    assert!(matches!(ending, Ending::Cancelled));
    assert!((49.0..100.0).contains(&time), "{time}");
}

#[test]
fn errors_have_names() {
    let compile = |text: &str| Model::compile("bad", text.as_bytes(), &Options::default());
    let errors = compile("X=INTGRL(0,Y)\nTIMER FINTIM=1").err().unwrap();
    assert_eq!(errors[0].name(), "undefined-name");
    assert_eq!(errors[0].location().unwrap().column, 12);
    let model = compile("X=1/TIME\nTIMER FINTIM=1").unwrap();
    let run = model.runs().next().unwrap();
    let results = run.simulate(|_, _| true);
    assert!(matches!(results.ending(), Ending::Failed(it) if it.name() == "division-by-zero"));
}
